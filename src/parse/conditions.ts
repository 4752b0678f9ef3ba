/** The plans that one expression can check. */
import { joinInRuns } from '../expand/nodes.js';
import { spell } from '../syntax/quoting.js';
import type { Generated } from './generated.js';
import { DATE, resolved, type Plan } from './plan.js';

export interface Condition {
  /** Code that is true for a valid value, and its opposite. */
  holds: string;
  fails: string;
  /** What a valid value is, in words. */
  expected: string[];
}

export const ALWAYS = condition('true', 'anything');

export function condition(holds: string, ...expected: string[]): Condition {
  return { holds, fails: `!(${holds})`, expected };
}

function equality(left: string, right: string, expected: string): Condition {
  return { holds: `${left} === ${right}`, fails: `${left} !== ${right}`, expected: [expected] };
}

/** Undefined for a plan that needs statements. Any text that stands for a Date or a bigint has been read by then. */
export function conditionOf(code: Generated, given: Plan, value: string, seen: Plan[] = []): Condition | undefined {
  const plan = resolved(given);
  switch (plan.kind) {
    case 'any':
      return ALWAYS;
    case 'typeof':
      return equality(`typeof ${value}`, `"${plan.name}"`, `a ${plan.name}`);
    case 'literal':
      return equality(value, literalOf(code, plan.value), spell(plan.value));
    case 'date':
      return condition(code.call('isDate', value), 'a valid Date');
    case 'text': {
      const { expected, ...tests } = conditionOf(code, plan.of, value)!;
      return { ...tests, expected: [`${expected[0]} (or its ${plan.of === DATE ? 'RFC 3339' : 'decimal'} text)`] };
    }
    case 'nonprimitive':
      return equality(`${code.global('Object')}(${value})`, value, 'an object');
    case 'union': {
      if (seen.includes(plan)) return undefined;
      const each = plan.members.map((member) => conditionOf(code, member, value, [...seen, plan]));
      return each.every((member) => member !== undefined) ? anyOf(each) : undefined;
    }
    default:
      return undefined;
  }
}

export function literalOf(code: Generated, value: Parameters<typeof spell>[0]): string {
  return value === undefined ? code.global('undefined') : spell(value);
}

export function messageOf(expected: string[]): string {
  return `Expected ${expected.length > 12 ? `one of ${expected.length} values` : expected.join(' or ') || 'no value'}`;
}

export function anyOf(conditions: Condition[]): Condition {
  if (conditions.includes(ALWAYS)) return ALWAYS;
  if (conditions.length === 1) return conditions[0]!;
  const holds = joinInRuns(
    conditions.map((each) => each.holds),
    (run) => `(${run.join(' || ') || 'false'})`,
  );
  return { ...condition(holds), expected: [...new Set(conditions.flatMap(({ expected }) => expected))] };
}
