// Compares our name resolution with that of @typescript-eslint/scope-manager, reference by reference. That
// has no table for namespaces, does not merge declarations, and shows `infer` too widely. So where the two differ,
// TypeScript's own checker decides.
const { core, load } = require('./babel');

const { bind } = core('syntax/binder');
const { parseSource } = core('syntax/parse');
const { some } = core('syntax/walk');

/** What each reference in the text refers to, as the offsets at which that is declared. */
function theirReferences(path, text) {
  const ast = load('@typescript-eslint/typescript-estree').parse(text, {
    filePath: path,
    range: true,
    jsx: path.endsWith('x'),
  });
  const manager = load('@typescript-eslint/scope-manager').analyze(ast, {
    sourceType: 'module',
    lib: [],
    jsxPragma: null,
  });
  return manager.scopes.flatMap(({ references }) =>
    references.map(({ identifier, resolved }) => ({
      offset: identifier.range[0],
      name: identifier.name,
      declared: resolved?.defs.map(({ name }) => name.range[0]) ?? [],
    })),
  );
}

/** Gives a function from a reference's offset to the offsets at which `tsc` finds it declared in the file. */
function referee(path, text) {
  const ts = load('typescript');
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const options = { noLib: true, noResolve: true, types: [], jsx: ts.JsxEmit.Preserve };
  const host = { ...ts.createCompilerHost(options), getSourceFile: (name) => (name === path ? file : undefined) };
  const checker = ts.createProgram([path], options, host).getTypeChecker();
  return (offset) => {
    const token = ts.getTokenAtPosition(file, offset);
    const symbol = ts.isShorthandPropertyAssignment(token.parent)
      ? checker.getShorthandAssignmentValueSymbol(token.parent)
      : checker.getSymbolAtLocation(token);
    return (symbol?.declarations ?? []).map(({ name }) => name?.getStart());
  };
}

/** The references on which the two differ, each as `name@line`, and the number that were compared. */
function differences(path, text) {
  const ast = parseSource({ path, text });
  if (!ast.program) throw new Error(`${path}:${ast.span.start.line}: ${ast.message}`);
  const scopes = bind(Object.assign(ast.program, { sourceType: 'module' }));
  const nodes = new Map();
  some(ast.program, (node) => {
    // A shorthand has two nodes in one place: a key and a value, or a specifier's two names.
    if (!/^(?:JSX)?Identifier$/.test(node.type) || scopes.bindingOf(nodes.get(node.start))) return;
    if (scopes.parentOf(node) || !nodes.has(node.start)) nodes.set(node.start, node);
  });
  // A type parameter's node starts at its modifiers.
  const startOf = ({ id, name }) =>
    id.type === 'TSTypeParameter'
      ? text.indexOf(name, id.start + /^(?:(?:const|in|out)\s+)*/.exec(text.slice(id.start, id.end))[0].length)
      : id.start;

  const theirs = theirReferences(path, text);
  const agrees = (offset, declared) => {
    const node = nodes.get(offset);
    const binding = scopes.bindingOf(node);
    if (binding) return declared.includes(startOf(binding));
    // `export { Type }` names no value, and nothing here asks which type.
    return declared.length === 0 || /^(?:Export|TSExportAssignment)/.test(scopes.parentOf(node)?.type);
  };
  const known = new Set(theirs.map(({ offset }) => offset));
  const onlyOurs = scopes.all.flatMap(({ references }) => references).filter(({ start }) => !known.has(start));
  const disputed = [
    ...theirs.filter(({ offset, declared }) => !agrees(offset, declared)),
    ...onlyOurs.map(({ name, start }) => ({ name, offset: start })),
  ];
  const declaredAt = disputed.length > 0 && referee(path, text);
  return {
    compared: theirs.length,
    disputed: disputed.length,
    found: disputed
      .filter(({ offset }) => !agrees(offset, declaredAt(offset)))
      .map(({ name, offset }) => `${name}@${text.slice(0, offset).split('\n').length}`),
  };
}

module.exports = { differences };
