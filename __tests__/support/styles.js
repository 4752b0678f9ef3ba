// Writes a program again as someone else might: with other parentheses, with comments, or without semicolons.
const { core, load } = require('./babel');

const { generate } = load('@babel/generator');
const t = load('@babel/types');
const { parseSource } = core('syntax/parse');
const { deepCopy, forEachChild } = core('syntax/walk');

/** A seeded source of numbers from 0 to 1. */
function randomFrom(seed) {
  let state = seed + 1;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** With only the parentheses that it needs, so that what replaces a macro has to bring its own. */
function withFewestParentheses(text, path, isCompact) {
  // V8 cannot parse `f({ a: 1 }, [x] = y)`, and Babel's generator drops the parentheses in `(a < b), c > (d)`.
  const keep = (node) =>
    (t.isAssignmentExpression(node) && t.isPattern(node.left)) || t.isBinaryExpression(node, { operator: '<' })
      ? t.parenthesizedExpression(node)
      : node;
  const { body } = parseSource({ path, text }).program;
  return body
    .map((node) => generate(deepCopy(node, keep), { compact: isCompact && node.id?.name !== 'main' }).code)
    .join('\n');
}

function canTakeParentheses(node, parent, grandparent) {
  if (!t.isExpression(node) || t.isSuper(node) || parent.shorthand || parent.quasi === node || parent.id === node)
    return false;
  if (t.isJSX(parent) && !t.isJSXExpressionContainer(parent)) return false;
  if (
    /^Optional/.test(node.type) ||
    (parent.key === node && !parent.computed) ||
    /^TS(?!As|Satisfies)/.test(parent.type)
  )
    return false;
  return !t.isIdentifier(node) || t.isReferenced(node, parent, grandparent);
}

/** `style` has a `seed`, and any of `isTight`, `isCompact`, `hasParentheses`, `hasComments` and `lacksSemicolons`. */
function restyle(given, path, style) {
  const text = style.isTight ? withFewestParentheses(given, path, style.isCompact) : given;
  const random = randomFrom(style.seed);
  const edits = [];
  const comments = [];
  const insert = (at, inserted) => edits.push([at, at, inserted]);
  const comment = (isLine) => {
    const word = `note${comments.length}.`;
    comments.push(word);
    return isLine ? ` // ${word}\n` : ` /* ${word} */`;
  };

  // Babel's TypeScript plugin writes broken code for a comment on a reference to an enum's own member.
  const visit = (node, parent, grandparent, isInEnum) => {
    const isTop = t.isProgram(parent);
    const mayWrap = canTakeParentheses(node, parent, grandparent);
    const isWrapped = style.hasParentheses && mayWrap && random() < 0.15;
    const isListed = !isTop && (t.isStatement(node) || t.isObjectMember(node)) && !t.isTSModuleDeclaration(parent);
    const isNoted = () => style.hasComments && !isInEnum && (mayWrap || isListed) && random() < 0.1;
    if (isWrapped) insert(node.start, '(');
    if (isNoted()) insert(node.start, comment((isWrapped || isListed) && random() < 0.5));
    forEachChild(node, (child) => visit(child, node, parent, isInEnum || t.isTSEnumDeclaration(node)));
    if (isNoted()) insert(node.end, comment((isWrapped || isListed) && random() < 0.5));
    if (isWrapped) insert(node.end, ')');
    const endsItself =
      t.isStatement(node) && text[node.end - 1] === ';' && !t.isEmptyStatement(node) && parent.init !== node;
    if (style.lacksSemicolons && endsItself) edits.push([node.end - 1, node.end, '\0']);
  };
  const { program } = parseSource({ path, text });
  for (const node of program.body) visit(node, program);

  let [made, from] = ['', 0];
  for (const [start, end, inserted] of edits.sort((a, b) => a[0] - b[0])) {
    if (start < from) continue;
    made += text.slice(from, start) + inserted;
    from = end;
  }
  // A semicolon is kept only before a line that would otherwise continue the one above.
  const continues = /^(?:\s|\/\/.*\n|\/\*.*?\*\/)*?(?:[([`+<-]|\/(?![/*]))/;
  const parts = (made + text.slice(from)).split('\0');
  return { text: parts.reduce((all, part) => `${all}\n${continues.test(part) ? ';' : ''}${part}`), comments };
}

module.exports = { restyle };
