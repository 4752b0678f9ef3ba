// Name resolution and parsing, against the tools that users trust for them.
const fs = require('node:fs');
const path = require('node:path');
const { core, fromBabel8, load, root } = require('../support/babel');
const { differences } = nativeRequire('./oracle');

const FIXTURES = {
  'enum members':
    'import { Ok, Err } from "m"; enum Mask { Ok = 1, "Err" = 2, Any = Ok | Err, Own = ((Ok) => Ok)(1) } Ok(Mask.Ok);',
  'merged enums': 'import { Ok } from "m"; enum A { Ok } enum A { B = Ok } namespace A { export const c = Ok; }',
  'merged namespaces':
    'import { Ok, Err } from "m"; namespace N { export const Ok = 1; const Err = 2; } namespace N { Ok; Err; namespace M { Ok; } } Ok;',
  'dotted namespaces':
    'import { Ok } from "m"; namespace A.Ok.B { export const c = [A, Ok, B]; } namespace A { Ok; } namespace A.Ok { B; } Ok;',
  'namespaces of types':
    'import { Ok, Err } from "m"; namespace A { export namespace Ok { export type B = 1 } namespace Err { const c = 1 } Ok(Err); let d: Ok.B; }',
  'ambient declarations':
    'import { Ok, Err } from "m"; declare namespace A { const Ok: 1; } namespace A { Ok; } declare global { const Err: 1 } declare module "x" { const Ok: 2 } Ok; Err;',
  aliases:
    'import { Ok } from "m"; namespace H { export const Ok = 200; } import Fine = H.Ok; import fs = require("fs"); Fine; fs; Ok;',
  'a type with the name of an import':
    'import { Ok } from "m"; import type { T } from "t"; type Ok<A> = A; let a: Ok<T> = Ok(1), b: typeof Ok;',
  signatures:
    'const a = 1; type F = (a: string, { b }: { b: 1 }) => typeof a | typeof b; interface I { m(a: 1): a is 1; [a]: 1; [k: string]: typeof a }',
  'type parameters':
    'type A = 1; type B<T> = T extends (infer A)[] ? A : A; type M = { [A in "k" as A]: A }; function f<const A>(a: A): A { return a; } class C<in out A> { m<B>(a: A, b: B) {} }',
  classes:
    'const a = 1, K = 2; const b = @d(K) class K extends f(K) {}; class L implements I { @d(a) [a](@d(a) a) { return [a, K]; } constructor(private p = a) { p; } static { var a; a; } x = a; }; interface I {}',
  functions:
    'const a = 1; function f(b = a, { [a]: c = b, ...d }) { var a; return [a, c, d, function f() { f; }, f]; } try {} catch ({ a }) { a; } for (let a of [a]) a; switch (a) { case a: let a; } l: for (;;) break l;',
  JSX: 'const a = 1, B = 2, b = 3; <a B={a} b:a="1"><B {...b} /><a.B></a.B><this.a /></a>;',
};

test.each(Object.entries(FIXTURES))('names resolve as in TypeScript: %s', (name, text) => {
  const { compared, found } = differences(name === 'JSX' ? '/a.tsx' : '/a.ts', `${text} export {};`);
  expect(found).toEqual([]);
  expect(compared).toBeGreaterThan(2);
});

test('and in a few hundred files of real packages', () => {
  const filesOf = (folder) =>
    fs
      .readdirSync(path.join(root, 'node_modules', folder), { recursive: true })
      .map((name) => path.join(root, 'node_modules', folder, name))
      .filter((file) => file.endsWith('.ts') && fs.statSync(file).size < 60_000)
      .sort();
  const files = [
    ...filesOf('effect/src').filter((_, index) => index % 4 === 0),
    ...['@jridgewell', '@types/node', 'ts-pattern'].flatMap(filesOf),
  ];
  const outcomes = files.map((file) => ({ file, ...differences(file, fs.readFileSync(file, 'utf8')) }));
  expect(outcomes.filter(({ found }) => found.length > 0)).toEqual([]);
  expect(files.length).toBeGreaterThan(300);
  expect(outcomes.reduce((sum, { compared }) => sum + compared, 0)).toBeGreaterThan(30_000);
});

test('the walk knows every child of a node in Babel 8', () => {
  const { forEachChild } = core('syntax/walk');
  for (const [type, keys] of Object.entries(fromBabel8('@babel/types').VISITOR_KEYS)) {
    const seen = [];
    forEachChild({ type, ...Object.fromEntries(keys.map((key) => [key, { type: 'Noop' }])) }, (_, key) =>
      seen.push(key),
    );
    expect([type, ...seen.sort()]).toEqual([type, ...keys.toSorted()]);
  }
});

describe('whatever tsc parses, parses', () => {
  const { parseSource } = core('syntax/parse');
  const DECORATOR = 'declare const d: any;';
  test.each([
    ['a.ts', "import defer * as x from './x.js';"],
    ['a.js', "import defer * as x from './x.js'; import.defer('./y.js');"],
    ['a.ts', `${DECORATOR} class A { @d accessor a = 1; constructor(@d b: 1) {} }`],
    ['a.ts', `${DECORATOR} export @d class A { m(@d b: 1) {} } @d export default class {}`],
    ['a.ts', `${DECORATOR} class A { @d!.e() a = 1; @d<1>() b = 1; @(d)() accessor c = 1; }`],
    ['a.ts', `${DECORATOR} export @d.e<1>() class A { @d.f<1>() accessor a = 1; m(@d b: 1) {} }`],
    ['a.js', 'export @d class A { @d accessor a = 1; }'],
    ['a.ts', "import { A } from './a.js'; const A = 1; import { B } from './b.js'; type B = 1;"],
    [
      'a.ts',
      'export default interface A {} export default function A() {} export type { B }; export { B }; const B = 1;',
    ],
    ['a.ts', "import a from './a.json' with { type: 'json' }; import b from './b.json' assert { type: 'json' };"],
    ['a.ts', 'await using a = f(); for (using b of c); export {};'],
    [
      'a.ts',
      'abstract class A<in out T> { abstract accessor a: T; declare readonly b = 1; static async *#c<const U>() {} }',
    ],
    ['a.ts', 'declare function f(a: 1, ...b: 1[],): void; declare const a = 1, b: 2; module M {}'],
    ['a.ts', 'type A = [a: 1, 2, b?: 3]; type B = import("b", { with: { "resolution-mode": "import" } }).B;'],
    ['a.ts', 'function f({ a }?: { a: 1 }): void; function f() {} interface I { get a(): 1; set a(v: 1); new?(): 1 }'],
    ['a.ts', 'const a = /[\\p{L}--[a]]/v, b = <T>(c: T) => <T>c, d = f<1>?.(), e = (g as any)!++;'],
    ['a.cts', "import a = require('a'); export import b = a.b; export = a;"],
    ['a.mts', 'const f = <T,>(a: T) => a; export { f as "a b" };'],
    ['a.tsx', 'const a = <A<1> b:c="1" {...d}>{...e}</A>, f = <T,>() => 1;'],
    ['a.cjs', 'with (a) { var let; } return;'],
  ])('%s: %s', (name, text) => {
    const ts = load('typescript');
    expect(ts.createSourceFile(name, text, ts.ScriptTarget.Latest).parseDiagnostics.length).toBe(0);
    expect(parseSource({ path: `/${name}`, text }).message).toBeUndefined();
  });

  test.each(['a b', 'const a;', 'a = (1', '1 = 2'])('but not %s', (text) => {
    expect(parseSource({ path: '/a.ts', text })).toMatchObject({ code: 'syntax' });
  });
});
