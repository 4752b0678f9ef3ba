// Random enums that travel as JSON: each as its template, its values in memory and on the wire, and the zod schema of the wire.
const fc = require('fast-check');
const { z } = require('zod');
const { run, IMPORT } = require('./babel');

const quote = JSON.stringify;
const PLAIN_KEYS = ['a', 'b', 'x-y', 'value', 'tag'];
const ODD_KEYS = ['a', '__proto__', 'constructor', 'toString', 'length', '0', 'hasOwnProperty'];
const JUNK = [
  null,
  0,
  1,
  -1,
  true,
  false,
  '',
  'a',
  'b',
  '7',
  '07',
  '2026-02-30T00:00:00Z',
  '2024-02-29T23:59:59.5+05:30',
];
JUNK.push('2026-01-02', '2026-01-02 03:04:05Z', '2026-12-31T23:59:60Z', [], [1], ['a', 1], {}, { a: 1 }, { kind: 'a' });

/** Schemas that the templates name. `Trimmed` changes what it takes, and `Tree` holds itself. */
const Tree = z.object({
  get kids() {
    return z.array(Tree);
  },
});
const SCHEMAS = { Money: z.strictObject({ cents: z.int() }), Trimmed: z.string().trim(), Tree };

/** A type has its text, pairs of a value and its JSON, its schema given zod's function for objects, and the lines that it needs. */
const leaf = (text, schema, pairs) => ({ text, schema: () => schema, pairs, needs: [] });
const same = (...values) => fc.constantFrom(...values.map((value) => [value, value]));
const literal = (value) => leaf(quote(value), z.literal(value), same(value));
const dates = fc.date({
  min: new Date('0000-01-01T00:00:00Z'),
  max: new Date('9999-12-31T23:59:59Z'),
  noInvalidDate: true,
});
const DATE = leaf(
  'Date',
  z.iso.datetime({ offset: true }),
  dates.map((date) => [date, date.toJSON()]),
);
const BIGINT = leaf(
  'bigint',
  z.string().regex(/^(0|-?[1-9]\d*)$/),
  fc.bigInt().map((big) => [big, `${big}`]),
);
const NULL = leaf('null', z.null(), same(null));
const LEAVES = [
  leaf('string', z.string(), same('', 'text', '2026-01-02T03:04:05.000Z', '12')),
  leaf('number', z.number(), same(0, -1.5, 1e21)),
  leaf('boolean', z.boolean(), same(true, false)),
  leaf('-5n', z.literal('-5'), fc.constant([-5n, '-5'])),
  leaf('${Money}', SCHEMAS.Money, same({ cents: 5 })),
  leaf('${Trimmed}', SCHEMAS.Trimmed, same('word')),
  leaf('${Tree}', Tree, same({ kids: [] }, { kids: [{ kids: [] }] })),
  ...[NULL, DATE, DATE, DATE, BIGINT, BIGINT, literal('a'), literal(1)],
];

const all = (parts, key) => parts.map((part) => part[key]);
const of = (parts, text, schema, pairs, more = {}) => ({
  text,
  schema,
  pairs,
  needs: parts.flatMap(({ needs }) => needs),
  hasTuple: parts.some(({ hasTuple }) => hasTuple),
  isVague: parts.some(({ isVague }) => isVague),
  ...more,
});
const unzipped = (pairs) => [all(pairs, 0), all(pairs, 1)];
const objectsOf = (entries) =>
  [0, 1].map((side) => Object.fromEntries(entries.map(([key, pair]) => [key, pair[side]])));

function object(fields) {
  const text = `{ ${fields.map(([key, type, isOptional]) => `${quote(key)}${isOptional ? '?' : ''}: ${type.text}`).join('; ')} }`;
  const shape = (kind) =>
    Object.fromEntries(
      fields.map(([key, { schema }, isOptional]) => [key, isOptional ? schema(kind).optional() : schema(kind)]),
    );
  const entries = fields.map(([key, { pairs }, isOptional]) => {
    const present = pairs.map((pair) => [[key, pair]]);
    return isOptional ? fc.oneof(present, fc.constant([])) : present;
  });
  const pairs = fc.tuple(...entries).map((lists) => objectsOf(lists.flat()));
  return of(all(fields, 1), text, (kind) => kind(shape(kind)), pairs, { shape });
}

function union(parts) {
  const schema = (kind) => z.union(parts.map((part) => part.schema(kind)));
  return of(parts, `(${all(parts, 'text').join(' | ')})`, schema, fc.oneof(...all(parts, 'pairs')), { isVague: true });
}

let serial = 0;
/** An alias cannot hold a `${}`, so such a type stays where it is. */
function aliased(inner, make) {
  const name = `T${serial++}`;
  if (inner.text.includes('${')) return inner;
  const { line, ...rest } = make(name);
  return { ...inner, shape: undefined, text: name, needs: [...inner.needs, line], ...rest };
}

const CASES = {
  PascalCase: ['One', 'TwoWords', 'constructor', 'ToString'],
  snake_case: ['one', 'two_words', 'constructor', 'to_string'],
  'SCREAMING-KEBAB-CASE': ['ONE', 'TWO-WORDS', 'CONSTRUCTOR', 'TO-STRING'],
  camelCase: ['one', 'twoWords', 'constructor', 'toString'],
};
const NAMES = ['a.b', '__proto__', 'valueOf', '', 0, -1.5, true, false, '1', 'true', 'old', 7];

const attribute = ([tag, content]) =>
  `tag = ${quote(tag)}${content === undefined ? '' : `, content = ${quote(content)}`}`;
/** An object in a format. Computed keys make `__proto__` an own field. */
const sent = ([tag, content], name, ...payload) =>
  payload.length === 0
    ? { [tag]: name }
    : content === undefined
      ? { [tag]: name, ...payload[0] }
      : { [tag]: name, [content]: payload[0] };

/** The type of an enum of these variants, in a format. */
function typeOf(name, format, variants, needs) {
  const pairs = variants.map(({ tag, names, payload }) =>
    payload
      ? payload.pairs.map(([value, json]) => [{ tag, value }, sent(format, names[0], json)])
      : fc.constant([{ tag }, sent(format, names[0])]),
  );
  const option = ({ names, payload, isStrict }) => {
    const kind = isStrict ? z.strictObject : z.looseObject;
    const fields = !payload ? {} : format.length > 1 ? { [format[1]]: payload.schema(kind) } : payload.shape(kind);
    return kind({ ...fields, [format[0]]: z.literal(names) });
  };
  const schema = () => z.discriminatedUnion(format[0], variants.map(option));
  const payloads = variants.flatMap(({ payload }) => payload ?? []);
  const type = of(payloads, name, schema, fc.oneof(...pairs));
  return { ...type, needs: [...type.needs, ...needs], name, format, variants };
}

/**
 * `keys` are the names of fields. With `isFlat` every outermost enum is flat and takes no unknown name, as zod's would.
 * An enum is declared as it is, or cut by a subset, or merged with another.
 */
function enums({ keys, isFlat = false }) {
  const flat = fc.constantFrom(['type'], ['k'], ...(keys === ODD_KEYS ? [['valueOf']] : []));
  const pairsOfKeys = [
    ['t', 'c'],
    ['value', 'tag'],
    ['tag', 'value'],
    ...(keys === ODD_KEYS
      ? [
          ['__proto__', 'constructor'],
          ['toString', '__proto__'],
        ]
      : []),
  ];
  const formats = fc.oneof(flat, fc.constantFrom(...pairsOfKeys));

  const declared = (format, struct, type, prefix = '') => {
    const payload = fc.option(format.length > 1 ? fc.oneof(type, struct) : struct, { nil: undefined, freq: 4 });
    const each = fc.record({ payload, renames: fc.boolean(), hasAlias: fc.boolean(), isStrict: fc.boolean() });
    const settings = fc.record({
      parts: fc.array(each, { minLength: 1, maxLength: 4 }),
      names: fc.shuffledSubarray(NAMES, { minLength: 8 }),
      style: fc.constantFrom(...Object.keys(CASES)),
      hasOther: isFlat ? fc.constant(false) : fc.boolean(),
      isBare: fc.boolean(),
    });
    return settings.map(({ parts, names, style, hasOther, isBare }) => {
      // Half of the enums in the usual format have no attribute at all.
      const isPlain = isBare && format.join() === 'tag,value';
      const variants = parts.map(({ payload, renames, hasAlias, isStrict }, at) => {
        const tag = prefix + CASES.PascalCase[at];
        const [rename, alias] = names.slice(2 * at).map((name) => (prefix ? prefix + quote(name) : name));
        const isRenamed = !isPlain && (renames || prefix);
        const own = [isRenamed ? rename : isPlain ? tag : CASES[style][at], ...(hasAlias && !isPlain ? [alias] : [])];
        const options = [
          isRenamed && `rename = ${quote(rename)}`,
          own.length > 1 && `alias = ${quote(alias)}`,
          isStrict && 'deny_unknown_fields',
        ];
        const serde = options.some(Boolean) ? `#[serde(${options.filter(Boolean).join(', ')})] ` : '';
        return { tag, names: own, payload, isStrict, text: `${serde}${tag}${payload ? `(${payload.text})` : ''}` };
      });
      if (hasOther && !isPlain && !prefix)
        variants.push({ tag: 'Rest', names: ['rest'], text: '#[serde(other, rename = "rest")] Rest', isOther: true });
      const name = `E${serial++}`;
      const serde = isPlain ? '' : `#[serde(${attribute(format)}, rename_all = "${style}")]`;
      const body = `#[derive(Serialize, Deserialize, JsonSchema)] ${serde} enum ${name} { ${all(variants, 'text').join(', ')} }`;
      return typeOf(name, format, variants, [`export const ${name} = partialEnum\`${body}\`;`]);
    });
  };
  const made = (format, variants, parents, template) => {
    const name = `E${serial++}`;
    return typeOf(name, format, variants, [
      ...parents.flatMap(({ needs }) => needs),
      `export const ${name} = partialEnum\`${template}\`;`,
    ]);
  };
  const anyEnum = (outer, struct, type) =>
    outer.chain((format) => {
      const own = declared(format, struct, type);
      // A part of a flat merge has objects for payloads, whatever its own format is.
      const part = (prefix) =>
        formats.chain((other) => declared(other, struct, format.length > 1 ? type : struct, prefix));
      return fc.oneof(
        { arbitrary: own, weight: 2 },
        own.map((whole) =>
          whole.variants.length < 2
            ? whole
            : made(format, whole.variants.slice(1), [whole], `\${${whole.name}} without ${whole.variants[0].tag}`),
        ),
        fc
          .tuple(own, declared(format, struct, type, 'M'))
          .map((parts) =>
            made(format, all(parts, 'variants').flat(), parts, parts.map(({ name }) => `...\${${name}}`).join(', ')),
          ),
        fc
          .tuple(part(''), part('M'))
          .map((parts) =>
            made(
              format,
              all(parts, 'variants').flat(),
              parts,
              `#[serde(${attribute(format)})] ${parts.map(({ name }) => `...\${${name}}`).join(', ')}`,
            ),
          ),
      );
    });

  const { type, struct } = fc.letrec((tie) => {
    const inner = tie('type');
    const fields = fc.uniqueArray(fc.tuple(fc.constantFrom(...keys), inner, fc.boolean()), {
      selector: ([key]) => key,
      maxLength: 3,
    });
    const listOf = (item) =>
      of(
        [item],
        `${item.text.startsWith('-') ? `(${item.text})` : item.text}[]`,
        (kind) => z.array(item.schema(kind)),
        fc.array(item.pairs, { maxLength: 3 }).map(unzipped),
      );
    return {
      struct: fields.map(object),
      type: fc.oneof(
        { maxDepth: 2, depthSize: 'medium', depthIdentifier: 'type' },
        { arbitrary: fc.constantFrom(...LEAVES), weight: 3 },
        inner.map(listOf),
        tie('struct'),
        inner.map((item) => {
          const entries = fc.uniqueArray(fc.tuple(fc.constantFrom('a', 'b', 'constructor'), item.pairs), {
            selector: ([key]) => key,
          });
          return of(
            [item],
            `Record<string, ${item.text}>`,
            (kind) => z.record(z.string(), item.schema(kind)),
            entries.map(objectsOf),
            { isVague: true },
          );
        }),
        fc
          .array(inner, { minLength: 2, maxLength: 3 })
          .map((parts) =>
            of(
              parts,
              `[${all(parts, 'text')}]`,
              (kind) => z.tuple(parts.map(({ schema }) => schema(kind))),
              fc.tuple(...all(parts, 'pairs')).map(unzipped),
              { hasTuple: true, isVague: true },
            ),
          ),
        inner.map((item) => union([item, NULL])),
        fc
          .tuple(inner, inner)
          .map(([a, b]) => union([DATE, BIGINT, literal('a'), listOf(a), object([['a', b, false]])])),
        fc.array(inner, { minLength: 2, maxLength: 3 }).map((parts) =>
          union(
            parts.map((part, at) =>
              object([
                ['kind', literal(['a', 'b', 1][at]), false],
                ['a', part, false],
              ]),
            ),
          ),
        ),
        fc.tuple(inner, inner).map(([a, b]) => union([object([['left', a, false]]), object([['right', b, false]])])),
        tie('struct').map((item) => aliased(item, (name) => ({ line: `interface ${name} ${item.text}` }))),
        inner.map((item) =>
          aliased(item, (name) => {
            const [last, link] = [
              object([['item', item, false]]),
              (next) =>
                object([
                  ['item', item, false],
                  ['next', next, true],
                ]),
            ];
            const schema = (kind) => {
              const self = z.lazy(() => kind({ item: item.schema(kind), next: self.optional() }));
              return self;
            };
            return {
              line: `type ${name} = { item: ${item.text}; next?: ${name} };`,
              schema,
              pairs: link(link(last)).pairs,
            };
          }),
        ),
        fc.tuple(anyEnum(formats, tie('struct'), inner), fc.boolean()).map(([nested, isHole]) => ({
          ...nested,
          text: isHole ? `\${${nested.name}}` : nested.name,
        })),
      ),
    };
  });
  return anyEnum(isFlat ? flat : formats, struct, type).map((found) => {
    const source = `${IMPORT}\nimport { ${Object.keys(SCHEMAS)} } from 'schemas';\n${[...new Set(found.needs)].join('\n')}`;
    return { ...found, source, [fc.toStringMethod]: () => source };
  });
}

/** The JSON with one of its parts replaced, removed or added. */
function spoilt(value, [choice, ...rest], names) {
  const junk = [...JUNK, ...names];
  if (typeof value !== 'object' || value === null || rest.length === 0 || choice % 9 === 0)
    return junk[choice % junk.length];
  const keys = [...Object.keys(value), Array.isArray(value) ? `${value.length}` : PLAIN_KEYS[choice % 5]];
  const key = keys[choice % keys.length];
  const entries = Object.entries(value).filter(([other]) => other !== key);
  if (choice % 7 !== 0) entries.push([key, spoilt(Object.hasOwn(value, key) ? value[key] : null, rest, names)]);
  return Array.isArray(value)
    ? all(
        entries.sort(([a], [b]) => a - b),
        1,
      )
    : Object.fromEntries(entries);
}

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** Calls `check` with random enums, each compiled, and with samples: a value, its JSON, and that JSON spoilt. All are frozen. */
function forEnums(options, runs, check) {
  const how = fc.array(fc.nat(999), { minLength: 4, maxLength: 4 });
  const cases = enums(options).chain((type) =>
    fc.tuple(fc.constant(type), fc.array(fc.tuple(type.pairs, how), { minLength: 16, maxLength: 16 })),
  );
  const property = fc.property(cases, ([type, samples]) => {
    const E = run(type.source, { filename: '/virtual/input.ts', entry: 'plugin' }, { schemas: SCHEMAS })[type.name];
    const names = [...NAMES, ...Object.values(CASES).flat()];
    check(
      E,
      type,
      samples.map(([[value, json], choices]) => frozen({ value, json, bad: spoilt(json, choices, names) })),
    );
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? runs),
    endOnFailure: true,
  });
}

module.exports = { forEnums, frozen, PLAIN_KEYS, ODD_KEYS };
