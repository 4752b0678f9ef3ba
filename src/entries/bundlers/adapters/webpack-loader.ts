/** The loader that the plugin gives webpack and Rspack. Its options are plain data, so that thread-loader can send them on. */
import { through } from '../../../node/build.js';
import type { Options } from '../../../options.js';
import { cached } from '../../../project/files.js';
import { buildError } from '../../../render.js';
import { IMPORTS_MACRO } from '../../../shortcuts.js';
import { pathToHelpers } from '../helpers.js';
import { Session } from '../session.js';

export interface LoaderOptions {
  id: number;
  defaults: Options;
  sharesHelpers: boolean;
  /** This run comes after the project's own loaders. */
  isLate: boolean;
}

interface LoaderContext {
  query: LoaderOptions;
  resourcePath: string;
  resourceQuery: string;
  _module?: { type?: string };
  loaders: { path: string; options?: { transpileOnly?: boolean; happyPackMode?: boolean } }[];
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
}

/** One for each compiler in this process. */
const sessions: Session[] = [];
/** The sessions of a thread-loader worker. No plugin runs there to tell them of changed files. */
const inWorker = new Map<string, Session>();

export function openSession(defaults: Options): { id: number; session: Session } {
  const session = new Session(defaults);
  return { id: sessions.push(session) - 1, session };
}

function sessionFor({ id, defaults, sharesHelpers }: LoaderOptions): Session {
  const session = sessions[id] ?? cached(inWorker, JSON.stringify(defaults), () => new Session(defaults));
  if (session !== sessions[id]) session.compiler.changed();
  return Object.assign(session, { sharesHelpers, helpersFor: pathToHelpers });
}

export function warningOf(text: string): Error {
  return Object.assign(new Error(`partial-enum: ${text}`), { stack: '' });
}

export default function loader(this: LoaderContext, text: string, map?: object | string, meta?: unknown): void {
  // ts-loader checks the types of the text that it is given, which have to be the user's. So there the macro waits for it.
  const isTypeChecked = this.loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );
  const isDue = this.query.isLate === (isTypeChecked && IMPORTS_MACRO.test(text));
  if (!isDue || this._module?.type?.startsWith('asset')) return this.callback(null, text, map, meta);

  const session = sessionFor(this.query);
  const output = session.transform(this.resourcePath + this.resourceQuery, text);
  // Watch the dependencies after an error too, since the fix may be an edit to one of them.
  for (const file of output?.dependencies ?? []) this.addDependency(file);
  for (const warning of session.warningsOf(output?.stubs ?? [])) this.emitWarning(warningOf(warning));
  if (output?.errors.length) this.callback(buildError(output.errors, true));
  else if (output?.isExpanded) this.callback(null, output.code, map ? through(output.map!, map) : output.map);
  else this.callback(null, text, map, meta);
}
