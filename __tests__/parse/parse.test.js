// `#[derive(Deserialize)]`: what `parse` takes, what it refuses, and what the build refuses to compile.
const fs = require('node:fs');
const path = require('node:path');
const { compile, evaluate, failure, load, run, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const { z } = require('zod');
const v = load('valibot');
const TS = { filename: '/virtual/input.ts' };
const DERIVE = '#[derive(Deserialize)]';
const moduleOf = (text, modules) => run(`${IMPORT}\n${text}`, TS, { zod: { z }, valibot: v, ...modules });
const enumOf = (template, prelude = '', modules) =>
  moduleOf(`${prelude}\nexport const E = partialEnum\`${DERIVE} ${template}\`;`, modules).E;
const issuesOf = (E, input) => {
  const { tag, value } = E.parse(input);
  return tag === 'Ok' ? [] : value.map(({ message, path }) => `${path.join('.')}: ${message}`);
};
const A = (value) => ({ tag: 'A', value });

test('gives the value itself, or every issue with its path', () => {
  const E = enumOf(
    'Ping, Gone(!), Move { x: number, y?: number, to: [string, number][] }, Range(number, number), Done(void)',
  );
  const move = { tag: 'Move', value: { x: 1, to: [], more: true }, id: 7 };
  expect(E.parse(move)).toEqual({ tag: 'Ok', value: move });
  expect(E.parse(move).value).toBe(move);
  expect(E.parse({ tag: 'Move', value: { y: null, to: [['a', 1], ['b', '2'], []] } }).value).toEqual([
    { message: 'Expected a number', path: ['value', 'x'] },
    { message: 'Expected a number or undefined', path: ['value', 'y'] },
    { message: 'Expected a number', path: ['value', 'to', 1, 1] },
    { message: 'Expected an array of length 2', path: ['value', 'to', 2] },
  ]);
  expect([null, 'Ping', {}, { tag: 'Gone' }, { tag: 'Pong' }].flatMap((input) => issuesOf(E, input))).toEqual([
    ': Expected an object',
    ': Expected an object',
    'tag: Expected a string',
    'tag: Disabled variant Gone',
    'tag: Unknown variant Pong; expected Ping, Move, Range, Done',
  ]);
  const sent = JSON.parse(JSON.stringify([E.Ping, E.Range(1, 2), E.Done(), E.Move({ x: 1, y: undefined, to: [] })]));
  expect(sent.map(E.parse).map(({ tag }) => tag)).toEqual(['Ok', 'Ok', 'Ok', 'Ok']);
});

const PRELUDE = `export enum Role { Admin = 'admin', Low = -1, Next }
export type No = never;
export interface Base { id: string }
export interface Page<T, U = T> extends Base { items: T[]; next?: Page<T, U>; last: U }
export interface Item { kids: Folder[] }
export interface Folder extends Item { name: string }
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
export type Shape = { kind: 'dot' } | { kind: 'ring' | 'disc'; radius: number };
export const Opt = partialEnum\`enum Opt<T> { Some(T), None, Gone(!) }\`;
export const Own = partialEnum\`${DERIVE} One(number), Two\`;
export const Part = partialEnum\`\${Own} only Two\`;`;

test.each([
  ['-1 | 2n | `a` | true', [-1, 2n, 'a', true], [1, 2, false]],
  ['object', [{}, [], () => {}], [null, 'a']],
  ['symbol | null', [Symbol(), null], [undefined]],
  ['never[]', [[]], [[undefined]]],
  ['Date', [new Date(0), structuredClone(new Date(0))], [new Date(NaN), '2020-01-01', Object.create(Date.prototype)]],
  ['[a: string, b?: number, ...c: boolean[]]', [['a'], ['a', undefined, true]], [[], ['a', 1, 1]]],
  ['readonly Readonly<{ "a-b": 1 }>[]', [[{ 'a-b': 1 }]], [[{}]]],
  ['Record<string, number>', [{}, { constructor: 1 }, Object.create(null)], [[], new Map([['a', 'b']]), { a: '' }]],
  [
    'Record<string, string | undefined>',
    [process.env, load('node:process').env],
    [Object.create({ a: 1 }), new Error(), new (class extends Set {})()],
  ],
  ["Record<'a' | 'b', 1>", [{ a: 1, b: 1, c: 2 }], [{ a: 1 }]],
  [
    '{ toString?: string; constructor: number; undefined: 1; $0: 1 }',
    [{ constructor: 1, undefined: 1, $0: 1 }],
    [{ undefined: 1, $0: 1 }],
  ],
  ["'$0' | '$$Array'", ['$0', '$$Array'], [0]],
  ['Role', ['admin', -1, 0], ['Admin', 1]],
  ['Role.Admin', ['admin'], [0]],
  [
    'Page<1>',
    [{ id: '', items: [1], last: 1, next: { id: '', items: [], last: 1 } }],
    [
      { items: [], last: 1 },
      { id: '', items: [], last: 1, next: {} },
    ],
  ],
  ['Item', [{ kids: [{ name: '', kids: [] }] }], [{ kids: [{ name: '', kids: [{ kids: [] }] }] }]],
  ['Json', [{ a: [1, { b: null }] }], [{ a: [undefined] }, new Date()]],
  ['Shape | null', [{ kind: 'dot' }, { kind: 'disc', radius: 1 }, null], [{ kind: 'ring' }, { kind: 'x' }]],
  ['{ a: 1 } | { b: 1 } | 1[] | string[]', [{ b: 1 }, [1], ['a']], [{}, [1, 'a']]],
  ['Opt<Opt<1>>', [{ tag: 'Some', value: { tag: 'None' } }], [{ tag: 'Some', value: 1 }, { tag: 'Gone' }]],
  ['Own', [{ tag: 'One', value: 1 }], [{ tag: 'One' }]],
  ['Part', [{ tag: 'Two' }], [{ tag: 'One', value: 1 }]],
  [
    "Own.Without<'One'> | Opt.Some<1>",
    [{ tag: 'Two' }, { tag: 'Some', value: 1 }],
    [{ tag: 'One', value: 1 }, { tag: 'None' }],
  ],
  ['Own<never>', [{ tag: 'Two' }], [{ tag: 'One', value: 1 }]],
  ['Own<No>', [{ tag: 'Two' }], [{ tag: 'One', value: 1 }]],
  ['Own<number, never | never>', [{ tag: 'One', value: 1 }], [{ tag: 'Two' }]],
  ['{ 200: 1 }', [{ 200: 1 }], [{}]],
  ['Own.Tag', ['One'], ['Three']],
  ['{ all: ${Own}[] }', [{ all: [{ tag: 'Two' }] }], [{ all: [{ tag: 'One' }] }]],
  ['E[]', [[A([A([])])]], [[A([A(1)])]]],
  ['${RangeError} | null', [null], [{}, new Error()]],
])('checks %s', (type, good, bad) => {
  const E = enumOf(`A(${type.replaceAll('`', '\\`')})`, PRELUDE);
  expect(good.map((value) => issuesOf(E, A(value)))).toEqual(good.map(() => []));
  expect(bad.map((value) => E.parse(A(value)).tag)).toEqual(bad.map(() => 'Err'));
});

test("a class may be declared below, and the user's names change nothing", () => {
  const { E, made } = moduleOf(`const Array = 1, _found = 2;
    export const E = partialEnum\`${DERIVE} A(\${value}), B(\${_input}[])\`;
    class value {} class _input {} export const made = [E.A(new value()), E.B([new _input()])];`);
  expect(made.map(E.parse).map(({ tag }) => tag)).toEqual(['Ok', 'Ok']);
  expect(issuesOf(E, A(made[1].value[0]))).toEqual(['value: Expected an instance of value']);
});

test('an unknown tag lists the first live ones', () => {
  const E = enumOf("A(Own.Without<'One'>), B(!), C, D, E, F, G, H, I, J", PRELUDE);
  expect([{ tag: 'X' }, A({ tag: 'X' }), A({ tag: 'One' })].flatMap((input) => issuesOf(E, input))).toEqual([
    'tag: Unknown variant X; expected A, C, D, E, F, G, H, I, ...',
    'value.tag: Unknown variant X; expected Two',
    'value.tag: Disabled variant One',
  ]);
});

test.each([
  ['Shape | null', { kind: 'x' }, 'value.kind: Expected "dot" or "ring" or "disc"'],
  ['Shape', 1, 'value: Expected an object'],
  ['Shape | Shape[]', [{}], 'value.0.kind: Expected "dot" or "ring" or "disc"'],
  ['{ v: 1; kind: "a" } | { v: 1; kind: "b" }', { v: 2, kind: 'a' }, 'value.v: Expected 1'],
  ['{ a: 1; b: 1 } | { a: 1; b: 2 } | { a: 2 }', { a: 1, b: 3 }, 'value.b: Expected 1 or 2'],
  ['{ a?: 1; n: number } | { a: 2 }', {}, 'value.n: Expected a number'],
  ['Own | Opt<1> | ${RangeError}', { tag: 'One' }, 'value.value: Expected a number'],
  ['{ a: 1 } | { b: 1 }', {}, 'value: Expected a member of the union'],
])('an issue in %s names its field', (type, value, issue) => {
  expect(issuesOf(enumOf(`A(${type})`, PRELUDE), A(value))).toEqual([issue]);
});

test('a unit variant loses only its stray value, and keeps what stands beside the tag', () => {
  const { E, Merged } = moduleOf(`export const Idle = partialEnum\`Idle\`, E = partialEnum\`${DERIVE} Ping, A(E[])\`;
    export const Merged = partialEnum\`...\${E}, ...\${Idle}\`;`);
  const sent = (tag) => Object.freeze({ id: 7, tag, value: null });
  expect(E.parse(sent('Ping')).value).toEqual({ id: 7, tag: 'Ping' });
  expect('value' in E.parse(sent('Ping')).value).toBe(false);
  expect(E.parse(A([sent('Ping')])).value.value[0]).toEqual({ id: 7, tag: 'Ping' });
  for (const tag of ['Ping', 'Idle']) expect(Merged.parse(sent(tag)).value).toEqual({ id: 7, tag });
});

test('a unit variant loses a stray value, at any depth and in any part of a merge', () => {
  const { E, Merged, Opt } = moduleOf(`${PRELUDE}
    export const Idle = partialEnum\`Idle\`, E = partialEnum\`${DERIVE} Ping, A([E, Opt<1>, Own, Part])\`;
    export const Merged = partialEnum\`...\${E}, ...\${Idle}, Late\`;`);
  expect(E.parse({ tag: 'Ping', value: 5 }).value).toBe(E.Ping);
  for (const tag of ['Ping', 'Idle', 'Late']) expect(Merged.parse({ tag, value: null }).value).toBe(Merged[tag]);
  const input = A(['Ping', 'None', 'Two', 'Two'].map((tag) => Object.freeze({ tag, value: 5 })));
  expect(E.parse(input).value).toEqual(A([E.Ping, Opt.None, { tag: 'Two' }, { tag: 'Two' }]));
});

test('a union does not drop a value that another of its members takes', () => {
  const E = enumOf(
    'A({ job: Opt<1> } | { job: Task } | Opt<1> | Task)',
    `${PRELUDE} export const Task = partialEnum\`${DERIVE} None(number)\`;`,
  );
  for (const input of [A({ tag: 'None', value: 3 }), A({ job: { tag: 'None', value: 3 } })])
    expect(E.parse(input).value).toBe(input);
  expect(E.parse(A({ tag: 'None', value: '' })).value).toEqual(A({ tag: 'None' }));
});

describe('#[serde(deny_unknown_fields)]', () => {
  const STRICT = '#[serde(deny_unknown_fields)]';
  const more = { isAdmin: true };

  test('refuses each field that the type does not name, at any depth', () => {
    const E = enumOf(
      `${STRICT} enum E { Ping, A { page: Page<{ n: 1 }>, shapes: Shape[], keys: Record<'a', {}>, some: Opt<Base> } }`,
      PRELUDE,
    );
    const make = (extra) => ({
      ...A({
        page: { id: '', items: [{ n: 1, ...extra }], last: { n: 1 }, ...extra },
        shapes: [{ kind: 'dot', ...extra }],
        keys: { a: { ...extra }, ...extra },
        some: { tag: 'Some', value: { id: '', ...extra }, ...extra },
        ...extra,
      }),
      ...extra,
    });
    const paths = 'page.items.0. page. shapes.0. keys.a. keys. some.value. some. '
      .split(' ')
      .map((at) => `value.${at}`);
    expect(issuesOf(E, make({}))).toEqual([]);
    expect(issuesOf(E, make(more))).toEqual([...paths, ''].map((at) => `${at}isAdmin: Unknown field isAdmin`));
    expect(issuesOf(E, JSON.parse('{ "tag": "Ping", "value": 1, "__proto__": 1 }'))).toEqual([
      'value: Unknown field value',
      '__proto__: Unknown field __proto__',
    ]);
  });

  test('leaves alone what is open, what a schema checks, and an enum with its own parse', () => {
    const E = enumOf(
      `${STRICT} A([object, unknown, Json, Own]), #[check(\${z.looseObject({})})] B(object)`,
      `import { z } from 'zod'; ${PRELUDE}`,
    );
    expect(issuesOf(E, A([more, more, more, { tag: 'Two', ...more }]))).toEqual([]);
    expect(issuesOf(E, { tag: 'B', value: more, ...more })).toEqual(['isAdmin: Unknown field isAdmin']);
  });

  test('on a variant, holds for that one, also in a subset, a merge and a payload', () => {
    const enums = moduleOf(`${PRELUDE}
      export const E = partialEnum\`${DERIVE} B(Base), ${STRICT} A(Base), Gone\`, Some = partialEnum\`\${E} without Gone\`;
      export const All = partialEnum\`${DERIVE} ${STRICT} ...\${Some}, Held(E)\`;`);
    const tagsOf = (parse) => ['A', 'B'].map((tag) => parse({ tag, value: { id: '', ...more } }).tag);
    const parsers = [
      enums.E.parse,
      enums.Some.parse,
      enums.All.parse,
      (value) => enums.All.parse({ tag: 'Held', value }),
    ];
    expect(parsers.map(tagsOf)).toEqual(Array(4).fill(['Err', 'Ok']));
  });

  test("after an attribute of the first variant, is that variant's", () => {
    const E = enumOf(`#[error("a")] ${STRICT} A, B`);
    expect(['A', 'B'].map((tag) => E.parse({ tag, ...more }).tag)).toEqual(['Err', 'Ok']);
  });

  test('ships only where it is asked for', () => {
    const code = (attribute) => compile(`${IMPORT} partialEnum\`${DERIVE} ${attribute} A { a: 1 }\`;`);
    expect([code(STRICT), code('')].map((text) => /Unknown field|for \(const \w+ in /.test(text))).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    [`${STRICT} A, B`, 'needs the `Deserialize` derive'],
    [`${STRICT} \${P} only A`, 'would change nothing'],
    [`${DERIVE} B, ${STRICT} ...\${P}`, 'cannot stand here'],
    [`${DERIVE} A { ${STRICT} a: 1 }`, 'cannot stand here'],
    [`${DERIVE} #[serde(deny_unknown_fields, default)] A`, '`#[serde(default)]` is not supported'],
  ])('%s is one located error', (template, cause) => {
    const line = `const E = partialEnum\`${template}\`;`;
    const message = failure(`${IMPORT} const P = partialEnum\`${DERIVE} A\`;\n${line}`, TS);
    expect(message.match(/input\.ts:\d+:\d+: error/g)).toEqual([`input.ts:2:${line.indexOf('serde') + 1}: error`]);
    expect(message).toContain(cause);
  });
});

describe('hostile data gets an Err', () => {
  const E = enumOf(
    'A(Record<string, number>), List(number[][]), Pair(E, E), Leaf, Any(Vague), Sum(Sum)',
    `export type Vague = { next: Vague; a: 1 } | { next: Vague; b?: 1 } | null;
    export type Sum = ${[...'abcdefghij'].map((op) => `{ op: '${op}'; of: Sum }`).join(' | ')} | number;`,
  );
  const nest = (depth, wrap, leaf) => Array.from({ length: depth }).reduce(wrap, leaf);
  const pair = (inner) => ({ tag: 'Pair', value: [inner, inner] });
  const Part = moduleOf("import { E } from 'e'; export const Part = partialEnum`${E} without Leaf`;", {
    e: { E },
  }).Part;

  test.each(['constructor', '__proto__', 'toString', 'parse', 'tags', '_', '$enum'])('the tag %s', (tag) => {
    expect([E, Part].map((each) => issuesOf(each, { tag, value: 1 }))).toEqual(
      ['Leaf, ', ''].map((leaf) => [`tag: Unknown variant ${tag}; expected A, List, Pair, ${leaf}Any, Sum`]),
    );
  });

  test('a key that sets a prototype', () => {
    expect(issuesOf(E, JSON.parse('{ "tag": "A", "value": { "__proto__": 1, "constructor": {} } }'))).toEqual([
      'value.__proto__: Expected another key',
      'value.constructor: Expected a number',
    ]);
  });

  test('nesting past the limit, and a cycle', () => {
    const cycle = { tag: 'Pair', value: [] };
    cycle.value.push(cycle, cycle);
    expect(issuesOf(E, nest(256, pair, E.Leaf))).toEqual([]);
    for (const input of [nest(257, pair, E.Leaf), nest(100_000, pair, E.Leaf), cycle])
      expect(issuesOf(E, input)).toEqual([': Nested too deeply']);
  });

  test('shared parts and unions do not multiply the work', () => {
    let reads = 0;
    const counted = (object) => new Proxy(object, { get: (target, key) => (reads++, target[key]) });
    expect(
      issuesOf(
        E,
        nest(200, (inner) => counted(pair(inner)), 1),
      ),
    ).toHaveLength(100);
    expect(issuesOf(E, { tag: 'Any', value: nest(200, (next) => counted({ next, a: 1 }), 1) })).toHaveLength(1);
    expect(issuesOf(E, { tag: 'Sum', value: nest(200, (of) => counted({ op: 'j', of }), 1) })).toEqual([]);
    const Wide = enumOf('A(E[]), B');
    const wide = Array.from({ length: 20 }).reduce((inner) => counted(A(Array(30).fill(inner))), { tag: 'B' });
    expect(issuesOf(Wide, wide)).toEqual([]);
    expect(reads).toBeLessThan(20_000);
  });

  test('a million bad elements', () => {
    expect(issuesOf(E, { tag: 'List', value: Array(1e6).fill(Array(1e6).fill('')) })).toHaveLength(100);
    expect(issuesOf(E, A(Object.fromEntries(Array.from({ length: 1e4 }, (_, at) => [`k${at}`, '']))))).toHaveLength(
      100,
    );
  });

  test('a value that throws when it is read', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const input of [proxy, A(proxy)]) expect(issuesOf(E, input)).toEqual([': Reading the value threw an error']);
  });
});

describe('#[check]', () => {
  const prelude = `import { z } from 'zod'; import * as v from 'valibot'; import type { User } from './user';
    export const Inner = partialEnum\`${DERIVE} #[check(\${z.string().trim()})] Name(string), None\`;`;

  test("takes zod's and valibot's issues, and their output", () => {
    const E = enumOf(
      '#[check(${z.object({ at: z.coerce.date() })})] A(User), #[check(${v.array(v.object({ id: v.string() }))})] B(User[]), #[check(${later})] C(1)',
      prelude.replace(
        'export const Inner',
        'var later; queueMicrotask(() => (later = z.literal(1))); export const Inner',
      ),
    );
    const input = Object.freeze({ tag: 'A', value: { at: 0 }, id: 1 });
    expect(E.parse(input).value).toEqual({ tag: 'A', value: { at: new Date(0) }, id: 1 });
    expect(E.parse(A({ at: 'x' })).value).toEqual([
      { message: expect.stringContaining('date'), path: ['value', 'at'] },
    ]);
    expect(E.parse({ tag: 'B', value: [{ id: '' }, { id: 1 }] }).value).toEqual([
      { message: expect.stringContaining('string'), path: ['value', 1, 'id'] },
    ]);
    return Promise.resolve().then(() => expect(issuesOf(E, { tag: 'C', value: 1 })).toEqual([]));
  });

  test('a path ends where a Set or a Map has no property key', () => {
    const E = enumOf(
      '#[check(${v.object({ s: v.set(v.object({ id: v.string() })), m: v.map(v.any(), v.null()) })})] A(object)',
      prelude,
    );
    // valibot asks for instances of its own realm's classes.
    const { Map, Set } = load('node:vm').runInThisContext('globalThis');
    const { value } = E.parse(
      A({
        s: new Set([{ id: 1 }]),
        m: new Map([
          [{}, 1],
          ['k', 1],
        ]),
      }),
    );
    expect(value.map(({ path }) => path)).toEqual([
      ['value', 's'],
      ['value', 'm'],
      ['value', 'm', 'k'],
    ]);
  });

  test('an output deep inside copies only what holds it', () => {
    const E = enumOf('A { all: (Inner | { n: 1 })[], byName: Record<string, ${Inner}>, other: number[] }', prelude);
    const make = (text) =>
      A({
        all: [{ n: 1 }, { tag: 'Name', value: text }, { tag: 'Name', value: text }],
        byName: { a: { tag: 'Name', value: text } },
        other: [1],
      });
    const [input, clean] = [make(' a '), make('a')];
    const { value } = E.parse(input);
    expect([value, input]).toEqual([clean, make(' a ')]);
    expect([value.value.other === input.value.other, E.parse(clean).value === clean]).toEqual([true, true]);
  });

  test('a schema that is asynchronous, or throws, gives an Err', () => {
    const E = enumOf(
      '#[check(${z.string().refine(async () => true)})] A(string), #[check(${z.string().transform((text) => JSON.parse(text))})] B(1)',
      prelude,
    );
    expect([A(''), { tag: 'B', value: '{' }].flatMap((input) => issuesOf(E, input))).toEqual(
      Array(2).fill('value: The schema threw an error, or is asynchronous'),
    );
  });
});

describe('enums made from enums', () => {
  const released = evaluate(fs.readFileSync(path.join(__dirname, '../fixtures/formats/factory-1.js'), 'utf8')).App;
  const parents = { One: enumOf('A(string), Invite(number), Ping'), Two: enumOf('B(boolean)'), Old: released };
  const made = (template) =>
    moduleOf(
      `import { One, Two, Old } from 'p'; export const Idle = partialEnum\`\${Old} only Idle\`, E = partialEnum\`${template}\`;`,
      { p: parents },
    ).E;

  test.each([
    '${One} without Invite, Ping',
    '${One}<_, !, !>',
    '...${One}<_, !, !>, ...${Two}, Late',
    `${DERIVE} Early(1), ...\${One}<_, !, !>, ...\${Idle}, Late(1)`,
  ])('%s refuses a disabled variant by name', (template) => {
    const E = made(template);
    expect([A(''), A(1), { tag: 'Invite', value: 1 }, { tag: 'Ping' }].map((input) => issuesOf(E, input))).toEqual([
      [],
      ['value: Expected a string'],
      ['tag: Disabled variant Invite'],
      ['tag: Disabled variant Ping'],
    ]);
    for (const tag of E.tags)
      expect(E.parse({ tag, value: Symbol() }).tag).toBe(typeof E[tag] === 'function' ? 'Err' : 'Ok');
  });

  test.each(['...${One}, ...${Old}', '...${One}, Late(1)', `${DERIVE} ...\${Old}`])(
    '%s throws as it loads, where the build cannot see the parent',
    (template) => {
      expect(() => made(template)).toThrow(/parse cannot check (?:Read|Late), whose enum does not derive Deserialize/);
    },
  );

  test.each([2, 3])('the factory of release %i is a parent, a part and a payload', (release) => {
    const stored = path.join(__dirname, `../fixtures/formats/factory-${release}.js`);
    const { Command } = evaluate(fs.readFileSync(stored, 'utf8'));
    const { Few, All } = moduleOf(
      `import { Command } from 'p'; export const Few = partialEnum\`\${Command} without Reset\`;
      export const All = partialEnum\`${DERIVE} #[serde(deny_unknown_fields)] ...\${Few}, A(\${Command})\`;`,
      { p: { Command } },
    );
    const [good, bad] = [1, ''].map((x) => ({ tag: 'Move', value: { x, more: true } }));
    for (const E of [Few, All])
      expect([good, bad, { tag: 'Reset' }].map((input) => issuesOf(E, input))).toEqual([
        [],
        ['value.x: Expected a number'],
        ['tag: Disabled variant Reset'],
      ]);
    expect([A(good), A(bad)].map((input) => issuesOf(All, input))).toEqual([[], ['value.value.x: Expected a number']]);
    expect(All.parse({ tag: 'Ping', value: 1 }).value).toBe(Command.Ping);
  });

  test('a released enum in a payload never passes unchecked', () => {
    const E = enumOf('A(${Old})', "import { Old } from 'p';", { p: parents });
    expect(issuesOf(E, A(released.Idle))).toEqual(['value: Old does not derive Deserialize']);
  });
});

test.each([
  ['A(»User)', 'is imported', '`${User}`'],
  ['enum E<T> { A(»T[]) }', 'is a type parameter', '#[check(${schema})]'],
  ['A { at: »Map<1, 1> }', 'is not declared in this file', '`${Map}`'],
  ['A(»u32)', 'is not declared', 'write `number`'],
  ['A(»Own)', 'is a class', 'Write `${Own}`'],
  ['»A(() => 1)', 'holds a function', '#[check'],
  ['»A(string & { brand: 1 })', 'an intersection', '#[check'],
  ['»A(Grows<1>)', 'ever other arguments', '#[check'],
  ['A(»Record<number, 1>)', 'keys of a `Record`', '#[check'],
  ['A(»${Plain})', '`Plain`, which does not derive', 'Add `#[derive(Deserialize)]` to `Plain`'],
  ['A, ...»${Plain}', 'cannot check `B`', 'Add `#[derive(Deserialize)]` to `Plain`'],
  ['#[»check(${s})] A', 'no payload to check', 'Remove'],
  ['#[check(»s)] A(1)', 'a schema inside `${}`', 'Standard Schema'],
  ['A(Plain<»Exclude<1, 1>>)', '`Exclude` is not declared', '#[check'],
  ['»parse', 'clashes', 'Rename'],
])('%s is a located error', (marked, cause, fix) => {
  const head = `${IMPORT} import type { User } from './user'; class Own {} type Grows<T> = { next: Grows<T[]> }; const Plain = partialEnum\`B(1)\`;`;
  const line = `const E = partialEnum\`${DERIVE} ${marked}\`;`;
  const message = failure(`${head}\n${line.replace('»', '')}`, TS);
  expect(message).toContain(`input.ts:2:${line.indexOf('»') + 1}: error: `);
  expect([message.includes(cause), message.includes(fix)]).toEqual([true, true]);
});

test("an enum in a function is refused where it would hide another's class", () => {
  const text = `${IMPORT} class K {} const F = partialEnum\`X(\${K})\`; () => { class K {} return partialEnum\`${DERIVE} A(F)\`; };`;
  expect(failure(text, TS)).toContain('an inner scope declares `K`');
});

test('an enum is the input of a tRPC procedure', async () => {
  const t = load('@trpc/server').initTRPC.create();
  const caller = t
    .router({ echo: t.procedure.input(enumOf('A(number)')).query(({ input }) => input) })
    .createCaller({});
  expect(await caller.echo(A(1))).toEqual(A(1));
  await expect(caller.echo(A(''))).rejects.toMatchObject({ code: 'BAD_REQUEST', message: 'Expected a number' });
});

test('a bound parse gives a Result', async () => {
  const E = enumOf('A(number)');
  expect([A(1), A('')].map(E.parse.bind(E))).toStrictEqual([E.parse(A(1)), E.parse(A(''))]);
  expect(await E.parse.bind(null, A(''))()).toEqual(E.parse(A('')));
});

test('#[check] needs the derive, and so do the own payloads of a merge', () => {
  expect(failure(`${IMPORT} partialEnum\`#[check(\${s})] A(1)\`;`)).toContain('needs the `Deserialize` derive');
  expect(failure(`${IMPORT} const A = partialEnum\`${DERIVE} A\`, B = partialEnum\`...\${A}, B(1)\`;`)).toContain(
    'this template does not derive',
  );
});

test('an enum that does not derive it has none of its code', () => {
  expect(compile(`${IMPORT} partialEnum\`A(string)\`;`)).not.toMatch(/parse|issue|check/i);
});

test.each([
  ['CommonJS', 'commonjs'],
  ['an ES module', 'esnext'],
])("a file that tsc has made %s of is compiled from the author's types", (_, module) => {
  const text = `${IMPORT} export type Id = 1 | 2; export const In = partialEnum\`${DERIVE} B(Id)\`;
    export const E = partialEnum\`${DERIVE} A { id: Id, inner: In }\`;`;
  const project = new Project({ 'a.ts': text });
  const { outputText } = load('typescript').transpileModule(text, { compilerOptions: { module, target: 'es2022' } });
  const { E } = run(outputText, { filename: project.path('a.ts'), entry: 'plugin' });
  expect(issuesOf(E, A({ id: 3, inner: { tag: 'B', value: 3 } }))).toEqual([
    'value.id: Expected 1 or 2',
    'value.inner.value: Expected 1 or 2',
  ]);
});

test('an enum is the validator of a Hono route', async () => {
  const [{ Hono }, { sValidator }] = [load('hono'), load('@hono/standard-validator')];
  const app = new Hono().post('/', sValidator('json', enumOf('A(number)')), (c) =>
    c.text(`got ${c.req.valid('json').value}`),
  );
  const post = (body) =>
    app.request('/', { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } });
  expect(await (await post(A(1))).text()).toBe('got 1');
  const refused = await post(A(''));
  expect([refused.status, (await refused.json()).error]).toEqual([
    400,
    [{ message: 'Expected a number', path: ['value'] }],
  ]);
});
