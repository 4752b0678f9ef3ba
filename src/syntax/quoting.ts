/** Writes user text into generated code so that it stays text. */
import { isValidIdentifier } from '@babel/types';

export function quote(text: string): string {
  const body = JSON.stringify(text).slice(1, -1);
  const escaped = body.replace(/\\.|['\u2028\u2029]/g, (found) => {
    if (found === '\\"') return '"';
    if (found === "'") return "\\'";
    return found.length === 1 ? `\\u${found.charCodeAt(0).toString(16)}` : found;
  });
  return `'${escaped}'`;
}

/** A property name, quoted only where it must be. */
export function key(name: string): string {
  return isValidIdentifier(name, false) ? name : quote(name);
}

export function docComment(text: string, indent: string): string {
  // Neither an end of comment nor a compiler directive may come out of a doc comment.
  const lines = text.replaceAll('*/', '*\\/').replaceAll('@ts-', '\\@ts-').split('\n');
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ['/**', ...lines.map((line) => `${indent} * ${line}`.trimEnd()), `${indent} */`].join('\n');
}

/** A literal as code. */
export function spell(value: string | number | bigint | boolean | null | undefined): string {
  return typeof value === 'string' ? JSON.stringify(value) : `${value}${typeof value === 'bigint' ? 'n' : ''}`;
}
