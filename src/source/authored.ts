/** Tells a text that a tool has rewritten from one that its author has edited. */
import type { Analysis } from './analysis.js';
import type { EnumDeclaration, Module } from './module.js';

/**
 * Whether `given` is `saved` with its types taken out, as by esbuild or ts-loader. It has the same macro uses and no
 * types left, which no unsaved edit brings about.
 */
export function isStripped(given: Analysis, saved: Analysis): boolean {
  const docs = ({ file }: Analysis): number => file.text.match(/@(?:type|param|satisfies)\s*\{|@ts-/g)?.length ?? 0;
  const hasLost = !given.scopes.hasTypes && (saved.scopes.hasTypes || docs(given) < docs(saved));
  return hasLost && outline(given) === outline(saved);
}

function outline({ uses, matches }: Analysis): string {
  const calls = [...uses.calls].map(([call, name]) => [name, matches.get(call)?.arms.map(({ key }) => key)]);
  return calls
    .map((call) => JSON.stringify(call))
    .sort()
    .join();
}

/** In CommonJS, `tsc` leaves an exported enum with no variable, and so with no name. */
export function haveSameTemplates({ enums: given }: Module, { enums: saved }: Module): boolean {
  const isSame = ({ name, template }: EnumDeclaration, index: number): boolean =>
    template.text === saved[index]!.template.text && (name === undefined || name === saved[index]!.name);
  return given.length === saved.length && given.every(isSame);
}
