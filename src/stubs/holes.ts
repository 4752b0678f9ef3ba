/** The type that a `${}` in a payload stands for: an instance of a class, a value of an enum, or the output of a schema. */
import type { Hole, TypeName } from '../model.js';
import { isExported, kindOfHole, type EnumDeclaration } from '../source/module.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import type { StubWriter } from './writer.js';

function partFor(hole: Hole, isValue: boolean): TypeName {
  return { name: hole.name!.split('.')[0]!, isValue, hole, span: hole.span };
}

/** The type of the value that a `${}` names. An enum has its `Factory` even if it is not exported. */
export function valueType({ names }: StubWriter, origin: EnumDeclaration, hole: Hole): string {
  const isEnum = kindOfHole(origin, hole) === 'enum';
  const name = names.part(partFor(hole, !isEnum), origin);
  return isEnum ? `${name}.Factory` : `typeof ${name}`;
}

/** Whether the name is also that of a type which the stub can see. Undefined where only `tsc` can tell. */
function isType(
  { project }: StubWriter,
  { module, holes }: EnumDeclaration,
  { name, index }: Hole,
): boolean | undefined {
  const own = module.locals.get(name!);
  if (own && !own.imported && own.type) return isExported(own, 'type') || !isExported(own, 'value');
  const ref = holes[index];
  const target = project.resolve(module, ref, { isType: true });
  // An alias of a value does not bring the type along.
  const isSameName =
    ref?.kind !== 'module' || (!!own?.imported && target?.kind === 'local' && target.name === ref.path.at(-1));
  if (target?.kind !== 'local' || !isSameName) return undefined;
  const { path = '', text } = target.module.file;
  if (target.local.type) return isExported(target.local, 'type');
  return isTypeScriptPath(path) || !text.includes('@typedef') ? false : undefined;
}

/** The name as a type, or `any` if there is no such type or it needs arguments. `tsc` keeps only a doc comment in the declarations that it emits. */
export function probe({ names, topLevel }: StubWriter, origin: EnumDeclaration, hole: Hole): string {
  const part = partFor(hole, false);
  const root = names.imported(part, origin);
  if (!root) return names.part(part, origin);
  const type = root + hole.name!.slice(part.name.length);
  const name = names.declare(`${hole.name!.replaceAll('.', '_')}$`, `probe ${type}`);
  const declaration = `/** @ts-ignore: it may be only a value */\ntype ${name} = ${type};`;
  if (!topLevel.includes(declaration)) topLevel.push(declaration);
  return name;
}

/** `isWhole` is true for a `${}` that is the whole payload, where a class or an enum goes by its value alone. */
export function holeType(writer: StubWriter, origin: EnumDeclaration, hole: Hole, isWhole: boolean): string {
  const kind = writer.project.kindHeld(origin, hole);
  const asType = (): string => writer.names.part(partFor(hole, false), origin);
  // That includes a member of one of the file's enums, as in `${E.Variant}`.
  const isEnum = kind === 'enum' || origin.holes[hole.index]?.kind === 'enum';
  if (isEnum || (kind === 'class' && (!isWhole || origin.module.locals.get(hole.name!)?.kind === 'class')))
    return asType();
  if (kind === 'class') return `${writer.helper('Instance')}<${valueType(writer, origin, hole)}>`;
  const hasType = isType(writer, origin, hole);
  if (hasType && (kind === 'schema' || !isWhole)) return asType();
  const value = valueType(writer, origin, hole);
  if (hasType === false) return `${writer.helper(kind ? 'Output' : 'Held')}<${value}>`;
  const type = hasType ? asType() : probe(writer, origin, hole);
  return `${writer.helper(isWhole ? 'Held' : 'TypeOr')}<${value}, ${type}>`;
}
