/** Finds the source files and stubs under the paths given, honouring `.gitignore`. */
import fs from 'node:fs';
import path from 'node:path';
import { isInNodeModules } from '../project/files.js';
import { isStubPath } from '../stubs/location.js';
import { isDeclarationPath, isSourcePath } from '../syntax/parse.js';
import { Ignores, type Area } from './ignores.js';
import { entriesOf } from './read.js';

export function findFiles(area: Area): { sources: string[]; declarations: string[]; stubs: string[] } {
  const ignores = new Ignores(area);
  const found = new Set<string>();
  const walk = (directory: string): void => {
    for (const entry of entriesOf(directory)) {
      const file = path.join(directory, entry.name);
      const isWanted = entry.isDirectory() || (entry.isFile() && (isSourcePath(file) || isDeclarationPath(file)));
      if (!isWanted || ignores.has(file, entry.isDirectory())) continue;
      if (entry.isDirectory()) walk(file);
      else found.add(file);
    }
  };
  for (const root of area.roots) {
    const stats = fs.statSync(root, { throwIfNoEntry: false });
    if (stats?.isDirectory()) walk(root);
    else if (stats) found.add(root);
  }
  const files = [...found].sort();
  return {
    sources: files.filter((file) => !isStubPath(file) && isSourcePath(file)),
    declarations: files.filter((file) => !isStubPath(file) && isDeclarationPath(file)),
    stubs: files.filter((file) => isStubPath(file) && !isInNodeModules(file)),
  };
}
