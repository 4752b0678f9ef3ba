/** The types that `parse` can check with one expression, as code. A name that starts with `$$` is a global. */
import { resolved, type Schema } from '../../source/schema.js';
import { spell } from '../../syntax/quoting.js';

export interface Test {
  /** An expression that is true for a valid value. */
  holds: string;
  /** What such a value is, in words. */
  expected: string[];
}

/** Undefined for a type that needs statements. `isDate` gives a call of that helper on the value. */
export function testOf(given: Schema, value: string, isDate: () => string, seen: Schema[] = []): Test | undefined {
  const schema = resolved(given);
  const is = (holds: string, expected: string): Test => ({ holds, expected: [expected] });
  switch (schema.kind) {
    case 'any':
      return is('true', 'anything');
    case 'typeof':
      return is(`typeof ${value} === "${schema.name}"`, `a ${schema.name}`);
    case 'literal':
      return is(
        `${value} === ${schema.value === undefined ? '$$undefined' : spell(schema.value)}`,
        spell(schema.value),
      );
    case 'date':
      return is(isDate(), 'a valid Date');
    case 'nonprimitive':
      return is(`$$Object(${value}) === ${value}`, 'an object');
    case 'union': {
      if (seen.includes(schema)) return undefined;
      const tests = schema.members.map((member) => testOf(member, value, isDate, [...seen, schema]));
      return tests.every((test) => test !== undefined) ? anyOf(tests) : undefined;
    }
    default:
      return undefined;
  }
}

export function messageOf({ expected }: Test): string {
  return `Expected ${expected.length > 12 ? `one of ${expected.length} values` : expected.join(' or ') || 'no value'}`;
}

export function anyOf(tests: Test[]): Test {
  const expected = [...new Set(tests.flatMap((test) => test.expected))];
  return {
    holds: tests.some(({ holds }) => holds === 'true')
      ? 'true'
      : tests.map(({ holds }) => holds).join(' || ') || 'false',
    expected,
  };
}
