// Generated TypeScript to compile and to check.
const { times } = require('./tools');

const enumFile = (id, variants = 5) => `import { partialEnum } from 'partial-enum/macro';

export class ReadError${id} extends Error {}
export interface Position${id} { line: number; column: number }

export const Failure${id}: Failure${id}.Factory = partialEnum\`
  /// The peer hung up.
  Read(\${ReadError${id}}),
  Decode(Position${id}),
  Range { from: number, to: number },
  Timeout,
${times(variants - 4, (at) => `  Other${at}(string),`)}
\`;
`;

const useFile = (id, count) => `import { Err, Ok, match, orReturn, tryBlock, type Result } from 'partial-enum/macro';
import { Failure${id} as Failure } from './errors${id}.js';
${times(
  count,
  (at) => `
export function parse${at}(text: string): Result<number, Failure.Only<'Decode' | 'Timeout'>> {
  if (text === '') return Err(Failure.Timeout);
  const column = text.search(/\\D/);
  return column < 0 ? Ok(Number(text)) : Err(Failure.Decode({ line: ${at}, column }));
}

export function sum${at}(lines: string[]): Result<number, Failure.Without<'Read'>> {
  return tryBlock(function* () {
    let total = 0;
    for (const line of lines) total += yield* orReturn(parse${at}(line.trim()));
    return total > ${at} ? Ok(total) : Err(Failure.Range({ from: 0, to: total }));
  });
}

export const explain${at} = (error: Failure.Only<'Decode' | 'Range' | 'Timeout'>): string =>
  match(error, {
    Decode: ({ line, column }) => \`bad digit at \${line}:\${column}\`,
    Range: (range) => \`outside \${range.from} to \${range.to}\`,
    Timeout: () => 'too slow',
  });`,
)}
`;

const plainCode = (count) =>
  times(
    count,
    (at) => `
export function longest${at}(lines: string[], limit = ${at}): string | undefined {
  const short = lines.map((line) => line.trim()).filter(({ length }) => length <= limit);
  if (short.length === 0) return undefined;
  return short.reduce((best, line) => (line.length > best.length ? line : best));
}`,
  );

/** A tenth of the files declare an enum, and the rest use one. */
const codebase = (files) =>
  Object.fromEntries(
    Array.from({ length: files }, (_, index) => {
      const id = Math.floor(index / 10);
      const folder = `src/part${Math.floor(id / 10)}`;
      return index % 10 ? [`${folder}/use${index}.ts`, useFile(id, 3)] : [`${folder}/errors${id}.ts`, enumFile(id)];
    }),
  );

module.exports = { enumFile, useFile, plainCode, codebase };
