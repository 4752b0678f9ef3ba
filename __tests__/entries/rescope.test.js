// After an expansion only some of Babel's scopes are crawled again. They must be what a whole crawl gives.
const fc = nativeRequire('fast-check');
const { transform } = require('../support/babel');
const { expandShorthand, IMPORTS } = nativeRequire('./differential');
const { programs } = nativeRequire('./programs');

/** Statements with no macro in them, which use the program's names, are used by it, and declare some twice. */
const AROUND = [
  "import { t, f, V, h, unused } from 'tools';",
  'export function early(a) { return [main, late, t(a), Kind.One, elsewhere]; }',
  'let count = 0; export const bump = () => count++;',
  'export const uses = () => [Ok(early(late)), Shape, count, twice];',
  'var twice = Ok(1); function again() { twice = 2; } var twice;',
  'function replaced() {} const replace = () => Ok((replaced = 1));',
  'function rewritten() { return Ok(1); } export const rewrite = () => (rewritten = 1);',
  'export default class Shape { m() { label: for (const late of [uses]) t(late, Shape); } }',
  'const late = () => ({ early, inner: function late() { return late; } }), [one, { two = one }] = [];',
  'export { late as renamed };',
];

function snapshot(program) {
  const ids = new Map();
  const scopes = new Set([program.scope]);
  const place = (path) => {
    return `${path.getPathLocation()}${path.container[path.key] === path.node ? '' : ', which has moved'}`;
  };
  program.traverse({ Scopable: ({ scope }) => void scopes.add(scope) });
  const describe = (binding) => ({
    id: ids.get(binding) ?? ids.set(binding, place(binding.path)).get(binding),
    facts: [binding.kind, binding.constant, binding.referenced, binding.references],
    references: binding.referencePaths.map(place),
    violations: binding.constantViolations.map(place),
  });
  const entriesOf = ({ bindings }) => Object.entries(bindings).map(([name, binding]) => [name, describe(binding)]);
  return [...scopes].map((scope) => Object.fromEntries(entriesOf(scope)));
}

/** How many of the top bindings are the objects that the first crawl made. */
function compareScopes(text, settings) {
  let first, kept;
  const early = () => ({ visitor: {}, pre: (file) => void (first = { ...file.scope.bindings }) });
  const late = () => ({
    visitor: {
      Program(program) {
        const { scope } = program;
        kept = Object.keys(first).filter((name) => scope.bindings[name] === first[name]).length;
        const [updated, globals] = [snapshot(program), Object.keys(scope.globals)];
        const namesOf = () => [...(scope.referencesSet ?? Object.keys(scope.references))];
        const names = namesOf();
        scope.crawl();
        expect(updated).toEqual(snapshot(program));
        expect(globals).toEqual(expect.arrayContaining(Object.keys(scope.globals)));
        expect(names).toEqual(expect.arrayContaining(namesOf()));
      },
    },
  });
  transform(text, { ...settings, before: [early], after: [late] });
  return kept;
}

test.each([
  ['macro', 7],
  ['plugin', 7],
  ['plugin', 8],
])('with the %s on Babel %i', (entry, host) => {
  const statements = fc.shuffledSubarray(AROUND, { minLength: AROUND.length });
  const property = fc.property(programs, statements, fc.nat(AROUND.length), ({ text, settings }, around, at) => {
    const source = [IMPORTS, ...around.toSpliced(at, 0, expandShorthand(text))].join('\n');
    const syntax = { presets: [], parserOpts: { plugins: ['jsx', 'typescript'] } };
    expect(compareScopes(source, { filename: settings.filename, entry, host, babel: syntax })).toBeGreaterThan(5);
  });
  fc.assert(property, { seed: 1, numRuns: 60, unbiased: true, endOnFailure: true });
});
