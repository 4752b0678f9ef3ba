// Each form of pattern, beside the `switch` that one would write for it, and ts-pattern. All cases are equally likely.

function forms(inputs, byHand, ours, peer, head = '') {
  const program = (imports, step) => `${imports} ${head}
    const makers = [${inputs.map((value) => `(n) => (${value})`)}];
    export const input = (n) => makers[n % ${inputs.length}](n);
    export const step = (v) => ${step};
    export const answer = (r) => r;`;
  return {
    'by hand': program('', `{ ${byHand} throw new Error(v); }`),
    'partial-enum': program("import { match, matchOn, matchValue } from 'partial-enum/macro';", ours),
    'ts-pattern': program("import { match, P } from 'ts-pattern';", `match(v)${peer}`),
  };
}

const TAGS = ['Connect', 'Read', 'Timeout', 'Decode', 'Closed'];
const variant = (tag) => `{ tag: '${tag}', value: n }`;

module.exports = {
  'or-patterns': forms(
    TAGS.map(variant),
    "switch (v.tag) { case 'Connect': case 'Read': return v.value + 1; case 'Timeout': case 'Closed': return 2; case 'Decode': return v.value + 3; }",
    "match(v, { 'Connect | Read': (n) => n + 1, 'Timeout | Closed': () => 2, Decode: (n) => n + 3 })",
    `.with({ tag: 'Connect' }, { tag: 'Read' }, ({ value }) => value + 1).with({ tag: 'Timeout' }, { tag: 'Closed' }, () => 2)
      .with({ tag: 'Decode' }, ({ value }) => value + 3).exhaustive()`,
  ),
  'nested patterns': forms(
    [variant('Ok'), ...TAGS.slice(0, 4).map((tag) => `{ tag: 'Err', value: ${variant(tag)} }`)],
    `switch (v.tag) { case 'Ok': return v.value; case 'Err': switch (v.value.tag) {
      case 'Read': case 'Timeout': return 1; case 'Decode': return v.value.value + 2; case 'Connect': return 3; } }`,
    "match(v, { Ok: (n) => n, 'Err(Read | Timeout)': () => 1, 'Err(Decode)': (n) => n + 2, 'Err(Connect)': () => 3 })",
    `.with({ tag: 'Ok' }, ({ value }) => value).with({ tag: 'Err', value: { tag: P.union('Read', 'Timeout') } }, () => 1)
      .with({ tag: 'Err', value: { tag: 'Decode' } }, ({ value }) => value.value + 2).with({ tag: 'Err', value: { tag: 'Connect' } }, () => 3).exhaustive()`,
  ),
  matchOn: forms(
    [
      "{ type: 'added', n }",
      "{ type: 'moved', by: n }",
      "{ type: 'cleared' }",
      "{ type: 'reset' }",
      "{ type: 'done', n }",
    ],
    "switch (v.type) { case 'added': return v.n; case 'moved': return v.by + 1; case 'cleared': case 'reset': return 0; case 'done': return v.n + 2; }",
    "matchOn(v, 'type', { added: (a) => a.n, moved: ({ by }) => by + 1, 'cleared | reset': () => 0, done: (a) => a.n + 2 })",
    `.with({ type: 'added' }, (a) => a.n).with({ type: 'moved' }, ({ by }) => by + 1).with({ type: 'cleared' }, { type: 'reset' }, () => 0)
      .with({ type: 'done' }, (a) => a.n + 2).exhaustive()`,
  ),
  'matchValue, strings': forms(
    TAGS.map((tag) => `'${tag}'`),
    "switch (v) { case 'Connect': return 1; case 'Read': case 'Timeout': return 2; case 'Decode': return 3; case 'Closed': return 4; }",
    "matchValue(v, { Connect: () => 1, 'Read | Timeout': () => 2, Decode: () => 3, Closed: () => 4 })",
    ".with('Connect', () => 1).with('Read', 'Timeout', () => 2).with('Decode', () => 3).with('Closed', () => 4).exhaustive()",
  ),
  'matchValue, numbers': forms(
    [200, 404, 410, 500, 418],
    'switch (v) { case 200: return 1; case 404: case 410: return 2; case 500: return 3; default: return v; }',
    "matchValue(v, { 200: () => 1, '404 | 410': () => 2, 500: () => 3, _: (code) => code })",
    '.with(200, () => 1).with(404, 410, () => 2).with(500, () => 3).otherwise((code) => code)',
  ),
  'matchValue, a TypeScript enum': forms(
    TAGS.map((tag) => `Kind.${tag}`),
    `switch (v) { ${TAGS.map((tag, at) => `case Kind.${tag}: return ${at + 10};`).join(' ')} }`,
    `matchValue(v, { ${TAGS.map((tag, at) => `[Kind.${tag}]: () => ${at + 10}`)} })`,
    `${TAGS.map((tag, at) => `.with(Kind.${tag}, () => ${at + 10})`).join('')}.exhaustive()`,
    `const Kind = { ${TAGS.map((tag) => `${tag}: '${tag.toLowerCase()}'`)} };`,
  ),
  'matchValue, an enum and _': forms(
    TAGS.map((tag) => `Kind.${tag}`),
    'switch (v) { case Kind.Read: return 1; case Kind.Decode: return 2; default: return 3; }',
    'matchValue(v, { [Kind.Read]: () => 1, [Kind.Decode]: () => 2, _: () => 3 })',
    '.with(Kind.Read, () => 1).with(Kind.Decode, () => 2).otherwise(() => 3)',
    `const Kind = { ${TAGS.map((tag) => `${tag}: '${tag.toLowerCase()}'`)} };`,
  ),
};
