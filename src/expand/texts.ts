/** Compares by `String(value)`, as `matchOn` and `matchValue` do, without making text of a value that is as expected. */
import * as t from '@babel/types';
import type { Reader } from './arms.js';
import { equals } from './build.js';
import type { Context } from './context.js';

export interface Comparison {
  /** What to switch on, given the value. */
  discriminant: Reader;
  /** The `case` labels of each arm. */
  labels: t.Expression[][];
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
  return {
    discriminant: (value) =>
      keys.reduce<t.Expression>(
        (rest, key, index) => {
          const test = t.binaryExpression('===', value, typeof key === 'string' ? literal(caseOf(key)) : key);
          return t.conditionalExpression(test, literal(index), rest);
        },
        cx.callHelper(call, 'armIndex', [value, ...all]),
      ),
    labels: keys.map((_, index) => [literal(index)]),
  };
}
