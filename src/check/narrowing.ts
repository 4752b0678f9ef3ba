/** Whether code before a use of a value could have ruled some of its variants out: a test, a guard or an assignment. */
import type * as t from '@babel/types';
import { annotatedType, dottedText, isCall, isFunction, isMember, nameOf, uninstrumented } from '../syntax/ast.js';
import { forEachChild } from '../syntax/walk.js';
import type { Checker } from './context.js';

/** A property on the way from a variable to a value; undefined where it is computed. */
type Step = string | undefined;

const ASSERTION = /assert|invariant|ensure|expect/i;
const HARMLESS = /^(?:String$|JSON\.|console\.)|log|trace|debug|warn|report|print|track/i;

/** `further` leads on from `use`, as when a destructuring takes the value out of it. */
export function mayBeNarrowed(checker: Checker, isTyped: boolean, use: t.Node, further: Step[] = []): boolean {
  const root = uninstrumented(use);
  if (isMember(root)) return mayBeNarrowed(checker, isTyped, root.object, [stepOf(root), ...further]);
  const binding = checker.scopes.bindingOf(root);
  if (binding?.changes && isTyped) return true;
  const uses = binding?.references ?? (root.type === 'ThisExpression' ? usesOfThis(checker, root) : []);
  // A loop's update clause runs after the body that follows it.
  const isUpdate = (node: t.Node): boolean =>
    (checker.scopes.parentOf(node) as t.ForStatement | undefined)?.update === node;
  const isLate = !!checker.scopes.closest(root, isUpdate);
  return (isLate ? uses : uses.slice(0, uses.indexOf(root))).some((earlier) =>
    narrows(checker, isTyped, earlier, further),
  );
}

function stepOf({ computed, property }: t.MemberExpression | t.OptionalMemberExpression): Step {
  return computed && property.type !== 'StringLiteral' ? undefined : nameOf(property);
}

function usesOfThis({ scopes, analysis }: Checker, use: t.Node): t.Node[] {
  const found: t.Node[] = [];
  const visit = (node: t.Node): void =>
    node.type === 'ThisExpression' ? void found.push(node) : forEachChild(node, visit);
  visit(scopes.closest(use, (node) => isFunction(node) && node.type !== 'ArrowFunctionExpression') ?? analysis.program);
  return found;
}

/** `steps` lead from `node` to the value. */
function narrows(checker: Checker, isTyped: boolean, node: t.Node, steps: Step[]): boolean {
  const { outer, parent } = checker.scopes.placeOf(node);
  if (isMember(parent) && parent.object === outer) {
    const [step, wanted] = [stepOf(parent), steps[0]];
    if (steps.length === 0)
      return (step ?? 'tag') === 'tag' ? isExamined(checker, parent) : step === 'value' && isCompared(checker, parent);
    return (step ?? wanted) === (wanted ?? step) && narrows(checker, isTyped, parent, steps.slice(1));
  }
  if (parent.type === 'AssignmentExpression' && parent.left === outer) return isTyped;
  if (parent.type === 'VariableDeclarator') return parent.id.type === 'ObjectPattern' && steps.length === 0;
  if (!isCall(parent)) return steps.length === 0 && isCompared(checker, node);

  const callee = dottedText(parent.callee) ?? '';
  if (ASSERTION.test(callee)) return true;
  const macro = checker.analysis.macroAt(parent);
  if (macro) return steps.length === 0 && (macro === 'isOk' || macro === 'isErr');
  if (HARMLESS.test(callee)) return false;
  const declaration = checker.scopes.bindingOf(parent.callee)?.declaration;
  if (checker.scopes.placeOf(parent).parent.type !== 'ExpressionStatement') return isCondition(checker, parent);
  // With types, a function whose signature is out of sight may be an assertion.
  const isInSight = declaration?.type === 'FunctionDeclaration' || declaration?.type === 'TSDeclareFunction';
  return isInSight
    ? annotatedType(declaration.returnType)?.type === 'TSTypePredicate'
    : isTyped && !callee.includes('.');
}

/** A tag that is compared, switched on, kept in a variable, or handed to a test. */
function isExamined(checker: Checker, tag: t.Node): boolean {
  const { parent } = checker.scopes.placeOf(tag);
  if (parent.type === 'VariableDeclarator' || isCompared(checker, tag)) return true;
  return (isCall(parent) || isMember(parent)) && isCondition(checker, parent);
}

function isCompared({ scopes }: Checker, node: t.Node): boolean {
  const { parent } = scopes.placeOf(node);
  if (parent.type === 'UnaryExpression') return parent.operator === 'typeof';
  if (parent.type === 'SwitchStatement') return true;
  if (parent.type !== 'BinaryExpression' || !/^(?:[!=]==?|in|instanceof)$/.test(parent.operator)) return false;
  const isNothing = (side: t.Node): boolean => side.type === 'NullLiteral' || nameOf(side) === 'undefined';
  return isMember(node) || !(isNothing(parent.left) || isNothing(parent.right));
}

/** Whether the value decides a branch, now or through a variable. */
function isCondition(checker: Checker, node: t.Node): boolean {
  const { outer, parent } = checker.scopes.placeOf(node);
  if (('test' in parent && parent.test === outer) || parent.type === 'VariableDeclarator') return true;
  if (parent.type === 'LogicalExpression' && parent.left === outer) return true;
  if (isCall(parent)) return ASSERTION.test(dottedText(parent.callee) ?? '');
  return /^(?:Logical|Unary|Binary)Expression$/.test(parent.type) && isCondition(checker, parent);
}
