/** Compares by `String(value)`, as `matchOn` and `matchValue` do, without making text of a value that is as expected. */
import * as t from '@babel/types';
import { dottedName } from '../../syntax/ast.js';
import type { Context } from '../context.js';
import { assign, either, equals } from '../nodes.js';
import type { Reader } from './arms.js';

/** Where the labels are the arms' numbers: a test for each arm that usually decides, and a search for when none holds. */
export interface Shortcut {
  tests: Reader[];
  search: Reader;
}

export interface Comparison {
  /** What to switch on, given the value. */
  discriminant: Reader;
  /** The `case` labels of each arm. */
  labels: t.Expression[][];
  shortcut?: Shortcut;
}

/** The number or the boolean that has this text, or else the text. The helper `asCase` does the same. */
function caseOf(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return text !== 'NaN' && String(Number(text)) === text ? Number(text) : text;
}

function literal(value: string | number | boolean): t.Expression {
  return t.valueToNode(value);
}

/** `texts` holds what each arm matches. The type that most of them have is the one that is compared as it is. */
export function byTexts(cx: Context, call: t.Node, texts: string[][]): Comparison {
  const cases = texts.map((list) => list.map(caseOf));
  const count = (type: string): number => cases.filter((list) => list.some((value) => typeof value === type)).length;
  const most = ['number', 'boolean'].find((type) => count(type) * 2 >= Math.max(1, cases.length));
  // `NaN` equals no label.
  const type = most === undefined || texts.flat().includes('NaN') ? 'string' : most;
  const convert = (value: t.Expression): t.Expression =>
    type === 'string' ? t.callExpression(cx.names.global('String'), [value]) : cx.callHelper(call, 'asCase', [value]);
  return {
    discriminant: (value) =>
      t.conditionalExpression(equals(t.unaryExpression('typeof', value), type), value, convert(value)),
    labels: (type === 'string' ? texts : cases).map((list) => list.map(literal)),
  };
}

/** With computed keys, each arm is known by its number. A key may turn out to be anything, even a pattern. */
export function byKeys(cx: Context, call: t.Node, keys: (string | t.Expression)[]): Comparison {
  const all = keys.map((key) => (typeof key === 'string' ? literal(key) : key));
  const cases = keys.flatMap((key, index) =>
    key === '_' ? [] : { index, key: typeof key === 'string' ? literal(caseOf(key)) : key },
  );
  const caseKeys = cases.map(({ key }) => key);
  // With a `_` arm many values equal no key. So the keys' type is cached, and a value of that type skips the search.
  const type = keys.includes('_') && caseKeys.every((key) => isOfModule(cx, key)) && cx.helpers.variable('keyType');

  const search = (value: t.Expression): t.Expression => {
    const found = cx.callHelper(call, 'armIndex', [value, ...all]);
    if (!type) return found;
    // Engines optimise `typeof x` only where it is compared with a string literal, so each type gets a test of its own.
    const isPlain = ['string', 'number'].map((name, index) =>
      t.logicalExpression(
        '&&',
        t.binaryExpression('===', type, literal(index)),
        equals(t.unaryExpression('typeof', value), name),
      ),
    );
    const learn = assign(type, cx.callHelper(call, 'plainType', caseKeys));
    return t.conditionalExpression(either(isPlain), literal(-1), t.sequenceExpression([learn, found]));
  };
  return {
    discriminant: (value) =>
      cases.reduce(
        (rest, { key, index }) => t.conditionalExpression(t.binaryExpression('===', value, key), literal(index), rest),
        search(value),
      ),
    labels: cases.map(({ index }) => [literal(index)]),
    shortcut: { tests: caseKeys.map((key) => (value) => t.binaryExpression('===', value, key)), search },
  };
}

/** Whether each run of the match reads the key from the same place, as with a member of an imported enum. */
function isOfModule({ scopes }: Context, key: t.Expression): boolean {
  const root = dottedName(key)?.root;
  const binding = root && scopes.bindingOf(root);
  return !binding || (binding.scope === scopes.top && (!binding.changes || binding.kind === 'other'));
}
