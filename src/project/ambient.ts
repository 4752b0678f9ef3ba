/** What a file's package declares for all its files, which no import leads to. Slow, so only advice asks. */
import type * as t from '@babel/types';
import { isDeclarationPath, parseSource } from '../syntax/parse.js';
import { some } from '../syntax/walk.js';
import type { Files } from './files.js';

/** The files of the package around `path` whose text holds `word`. */
export function filesMentioning(
  files: Files,
  path: string | undefined,
  word: string,
): { path: string; text: string }[] {
  return mentioning(files, path === undefined ? undefined : files.host.packageFiles?.(path), word);
}

function mentioning(files: Files, paths: string[] | undefined, word: string): { path: string; text: string }[] {
  return (paths ?? []).flatMap((path) => {
    const text = files.read(path);
    return text?.includes(word) ? { path, text } : [];
  });
}

function declaring(name: string): (node: t.Node) => boolean {
  return (node) => 'id' in node && node.id?.type === 'Identifier' && node.id.name === name;
}

/** Whether an `@types` package declares the name as a global. What is inside its modules does not count. */
export function isInstalledGlobal(files: Files, path: string, name: string): boolean {
  const hasIt = (node: t.Node): boolean =>
    node.type === 'TSModuleDeclaration' && node.kind === 'global' && some(node, declaring(name));
  return mentioning(files, files.host.installedTypes?.(path), name).some((file) => {
    const ast = parseSource(file);
    if (!('program' in ast)) return false;
    const { program } = ast;
    return (program.sourceType === 'script' && program.body.some(declaring(name))) || some(program, hasIt);
  });
}

/** Whether the package may declare the name in a script, a `declare global` or a `declare module`. */
export function isAmbient(files: Files, path: string | undefined, name: string): boolean {
  const isAugmentation = (node: t.Node): boolean =>
    node.type === 'TSModuleDeclaration' && (node.kind === 'global' || node.id.type === 'StringLiteral');
  return filesMentioning(files, path, name).some((file) => {
    const ast = parseSource(file);
    if (!('program' in ast)) return isDeclarationPath(file.path);
    const { sourceType, body } = ast.program;
    if (sourceType === 'script' && file.text.includes('@typedef')) return true;
    return body.some(
      (statement) =>
        (statement.type === 'TSNamespaceExportDeclaration' || sourceType === 'script' || isAugmentation(statement)) &&
        some(statement, declaring(name)),
    );
  });
}

/** The files of the package that export a type of this name. */
export function exportersOf(files: Files, path: string | undefined, name: string): string[] {
  return filesMentioning(files, path, name).flatMap((file) => {
    const module = files.module(file);
    if ('severity' in module) return [];
    const ref = module.typeExports.get(name) ?? module.exports.get(name);
    return module.typeExports.has(name) || ref?.kind === 'enum' ? file.path : [];
  });
}
