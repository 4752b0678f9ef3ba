/** Decides how each arm is run: inlined, or called where it stands. */
import * as t from '@babel/types';
import { isFunction, isMember, isWrapper, unwrap } from '../../syntax/ast.js';
import { initOf, type Binding } from '../../syntax/bindings.js';
import { forEachChild, replaceChildren, some } from '../../syntax/walk.js';
import { canBeBlock, returnsFromFinally } from '../bodies.js';
import type { Context } from '../context.js';
import { at } from '../nodes.js';

type Literal = t.ArrowFunctionExpression | t.FunctionExpression;
export type Reader = (subject: t.Expression) => t.Expression;

/** An arm that is one expression with no variables of its own. */
export interface PlainArm {
  kind: 'plain';
  value: Reader;
}

export interface InlineArm {
  kind: 'inline';
  /** Undefined where the arm does not use its argument. */
  param: t.Identifier | t.ObjectPattern | t.ArrayPattern | undefined;
  body: t.Expression | t.BlockStatement;
  argument: Reader;
}

/** Stands where no arm matches, and throws. */
export interface NoArm {
  kind: 'none';
  tag: Reader;
}

export type Arm = PlainArm | InlineArm | NoArm;

export function plainArm(value: Reader): PlainArm {
  return { kind: 'plain', value };
}

/** The variables that an arm's parameter declares. */
export function bindingsOf(cx: Context, param: t.Node): Binding[] {
  return Object.values(t.getBindingIdentifiers(param)).map((id) => cx.scopes.bindingOf(id)!);
}

/**
 * Whether the function can run without being a member of its arms object. The plain `match` calls `arms[tag](...)`,
 * so a function that may read `this` needs the object to exist.
 */
export function needsNoObject(cx: Context, source: t.Node): boolean {
  let node = unwrap(source);
  if (cx.fixed.has(node)) return true;
  if (node.type === 'Identifier') {
    const binding = cx.scopes.bindingOf(node);
    if (!binding || !cx.isConstant(node) || binding.kind === 'param') return false;
    node = unwrap(initOf(binding) ?? binding.declaration);
  }
  if (!isFunction(node) || (node.type === 'ObjectMethod' && node.kind !== 'method')) return false;
  return !cx.scopes.readsThis.has(node) && !cx.scopes.readsFrame.has(node);
}

/** `source` is an expression or a method for which `needsNoObject` holds. */
export function readArm(cx: Context, source: t.Node, argument: Reader): Arm {
  let node = unwrap(source);
  if (node.type === 'ObjectMethod') {
    node = at(node, t.functionExpression(null, node.params, node.body, node.generator, node.async));
  }
  const callee = node as t.Expression;
  if ((callee.type !== 'ArrowFunctionExpression' && callee.type !== 'FunctionExpression') || !canInline(cx, callee)) {
    return plainArm((subject) => at(callee, t.callExpression(callee, [argument(subject)])));
  }

  const { body } = callee;
  let param = callee.params[0] as InlineArm['param'];
  if (param) Object.assign(param, { typeAnnotation: null, optional: null });
  const binding = param?.type === 'Identifier' ? cx.scopes.bindingOf(param) : undefined;
  if (binding?.references.length === 0) param = undefined;
  if (body.type !== 'BlockStatement') {
    if (!param) return plainArm(() => body);
    const [use, another] = binding && !binding.changes ? binding.references : [];
    if (use && !another && isEvaluatedFirst(cx, body, use) && count(body, use) === 1) {
      return plainArm((subject) => replace(body, use, at(use, argument(subject))) as t.Expression);
    }
  }
  return { kind: 'inline', param, body, argument };
}

function canInline(cx: Context, fn: Literal): boolean {
  const [param, ...others] = fn.params;
  if (fn.async || fn.generator || others.length > 0) return false;
  if (
    param &&
    (!/^(?:Identifier|ObjectPattern|ArrayPattern)$/.test(param.type) || t.isIdentifier(param, { name: 'this' }))
  )
    return false;
  if (fn.type === 'FunctionExpression' && fn.id && cx.scopes.bindingOf(fn.id)?.references.length) return false;
  if (param && mayHidePragma(cx, fn)) return false;
  // A `return` in `finally` can be cancelled and leave an earlier one standing, which a result variable cannot mirror.
  return canBeBlock(fn.body, cx.scopes) && !returnsFromFinally(fn.body);
}

/**
 * In ES5 a block's variable becomes the function's. Babel renames it where that would hide another, but does not know
 * of a JSX pragma that the file never declares. These are the usual ones, and those that a comment names.
 */
function mayHidePragma({ scopes, analysis }: Context, { params }: Literal): boolean {
  if (!scopes.holdsJsx.has(analysis.program)) return false;
  const named = [...analysis.file.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map(([, name]) => name);
  return Object.keys(t.getBindingIdentifiers(params[0]!)).some(
    (name) =>
      ['h', 'm', 'jsx', 'createElement', 'React', 'Fragment', ...named].includes(name) &&
      !scopes.top.own(name, 'values'),
  );
}

/** Whether nothing that could change the subject runs before `use`. */
function isEvaluatedFirst(cx: Context, node: t.Node, use: t.Node): boolean {
  if (node === use) return true;
  const first = leadingOperands(cx, node).find(
    (operand) => operand === use || !cx.isConstant(operand) || some(operand, (inner) => inner === use),
  );
  return first !== undefined && isEvaluatedFirst(cx, first, use);
}

/**
 * Operands that `node` evaluates unconditionally, in order, with nothing in between. The arguments of the user's calls
 * are left out: a tool such as Lingui reads the names that stand there.
 */
function leadingOperands(cx: Context, node: t.Node): t.Node[] {
  if (isWrapper(node)) return [node.expression];
  if (isMember(node)) return [node.object];
  switch (node.type) {
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'LogicalExpression':
      return [node.left];
    case 'ConditionalExpression':
      return [node.test];
    case 'TemplateLiteral':
      return node.expressions.slice(0, 1);
    case 'CallExpression':
      if (cx.fixed.has(node.callee) && node.callee.type === 'Identifier') return node.arguments;
      return isMember(unwrap(node.callee)) ? [node.callee] : [];
    case 'ObjectExpression':
      return node.properties.map((member) =>
        member.type === 'ObjectProperty' && !member.computed && !member.shorthand ? member.value : member,
      );
    default:
      return [];
  }
}

/** An inner expansion may have put one reference in several places. */
function count(node: t.Node, use: t.Node): number {
  let total = node === use ? 1 : 0;
  forEachChild(node, (child) => void (total += count(child, use)));
  return total;
}

function replace(node: t.Node, use: t.Node, value: t.Node): t.Node {
  if (node === use) return value;
  replaceChildren(node, (child) => replace(child, use, value));
  return node;
}
