import { once } from 'node:events';
import net from 'node:net';
import { Err, Ok, orReturn, tryBlock, tryAsync, type Result } from 'partial-enum/macro';
import { AppError, ConnectError, ReadError } from './errors.js';

const READ_TIMEOUT_MS = 300;

const reason = (thrown: unknown): string => (thrown as NodeJS.ErrnoException).code ?? String(thrown);

export function connect(port: number): Promise<Result<net.Socket, AppError<ConnectError, never, never>>> {
  return tryAsync(
    async () => {
      const socket = net.connect(port, '127.0.0.1');
      await once(socket, 'connect');
      // A later error ends the stream, which `read` reports.
      return socket.on('error', () => {});
    },
    (thrown) => AppError.Connect(new ConnectError(reason(thrown))),
  );
}

/** Asks for the next line, and gives its bytes. */
export function read(socket: net.Socket): Promise<Result<Buffer, AppError<never, ReadError, never>>> {
  socket.write('next\n');
  return tryBlock(async function* () {
    const signal = AbortSignal.timeout(READ_TIMEOUT_MS);
    let line = Buffer.alloc(0);
    while (line.at(-1) !== 0x0a) {
      const received = await tryAsync(
        () => once(socket, 'data', { signal }),
        (thrown) => new ReadError(signal.aborted ? 'timed out' : reason(thrown)),
      );
      line = Buffer.concat([line, ...(yield* orReturn(received, AppError.Read))]);
    }
    return Ok(line.subarray(0, -1));
  });
}

export function decode(bytes: Buffer): Result<string, AppError.Only<'Decode'>> {
  const offset = bytes.findIndex((byte) => byte < 0x20 || byte > 0x7e);
  return offset < 0 ? Ok(bytes.toString('ascii')) : Err(AppError.Decode({ offset }));
}

/** The socket is already open, so this cannot fail to connect, and its type says so. */
export function nextMessage(socket: net.Socket): Promise<Result<string, AppError.Without<'Connect'>>> {
  return tryBlock(async function* () {
    const bytes = yield* orReturn(await read(socket));
    return Ok(yield* orReturn(decode(bytes)));
  });
}
