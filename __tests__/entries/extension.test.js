// The VS Code extension's grammar, over VS Code's own for TypeScript. toolchains/editor.test.js has its loader, and vscode/ the whole.
const fs = require('node:fs');
const { load } = require('../support/babel');
const { contributes } = require('../../src/entries/vscode/package.json');

const [oniguruma, textmate] = [load('vscode-oniguruma'), load('vscode-textmate')];
const [{ scopeName, injectTo, path }] = contributes.grammars;
const BASES = { 'source.ts': 'typescript', 'source.tsx': 'tsx', 'source.js': 'javascript', 'source.js.jsx': 'jsx' };
const read = (name) => fs.readFileSync(require.resolve(name), 'utf8');

const registryOf = (injections) =>
  new textmate.Registry({
    onigLib: oniguruma
      .loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
      .then(() => oniguruma),
    getInjections: (scope) => (injectTo.includes(scope) ? injections : []),
    async loadGrammar(scope) {
      const file =
        scope === scopeName ? `../../src/entries/vscode/${path}` : `tm-grammars/grammars/${BASES[scope]}.json`;
      return textmate.parseRawGrammar(read(file), file);
    },
  });
const [ours, plain] = [registryOf([scopeName]), registryOf([])];

/** Each token that is not blank, as its text and its innermost scope. */
async function tokensOf(text, scope = 'source.ts', registry = ours) {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex).trim(), scopes.at(-1)])
      .filter(([word]) => word);
  });
}

const SAMPLE = `export const E = partialEnum\`
  import type { User } from './user';
  /// Doc, with \\\`code\\\`.
  #[derive(Debug)]
  pub enum Wrapper<T extends Base> {
    // plain
    #[error("at {0}")] Read(\${ReadError}),
    /** Block. */ Move { x: number, to?: Array<'up' | Point>, deep: { f: () => void } },
    #[check(\${z.object({ n: 42 })})] Pair(start: Date, readonly Cell[]),
    #[serde(rename = -7, alias = false, other)] Rest,
    ...\${Other}, Gone(!), Größe
  }
\`, F = macro.partialEnum\`\${E} without Last\`;`;

test.each(injectTo)('a template is coloured in %s', async (scope) => {
  const scopes = Object.fromEntries(await tokensOf(SAMPLE, scope));
  const EXPECTED = {
    'variable.other.enummember': ['Read', 'Move', 'Pair', 'Gone', 'Größe', 'Last'],
    'entity.name.function.attribute': ['derive', 'error', 'check'],
    'comment.line.documentation': ['Doc, with'],
    'comment.block.documentation': ['Block.'],
    'comment.line.double-slash': ['plain'],
    'entity.name.type': ['Debug', 'Wrapper', 'Base', 'Array', 'Point', 'Date', 'Cell'],
    'support.type.primitive': ['number', 'void', '!'],
    'variable.object.property': ['x', 'to', 'deep', 'start'],
    string: ['at {0}', 'up', './user'],
    keyword: ['import', 'from', 'without'],
    storage: ['pub', 'enum', 'extends', 'readonly'],
    'punctuation.definition.template-expression': ['${'],
    'variable.other.readwrite': ['ReadError', 'Other', 'User'],
    'entity.name.function': ['object'],
    'constant.numeric': ['42', '-7'],
    'constant.language': ['false'],
    'variable.parameter': ['rename', 'alias', 'other'],
  };
  for (const [start, words] of Object.entries(EXPECTED))
    for (const word of words) expect([word, scopes[word]?.slice(0, start.length)]).toEqual([word, start]);
});

test('a half-typed template colours nothing after it', async () => {
  const AFTER = "function after(a: string) { return `text ${a}` + 'b'; }";
  const expected = await tokensOf(AFTER, 'source.ts', plain);
  const body = SAMPLE.slice(SAMPLE.indexOf('`') + 1, SAMPLE.indexOf('`, F')).replace(
    /\$\{.*?\}(?=\)[,\]]|,)|\\`/g,
    'X',
  );
  for (let length = 0; length <= body.length; length++) {
    const text = `const E = partialEnum\`${body.slice(0, length)}\`;\n${AFTER}`;
    expect([text, (await tokensOf(text)).slice(-expected.length)]).toEqual([text, expected]);
  }
});

test('other templates, strings and comments keep their colours', async () => {
  const text =
    "const a = myPartialEnum`A`, b = x_partialEnum`B`, c = 'partialEnum`C`'; // partialEnum`D`\npartialEnum(1);";
  expect(await tokensOf(text)).toEqual(await tokensOf(text, 'source.ts', plain));
});
