/** The part of ESLint's rule API that oxlint has too, and the compiler that the rules share. */
import { Compiler } from '../../compiler.js';
import { NodeHost } from '../../node/host.js';
import { absolute } from '../../node/read.js';
import { isSourcePath } from '../../syntax/parse.js';

export type Range = [number, number];

export interface Node {
  type: string;
  range: Range;
  parent?: Node | null;
}

interface Scope {
  upper: Scope | null;
  set: Map<
    string,
    { defs: { type: string; parent?: Node | null }[]; references: { identifier: Node; isRead(): boolean }[] }
  >;
}

export type Fixer = () => { range: Range; text: string }[];

export interface Context {
  filename: string;
  /** Another name where the text is a block of some other file, such as Markdown. */
  physicalFilename?: string;
  options: unknown[];
  sourceCode: { text: string; parserServices?: unknown; getScope?(node: Node): Scope | null };
  report(problem: {
    message: string;
    node?: Node;
    loc?: Record<'start' | 'end', { line: number; column: number }>;
    fix?: Fixer | undefined;
    suggest?: { desc: string; fix: Fixer }[] | undefined;
  }): void;
}

export interface Rule {
  meta: object;
  create(context: Context): Record<string, (node: Node) => void>;
}

const compiler = new Compiler(new NodeHost());

/** Asks about the text being linted, which may be unsaved. A linter does not say when other files change. */
export function ask<T>(
  { filename, physicalFilename = filename, sourceCode }: Context,
  question: (compiler: Compiler, file: string) => T[],
): T[] {
  if (physicalFilename !== filename || (!isSourcePath(filename) && !filename.includes('.enum.gen.'))) return [];
  const file = absolute(filename);
  compiler.changed();
  compiler.edit(file, sourceCode.text);
  try {
    return question(compiler, file);
  } finally {
    compiler.edit(file, undefined);
  }
}
