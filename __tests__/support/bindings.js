// Asserts that expansion leaves every name meaning what it meant. scopes.test.js vouches for the resolver used here.
const { core } = require('./babel');

const { Compiler } = core('compiler');
const { bind } = core('syntax/binder');
const { parseSource } = core('syntax/parse');
const { some } = core('syntax/walk');
const { GLOBALS } = core('expand/helpers');

const compiler = new Compiler({ read() {}, resolve() {}, config: () => ({ options: { stubs: false } }) });
const offsetOf = (node) => node.loc?.start.index;

function identifiers(program) {
  const found = [];
  some(program, (node) => void (/^(?:JSX)?Identifier$/.test(node.type) && found.push(node)));
  return found;
}

/** Gives the expanded tree. */
function assertBindingsKept(text, path = '/virtual/input.js') {
  const { program } = parseSource({ path, text });
  const before = bind(program);
  const written = new Map(
    identifiers(program).map((id) => [offsetOf(id), { name: id.name, declared: before.bindingOf(id)?.id.start }]),
  );
  const { errors } = compiler.transform({ path, text }, program);
  if (errors.length > 0) throw new Error(`${errors[0].message}\n${text}`);

  const after = bind(program);
  const fail = (id, problem) => {
    throw new Error(`\`${id.name}\` at offset ${offsetOf(id)} ${problem}\n${text}`);
  };
  const isWritten = (id) => written.get(offsetOf(id))?.name === id.name;
  // An arm's parameter may have become an assignment to a variable of the same name.
  const declaredAt = (binding) => [binding.id, ...(isWritten(binding.id) ? [] : binding.references)].map(offsetOf);
  for (const id of identifiers(program)) {
    const binding = after.bindingOf(id);
    if (id.start !== undefined && !isWritten(id)) fail(id, 'was renamed');
    if (isWritten(id)) {
      const { declared } = written.get(offsetOf(id));
      const isKey = !binding && /Property|Member/.test(after.parentOf(id)?.type) && after.parentOf(id).key === id;
      if (isKey || (!binding && declared === undefined)) continue;
      if (!binding || !declaredAt(binding).includes(declared)) fail(id, 'has another binding than it had');
    } else if (binding && binding.id !== id && isWritten(binding.id)) fail(id, "is ours, but has a user's binding");
  }
  for (const name of after.globals)
    if (!before.globals.has(name) && !GLOBALS.has(name) && name !== 'globalThis') fail({ name }, 'has no binding');
  return program;
}

function expandText(text, path = '/virtual/input.js', options = {}) {
  const { code, errors } = compiler.compile({ path, text }, options);
  if (errors.length > 0) throw new Error(`${errors[0].message}\n${text}`);
  return code;
}

module.exports = { assertBindingsKept, expandText };
