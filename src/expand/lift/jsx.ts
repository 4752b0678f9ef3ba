import * as t from '@babel/types';
import type { Context } from '../context.js';
import { at, member } from '../nodes.js';
import { copyOfObject } from './expressions.js';
import { slot, type Slot } from './lowering.js';

/** An element evaluates its component, then its attributes, then its children. */
export function jsxSlots(cx: Context, node: t.JSXElement | t.JSXFragment): Slot[] {
  const slots: Slot[] = [];
  if (node.type === 'JSXElement') {
    slots.push(...componentSlot(cx, node));
    for (const attribute of node.openingElement.attributes) {
      if (attribute.type === 'JSXSpreadAttribute') slots.push(slot(attribute, 'argument', copyOfObject));
      else slots.push(...contentSlot(attribute.value, (value) => (attribute.value = value)));
    }
  }
  node.children.forEach((child, index) => slots.push(...contentSlot(child, (value) => (node.children[index] = value))));
  return slots;
}

function contentSlot(content: t.Node | null | undefined, set: (container: t.JSXExpressionContainer) => void): Slot[] {
  if (content?.type === 'JSXElement' || content?.type === 'JSXFragment') {
    return [{ node: content, set: (value) => value === content || set(t.jsxExpressionContainer(value)) }];
  }
  const isContainer = content?.type === 'JSXExpressionContainer' || content?.type === 'JSXSpreadChild';
  return isContainer && content.expression.type !== 'JSXEmptyExpression' ? [slot(content, 'expression')] : [];
}

function componentSlot(cx: Context, { openingElement, closingElement }: t.JSXElement): Slot[] {
  const { name } = openingElement;
  if (name.type === 'JSXNamespacedName') return [];
  if (name.type === 'JSXIdentifier' && (/^[a-z]|-/.test(name.name) || cx.isConstant(name))) return [];
  const set = (held: t.Expression): void => {
    const { name: variable } = held as t.Identifier;
    for (const tag of [openingElement, closingElement]) if (tag) tag.name = t.jsxIdentifier(variable);
  };
  return [{ node: toExpression(cx, name), set }];
}

function toExpression(cx: Context, name: t.JSXIdentifier | t.JSXMemberExpression): t.Expression {
  if (name.type === 'JSXMemberExpression') return at(name, member(toExpression(cx, name.object), name.property.name));
  return at(name, name.name === 'this' ? t.thisExpression() : cx.scopes.alias(t.identifier(name.name), name));
}
