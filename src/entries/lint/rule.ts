/** The part of ESLint's rule API that oxlint has too, and the compiler that the rules share. */
import path from 'node:path';
import { Compiler } from '../../compiler.js';
import { NodeHost } from '../../node/host.js';
import { isSourcePath } from '../../syntax/parse.js';

export type Range = [number, number];

export interface Node {
  type: string;
  range: Range;
}

export type Fixer = () => { range: Range; text: string }[];

export interface Context {
  filename: string;
  options: unknown[];
  sourceCode: { text: string; parserServices?: unknown };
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
export function ask<T>({ filename, sourceCode }: Context, question: (compiler: Compiler, file: string) => T[]): T[] {
  if (!isSourcePath(filename) && !filename.includes('.enum.gen.')) return [];
  const file = path.resolve(filename);
  compiler.changed();
  compiler.edit(file, sourceCode.text);
  try {
    return question(compiler, file);
  } finally {
    compiler.edit(file, undefined);
  }
}
