/** A module's enums as the text of one stub. */
import type { Project } from '../project/project.js';
import type { EnumDeclaration, Module } from '../source/module.js';
import { quote } from '../syntax/quoting.js';
import { EnumStub } from './enum.js';
import { Routes } from './import-paths.js';
import { headerFor, specifierFor } from './location.js';
import { Marks, unmarked } from './marks.js';
import { memberNameIn, NAMESPACE_TYPES, StubNames } from './names.js';
import { opaqueLines } from './opaque.js';
import { indent, StubWriter } from './writer.js';

export function typedEnums(module: Module): EnumDeclaration[] {
  return module.enums.filter(({ isTopLevel }) => isTopLevel);
}

/** Undefined while an enum, or one that it is made from, has a mistake. */
export function renderStub(
  module: Module,
  project: Project,
  stub: string,
  marks = new Marks(false),
): string | undefined {
  const enums = typedEnums(module).map((declaration) => ({ declaration, ...project.link(declaration) }));
  const isUsable = ({ declaration, enum: linked, errors, unseen }: (typeof enums)[number]): boolean =>
    !!linked || (!declaration.broken && errors.length === 0 && unseen.length > 0);
  if (!enums.every(isUsable)) return undefined;

  const hidden = new Set(NAMESPACE_TYPES);
  for (const { enum: linked } of enums) {
    for (const tag of linked?.live.keys() ?? []) hidden.add(memberNameIn(linked!, tag));
    for (const { generic } of linked?.generics ?? []) hidden.add(generic.name);
  }
  const writer = new StubWriter(new StubNames(module, stub, new Routes(module, project), hidden, marks), project);
  const body = enums.flatMap(({ declaration, enum: linked }, index) => [
    ...(index > 0 ? [''] : []),
    ...marks.region(
      linked ? new EnumStub(writer, linked).lines() : opaqueLines(writer, declaration),
      module.locals.get(declaration.name!)!.span!,
    ),
  ]);

  const source = module.file.path!;
  // TypeScript takes a `.d.ts` in a CommonJS package for CommonJS, and objects that it could not load an `.mjs`.
  const allowingEsm = (line: string): string[] =>
    stub.endsWith('.d.ts') && /\.mjs'(?:;| \{)$/.test(unmarked(line))
      ? ['// @ts-ignore: types only, so the module format does not matter', line]
      : [line];
  const lines = [
    headerFor(stub, source),
    '/* eslint-disable */',
    ...writer.names.importLines().flatMap(allowingEsm),
    'export {};',
    '',
    ...writer.topLevel.flatMap((declaration) => ['// prettier-ignore', declaration, '']),
    '// prettier-ignore',
    ...allowingEsm(`declare module ${quote(specifierFor(stub, source))} {`),
    ...indent(body),
    '}',
    ...(writer.probes.length > 0 ? [`export type $Probes = [${writer.probes.join(', ')}];`] : []),
  ];
  return `${lines.join('\n')}\n`;
}
