// Compares syntax trees, whatever their layout, parentheses and comments.
const { core } = require('./babel');

const { parseSource } = core('syntax/parse');
const { childKeysOf } = core('syntax/walk');

const FACTS = [
  'name',
  'value',
  'operator',
  'kind',
  'pattern',
  'flags',
  'async',
  'generator',
  'computed',
  'optional',
  'delegate',
  'prefix',
  'await',
  'static',
];

const bare = (node) => (node?.type === 'ParenthesizedExpression' ? bare(node.expression) : node);
const isNothing = (part) => typeof part !== 'object' || part === null || part.length === 0;

/** The first two nodes, one of each tree, that differ. Undefined where the trees mean the same. */
function difference(first, second) {
  const [a, b] = [bare(first), bare(second)];
  const isSame = (key) =>
    typeof a[key] === 'object' && a[key] ? a[key].raw === b[key]?.raw : (a[key] || false) === (b[key] || false);
  if (a.type !== b.type || !FACTS.every(isSame)) return [a, b];
  for (const key of childKeysOf(a)) {
    if (isNothing(a[key]) && isNothing(b[key])) continue;
    const [left, right] = [a[key], b[key]].map((part) => (Array.isArray(part) ? part : [part]));
    if (left.length !== right.length) return [a, b];
    for (const [index, child] of left.entries()) {
      const found = child && right[index] ? difference(child, right[index]) : (child || right[index]) && [a, b];
      if (found) return found;
    }
  }
  return undefined;
}

function treeOf(text, path) {
  const parsed = parseSource({ path, text });
  if (!parsed.program) throw new Error(`${parsed.message} at line ${parsed.span.start.line} of\n${text}`);
  return parsed.program;
}

/** Throws unless a text parses to this tree. */
function assertParsesTo(text, path, program) {
  const [got, wanted] = difference(treeOf(text, path), program) ?? [];
  if (got)
    throw new Error(
      `${got.type} should be another ${wanted.type}: ${text.slice(got.start, got.end)}\n--- text\n${text}`,
    );
}

module.exports = { difference, treeOf, assertParsesTo };
