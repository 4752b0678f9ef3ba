/** What `check` reports beyond mistakes in the code: gaps in the types, and places where it could not look. */
import { note, replacing, warning, type Diagnostic, type Span } from '../diagnostics.js';
import { freeNames, type TypeName } from '../model.js';
import type { Options } from '../options.js';
import { basename, dirname } from '../paths.js';
import { exportersOf, filesMentioning, isAmbient, isInstalledGlobal } from '../project/ambient.js';
import type { EnumDeclaration } from '../source/module.js';
import { specifierFor, stubPathOf } from '../stubs/location.js';
import { meaningOf } from '../stubs/names.js';
import { typedEnums } from '../stubs/render.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import { quote } from '../syntax/quoting.js';
import { respellRust, WRAPPERS } from '../template/rust.js';
import { NOT_UTF8 } from '../template/scanner.js';
import type { Checker } from './context.js';
import { lossesIn } from './losses.js';
import { isStandard } from './standard.js';

export function advise(checker: Checker, options: Options): Diagnostic[] {
  const { module } = checker;
  const typed = options.stubs === false ? [] : typedEnums(module);
  return [
    ...typed.flatMap((declaration) => [...payloadGaps(checker, declaration), ...typeGaps(checker, declaration)]),
    ...(options.stubs === false ? [] : [...nestedEnums(checker), ...unimportedStub(checker, options)]),
    ...module.enums.flatMap(({ broken, template, span }) =>
      !broken && template.text.includes('\uFFFD') ? warning('encoding', span, NOT_UTF8.message, NOT_UTF8.fix) : [],
    ),
    ...module.enums.flatMap((declaration) => lossesIn(checker.project, declaration)),
    ...unchecked(checker),
  ];
}

/** Names in payloads that the stub cannot see. */
function payloadGaps(checker: Checker, declaration: EnumDeclaration): Diagnostic[] {
  const seen = new Set<string>();
  // Report a name such as `String` or `u32` at each use, and a missing import only once. `Vec<u8>` counts as one mistake.
  const isNew = ({ name, span }: TypeName): boolean =>
    !/Vec\s*<\s*u8$/.test(span.file.text.slice(Math.max(0, span.end.index - 12), span.end.index)) &&
    (WRAPPERS.includes(name) ||
      (!checker.module.locals.has(name) && !!respellRust(name, '')) ||
      seen.size < seen.add(name).size);
  return freeNames(declaration.template)
    .filter(isNew)
    .flatMap((used) => {
      const { kind } = meaningOf(used, declaration);
      if (kind === 'global') return unknownType(checker, used);
      const isReported = checker.found.some(
        ({ code, span }) => code === 'unexported-payload' && span === used.hole?.span,
      );
      if (kind !== 'unexported' || isReported) return [];
      const message = `\`${used.name}\` is not exported, so the stub of \`${declaration.name}\` cannot see it.`;
      const { start } = checker.module.locals.get(used.name)!;
      return warning(
        'unexported-payload',
        used.span,
        message,
        replacing(start, start, 'export ', `Export \`${used.name}\`.`),
      );
    });
}

/**
 * Reports a payload's name that its file does not declare. It may be a global from some package, so it is a warning
 * only if another file of the project exports it.
 */
function unknownType({ project: { files }, module }: Checker, { name, span, isValue }: TypeName): Diagnostic[] {
  const { path, text } = module.file;
  const isDocumented = text.split('@').some((tag) => /^(?:typedef|callback)\b/.test(tag) && tag.includes(name));
  if (WRAPPERS.includes(name) && !isValue) {
    const plain = name.toLowerCase();
    const message = `In TypeScript \`${name}\` is the type of a wrapper object, and not of a plain ${plain}.`;
    return [
      note('wrapper-type', span, message, replacing(span.start.index, span.end.index, plain, `Write \`${plain}\`.`)),
    ];
  }
  if (path === undefined || isDocumented || isStandard(name) || isAmbient(files, path, name)) return [];
  const message = `\`${name}\` is neither declared nor imported here.`;
  const [home, another] = exportersOf(files, path, name);
  const rust = home === undefined ? respellRust(name, text.slice(span.start.index, span.start.index + 40)) : undefined;
  if (rust) {
    const { index } = span.start;
    const fix = `Write \`${rust.spelling}\`${rust.length === undefined && name !== 'Cow' ? ` for \`${name}<T>\`` : ''}.`;
    const mend = rust.length === undefined ? fix : replacing(index, index + rust.length, rust.spelling, fix);
    return [note('unknown-type', span, `\`${name}\` is a Rust type, and a payload is a TypeScript one.`, mend)];
  }
  if (home === undefined) return [note('unknown-type', span, message, 'Import it, unless it is a global type.')];
  if (isInstalledGlobal(files, path, name)) return [];
  const line = `import type { ${name} } from ${quote(specifierFor(path, home))};`;
  const fix = `Import it. A template may open with \`${line}\``;
  const start = module.macroImport!.start.index - module.macroImport!.start.column;
  const canEdit = another === undefined && isTypeScriptPath(path) && module.macroImport!.start.column === 0;
  return [warning('unknown-type', span, message, canEdit ? replacing(start, start, `${line}\n`, fix) : fix)];
}

function typeGaps({ module, scopes }: Checker, { name = '', span, isAnnotated }: EnumDeclaration): Diagnostic[] {
  const found: Diagnostic[] = [];
  if (module.locals.get(name)?.exportedAs.join() === 'default') {
    const message = `\`${name}\` is only a default export, which cannot carry its type.`;
    found.push(warning('untyped-enum', span, message, `Export \`${name}\` by name too.`));
  }
  if (scopes.top.own(name, 'types')?.kind === 'type') {
    const message = `This file declares a type \`${name}\`, which clashes with the one in the enum's stub.`;
    found.push(warning('untyped-enum', span, message, 'Remove or rename that type.'));
  }
  if (!isAnnotated && isTypeScriptPath(module.file.path ?? '')) {
    const message = `\`${name}\` has no \`Factory\` annotation, so its constructors are loosely typed.`;
    const fix = replacing(span.end.index, span.end.index, `: ${name}.Factory`, `Write \`${name}: ${name}.Factory\`.`);
    found.push(warning('missing-annotation', span, message, fix));
  }
  return found;
}

function nestedEnums({ module }: Checker): Diagnostic[] {
  return module.enums.flatMap(({ span, name, isTopLevel, isAnnotated }) => {
    if (isTopLevel || isAnnotated || name === undefined || !isTypeScriptPath(module.file.path ?? '')) return [];
    const message = `\`${name}\` is not at the top of its file, so it has no stub and is loosely typed.`;
    return note('untyped-enum', span, message, 'Move it to the top level to give it types.');
  });
}

/** A stub that `tsc` does not see: it lies outside the tsconfig's files, or another project references this one and reads only what is imported. */
function unimportedStub({ module, project: { files }, analysis }: Checker, options: Options): Diagnostic[] {
  const { path, text } = module.file;
  const exported = typedEnums(module).find(({ name }) => module.locals.get(name!)!.exportedAs.length > 0);
  const [first] = typedEnums(module);
  if (!first || path === undefined) return [];
  const stub = stubPathOf(files, path, options);
  const isOutside = dirname(stub) !== dirname(path) && files.host.isCompiledWith?.(path, stub) === false;
  if (!isOutside && !(exported && files.host.isComposite?.(path))) return [];
  const stem = basename(stub).replace(/(?:\.d)?\.[cm]?ts$/, '');
  const imports = (other: { text: string }): boolean => other.text.includes(`/${stem}`);
  if (imports({ text }) || filesMentioning(files, path, stem).some(imports)) return [];
  if (isOutside && options.stubDir !== undefined) {
    const message = `The stub of \`${first.name}\` is in \`${options.stubDir}\`, which the tsconfig does not include, so \`tsc\` does not see its types.`;
    return [warning('unimported-stub', first.span, message, `Add \`${options.stubDir}\` to \`include\`.`)];
  }
  const line = `import type {} from ${quote(specifierFor(path, stub.replace(/\.d(\.[cm]?ts)$/, '$1')))};`;
  const { name, span } = isOutside ? first : exported!;
  const message = isOutside
    ? `The stub of \`${name}\` has to stay out of this folder, and the tsconfig does not include ${basename(stub)}, so \`tsc\` does not see its types.`
    : `This project is \`composite\`, and nothing imports the stub, so \`${name}\` is \`any\` in the projects that reference it.`;
  const end = analysis.program.body.findLast(({ type }) => type === 'ImportDeclaration')?.end;
  const fix = `Add \`${line}\``;
  return [warning('unimported-stub', span, message, end ? replacing(end, end, `\n${line}`, fix) : fix)];
}

function unchecked(checker: Checker): Diagnostic[] {
  const { module, project, analysis, refs } = checker;
  const unfollowed = (name: string | undefined, span: Span): Diagnostic => {
    const message = `Could not follow \`${name}\` to its template, so what depends on it is not checked here.`;
    return note('unfollowed-enum', span, message, 'None is needed if `tsc` checks this file.');
  };
  const parents = new Set(
    module.enums.flatMap((declaration) => project.link(declaration).unseen.map(({ include }) => include.parent)),
  );
  return [
    ...[...parents].map(({ name, span }) => unfollowed(name, span)),
    ...[...analysis.matches.values()].flatMap(({ named }) =>
      named && project.resolve(module, refs.of(named))?.kind !== 'enum'
        ? unfollowed(module.file.text.slice(named.start!, named.end!), checker.span(named))
        : [],
    ),
    ...analysis.blocks.flatMap(({ driver }) => {
      if (!driver) return [];
      const message = `This \`orReturn\` stands in ${driver.position}, so its block stays a generator under the slower inline driver.`;
      return note('inline-driver', checker.span(driver.at), message, 'Assign it to a `const` first.');
    }),
  ];
}
