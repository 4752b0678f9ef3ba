/** The input type of a `#[check]` schema, which may be an expression that the stub has to repeat. */
import type { Hole } from '../model.js';
import { isInNodeModules } from '../project/files.js';
import type { EnumDeclaration } from '../source/module.js';
import { valueType } from '../stubs/holes.js';
import { meaningOf } from '../stubs/names.js';
import type { StubWriter } from '../stubs/writer.js';
import type { Copy } from './schema-copies.js';

/** It is `unknown` where the stub can neither name the schema nor copy it. */
export function schemaInput(writer: StubWriter, owner: EnumDeclaration, hole: Hole): string {
  const copy = owner.schemas.get(hole.index);
  if (!copy) return 'unknown';
  if (hole.name && !('parts' in (copy.parts[1] as object)))
    return `${writer.helper('Input')}<${valueType(writer, owner, hole)}>`;
  // To emit a copy, `tsc` has to spell its type, and a module of the project may keep a part of that private.
  const declarations = writer.project.files.host.declarations?.(owner.module.file.path!);
  if (declarations === 'isolated' || (declarations && !usesOnlyPackages(writer, copy, owner))) return 'unknown';
  return `typeof ${declare(writer, copy, owner)}.input`;
}

function usesOnlyPackages(writer: StubWriter, { parts }: Copy, owner: EnumDeclaration): boolean {
  return parts.every((part) => {
    if (typeof part === 'string') return true;
    if ('parts' in part) return usesOnlyPackages(writer, part, owner);
    const meaning = meaningOf(part, owner);
    if (meaning.kind !== 'import') return meaning.kind === 'global';
    return isInNodeModules(writer.project.files.resolve(owner.module.file.path!, meaning.name.specifier) ?? '');
  });
}

/** A class's `extends` is the one place where a declaration may hold an expression. No code is emitted for it. */
function declare(writer: StubWriter, copy: Copy, owner: EnumDeclaration): string {
  const { names, copies, topLevel } = writer;
  if (!copies.has(copy)) {
    const parts = copy.parts.map((part) => {
      if (typeof part === 'string') return part;
      return 'parts' in part ? `${declare(writer, part, owner)}.value` : names.outside(part, owner);
    });
    const name = names.declare(`${copy.name ?? 'Schema'}$`, `copy ${copies.size}`);
    const base = `${writer.helper(copy.name ? 'holding' : 'inputOf')}(${parts.join('')})`;
    copies.set(copy, name);
    topLevel.push(`// @ts-ignore: the source reports any error in this copy\ndeclare class ${name} extends ${base} {}`);
  }
  return copies.get(copy)!;
}
