// Enums as Rust's thiserror has them, and errors that wrap errors.
const { inspect } = require('node:util');
const { enumOf, failure, run, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

test('a thiserror enum pastes in, once its types are TypeScript', () => {
  const text = `${IMPORT}
export const E: E.Factory = partialEnum\`
  /// What can go wrong.
  #[derive(std::fmt::Debug, thiserror::Error, Error, Clone, Copy, serde::Serialize)]
  #[non_exhaustive]
  #[allow(clippy::large_enum_variant, reason = "it's rare")]
  #[error("something failed")]
  #[repr(u8)]
  pub(crate) enum E {
    #[doc = " Of the disk."]
    #[error(transparent)]
    Io(#[from] \${Error}),
    #[error(transparent)] #[doc(hidden)]
    Wrapped { source: Error },
    #[deprecated(since = "1.0", note = "use Io")]
    #[error("line {line} \\
             is bad")]
    Parse {
      line: number
      /// Why.
      #[source] #[backtrace]
      inner: Error,
    },
    #[rustfmt::skip]
    Other(string, #[source] unknown),
  }
\`;`;
  const project = new Project({ 'e.ts': text });
  const { E } = project.run('e.ts');
  const inner = new Error('inner');
  const errors = [E.Io(inner), E.Wrapped({ source: inner }), E.Parse({ line: 2, inner }), E.Other('a', inner)].map(
    E.toError,
  );
  expect(errors.map(({ message, cause }) => [message, cause === inner])).toEqual([
    ['inner', true],
    ['inner', true],
    ['line 2 is bad', true],
    ['something failed', true],
  ]);
  expect(project.read('e.enum.gen.ts')).toMatch(
    /\/\*\* Of the disk\. \*\/[^]*@deprecated use Io[^]*line: number; \/\*\* Why\. \*\/ inner: Error/,
  );
  expect(project.cli('check', '--strict').status).toBe(0);
});

test.each([
  ['#[»serde(tag = "type")] enum E { A }', 'needs the `Deserialize` or the `Serialize`', 'derive(Serialize, '],
  ['A { #[»serde(rename = "b")] a: 1 }', 'cannot stand here', 'spell the field as the data does'],
  ['#[»cfg(feature = "io")] A', 'no conditions', 'make a subset'],
  ['#[»cfg_attr(test, derive(Debug))] enum E { A }', 'no conditions', 'Remove it'],
  ['#[error("»{0:#x}")] A(number)', 'no format specs', '`{0}` or `{0:?}`'],
  ['#[error("»{:.2}")] A(number)', 'no format specs', 'formatted text in the payload'],
  ['#[error("{}", ».0.len())] A(string)', 'no format arguments', '`{0}` or `{field}`'],
  ['#[error(»transparent)] A { a: 1, b: 2 }', 'one field', '"{a}"'],
  ['#[»from] A(Error)', 'cannot stand here', 'Io(#[from] Error)'],
  ['A { a: { #[»source] b: Error } }', 'cannot stand here', 'into the payload'],
  ['A(#[source] Error, #[»source] Error)', 'only one source', 'Remove'],
  ["A(&»'static str), B", 'Rust string slice', 'Write `string`'],
  ["A { a: »&'a str, b: &'a str }", 'Rust string slice', 'Write `string`'],
  ["enum E<»'a> { A }", 'Rust lifetime', 'Remove it'],
  ['A(#[from] »io::Error)', 'Rust path', 'Write `${Error}`'],
  ['A(Box<»dyn Error + Send>)', 'Rust trait object', 'Write `${Error}`'],
  ["enum E»<'a> { A(&'a u8) }", 'Rust lifetime', 'Remove it'],
  ['A(fn(u8») -> bool)', 'Rust function type', '=>'],
  ['A { »r#type: string }', 'raw name', 'Remove the `r#`'],
  ['A(»[u8; 4])', 'Rust array', 'Uint8Array'],
  ['A { at: »(u32, u32) }', 'Rust tuple', '`[A, B]`'],
])('%s is refused, with advice that fits', (marked, cause, fix) => {
  const line = `partialEnum\`${marked}\`;`;
  const message = failure(`${IMPORT}\n${line.replace('»', '')}`);
  expect(message).toContain(`input.js:2:${line.indexOf('»') + 1}: error: `);
  expect(message).toContain(cause);
  expect(message).toContain(fix);
});

test("`check` gives TypeScript's spelling of Rust's names, unless the file has them", () => {
  const source = (payloads) =>
    `${IMPORT} export type Option<T> = T | null;\nexport const E: E.Factory = partialEnum\`A(${payloads})\`;`;
  const project = new Project({
    'e.ts': source('String, u32, u32, Vec<u8>, Vec<bool>, &str, HashMap<1, i64>, Option<1>, Box<1>'),
  });
  const found = project.diagnose('e.ts');
  expect(found.at(-1)).toMatchObject({
    message: expect.stringContaining('`Box` is a Rust type'),
    fix: 'Write `T` for `Box<T>`.',
  });
  const mended = found
    .flatMap(({ edits = [] }) => edits)
    .reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), project.read('e.ts'));
  expect(mended).toBe(
    source('string, number, number, Uint8Array, Array<boolean>, &string, Map<1, bigint>, Option<1>, Box<1>'),
  );
});

describe('an enum in a payload', () => {
  const { Db, Quiet, App, Top } = run(`${IMPORT}
    export const App = partialEnum\`
      #[error("cannot store: {0}")] Store(\${Db}),
      #[error(transparent)] Passed(\${Quiet}),
      #[error("{0}")] Io(\${RangeError}),
      #[error("job {id}: {source}")] Job { id: number, source: \${Db} },
      #[error("step {0}")] Step(number, #[source] \${Db})\`;
    export const Db = partialEnum\`#[error("no connection")] Connect(\${Error}), #[error("row {0} is locked")] Locked(number), Closed\`;
    export const Quiet = partialEnum\`Hushed(\${Error})\`;
    export const Top = partialEnum\`#[error("failed")] App(\${App})\`;`);
  const disk = new Error('disk');
  const chainOf = (error) => (error ? [error.message, ...chainOf(error.cause)] : []);

  test('is wrapped by `from`', () => {
    expect(
      [Db.Closed, JSON.parse('{ "tag": "Locked", "value": 1 }'), Quiet.Hushed(disk)]
        .map(App.from)
        .map(({ tag }) => tag),
    ).toEqual(['Store', 'Store', 'Passed']);
    expect(App.from(Object.assign(new RangeError(), { tag: 'Closed' })).tag).toBe('Io');
    expect(() => App.from({ tag: 'Other' })).toThrow('No variant wraps');
    const Both = enumOf('One(${A}), Two(${B})', 'const A = partialEnum`Same, Own`, B = partialEnum`Same`;');
    expect(Both.from({ tag: 'Own' }).tag).toBe('One');
    expect(() => Both.from({ tag: 'Same' })).toThrow('More than one');
  });

  test('gives its message, and the whole chain of causes', () => {
    const chains = [
      App.Store(Db.Connect(disk)),
      App.Passed(Quiet.Hushed(disk)),
      App.Job({ id: 1, source: Db.Locked(2) }),
      App.Step(3, Db.Closed),
    ];
    expect(chains.map((error) => chainOf(Top.toError(Top.from(error))))).toEqual([
      ['failed', 'cannot store: no connection', 'no connection', 'disk'],
      ['failed', 'Hushed', 'Hushed', 'disk'],
      ['failed', 'job 1: row 2 is locked', 'row 2 is locked'],
      ['failed', 'step 3', 'Closed'],
    ]);
    expect(inspect(App.toError(chains[0]), { depth: 9 })).toMatch(
      /cannot store[^]*\[cause\]: Error: no connection[^]*\[cause\]: Error: disk/,
    );
    expect('cause' in Db.toError(Db.Locked(1))).toBe(false);
  });
});
