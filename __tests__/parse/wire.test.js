// Schemas as types, wire formats and JSON, by running the output.
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { compile, evaluate, failure, load, run, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');
const { frozen } = require('../support/wire');

const [{ z }, v, { type }] = ['zod', 'valibot', 'arktype'].map(load);
const TS = { filename: '/virtual/input.ts' };
const BOTH = '#[derive(Serialize, Deserialize)]';
const FLAT = `${BOTH} #[serde(tag = "type", rename_all = "snake_case")]`;
const AT = '2026-01-02T03:04:05.000Z';

/** The enums of these templates, by name. They can name whatever `given` has, as imports. */
function enums(templates, given = {}, prelude = '') {
  const lines = Object.entries(templates).map(([name, text]) => `export const ${name} = partialEnum\`${text}\`;`);
  return run(`${IMPORT} import { ${Object.keys(given)} } from 'given'; ${prelude}\n${lines.join('\n')}`, TS, { given });
}
const enumOf = (template, ...rest) => enums({ E: template }, ...rest).E;
const ok = (value) => ({ tag: 'Ok', value });
const issuesOf = (E, input) => E.parse(frozen(input)).value.map(({ message, path }) => `${path.join('.')}: ${message}`);
const stored = (release) =>
  evaluate(fs.readFileSync(path.join(__dirname, `../fixtures/formats/factory-${release}.js`), 'utf8'));

describe('a schema as a type', () => {
  test.each([
    ['zod', z.object({ cents: z.string().transform(Number) })],
    ['valibot', v.object({ cents: v.pipe(v.string(), v.transform(Number)) })],
    ['arktype', type({ cents: 'string.numeric.parse' })],
  ])('of %s checks its place, keeps its output and joins its paths', (_, Money) => {
    const E = enumOf('#[derive(Deserialize)] One(${Money}), Deep { all: Record<string, [${Money} | null][]> }', {
      Money,
    });
    const deep = (cents) => frozen({ tag: 'Deep', value: { all: { a: [[null], [{ cents }]] }, more: 1 } });
    expect(E.parse(frozen({ tag: 'One', value: { cents: '1' } }))).toEqual(ok(E.One({ cents: 1 })));
    expect(E.parse(deep('2'))).toEqual(ok(deep(2)));
    expect(E.parse(deep(true)).value.map(({ path }) => path)).toEqual([['value', 'all', 'a', 1, 0, 'cents']]);
  });

  test('a class stays a class, and `from` takes no schema', () => {
    class Odd {
      static '~standard' = z.any()['~standard'];
    }
    const given = { Odd, Any: z.any(), Callable: type('object') };
    const E = enumOf('#[derive(Deserialize)] A(${Odd}), B(${Any}), C(${Callable})', given);
    expect(issuesOf(E, { tag: 'A', value: {} })).toEqual(['value: Expected an instance of Odd']);
    expect(E.from(new Odd()).tag).toBe('A');
    expect(() => E.from({})).toThrow('No variant wraps this value');
  });

  test('that its own file shows to be one brings no `from`', () => {
    const text = `${IMPORT} import { z } from 'zod'; export const Id = z.string(); export const E = partialEnum\`A(\${Id})\`;`;
    expect(Object.keys(run(text, TS, { zod: { z } }).E)).toEqual(['A', 'tags', 'is']);
    expect(failure(`${text} E.from('');`, TS)).toContain('`E` has no `from`');
  });

  test('may fill in a field that is missing, and leaves out one that stays so', () => {
    const given = { Size: z.number().default(1), Note: z.string().optional() };
    const { Flat, Plain } = enums(
      { Flat: `${FLAT} A { size: \${Size}, note: \${Note} }`, Plain: `${BOTH} A { size: \${Size}, note: \${Note} }` },
      given,
    );
    for (const { value } of [Flat.parse({ type: 'a' }), Plain.parse({ tag: 'A', value: {} })])
      expect(Object.entries(value.value)).toEqual([['size', 1]]);
  });

  test.each([
    "import { z } from 'zod'; const Money = z.object({}).strict();",
    "import * as v from 'valibot'; export const Base = v.string(); const Money = v.optional(Base);",
    "import { z } from 'zod'; const Money = z.string(); export type Money = string;",
    "const Money = { '~standard': { validate: (value: unknown) => ({ value }) } };",
  ])('has to be exported: %s', (prelude) => {
    const line = 'export const E = partialEnum`#[derive(Deserialize)] A { all: ${Money}[] }`;';
    const message = failure(`${IMPORT} ${prelude}\n${line}`, TS);
    expect(message).toContain(`input.ts:2:${line.indexOf('${') + 1}: error: \`Money\` is not exported`);
    expect(message).toContain('Export `Money`');
  });

  test('what may be a class need not be exported, and nor need a schema in a function', () => {
    const made = run(
      `${IMPORT} import { z } from 'zod';
      const Made = (() => class {})();
      export const E = partialEnum\`#[derive(Deserialize)] A(\${Made})\`, value = new Made();
      export function make() { const Id = z.string(); return partialEnum\`#[derive(Deserialize)] A(\${Id})\`; }`,
      {},
      { zod: { z } },
    );
    expect([made.E.parse(made.E.A(made.value)).tag, made.make().parse({ tag: 'A', value: 1 }).tag]).toEqual([
      'Ok',
      'Err',
    ]);
  });
});

describe('a wire format', () => {
  const { Hook, Live, Known } = enums({
    Hook: `${FLAT} enum Hook {
      #[serde(rename = "invoice.paid", alias = "paid")] Paid { cents: number, at: Date, note?: string },
      PastDue, #[serde(rename = "v1.gone")] Gone(!), #[serde(other)] Ignored }`,
    Live: '${Hook} without PastDue',
    Known: '${Hook} without Ignored',
  });

  test.each([
    ['lowercase', 'httperror2', 'a'],
    ['UPPERCASE', 'HTTPERROR2', 'A'],
    ['PascalCase', 'HttpError2', 'A'],
    ['camelCase', 'httpError2', 'a'],
    ['snake_case', 'http_error2', 'a'],
    ['SCREAMING_SNAKE_CASE', 'HTTP_ERROR2', 'A'],
    ['kebab-case', 'http-error2', 'a'],
    ['SCREAMING-KEBAB-CASE', 'HTTP-ERROR2', 'A'],
  ])('has the case %s', (style, ...names) => {
    const E = enumOf(`${BOTH} #[serde(rename_all = "${style}")] HttpError2, A`);
    expect([E.HttpError2, E.A].map(E.serialize)).toEqual(names.map((tag) => ({ tag })));
  });

  test('that is flat gives the input without its tag, unknown fields and all', () => {
    const input = frozen(
      JSON.parse(`{ "type": "paid", "cents": 1, "at": "${AT}", "more": [], "__proto__": { "a": 1 } }`),
    );
    const { value } = Hook.parse(input);
    expect(Object.keys(value.value)).toEqual(['cents', 'at', 'more', '__proto__']);
    expect([value.tag, value.value.at, value.value.a]).toEqual(['Paid', new Date(AT), undefined]);
    expect(JSON.stringify(Hook.serialize(value))).toBe(JSON.stringify({ ...input, type: 'invoice.paid' }));
    expect(Hook.parse({ type: 'past_due', more: 1 }).value).toBe(Hook.PastDue);
  });

  test("speaks of the input's keys and names", () => {
    expect(issuesOf(Known, { type: 'Paid' })).toEqual(['type: Unknown variant Paid; expected invoice.paid, past_due']);
    expect(issuesOf(Live, { type: 'past_due' })).toEqual(['type: Disabled variant past_due']);
    expect(issuesOf(Hook, { tag: 'Paid' })).toEqual(['type: Expected a string']);
    expect(issuesOf(Hook, ['paid'])).toEqual([': Expected an object']);
    const E = enumOf(`${BOTH} #[serde(tag = "t", content = "c", deny_unknown_fields)] A(number[]), B`);
    expect(issuesOf(E, { t: 'A', c: [''], value: 1 })).toEqual([
      'c.0: Expected a number',
      'value: Unknown field value',
    ]);
    expect(issuesOf(E, { t: 'B', c: 1 })).toEqual(['c: Unknown field c']);
  });

  test.each(Object.entries({ Hook, Live }))('`other` of %s takes only a name that is unknown', (_, E) => {
    for (const name of ['new', 'ignored', 'constructor', '__proto__', 'Paid'])
      expect(E.parse({ type: name, cents: '' }).value).toBe(Hook.Ignored);
    for (const input of [{ type: 'v1.gone' }, { type: 'paid' }, { type: 1 }, { type: null }, {}, null])
      expect(E.parse(input).tag).toBe('Err');
  });

  test('tells numbers and booleans from their text', () => {
    const E = enumOf(
      `${BOTH} #[serde(tag = "ok")] #[serde(rename = true)] Yes { n: 1 }, #[serde(rename = false, alias = -1)] No`,
    );
    expect([{ ok: true, n: 1 }, { ok: false }, { ok: -1 }].map(E.parse)).toEqual([E.Yes({ n: 1 }), E.No, E.No].map(ok));
    expect(issuesOf(E, { ok: 'true' })).toEqual(['ok: Expected a boolean or a number']);
    expect(issuesOf(E, { ok: 0 })).toEqual(['ok: Unknown variant 0; expected true, false']);
    expect(issuesOf(E, false)).toEqual([': Expected an object']);
  });

  test('refuses to write a variant that is switched off, or a flat payload that is no object', () => {
    expect(() => Live.serialize(Hook.PastDue)).toThrow('serialize was given PastDue, which is no live variant');
    expect(() => Hook.serialize({ tag: 'Gone' })).toThrow('no live variant');
    const E = enumOf(`${FLAT} A(unknown)`);
    expect(E.serialize(E.A({ type: 'b', n: 1 }))).toEqual({ type: 'a', n: 1 });
    expect(() => E.serialize(E.A('text'))).toThrow('has to be an object');
  });

  test('of a nested enum is its own, also where that is generic, cut, or the enum itself', () => {
    const { E, Tree } = enums(
      {
        Maybe: '#[serde(tag = "is", content = "it")] enum Maybe<T> { Some(T), None }',
        Tree: `${BOTH} #[serde(tag = "t", content = "c")] Leaf(bigint), Pair(Tree, Tree.Only<'Leaf'>)`,
        Cut: '${Hook} without Paid',
        E: `${BOTH} A { maybe: Maybe<Date>, hook?: \${Hook}, leaf: Tree.Leaf, cut: Cut.Without<'Ignored'> }`,
      },
      { Hook },
    );
    const [leaf, sentLeaf] = [Tree.Leaf(1n), { t: 'Leaf', c: '1' }];
    const value = E.A({ maybe: { tag: 'Some', value: new Date(AT) }, hook: Hook.PastDue, leaf, cut: Hook.PastDue });
    const sent = {
      maybe: { is: 'Some', it: AT },
      hook: { type: 'past_due' },
      leaf: sentLeaf,
      cut: { type: 'past_due' },
    };
    expect(E.serialize(value)).toEqual({ tag: 'A', value: sent });
    expect(E.parse({ tag: 'A', value: sent })).toEqual(ok(value));
    const pair = { t: 'Pair', c: [sentLeaf, sentLeaf] };
    expect(Tree.serialize(Tree.Pair(leaf, leaf))).toEqual(pair);
    expect(issuesOf(Tree, { t: 'Pair', c: [pair, pair] })).toEqual(['c.1.t: Disabled variant Pair']);
    expect(issuesOf(E, { tag: 'A', value: { ...sent, leaf: pair, cut: { type: 'new' } } })).toEqual([
      'value.leaf.t: Disabled variant Pair',
      'value.cut.type: Unknown variant new; expected past_due',
    ]);
  });

  test('picks a member of a union by its name, and one with `other` last', () => {
    const Job = enumOf(`${FLAT} Run { n: number }`);
    const { E, Few } = enums(
      { E: `${BOTH} A(\${Hook} | \${Job})`, Few: `${BOTH} A(\${Known} | \${Job})` },
      { Hook, Known, Job },
    );
    expect(E.parse({ tag: 'A', value: { type: 'run', n: 1 } })).toEqual(ok(E.A(Job.Run({ n: 1 }))));
    expect(issuesOf(Few, { tag: 'A', value: { type: 'run' } })).toEqual(['value.n: Expected a number']);
  });

  test.each(['Net | Db', 'Db | Net', '${Net} | ${Db}', '${Db} | ${Net}', 'Net | Inline'])(
    'tells a unit from a payload of its tag in %s',
    (union) => {
      const { E, Db, Net } = enums({
        Db: `${FLAT} Timeout { at: Date }`,
        Inline: 'Timeout { at: Date }',
        Net: `${BOTH} #[serde(tag = "net")] Timeout`,
        E: `${BOTH} A(${union})`,
      });
      for (const value of [Db.Timeout({ at: new Date(AT) }), Net.Timeout].map(E.A))
        expect(E.parse(JSON.parse(JSON.stringify(E.serialize(value))))).toEqual(ok(value));
    },
  );

  test("of a merge is its parts', for its own variants too", () => {
    const E = enumOf(`${BOTH} ...\${Known}, Own { at: Date }, #[serde(rename = "bye")] Quit`, { Known });
    const values = [E.Own({ at: new Date(AT) }), E.Quit, E.PastDue];
    const sent = [{ type: 'Own', at: AT }, { type: 'bye' }, { type: 'past_due' }];
    expect([values.map(E.serialize), sent.map(E.parse)]).toEqual([sent, values.map(ok)]);
    expect(issuesOf(E, { type: 'Own', at: 1 })).toEqual(['at: Expected a valid Date (or its RFC 3339 text)']);
  });

  test.each([2, 3])('can be given to a parent that release %s compiled', (release) => {
    const { Command } = stored(release);
    const Renamed = enumOf(`${BOTH} #[serde(rename = "stop")] Stop`);
    const { Flat, Few, Mixed } = enums(
      {
        Flat: '#[derive(Serialize)] #[serde(tag = "type")] ...${Command}, ...${Renamed}',
        Few: '${Flat} without Reset',
        Mixed: '...${Command}, ...${Renamed}',
      },
      { Command, Renamed },
    );
    expect(Few.parse({ type: 'Move', x: 1 })).toEqual(ok(Command.Move({ x: 1 })));
    expect([Command.Move({ x: 1 }), Renamed.Stop].map(Flat.serialize)).toEqual([
      { type: 'Move', x: 1 },
      { type: 'stop' },
    ]);
    expect([...issuesOf(Few, { type: 'Move' }), ...issuesOf(Few, { type: 'Reset' })]).toEqual([
      'x: Expected a number',
      'type: Disabled variant Reset',
    ]);
    expect([{ tag: 'stop' }, { tag: 'Stop' }].map((input) => Mixed['~standard'].validate(input).value)).toEqual([
      Renamed.Stop,
      undefined,
    ]);
    expect(() => enumOf('...${Command}, ...${Hook}', { Command, Hook })).toThrow('different wire formats');
  });

  test('that only run time can see to be wrong throws as the module loads', () => {
    const given = {
      Hook,
      Twin: enumOf(`${FLAT} #[serde(alias = "paid")] Twin`),
      Rest: enumOf(`${FLAT} #[serde(other)] Rest`),
    };
    given.Read = enumOf('#[derive(Deserialize)] #[serde(tag = "type")] Read { n: 1 }');
    expect(() => enumOf('...${Hook}, ...${Twin}', given)).toThrow('Paid and Twin have the same name on the wire, paid');
    expect(() => enumOf('...${Hook}, ...${Rest}', given)).toThrow('Ignored and Rest both take the other names');
    expect(() => enumOf('...${Hook}, ...${Read}', given)).toThrow('serialize cannot write Read');
    const E = enumOf('#[derive(Serialize)] A(${Read})', given);
    expect(() => E.serialize(E.A(given.Read.Read({ n: 1 })))).toThrow('Read does not derive Serialize');
  });

  test('takes an attribute of the enum however often it is repeated', () => {
    const E = enumOf(`${FLAT} ${'#[serde(deny_unknown_fields)] '.repeat(60)} A, B`);
    expect(issuesOf(E, { type: 'b', more: 1 })).toEqual(['more: Unknown field more']);
  });

  test('keeps the limits on depth and on issues', () => {
    const { E, Restated } = enums({
      E: `${FLAT} Link { next: E }, List { all: Date[] }`,
      Restated: '#[serde(tag = "t", content = "c")] ...${E}',
    });
    const cycle = { type: 'link' };
    cycle.next = cycle;
    expect(E.parse(cycle).value).toEqual([{ message: 'Nested too deeply', path: [] }]);
    expect(Restated.parse({ t: 'link', c: { next: cycle } }).value).toEqual([
      { message: 'Nested too deeply', path: [] },
    ]);
    const all = Array(1000).fill('soon');
    expect(
      [E.parse({ type: 'list', all }), Restated.parse({ t: 'list', c: { all } })].map(({ value }) => value.length),
    ).toEqual([100, 100]);
  });

  test.each([
    [`${FLAT} A, #[serde(rename = "a")] »B`, 'have the same name on the wire, `"a"`'],
    [`${FLAT} #[serde(alias = 1)] A, #[serde(alias = 1)] »B`, 'have the same name on the wire, `1`'],
    [`${FLAT} #[serde(other)] A, #[serde(other)] »B`, 'both take the other names'],
    [`${FLAT} #[»serde(other)] A { n: 1 }`, 'has a payload'],
    [`${FLAT} »A { type: string }`, 'has a field `type`'],
    [`${FLAT} »A(Typed | { n: 1 })`, 'has a field `type`'],
    [`${FLAT} »A(\${P})`, 'has a field `type`'],
    [`${FLAT} »A(string)`, 'is not a plain object'],
    [`${FLAT} »A({ n: 1 }, { n: 2 })`, 'is not a plain object'],
    [`${FLAT} »A({ n: 1 }[])`, 'is not a plain object'],
    [`${FLAT} »A(\${Error})`, 'is not a plain object'],
    ['#[serde(tag = "kind")] ...»${Q}', 'is not a plain object'],
    ['...${P}, ...»${Q}', '`Q` has the wire format `tag = "tag", content = "value"`'],
    [`${BOTH} ...\${P}, #[serde(rename = "a")] »C`, 'have the same name on the wire'],
    [`${BOTH} A(»\${R})`, 'has a wire format but does not derive `Serialize`'],
    ['#[derive(Serialize)] ...»${R}', 'cannot write `A`'],
    ['#[»serde(rename_all = "lowercase")] ...${P}', 'would change nothing'],
    [`${BOTH} #[»serde(content = "c")] A`, '`content` needs `tag`'],
    [`${BOTH} #[»serde(tag = "c", content = "c")] A`, 'the same key'],
    [`${BOTH} #[serde(tag = "a")] #[»serde(tag = "b")] A`, 'has `tag` twice'],
    [`${BOTH} #[serde(rename = "a")] #[»serde(rename = "b")] A`, 'is renamed twice'],
    [`${BOTH} #[serde(rename_all = »"snake-case")] A`, 'Did you mean `snake_case`'],
    [`${BOTH} #[serde(rename = »null)] A`, 'a string, a number, `true` or `false`'],
    [`${BOTH} #[serde(tag = »1)] A`, 'Expected a string'],
    [`${BOTH} #[»serde(untagged)] A`, '`#[serde(untagged)]` is not supported'],
    [`${BOTH} #[»serde(renam = "a")] A`, 'Did you mean `rename`'],
    [`${BOTH} enum E { #[»serde(tag = "a")] A }`, 'Move it to the start of the template'],
    [`${BOTH} #[»serde(rename = "a")] enum E { A }`, 'Move it onto a variant'],
    [`${FLAT} »serialize`, "clashes with the factory's own member"],
  ])('%s is one located error', (template, cause) => {
    const prelude = `${IMPORT} interface Base { type: 1 } interface Typed extends Base {} const P = partialEnum\`${FLAT} A\`,
      Q = partialEnum\`${BOTH} B(string)\`, R = partialEnum\`#[derive(Deserialize)] #[serde(tag = "r")] A { n: 1 }\`;`;
    const line = `const E = partialEnum\`${template}\`;`;
    const message = failure(`${prelude}\n${line.replace('»', '')}`, TS);
    expect(message.match(/input\.ts:\d+:\d+: error/g)).toEqual([`input.ts:3:${line.indexOf('»') + 1}: error`]);
    expect(message).toContain(cause);
  });
});

describe('JSON', () => {
  const E = enumOf(`${BOTH} At(Date), Big(bigint)`);
  const read = (tag, value) => E.parse({ tag, value }).value.value;

  test('has dates as RFC 3339 text, of days that exist', () => {
    const good = [
      '2024-02-29T00:00:00Z',
      '2026-01-31T23:59:59.123456-08:00',
      '0000-01-01t00:00:00z',
      '2026-03-01T00:30:00+01:00',
    ];
    expect(good.map((text) => read('At', text).toJSON())).toEqual([
      '2024-02-29T00:00:00.000Z',
      '2026-02-01T07:59:59.123Z',
      '0000-01-01T00:00:00.000Z',
      '2026-02-28T23:30:00.000Z',
    ]);
    const bad = [
      '2026-02-29T00:00:00Z',
      '1900-02-29T00:00:00Z',
      '2026-04-31T00:00:00Z',
      '2026-01-02T24:00:00Z',
      '2026-01-02T03:04:05',
      '2026-01-02',
      '7',
      '',
      `${AT}\n`,
      0,
      new Date(NaN),
    ];
    for (const value of bad)
      expect(issuesOf(E, { tag: 'At', value })).toEqual(['value: Expected a valid Date (or its RFC 3339 text)']);
  });

  test('reads a date as the engine does, where its day exists', () => {
    const digits = (max, length = 2, min = 0) => fc.integer({ min, max }).map((n) => `${n}`.padStart(length, '0'));
    const zones = fc.oneof(
      fc.constant('Z'),
      fc.tuple(fc.constantFrom('+', '-'), digits(23), fc.constant(':'), digits(59)),
    );
    const fractions = fc.stringMatching(/^(\.\d{1,9})?$/);
    const parts = [
      digits(9999, 4),
      digits(12, 2, 1),
      digits(31, 2, 26),
      digits(23),
      digits(59),
      digits(59),
      fractions,
      zones,
    ];
    const property = fc.property(...parts, (year, month, day, hour, minute, second, fraction, zone) => {
      const text = `${year}-${month}-${day}T${hour}:${minute}:${second}${fraction}${[zone].flat().join('')}`;
      const exists = new Date(text.slice(0, 10)).getUTCDate() === +day;
      expect(read('At', text)).toEqual(exists ? new Date(text) : undefined);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('carries the first and the last Date, and takes a value as well as its text', () => {
    for (const value of [E.At(new Date(8.64e15)), E.At(new Date(-8.64e15)), E.Big(-(10n ** 30n))]) {
      expect(E.parse(JSON.parse(JSON.stringify(E.serialize(value))))).toEqual(ok(value));
      expect(E.parse(value).value).toBe(value);
    }
    expect(['', ' 1', '1.0', '1e3', '0x1', '+1', '01', 1].map((text) => read('Big', text))).toEqual(
      Array(8).fill(undefined),
    );
  });

  test('is not for other enums, whose issue says what to derive', () => {
    const Plain = enumOf('#[derive(Deserialize)] At(Date | null)');
    expect(issuesOf(Plain, { tag: 'At', value: AT })).toEqual([
      'value: Expected a valid Date or null; to read one from text, derive Serialize',
    ]);
    expect(issuesOf(Plain, { tag: 'At', value: 1 })).toEqual(['value: Expected a valid Date or null']);
    for (const start of ['#[derive(Deserialize, JsonSchema)]', '#[derive(Deserialize)] #[serde(alias = "x")]'])
      expect(enumOf(`${start} At(Date)`).parse({ tag: 'At', value: AT }).tag).toBe('Ok');
  });

  test('leaves as it is what it cannot carry back', () => {
    class Box {}
    const given = { Box, Dated: z.custom((value) => value instanceof Date) };
    const F = enumOf(
      `${BOTH} A { either: Date | string, box: \${Box} | { at: Date }, own: \${Dated} }, #[check(\${Dated})] B(Date)`,
      given,
    );
    const [date, box] = [new Date(AT), Object.assign(new Box(), { at: new Date(AT) })];
    const { value } = F.serialize(F.A({ either: date, box, own: date }));
    expect([
      value.either === date,
      value.box === box,
      value.own === date,
      F.serialize(F.B(date)).value === date,
    ]).toEqual([true, true, true, true]);
    expect(F.parse(F.A({ either: AT, box, own: date })).value.value.either).toBe(AT);
  });

  test('`Serialize` alone takes any type, and gives way to a variant of its name', () => {
    const prelude = "import type { User } from 'users'; type Wide<T> = { a: Wide<T[]>; b: Wide<[T]> };";
    const { G, Named } = enums(
      {
        G: '#[derive(Serialize)] enum G<T> { A { it: T, user: User, at?: Date, run: () => void }, B(Wide<1>) }',
        Named: '#[derive(Serialize)] serialize(number)',
      },
      {},
      prelude,
    );
    const value = { it: new Date(0), user: { id: 1n }, run: isNaN };
    expect(G.serialize(G.A({ ...value, at: new Date(AT) }))).toEqual({ tag: 'A', value: { ...value, at: AT } });
    expect(Named.serialize(1)).toEqual({ tag: 'serialize', value: 1 });
  });

  test.each([
    ['A(Date | string)', '`A` back: a Date or a bigint is written as text'],
    ['A { all: ({ n: bigint } | { n: string })[] }', '`A.all[].n` back: a Date or a bigint'],
    ['A { cause?: ${Error} }', '`A.cause` back: it is an instance of `Error`'],
    ['A(string, number | undefined)', 'it makes `null` of an `undefined`'],
    ['A({ n: 1 } | { n: 1, at: Date })', 'an earlier member of the union'],
    ['A(${Plain})', '`Plain` holds a Date or a bigint, and does not derive `Serialize`'],
    ['At(string), A(Plain | E)', 'two enums there have different payloads for `At`'],
    ['...${Plain}', '`At` back: `Plain` holds a Date'],
    [
      "A { at: Date | 'never' | bigint | null, pair: [1, 2?], any: unknown, named: Plain, both: { n: 1, at: Date } | { n: 1 } }",
      undefined,
    ],
  ])('`check` on %s has the note %j', (template, expected) => {
    const project = new Project({
      'a.ts': `${IMPORT} export const Plain: Plain.Factory = partialEnum\`#[derive(Deserialize)] At(Date)\`;
        export const E: E.Factory = partialEnum\`${BOTH} ${template}\`;`,
    });
    const note = { severity: 'note', code: 'lossy-payload', message: expect.stringContaining(expected ?? '') };
    expect(project.diagnose('a.ts')).toMatchObject(expected ? [note] : []);
  });
});

test('an enum has no code for what it does not ask for', () => {
  const features = {
    read: /_deriveParse/,
    wire: /_badName/,
    write: /_deriveSerialize/,
    schema: /_jsonEnum/,
    dates: /_readDate/,
  };
  const featuresOf = (template) => {
    const code = compile(`${IMPORT} export const E = partialEnum\`${template}\`;`);
    return Object.keys(features).filter((name) => features[name].test(code));
  };
  expect(featuresOf('#[derive(Deserialize)] A(Date)')).toEqual(['read']);
  expect(featuresOf('#[derive(Serialize)] #[serde(tag = "t")] A { at: Date }')).toEqual(['write']);
  expect(featuresOf('#[derive(Deserialize)] #[serde(tag = "t")] A { n: 1 }')).toEqual(['read', 'wire']);
  expect(featuresOf('#[derive(Serialize, Deserialize, JsonSchema)] A(Date)')).toEqual(Object.keys(features));
});

describe('a flat enum', () => {
  const Order = enumOf(`${FLAT} Ship { to: string, on: Date }, Cancel`);
  const [good, bad] = [
    { type: 'ship', to: 'Oslo', on: AT },
    { type: 'ship', to: 1, on: AT },
  ];
  const shipped = Order.Ship({ to: 'Oslo', on: new Date(AT) });

  test('is the input of a tRPC procedure', async () => {
    const t = load('@trpc/server').initTRPC.create();
    const caller = t.router({ echo: t.procedure.input(Order).query(({ input }) => input) }).createCaller({});
    expect(await caller.echo(good)).toEqual(shipped);
    await expect(caller.echo(bad)).rejects.toMatchObject({ code: 'BAD_REQUEST', message: 'Expected a string' });
  });

  test("gives a form its errors by the form's own fields", async () => {
    const resolve = load('@hookform/resolvers/standard-schema').standardSchemaResolver(Order);
    expect(await resolve(good, undefined, { fields: {} })).toEqual({ values: shipped, errors: {} });
    expect((await resolve(bad, undefined, { fields: {} })).errors).toMatchObject({
      to: { message: 'Expected a string' },
    });
  });
});
