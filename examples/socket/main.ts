// With no argument, plays every scenario. With the name of one, plays that and exits with its code.
import { match, orReturn, tryBlock, type Result } from 'partial-enum/macro';
import { connect, nextMessage } from './client.js';
import { AppError } from './errors.js';
import { serve } from './server.js';

const SCENARIOS: Record<string, (string | null)[] | 'down'> = {
  refused: 'down',
  silent: [],
  garbled: ['he\u0007lo'],
  flaky: [null, 'hello'],
};

const ATTEMPTS = 3;

function fetchMessage(port: number): Promise<Result<string, AppError>> {
  return tryBlock(async function* () {
    const socket = yield* orReturn(await connect(port));
    try {
      for (let attempt = 1; ; attempt++) {
        const result = await nextMessage(socket);
        // No arm for Err(Connect): the type has no such variant, and would refuse one.
        const isFinal = match(result, {
          Ok: () => true,
          'Err(Decode)': () => true,
          'Err(Read)': ({ message }) => {
            if (attempt < ATTEMPTS) console.log(`  ${message}; retrying`);
            return attempt === ATTEMPTS;
          },
        });
        if (isFinal) return result;
      }
    } finally {
      socket.destroy();
    }
  });
}

const exitCode = (result: Result<string, AppError>): number =>
  match(result, { Ok: () => 0, 'Err(Connect)': () => 69, 'Err(Read)': () => 74, 'Err(Decode)': () => 65 });

async function play(name: string): Promise<number> {
  const replies = SCENARIOS[name];
  const server = await serve(replies === 'down' ? [] : replies);
  if (replies === 'down') await server.close();
  console.log(`${name}:`);
  const result = await fetchMessage(server.port);
  if (replies !== 'down') await server.close();
  console.log(`  ${match(result, { Ok: (text) => `received "${text}"`, Err: (error) => AppError.message(error) })}`);
  console.log(`  exit code ${exitCode(result)}`);
  return exitCode(result);
}

async function main([chosen]: string[]): Promise<number> {
  const names = Object.keys(SCENARIOS);
  if (chosen !== undefined && !names.includes(chosen)) {
    console.error(`Unknown scenario "${chosen}". Use one of ${names.join(', ')}.`);
    return 64;
  }
  let code = 0;
  for (const name of chosen === undefined ? names : [chosen]) code = await play(name);
  return code;
}

main(process.argv.slice(2)).then((code) => (process.exitCode = code));
