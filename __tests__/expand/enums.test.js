// What a template gives at run time.
const { compile, enumOf, evaluate, failure, run, IMPORT } = require('../support/babel');

describe('variants', () => {
  const E = enumOf(
    'Timeout, Read(ReadError), Range(number, number), Move { x: number, y?: number }, Gone(!), Lost(never)',
  );

  test('build plain values', () => {
    expect(E.Timeout).toStrictEqual({ tag: 'Timeout' });
    expect(E.Read('x')).toStrictEqual({ tag: 'Read', value: 'x' });
    expect(E.Range(1, 2)).toStrictEqual({ tag: 'Range', value: [1, 2] });
    expect(E.Move({ x: 1 })).toStrictEqual({ tag: 'Move', value: { x: 1 } });
    expect([1, 2].map(E.Read)).toStrictEqual([E.Read(1), E.Read(2)]);
  });

  test('a disabled variant leaves nothing', () => {
    expect(E.tags).toEqual(['Timeout', 'Read', 'Range', 'Move']);
    expect(Object.keys(E)).toEqual([...E.tags, 'tags', 'is']);
  });

  test('what is shared is frozen', () => {
    expect([E, E.Timeout, E.tags].map(Object.isFrozen)).toEqual([true, true, true]);
  });

  test('values still match after JSON and structuredClone', () => {
    for (const value of [E.Timeout, E.Read('x'), E.Range(1, 2), E.Move({ x: 1 })]) {
      for (const copy of [JSON.parse(JSON.stringify(value)), structuredClone(value)]) {
        expect(copy).toEqual(value);
        expect(E.is(copy, value.tag)).toBe(true);
      }
    }
  });

  test('`is` tests the tag of anything', () => {
    const { is } = E;
    const strangers = [
      null,
      undefined,
      1,
      'Read',
      {},
      { tag: 'Gone' },
      { tag: 'constructor' },
      { tag: ['Read'] },
      { tag: 'is' },
    ];
    expect(strangers.filter((value) => is(value))).toEqual([]);
    expect([is(E.Read(1), 'Move', 'Read'), is(E.Read(1), 'Move'), is({ tag: 'Gone' }, 'Gone')]).toEqual([
      true,
      false,
      false,
    ]);
    expect([E.Timeout, 1, E.Read(1)].filter(is)).toEqual([E.Timeout, E.Read(1)]);
  });
});

test.each([
  ['', []],
  ['enum Empty {}', []],
  ['A\nB(string)\n\nC', ['A', 'B', 'C']],
  ['A,\n B(string,) ,\n C { x: number, }\n,', ['A', 'B', 'C']],
  ['#[derive(partial_enum::Enum)]\npub enum Error {\n  A(ConnectError),\n  B,\n}', ['A', 'B']],
  ['pub(crate) enum Tree<T extends object = {}> { Leaf(T), Node(Tree<T>, Tree<T>) };', ['Leaf', 'Node']],
  ['// A,\n/* B, */ C, /// doc, D\n /** more ) */ E // ${Date}', ['C', 'E']],
  [
    "import type { A, B as C } from './x';\nimport type * as y from 'y'\nimport { type D } from 'z';\nOne(A), Two(y.Z)",
    ['One', 'Two'],
  ],
  [
    "A(Map<string, Array<number>>), B((a: 1, b: 2) => void), C(')' | \",\"), D(A extends B ? 1 : 2), E(typeof import('x'))",
    ['A', 'B', 'C', 'D', 'E'],
  ],
  [
    'A { [key: string]: 1 }, B({ [K in keyof (T)]?: [[K]] }), C { m(a: 1): void\n readonly [Symbol.iterator]: -1n }',
    ['A', 'B', 'C'],
  ],
  ['A\n{\n x: number\n y:\n [[string]]\n}\nB(\n number,\n string,\n)', ['A', 'B']],
  ['Größe(number), 接続, Ошибка { код: number }, $x, _y, 𠮷', ['Größe', '接続', 'Ошибка', '$x', '_y', '𠮷']],
  ['enum, pub, import, type, from, debug, only', ['enum', 'pub', 'import', 'type', 'from', 'debug', 'only']],
  [
    'Tag, Factory(string), default(string), constructor(string), toString, name, length',
    ['Tag', 'Factory', 'default', 'constructor', 'toString', 'name', 'length'],
  ],
])('reads %j', (template, tags) => {
  const E = enumOf(template);
  expect(E.tags).toEqual(tags);
  expect(tags.map((tag) => (typeof E[tag] === 'function' ? E[tag]() : E[tag]).tag)).toEqual(tags);
});

test('2,000 variants work, and so does a match on them', () => {
  const tags = Array.from({ length: 2000 }, (_, index) => `V${index}`);
  const { E, number } = run(`${IMPORT}
    export const E = partialEnum\`${tags.map((tag) => `${tag} { n: number }`).join('\n')}\`;
    export const number = (v) => [match(E, v, { ${tags.map((tag, index) => `${tag}: ({ n }) => n + ${index}`)} })];`);
  expect(E.tags).toEqual(tags);
  expect(number(E.V1999({ n: 1 }))).toEqual([2000]);
});

test('an enum runs wherever an expression can stand', () => {
  const made = run(`${IMPORT}
    export function local() { const E = partialEnum\`A(number)\`; return E.A(1); }
    export const holder = { E: partialEnum\`B\` };
    export default partialEnum\`C\`;`);
  expect([made.local(), made.holder.E.B, made.default.tags]).toEqual([{ tag: 'A', value: 1 }, { tag: 'B' }, ['C']]);
});

test('shadowed globals do not reach generated code', () => {
  const { Error: E, thrown } = evaluate(
    compile(`const { partialEnum, match } = require('partial-enum/macro');
    const Object = 1, undefined = 2, String = 3, Array = 4, Map = 5, TypeError = 6, _factory = 7, value = 8;
    const Error = exports.Error = partialEnum\`#[derive(Debug, Clone)] #[error("a {0}")] A(number), B\`;
    exports.thrown = () => match({ tag: 'Z' }, { A: () => [Object, undefined, String, Array, Map, TypeError, _factory, value] });`),
  );
  expect([E.debug(E.clone(E.A([1]))), E.toError(E.A(1)) instanceof Error]).toEqual(['A([1])', true]);
  expect(thrown).toThrow('No arm for Z');
  expect(failure(`${IMPORT} const globalThis = 1, Object = 2; partialEnum\`A\``)).toMatch(
    /declares both `globalThis` and `Object`/,
  );
});

describe('enums made from enums', () => {
  const PARENTS = `${IMPORT}
    export const App = partialEnum\`Connect(ConnectError), Read(errors.ReadError), Move { x: number }, Timeout, Gone(!)\`;
    export const Db = partialEnum\`Locked, Read(string)\`;`;
  const parents = run(PARENTS);
  const { App } = parents;
  // The parents come from a module that the checks cannot find, so only the load-time checks stand.
  const derive = (template, modules = { unseen: parents }) =>
    run(`${IMPORT} import { App, Db } from 'unseen'; export const E = partialEnum\`${template}\`;`, {}, modules).E;

  test.each([
    ['${App}<!, ReadError, _, void>', ['Read', 'Move', 'Timeout']],
    ['${App}<ConnectError, never, !, _,>', ['Connect', 'Timeout']],
    ['${App} without Connect, Move', ['Read', 'Timeout']],
    ['${App} only\n Timeout\n Read,', ['Read', 'Timeout']],
    ['First, ...${App}, ...${App}, Last(number)', ['First', 'Connect', 'Read', 'Move', 'Timeout', 'Last']],
    ['enum All { ...${Db}<_, !>\n...${App} }', ['Locked', 'Connect', 'Read', 'Move', 'Timeout']],
  ])('%j', (template, tags) => {
    const E = derive(template);
    expect(Object.keys(E)).toEqual([...tags, 'tags', 'is']);
    for (const tag of App.tags) {
      expect(E[tag]).toBe(tags.includes(tag) ? App[tag] : undefined);
      expect(E.is({ tag })).toBe(tags.includes(tag));
    }
    expect(run(`${PARENTS} export const E = partialEnum\`${template}\`;`).E.tags).toEqual(tags);
  });

  test('chain to any depth', () => {
    const links = Array.from(
      { length: 300 },
      (_, n) => `export const E${n + 1} = partialEnum\`...\${E${n}}, V${n + 1}\`;`,
    );
    expect(run(`${IMPORT} const E0 = partialEnum\`V0\`; ${links.join('\n')}`).E300.tags).toHaveLength(301);
  });

  test.each([
    ['${App} without Conect', /App has no live variant Conect; it has Connect, Read/],
    ['${App} only Gone', /App has no live variant Gone/],
    ['${App}<!, _>', /App takes 4 flags \(Connect, Read, Move, Timeout\), but got 2/],
    ['${App}<ReadError, _, _, _>', /ReadError is not the payload of App\.Connect/],
    ['...${App}, ...${Db}', /two different members named Read/],
    ['...${App}, Timeout', /two different members named Timeout/],
  ])('%j throws when the module loads', (template, message) => {
    expect(() => derive(template)).toThrow(message);
  });

  test('a parent that is not there, or is no enum, is named', () => {
    expect(() => derive('${App} only Read', { unseen: {} })).toThrow(/App is not an enum, or is not initialised yet/);
    expect(() => derive('...${Db}', { unseen: { Db: class {} } })).toThrow(/Db is not an enum/);
  });

  test('a factory in the first published format is still a parent', () => {
    const { App: Stored } = evaluate(
      require('node:fs').readFileSync(require.resolve('../fixtures/formats/factory-1.js'), 'utf8'),
    );
    const E = derive('#[derive(Debug, Ord)] ...${App}<!, DecodeError, _, _, _>, Extra', { unseen: { App: Stored } });
    const values = [E.Extra, E.default(), E.Move({ x: 1, y: 2 }), E.Range(1, 2), E.Decode({ offset: 3 })].sort(
      E.compare,
    );
    expect(values.map(E.debug)).toEqual([
      'Decode({ offset: 3 })',
      'Range(1, 2)',
      'Move { y: 2, x: 1 }',
      'Idle',
      'Extra',
    ]);
    expect(E.message(values[0])).toBe('bad byte 3');
    expect(derive('${App} only Read', { unseen: { App: Stored } }).from(new RangeError()).tag).toBe('Read');
  });
});

test('a helper is written once, and only when used', () => {
  const code = compile(`${IMPORT} export const A = partialEnum\`X(number)\`, B = partialEnum\`Y\`, ok = Ok(1);`);
  expect(code.match(/function \w+/g)).toEqual(['function _factory']);
  expect(code).not.toMatch(/import|require|partial/);
});
