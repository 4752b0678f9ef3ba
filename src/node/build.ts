/** Compiles one file for a tool that gives no word of changes, as Babel and a loader do not. */
import path from 'node:path';
import { Compiler, type Outcome } from '../compile.js';
import { NodeHost } from './host.js';
import { applyWhileBuilding } from './stubs.js';

/** These tools give an entry nowhere to keep it. It holds only readings that are checked against the disk's text. */
const compiler = new Compiler(new NodeHost());

/** Runs `step` on the files as they are now, and writes the stubs. The dependencies come back as native paths. */
export function buildFile<T extends Outcome>(step: (compiler: Compiler) => T): T {
  compiler.changed();
  const outcome = step(compiler);
  applyWhileBuilding(outcome.stubs);
  return { ...outcome, dependencies: new Set([...outcome.dependencies].map((file) => path.resolve(file))) };
}
