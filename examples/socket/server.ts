import { once } from 'node:events';
import net from 'node:net';
import { createInterface } from 'node:readline';

/** A loopback server that answers each request with the next reply, and stays silent for a `null` or when out of them. */
export async function serve(replies: (string | null)[]): Promise<{ port: number; close: () => Promise<unknown> }> {
  const server = net.createServer((socket) => {
    const pending = [...replies];
    createInterface({ input: socket })
      .on('error', () => socket.destroy())
      .on('line', () => {
        const reply = pending.shift();
        if (typeof reply === 'string') socket.write(`${reply}\n`);
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as net.AddressInfo).port, close: () => once(server.close(), 'close') };
}
