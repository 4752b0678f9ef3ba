// The text path on TypeScript and TSX that others wrote.
const fs = require('node:fs');
const path = require('node:path');
const { core, load, root } = require('../support/babel');
const { expandText } = nativeRequire('./bindings');
const { difference, treeOf } = nativeRequire('./trees');

const t = load('@babel/types');
const { some } = core('syntax/walk');

const FOLDERS = [
  'zod/src/v4/core',
  'zod/src/v4/classic',
  '@reduxjs/toolkit/src',
  '@tanstack/query-core/src',
  '@tanstack/react-router/src',
  '@trpc/server/src',
];
const files = FOLDERS.flatMap((folder) => {
  const base = path.join(root, 'node_modules', folder);
  return fs.readdirSync(base, { recursive: true }).map((name) => path.join(base, name));
})
  .filter((file) => /(?<!\.d)\.tsx?$/.test(file) && fs.statSync(file).size < (file.endsWith('x') ? 60_000 : 16_000))
  .sort()
  .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }));

const IMPORT = "import * as $ from 'partial-enum/macro';";
const isOutsideFunctions = (node) => !t.isFunction(node);

/** The functions with a block for a body that lie in no other function. */
function functionsOf(program) {
  const found = [];
  some(
    program,
    (node) => void (t.isFunction(node) && t.isBlockStatement(node.body) && found.push(node)),
    isOutsideFunctions,
  );
  return found.sort((a, b) => a.start - b.start);
}

test('there are a few hundred of them, in several styles', () => {
  expect(files.length).toBeGreaterThan(300);
  expect(files.filter(({ file }) => file.endsWith('.tsx')).length).toBeGreaterThan(30);
  expect(files.filter(({ text }) => /^import .*'$/m.test(text)).length).toBeGreaterThan(50);
});

test('with one use of a macro added, every other byte stays', () => {
  for (const [index, { file, text }] of files.entries()) {
    const bodies = functionsOf(treeOf(text, file)).map(({ body }) => body.end - 1);
    const at = bodies[index % bodies.length] ?? text.length;
    const written = (use, end) => `${text.slice(0, at)}\n;void [${use}];${text.slice(at)}\nexport {};${end}`;
    const code = expandText(written('$.isOk(result)', IMPORT), file);
    if (code !== written('result.tag === "Ok"', '')) expect(code).toBe(written('result.tag === "Ok"', ''));
  }
});

test('with their bodies wrapped in arms and blocks, the statements keep their trees and their text', () => {
  const WRAPPINGS = [
    (body) => `return $.match(subject$, { A: (payload$) => { mark$(payload$); ${body} }, _: () => 0 });`,
    (body) => `return $.tryBlock(this, function* () { mark$(yield* $.orReturn(subject$)); ${body} });`,
    (body) => `return $.mapOk(subject$(), (payload$) => { mark$(payload$); ${body} });`,
  ];
  let compared = 0;
  for (const { file, text } of files) {
    const functions = functionsOf(treeOf(text, file)).filter(
      (fn) => !fn.generator && !fn.async && fn.kind !== 'constructor' && fn.kind !== 'set',
    );
    const wrapped = functions.reduceRight((rest, { body }, index) => {
      const inner = WRAPPINGS[some(body, t.isSuper) ? 0 : index % 3](text.slice(body.start + 1, body.end - 1)).replace(
        'mark$(',
        `mark$(${index}, `,
      );
      return body.directives.length > 0 ? rest : `${rest.slice(0, body.start + 1)}${inner}${rest.slice(body.end - 1)}`;
    }, text);
    const code = expandText(`${wrapped}\n${IMPORT}`, file);

    some(treeOf(code, file), (node) => {
      const statements = [node.body ?? node.consequent].flat();
      const marked = statements.findIndex((statement) => statement?.expression?.callee?.name === 'mark$');
      if (marked < 0) return;
      functions[statements[marked].expression.arguments[0].value].body.body.forEach((original, index) => {
        const [got] = difference(statements[marked + 1 + index], original) ?? [];
        if (got) throw new Error(`${file}: ${code.slice(got.start, got.end)} has another tree than it had`);
        // An arm's `return` is written anew around its value.
        const copied = some(original, t.isReturnStatement, isOutsideFunctions) ? original.argument : original;
        const written = copied ? text.slice(copied.start, copied.end) : '';
        if (!code.includes(written)) throw new Error(`${file}: this was not copied:\n${written}`);
        compared++;
      });
    });
  }
  expect(compared).toBeGreaterThan(1500);
});
