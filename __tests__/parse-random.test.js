// Random payload types, each beside the zod schema that means the same, on values that fit and values that nearly do.
const fc = require('fast-check');
const { run, IMPORT } = require('./support/babel');

const { z } = require('zod');
const KEYS = ['a', 'b', 'kind', 'x-y'];
const JUNK = [
  undefined,
  null,
  0,
  1,
  'a',
  'b',
  '',
  true,
  1n,
  [],
  [1],
  ['a', 1],
  {},
  { a: 1 },
  { kind: 'a' },
  new Date(0),
  new Date(NaN),
];

/** A type is its text, its schema, its values, and the declarations that it needs. */
const leaf = (text, schema, ...values) => ({ text, schema, values: fc.constantFrom(...values), needs: [] });
const LEAVES = [
  leaf('string', z.string(), '', 'text'),
  leaf('number', z.number(), 0, -1.5),
  leaf('boolean', z.boolean(), true, false),
  leaf('bigint', z.bigint(), 2n),
  leaf('null', z.null(), null),
  leaf('Date', z.date(), new Date(1)),
  ...['a', 'b', 1, true].map((value) => leaf(JSON.stringify(value), z.literal(value), value)),
];
const of = (parts, text, schema, values) => ({ text, schema, values, needs: parts.flatMap(({ needs }) => needs) });
const all = (parts, key) => parts.map((part) => part[key]);

let serial = 0;
function declared(type, declare, schema = type.schema, values = type.values) {
  const name = `T${serial++}`;
  return { text: name, schema, values, needs: [...type.needs, declare(name)] };
}

function object(fields) {
  const text = `{ ${fields.map(([key, type, isOptional]) => `'${key}'${isOptional ? '?' : ''}: ${type.text}`).join('; ')} }`;
  const shape = fields.map(([key, { schema }, isOptional]) => [key, isOptional ? schema.optional() : schema]);
  const requiredKeys = fields.flatMap(([key, , isOptional]) => (isOptional ? [] : key));
  const values = fc.record(Object.fromEntries(fields.map(([key, type]) => [key, type.values])), {
    requiredKeys,
    noNullPrototype: true,
  });
  return of(all(fields, 1), text, z.looseObject(Object.fromEntries(shape)), values);
}

const { type: types } = fc.letrec((tie) => {
  const [type, several] = [tie('type'), fc.array(tie('type'), { minLength: 2, maxLength: 3 })];
  const fields = fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), type, fc.boolean()), {
    selector: ([key]) => key,
    maxLength: 3,
  });
  const union = (parts) =>
    of(parts, `(${all(parts, 'text').join(' | ')})`, z.union(all(parts, 'schema')), fc.oneof(...all(parts, 'values')));
  return {
    type: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.constantFrom(...LEAVES),
      type.map((inner) =>
        of([inner], `${inner.text}[]`, z.array(inner.schema), fc.array(inner.values, { maxLength: 3 })),
      ),
      type.map((inner) =>
        of(
          [inner],
          `Record<string, ${inner.text}>`,
          z.record(z.string(), inner.schema),
          fc.dictionary(fc.constantFrom(...KEYS), inner.values, { noNullPrototype: true }),
        ),
      ),
      several.map((parts) =>
        of(parts, `[${all(parts, 'text')}]`, z.tuple(all(parts, 'schema')), fc.tuple(...all(parts, 'values'))),
      ),
      several.map(union),
      several.map((parts) =>
        union(
          parts.map((part, at) =>
            object([
              ['kind', LEAVES[6 + at], false],
              ['a', part, false],
            ]),
          ),
        ),
      ),
      fields.map(object),
      fields.map(object).map((inner) => declared(inner, (name) => `interface ${name} ${inner.text}`)),
      type.map((inner) => declared(inner, (name) => `type ${name} = ${inner.text};`)),
      type.map((inner) => {
        const schema = z.lazy(() => z.union([inner.schema, z.array(schema)]));
        const values = fc.oneof(inner.values, fc.array(fc.array(inner.values, { maxLength: 2 }), { maxLength: 2 }));
        return declared(inner, (name) => `type ${name} = ${inner.text} | ${name}[];`, schema, values);
      }),
      type.map((inner) => {
        const schema = z.discriminatedUnion('tag', [
          z.looseObject({ tag: z.literal('Some'), value: inner.schema }),
          z.looseObject({ tag: z.literal('None') }),
        ]);
        const values = fc.oneof(
          inner.values.map((value) => ({ tag: 'Some', value })),
          fc.constant({ tag: 'None' }),
        );
        return declared(inner, (name) => `const ${name} = partialEnum\`Some(${inner.text}), None\`;`, schema, values);
      }),
    ),
  };
});

/** The value with one of its parts replaced, removed or added. */
function spoilt(value, [choice, ...rest]) {
  const isOpen = typeof value === 'object' && value !== null && !(value instanceof Date);
  if (!isOpen || rest.length === 0 || choice % 5 === 0) return JUNK[choice % JUNK.length];
  const copy = Array.isArray(value) ? [...value] : { ...value };
  const keys = [...Object.keys(value), Array.isArray(value) ? value.length : 'a'];
  const key = keys[choice % keys.length];
  if (choice % 7 !== 0) copy[key] = spoilt(value[key], rest);
  else if (Array.isArray(copy)) copy.pop();
  else delete copy[key];
  return copy;
}

test('parse agrees with zod', () => {
  const seen = { Ok: 0, Err: 0 };
  const choices = fc.array(fc.nat(999), { minLength: 4, maxLength: 4 });
  const cases = types
    .map((type) => ({ ...type, [fc.toStringMethod]: () => type.text }))
    .chain((type) =>
      fc.tuple(fc.constant(type), fc.array(fc.tuple(type.values, choices), { minLength: 12, maxLength: 12 })),
    );
  const property = fc.property(cases, ([type, samples]) => {
    const source = `${IMPORT}\n${type.needs.join('\n')}\nexport const E = partialEnum\`#[derive(Deserialize)] A(${type.text})\`;`;
    const { E } = run(source, { filename: '/virtual/input.ts' });
    for (const value of samples.flatMap(([fitting, how]) => [fitting, spoilt(fitting, how)])) {
      const result = E.parse({ tag: 'A', value });
      expect({ source, value, tag: result.tag }).toEqual({
        source,
        value,
        tag: type.schema.safeParse(value).success ? 'Ok' : 'Err',
      });
      if (result.tag === 'Ok') expect(result.value.value).toBe(value);
      seen[result.tag]++;
    }
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 400),
    endOnFailure: true,
  });
  expect(Math.min(seen.Ok, seen.Err)).toBeGreaterThan(2500);
});
