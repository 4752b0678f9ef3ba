// Random payload types, each beside the zod schema that means the same, on values that fit and values that nearly do.
const fc = require('fast-check');
const { run, IMPORT } = require('../support/babel');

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

/** A type is its text, its schema given zod's function for objects, its values, and the declarations that it needs. */
const leaf = (text, schema, ...values) => ({
  text,
  schema: () => schema,
  values: fc.constantFrom(...values),
  needs: [],
});
const LEAVES = [
  leaf('string', z.string(), '', 'text'),
  leaf('number', z.number(), 0, -1.5),
  leaf('boolean', z.boolean(), true, false),
  leaf('bigint', z.bigint(), 2n),
  leaf('null', z.null(), null),
  leaf('Date', z.date(), new Date(1)),
  ...['a', 'b', 1, true].map((value) => leaf(JSON.stringify(value), z.literal(value), value)),
];
const of = (parts, text, schema, values) => ({
  text,
  schema,
  values,
  needs: parts.flatMap(({ needs }) => needs),
  isVague: parts.some(({ isVague }) => isVague),
});
const vague = (type) => ({ ...type, isVague: true });
const all = (parts, key) => parts.map((part) => part[key]);
const schemas = (parts, kind) => parts.map(({ schema }) => schema(kind));

let serial = 0;
function declared(type, declare, schema = type.schema, values = type.values) {
  const name = `T${serial++}`;
  return { ...type, text: name, schema, values, needs: [...type.needs, declare(name)] };
}

function object(fields) {
  const text = `{ ${fields.map(([key, type, isOptional]) => `'${key}'${isOptional ? '?' : ''}: ${type.text}`).join('; ')} }`;
  const shape = (kind) =>
    fields.map(([key, { schema }, isOptional]) => [key, isOptional ? schema(kind).optional() : schema(kind)]);
  const requiredKeys = fields.flatMap(([key, , isOptional]) => (isOptional ? [] : key));
  const values = fc.record(Object.fromEntries(fields.map(([key, type]) => [key, type.values])), {
    requiredKeys,
    noNullPrototype: true,
  });
  return of(all(fields, 1), text, (kind) => kind(Object.fromEntries(shape(kind))), values);
}

const { type: types } = fc.letrec((tie) => {
  const [type, several] = [tie('type'), fc.array(tie('type'), { minLength: 2, maxLength: 3 })];
  const fields = fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), type, fc.boolean()), {
    selector: ([key]) => key,
    maxLength: 3,
  });
  const union = (parts) =>
    of(
      parts,
      `(${all(parts, 'text').join(' | ')})`,
      (kind) => z.union(schemas(parts, kind)),
      fc.oneof(...all(parts, 'values')),
    );
  return {
    type: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.constantFrom(...LEAVES),
      type.map((inner) =>
        of([inner], `${inner.text}[]`, (kind) => z.array(inner.schema(kind)), fc.array(inner.values, { maxLength: 3 })),
      ),
      type.map((inner) =>
        of(
          [inner],
          `Record<string, ${inner.text}>`,
          (kind) => z.record(z.string(), inner.schema(kind)),
          fc.dictionary(fc.constantFrom(...KEYS), inner.values, { noNullPrototype: true }),
        ),
      ),
      several
        .map((parts) =>
          of(
            parts,
            `[${all(parts, 'text')}]`,
            (kind) => z.tuple(schemas(parts, kind)),
            fc.tuple(...all(parts, 'values')),
          ),
        )
        .map(vague),
      several.map(union).map(vague),
      several.map((parts) => {
        const members = parts.map((part, at) =>
          object([
            ['kind', LEAVES[6 + at], false],
            ['a', part, false],
          ]),
        );
        return { ...union(members), schema: (kind) => z.discriminatedUnion('kind', schemas(members, kind)) };
      }),
      fields.map(object),
      fields.map(object).map((inner) => declared(inner, (name) => `interface ${name} ${inner.text}`)),
      type.map((inner) => declared(inner, (name) => `type ${name} = ${inner.text};`)),
      type.map((inner) => {
        const schema = (kind) => {
          const self = z.lazy(() => z.union([inner.schema(kind), z.array(self)]));
          return self;
        };
        const values = fc.oneof(inner.values, fc.array(fc.array(inner.values, { maxLength: 2 }), { maxLength: 2 }));
        return declared(vague(inner), (name) => `type ${name} = ${inner.text} | ${name}[];`, schema, values);
      }),
      type.map((inner) => {
        const schema = (kind) =>
          z.discriminatedUnion('tag', [
            kind({ tag: z.literal('Some'), value: inner.schema(kind) }),
            kind({ tag: z.literal('None') }),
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
  const keys = [...Object.keys(value), Array.isArray(value) ? value.length : KEYS[choice % 3]];
  const key = keys[choice % keys.length];
  if (choice % 7 !== 0) copy[key] = spoilt(value[key], rest);
  else if (Array.isArray(copy)) copy.pop();
  else delete copy[key];
  return copy;
}

/** zod reports unknown keys at their object, and we at each key. */
const pathsOf = (issues) =>
  issues
    .flatMap(({ path, keys }) => (keys ? keys.map((key) => [...path, key]) : [path]))
    .map((path) => path.join('.'))
    .sort();

test.each([
  ['loose', z.looseObject, ''],
  ['strict', z.strictObject, '#[serde(deny_unknown_fields)]'],
])('parse agrees with zod on %s objects, and on the paths of issues', (_, kind, attribute) => {
  const seen = { Ok: 0, Err: 0, kind: 0 };
  const choices = fc.array(fc.nat(999), { minLength: 4, maxLength: 4 });
  const cases = types
    .map((type) => ({ ...type, [fc.toStringMethod]: () => type.text }))
    .chain((type) =>
      fc.tuple(fc.constant(type), fc.array(fc.tuple(type.values, choices), { minLength: 12, maxLength: 12 })),
    );
  const property = fc.property(cases, ([type, samples]) => {
    const source = `${IMPORT}\n${type.needs.join('\n')}\nexport const E = partialEnum\`#[derive(Deserialize)] ${attribute} A(${type.text})\`;`;
    const { E } = run(source, { filename: '/virtual/input.ts' });
    const schema = z.object({ value: type.schema(kind) });
    for (const value of samples.flatMap(([fitting, how]) => [fitting, spoilt(fitting, how)])) {
      const result = E.parse({ tag: 'A', value });
      const { error } = schema.safeParse({ value });
      expect({ source, value, tag: result.tag }).toEqual({ source, value, tag: error ? 'Err' : 'Ok' });
      seen[result.tag]++;
      if (!error) expect(result.value.value).toBe(value);
      // Each library has its own way to blame a member of a plain union, and the length of a tuple.
      else if (!type.isVague) {
        expect({ source, value, paths: pathsOf(result.value) }).toEqual({
          source,
          value,
          paths: pathsOf(error.issues),
        });
        seen.kind += error.issues.filter(({ code }) => code === 'invalid_union').length;
      }
    }
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 400),
    endOnFailure: true,
  });
  expect(Math.min(seen.Ok, seen.Err)).toBeGreaterThan(2500);
  expect(seen.kind).toBeGreaterThan(20);
});
