#!/usr/bin/env node
/** The `partial-enum` command. Exit codes: 0 clean, 1 findings, 2 wrong usage. */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { OPTIONS } from '../../configuration.js';
import { suggest } from '../../diagnostics.js';
import type { Options } from '../../options.js';
import { UsageError } from './usage.js';

const HELP = `Usage: partial-enum <command> [options]

Commands:
  generate [paths] [--watch]  Write the stubs of enums, and remove orphaned ones.
  check [paths]               Run every check on every source file, and verify the stubs. Writes nothing.
  expand <file>               Print what the macro makes of a file.
  expand <paths> --out-dir <dir> [--watch]
                              Copy a tree with its macros expanded, for a tool that takes no plugin.

Paths are files or folders, and default to the current folder. generate and check skip what .gitignore lists.

Options:
  --json                      For check: print the findings as JSON.
  --strict                    For check: fail on notes too, such as an arm that is probably missing.
  --stubs <ts|d.ts|false>     The \`stubs\` option, for generate and check. Default: the macro's config file.
  --stub-dir <dir>            The \`stubDir\` option, likewise.
  --helpers <inline|shared>   The \`helpers\` option, for expand. Default: the macro's config file, or inline.
  -h, --help                  Show this text.
  -v, --version               Show the version.

Exit codes: 0 clean, 1 findings, 2 wrong usage.
`;

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  watch: { type: 'boolean', short: 'w' },
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  stubs: { type: 'string' },
  'stub-dir': { type: 'string' },
  helpers: { type: 'string' },
  'out-dir': { type: 'string' },
} as const;

const COMMANDS = new Map([
  ['generate', ['watch', 'stubs', 'stub-dir']],
  ['check', ['json', 'strict', 'stubs', 'stub-dir']],
  ['expand', ['helpers', 'out-dir', 'watch']],
]);

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (thrown) {
    const { message } = thrown as Error;
    const unknown = /^Unknown option '(.+?)'/.exec(message)?.[1];
    const flags = Object.keys(FLAGS).map((flag) => `--${flag}`);
    throw new UsageError(unknown ? `Unknown option \`${unknown}\`. ${suggest(unknown, flags)}` : message);
  }
}

/** The options that the flags set. */
function optionsIn(flags: { stubs?: string; 'stub-dir'?: string; helpers?: string }): Options {
  const options: Record<string, unknown> = {};
  for (const [flag, name] of Object.entries({ stubs: 'stubs', 'stub-dir': 'stubDir', helpers: 'helpers' } as const)) {
    const text = flags[flag as keyof typeof flags];
    if (text === undefined) continue;
    options[name] = name === 'stubs' && text === 'false' ? false : text;
    const { allows, fix } = OPTIONS[name];
    if (!allows(options[name])) throw new UsageError(`\`--${flag}\` cannot be \`${text}\`. ${fix.replaceAll("'", '')}`);
  }
  return options;
}

async function run(args: string[]): Promise<number> {
  const { values, positionals } = parse(args);
  if (values.help || values.version) {
    const manifest = fs.readFileSync(path.join(__dirname, '../../../package.json'), 'utf8');
    process.stdout.write(values.help ? HELP : `${(JSON.parse(manifest) as { version: string }).version}\n`);
    return 0;
  }
  const [command, ...paths] = positionals;
  if (command === undefined) throw new UsageError(`Name a command.\n\n${HELP}`);
  const allowed = COMMANDS.get(command);
  if (!allowed) throw new UsageError(`Unknown command \`${command}\`. ${suggest(command, [...COMMANDS.keys()])}`);
  const stray = Object.keys(values).find((flag) => !allowed.includes(flag));
  if (stray) throw new UsageError(`\`${command}\` has no option \`--${stray}\`.`);

  // Each command is loaded on its own, so that none pays for another's libraries.
  const [outDir, options] = [values['out-dir'], optionsIn(values)];
  if (outDir !== undefined)
    return (await import('./expand-tree.js')).expandTree(paths, outDir, options, !!values.watch);
  if (command === 'expand' && values.watch) throw new UsageError('`expand --watch` needs `--out-dir`.');
  if (command === 'expand') return (await import('./expand.js')).expand(paths, options);
  const roots = paths.length > 0 ? paths : ['.'];
  if (command === 'check') return (await import('./check.js')).check(roots, options, values);
  return (await import('./generate.js'))[values.watch ? 'watch' : 'generate'](roots, options);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (thrown: NodeJS.ErrnoException) => {
  if (thrown.code !== 'EPIPE') throw thrown;
});

run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (thrown: unknown) => {
    if (!(thrown instanceof UsageError)) throw thrown;
    process.stderr.write(`partial-enum: ${thrown.message}\nSee \`partial-enum --help\`.\n`);
    process.exitCode = 2;
  },
);
