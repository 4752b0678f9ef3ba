// Random enums in every wire format, against the round-trip law, Ajv and zod. `SEED` and `RUNS` change the search.
const { inspect } = require('node:util');
const Ajv = require('ajv');
const Ajv2020 = require('ajv/dist/2020');
const addFormats = require('ajv-formats');
const { forEnums, PLAIN_KEYS, ODD_KEYS } = require('../support/wire');

/** Unlike Jest's equality, this tells an own `__proto__` or `constructor` from an inherited one. */
const shown = (value) => inspect(value, { depth: null, sorted: true, compact: false });

test.each([
  ['plain', PLAIN_KEYS],
  ['inherited', ODD_KEYS],
])('with %s names for keys, a value is written as its JSON and comes back from that', (_, keys) => {
  const formats = new Set();
  forEnums({ keys }, 80, (E, { format }, samples) => {
    formats.add(format.join());
    for (const { value, json } of samples) {
      expect(shown(E.serialize(value))).toBe(shown(json));
      expect(shown(E.parse(JSON.parse(JSON.stringify(E.serialize(value)))))).toBe(shown({ tag: 'Ok', value }));
      expect(shown(E['~standard'].validate(json))).toBe(shown({ value }));
    }
  });
  expect(formats.size).toBeGreaterThan(4);
});

test('Ajv takes what parse takes, by the JSON Schema for each target', () => {
  const seen = { Ok: 0, Err: 0, recursive: 0 };
  const validators = Object.entries({ 'draft-2020-12': Ajv2020, 'draft-07': Ajv, 'openapi-3.0': Ajv }).map(
    ([target, Validator]) => [target, addFormats(new Validator({ strictTuples: false, code: { optimize: false } }))],
  );
  forEnums({ keys: PLAIN_KEYS }, 80, (E, { hasTuple }, samples) => {
    for (const [target, ajv] of validators) {
      const texts = ['input', 'output'].map((side) => JSON.stringify(E['~standard'].jsonSchema[side]({ target })));
      const [takes, gives] = texts.map((text) => ajv.compile(JSON.parse(text)));
      if (texts[0].includes('$ref')) seen.recursive++;
      for (const { json, bad, value } of samples) {
        for (const data of [json, bad]) {
          const { tag } = E.parse(data);
          seen[tag]++;
          // OpenAPI 3.0 has no way to say what each position of a tuple holds.
          if (tag === 'Ok' || !hasTuple || target !== 'openapi-3.0')
            expect({ target, data, tag: takes(data) ? 'Ok' : 'Err' }).toEqual({ target, data, tag });
        }
        const inMemory = JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? 1 : part));
        expect({ inMemory, errors: gives(JSON.parse(inMemory)) || gives.errors }).toEqual({ inMemory, errors: true });
      }
    }
  });
  expect(Math.min(seen.Ok, seen.Err)).toBeGreaterThan(1500);
  expect(seen.recursive).toBeGreaterThan(20);
});

/** zod reports unknown keys at their object, and may have two issues at one place. */
const pathsOf = (issues) =>
  [
    ...new Set(
      issues.flatMap(({ path, keys }) => (keys ?? ['']).map((key) => [...path, key].join('.').replace(/\.$/, ''))),
    ),
  ].sort();

test("the flat format agrees with zod's discriminatedUnion, in verdicts and in paths", () => {
  const seen = { Ok: 0, Err: 0, paths: 0 };
  forEnums({ keys: PLAIN_KEYS, isFlat: true }, 100, (E, type, samples) => {
    const schema = type.schema();
    for (const data of samples.flatMap(({ json, bad }) => [json, bad])) {
      const [ours, { error }] = [E['~standard'].validate(data), schema.safeParse(data)];
      expect({ data, isRefused: !!ours.issues }).toEqual({ data, isRefused: !!error });
      seen[error ? 'Err' : 'Ok']++;
      // Each library has its own way to blame a member of a plain union, and the length of a tuple.
      if (!error || type.isVague) continue;
      const own = ours.issues.map(({ path, message }) =>
        message.startsWith('Unrecognized')
          ? error.issues.find((other) => other.keys && other.path.join() === path.join())
          : { path },
      );
      expect({ data, paths: pathsOf(own) }).toEqual({ data, paths: pathsOf(error.issues) });
      seen.paths++;
    }
  });
  expect(Math.min(seen.Ok, seen.Err)).toBeGreaterThan(700);
  expect(seen.paths).toBeGreaterThan(150);
});
