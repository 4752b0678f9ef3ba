const fc = require('fast-check');
const { compile, enumOf, load, run, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const ALL = '#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Clone, Default)]';
const BODY = '#[default] Idle, Any(unknown), Range(number, number), Move { y: number, x?: number }, Bag(unknown)';
const E = enumOf(`${ALL} ${BODY}`);

describe('from', () => {
  const made = run(`${IMPORT}
    export const E = partialEnum\`Io(\${IoError}), Timeout(\${TimeoutError}), Late(\${LateError}), Text(string)\`;
    export class IoError extends Error {}
    export class TimeoutError extends IoError {}
    export const early = E.from(new IoError());
    export class LateError {}
    export const Patient = partialEnum\`\${E} without Timeout\`;
    export const Reversed = partialEnum\`Any(\${Error}), ...\${Patient}\`;
    export const Twice = partialEnum\`In(\${IoError}), Out(\${IoError}), Timeout(\${TimeoutError})\`;
    export const Textual = partialEnum\`\${E} only Text\`;
    export const read = (result) => tryBlock(function* () { return Ok(yield* orReturn(result, E.from)); });`);
  const { IoError, TimeoutError, LateError } = made;

  test('the most derived class wins, among the live variants', () => {
    const [io, timeout] = [new (class extends IoError {})(), new TimeoutError()];
    expect([io, timeout, new LateError()].map(made.E.from).map(({ tag }) => tag)).toEqual(['Io', 'Timeout', 'Late']);
    expect(made.E.from(io).value).toBe(io);
    expect([
      made.Patient.from(timeout).tag,
      made.Reversed.from(timeout).tag,
      made.Reversed.from(new Error()).tag,
    ]).toEqual(['Io', 'Io', 'Any']);
    expect(made.read({ tag: 'Err', value: timeout })).toEqual({
      tag: 'Err',
      value: { tag: 'Timeout', value: timeout },
    });
    expect(made.Textual.from).toBeUndefined();
  });

  test('works before a later class is initialised', () => expect(made.early.tag).toBe('Io'));

  test.each([[new Date()], ['text'], [null]])('throws for %j, with it as the cause', (stranger) => {
    expect(() => made.E.from(stranger)).toThrow(
      expect.objectContaining({ cause: stranger, message: expect.stringMatching(/No variant wraps.*Io,Timeout,Late/) }),
    );
  });

  test('leaves out a class that two variants share', () => {
    expect(() => made.Twice.from(new IoError())).toThrow(/More than one variant wraps this class: In,Out/);
    expect(made.Twice.from(new TimeoutError()).tag).toBe('Timeout');
  });

  test('takes a class with its own `instanceof`', () => {
    const prelude = "class Odd { static [Symbol.hasInstance] = (value) => typeof value === 'object'; }";
    expect(enumOf('A(${Odd})', prelude).from({}).tag).toBe('A');
  });

  test('survives an import cycle', () => {
    const project = new Project({
      'package.json': '{ "type": "module" }',
      'source/errors.js': `${IMPORT} import { Broken } from './broken.js'; export const E = partialEnum\`Broken(\${Broken})\`;`,
      'source/broken.js':
        "import { E } from './errors.js'; export class Broken {} console.log(E.from(new Broken()).tag);",
    });
    for (const name of ['errors.js', 'broken.js']) project.write({ [name]: project.transform(`source/${name}`).code });
    expect(
      require('node:child_process').execFileSync(process.execPath, [project.path('broken.js')], { encoding: 'utf8' }),
    ).toBe('Broken\n');
  });
});

describe('messages', () => {
  const M = enumOf(String.raw`
    #[error("bad byte at {offset}")] Decode(DecodeError),
    #[error("{0}..{1} {{{0}}}")] Range(number, number),
    #[error("{start} to {1}")] Span(start: number, end: number),
    #[error("to {x}, {name:?}")] Move { x: number, name: string },
    #[error("read: {0}")] Read(Error),
    #[error(transparent)] Other(unknown),
    #[error("say \"hi\" 'a' \\ \n \u{1F600} */ </script> ${'\\` \\$'}{{0}} ' + evil() + '")] Quotes,
    #[error("")] Blank,
    Bare,
    #[error("{nothing}")] Gone(!),
  `);

  test('fill in positions and fields', () => {
    const values = [
      M.Decode({ offset: 3 }),
      M.Range(1, 2n),
      M.Span(1, 2),
      M.Move({ x: 1, name: 'a' }),
      M.Read(new Error('lost')),
      M.Blank,
      M.Bare,
    ];
    expect(values.map(M.message)).toEqual([
      'bad byte at 3',
      '1..2 {1}',
      '1 to 2',
      'to 1, "a"',
      'read: lost',
      '',
      'Bare',
    ]);
    expect([Symbol('s'), { a: 1 }, Object.create(null), null].map(M.Other).map(M.message)).toEqual([
      'Symbol(s)',
      '{"a":1}',
      '{}',
      'null',
    ]);
  });

  test('show an object with no prototype as JSON, and are not fooled by one that claims to be an Error', () => {
    const query = require('node:querystring').parse('q=x');
    const values = [query, [query], { inner: query }, { [Symbol.toStringTag]: 'Error', toString: () => 'own' }];
    expect(values.map(M.Other).map(M.message)).toEqual(['{"q":"x"}', '[{"q":"x"}]', '{"inner":{"q":"x"}}', 'own']);
  });

  test('carry over to a subset whose variants have none', () => {
    const Quiet = enumOf('${Loud} only B', 'const Loud = partialEnum`#[error("a")] A, B`;');
    expect(Quiet.message(Quiet.B)).toBe('B');
  });

  test('stay text', () => {
    expect(M.message(M.Quotes)).toBe("say \"hi\" 'a' \\ \n 😀 */ </script> ` ${0} ' + evil() + '");
  });

  test('toError gives a real Error, whose cause is a payload that is an Error', () => {
    const cause = new Error('lost');
    const error = M.toError(M.Read(cause));
    expect([error instanceof Error, error.message, error.cause]).toEqual([true, 'read: lost', cause]);
    expect(error.stack.split('\n')[1]).toContain('derives.test.js');
    expect('cause' in M.toError(M.Decode({ offset: 1 }))).toBe(false);
  });
});

test('debug', () => {
  const cycle = { name: 'a' };
  cycle.self = [cycle];
  const shared = { n: 1 };
  class Point {
    x = 1;
  }
  expect(
    [
      E.Idle,
      E.Range(1, -0),
      E.Move({ x: 1, y: NaN }),
      E.Any([1, 2]),
      E.Any(E.Range(1, 2)),
      E.Any(cycle),
      E.Any([shared, shared]),
    ].map(E.debug),
  ).toEqual([
    'Idle',
    'Range(1, 0)',
    'Move { y: NaN, x: 1 }',
    'Any([1, 2])',
    'Any(Range(1, 2))',
    'Any({ name: "a", self: [[Circular]] })',
    'Any([{ n: 1 }, { n: 1 }])',
  ]);
  const payload = [
    1n,
    undefined,
    new Date(0),
    new Map([['k', new Set([1])]]),
    Uint8Array.of(1),
    new Point(),
    new TypeError('x'),
    { tag: 'div' },
    /a/,
  ];
  expect(E.debug(E.Any(payload))).toBe(
    'Any([1n, undefined, Date(1970-01-01T00:00:00.000Z), Map { "k" => Set { 1 } }, Uint8Array [1], Point { x: 1 }, TypeError("x"), { tag: "div" }, RegExp(/a/)])',
  );
});

describe('equals, compare, hash and clone', () => {
  const agree = (a, b) => [E.equals(a, b), E.compare(a, b) === 0, E.hash(a) === E.hash(b)];
  const looped = () => {
    const value = { list: [] };
    value.list.push(value);
    return value;
  };
  const instance = new (class {})();

  test.each([
    [NaN, NaN],
    [0, -0],
    [2n, 2n],
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
    [{}, Object.create(null)],
    [new Date(NaN), new Date(NaN)],
    [
      new Map([
        [{ k: 1 }, 1],
        [2, 2],
      ]),
      new Map([
        [2, 2],
        [{ k: 1 }, 1],
      ]),
    ],
    [new Set([[1], 'a']), new Set(['a', [1]])],
    [Buffer.from([1]), Uint8Array.of(1)],
    [load('vm').runInNewContext('[new Date(1), { a: new Map() }]'), [new Date(1), { a: new Map() }]],
    [looped(), looped()],
    [instance, instance],
    [E.Bag(), JSON.parse(JSON.stringify(E.Bag()))],
  ])('%p equals %p', (a, b) => expect(agree(E.Any(a), E.Any(b))).toEqual([true, true, true]));

  test.each([
    [1, 1n],
    [1, '1'],
    [null, undefined],
    [['a,b'], ['a', 'b']],
    [{}, { a: undefined }],
    [[], {}],
    [Uint8Array.of(1), Int8Array.of(1)],
    [new Set([[1], [1]]), new Set([[1]])],
    [new Date(1), new Date(2)],
    [new Error('a'), new Error('a')],
    [Symbol('a'), Symbol('a')],
  ])('%p differs from %p', (a, b) => expect(agree(E.Any(a), E.Any(b))).toEqual([false, false, false]));

  test('order is by declaration, then by payload, with fields as declared', () => {
    const ordered = [
      E.Idle,
      E.Any(E.Idle),
      E.Any(E.Bag(0)),
      E.Range(2, 10),
      E.Range(10, 1),
      E.Range(NaN, 1),
      E.Move({ y: 1 }),
      E.Move({ y: 1, x: 9 }),
      E.Move({ y: 2, x: 0 }),
    ];
    expect(ordered.toReversed().sort(E.compare)).toEqual(ordered);
  });

  test('a clone keeps cycles, shares class instances and is safe with __proto__', () => {
    const { value } = E.clone(E.Any([looped(), instance, JSON.parse('{"__proto__": {"a": 1}}')]));
    expect(value[0].list[0]).toBe(value[0]);
    expect(value[1]).toBe(instance);
    expect([Object.keys(value[2]), value[2].a]).toEqual([['__proto__'], undefined]);
    expect(E.clone(E.Idle)).toBe(E.Idle);
  });

  // Few distinct leaves, so that equal and nearly equal values are common.
  const { value: values } = fc.letrec((tie) => ({
    payload: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, -0, 1, NaN, 1n, '', '1', true, null, undefined, instance),
      fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
      fc.array(fc.constantFrom(0, NaN), { maxLength: 2 }).map((items) => Float64Array.from(items)),
      fc.array(tie('payload'), { maxLength: 2 }),
      fc.array(tie('payload'), { maxLength: 3 }).map((items) => new Set(items)),
      fc.array(fc.tuple(tie('payload'), tie('payload')), { maxLength: 2 }).map((entries) => new Map(entries)),
      fc.dictionary(fc.constantFrom('a', 'tag', 'value'), tie('payload')),
      tie('value'),
    ),
    value: fc.oneof(
      fc.constant(E.Idle),
      tie('payload').map(E.Any),
      fc.record({ y: fc.nat(1), x: fc.nat(1) }, { requiredKeys: ['y'] }).map(E.Move),
    ),
  }));
  const check = (property) => fc.assert(property, { seed: 1, numRuns: 1500 });

  test('law: equal values, and only they, hash alike and compare as 0', () => {
    check(fc.property(values, values, (a, b) => void expect(new Set(agree(a, b)).size).toBe(1)));
  });

  test('law: the order is total', () => {
    check(
      fc.property(fc.array(values, { minLength: 3, maxLength: 6 }), (list) => {
        list.sort(E.compare);
        return list.every((a, index) =>
          list.slice(index).every((b) => E.compare(a, b) <= 0 && E.compare(a, b) + E.compare(b, a) === 0),
        );
      }),
    );
  });

  test('law: a clone is equal, and shares nothing that can change', () => {
    const objects = (value) => {
      if (typeof value !== 'object' || value === null || value === instance) return [];
      return [
        value,
        ...(value instanceof Map || value instanceof Set ? [...value].flat() : Object.values(value)).flatMap(objects),
      ];
    };
    check(
      fc.property(values, (value) => {
        const [copy, originals] = [E.clone(value), objects(value)];
        expect(agree(value, copy)).toEqual([true, true, true]);
        expect(objects(copy).filter((part) => originals.includes(part) && !Object.isFrozen(part))).toEqual([]);
      }),
    );
  });
});

test('derives carry through subsets and merges', () => {
  const { Busy, All, Own, Second } = run(
    `${IMPORT} import { E } from 'unseen';
    const Other = partialEnum\`#[derive(Default)] #[error("no {0}")] No(string), #[default] Off, Pair(number, number)\`;
    export const Busy = partialEnum\`\${E} without Idle\`;
    export const All = partialEnum\`First { b: 1, a: 1 }, ...\${E}, ...\${Other}, ...\${E}\`;
    export const Own = partialEnum\`#[derive(Default)] ...\${All}, #[default] Mine\`;
    export const Second = partialEnum\`\${All} without Idle\`;`,
    {},
    { unseen: { E } },
  );
  expect([Busy.default, All.default().tag, Own.default().tag, Second.default().tag]).toEqual([
    undefined,
    'Idle',
    'Mine',
    'Off',
  ]);
  expect(Busy.equals(Busy.clone(E.Any([1])), E.Any([1]))).toBe(true);
  const values = [All.Pair(1, 2), All.No('x'), E.Idle, All.First({ a: 1, b: 1 })].sort(All.compare);
  expect(values.map(All.debug)).toEqual(['First { b: 1, a: 1 }', 'Idle', 'No("x")', 'Pair(1, 2)']);
  expect(values.map(All.message)).toEqual(['First', 'Idle', 'no x', 'Pair']);
});

test('derives work after preset-env has lowered them to ES5, loosely too', () => {
  for (const loose of [false, true]) {
    const presets = [[load('@babel/preset-env'), { targets: 'ie 11', modules: false, loose }]];
    const { Old } = run(
      `${IMPORT} const E = partialEnum\`${ALL} ${BODY}\`; export const Old = partialEnum\`...\${E}, Z\`;`,
      { presets },
    );
    const value = Old.Any(new Map([[1, new Set([Old.Move({ y: 1 })])]]));
    expect([Old.debug(Old.clone(value)), Old.hash(value), Old.default()]).toEqual([
      E.debug(value),
      E.hash(value),
      E.Idle,
    ]);
  }
});

test.each(['Debug', 'Eq', 'Ord', 'Hash', 'Clone'])('#[derive(%s)] adds only its own member and code', (derive) => {
  const member = { Debug: 'debug', Eq: 'equals', Ord: 'compare', Hash: 'hash', Clone: 'clone' }[derive];
  expect(Object.keys(enumOf(`#[derive(${derive})] A`))).toEqual(['A', member, 'tags', 'is']);
  expect(compile(`${IMPORT} partialEnum\`#[derive(${derive})] A\``).match(/function _derive[A-Z]/g)).toHaveLength(1);
});

test.each(['Map', 'Set', 'Date', 'Array', 'Uint8Array', 'Object', 'Error'])(
  'an instance that claims to be a %s goes by identity',
  (name) => {
    const E = enumOf('#[derive(Debug, Eq, Hash, Clone)] A(unknown)');
    class Claims {
      get [Symbol.toStringTag]() {
        return name;
      }
    }
    const [a, b] = [E.A(new Claims()), E.A(new Claims())];
    expect([E.equals(a, b), E.equals(a, E.A(a.value)), E.hash(a) === E.hash(b)]).toEqual([false, true, false]);
    expect(E.clone(a).value).toBe(a.value);
    expect(E.debug(a)).toBe('A(Claims {})');
  },
);
