import type { Server } from 'node:http';
import type { INestApplicationContext } from '@nestjs/common';
import { Option } from 'commander';

const GRACE_MS = 20_000;

export const hostOption = () =>
  new Option('--host <address>', 'the address to listen on').env('HOST').default('127.0.0.1');

interface Listener {
  listen(address: { port: number; host: string }): Promise<unknown>;
}

export async function listen(server: Listener, port: number, host: string): Promise<void> {
  try {
    await server.listen({ port, host });
  } catch (cause) {
    const foreign = `${host} is not an address of this machine; choose another with --host.`;
    const message = {
      EADDRINUSE: `Port ${port} on ${host} is already in use; choose another with --port.`,
      EACCES: `This user may not listen on port ${port}; choose one above 1023 with --port.`,
      EADDRNOTAVAIL: foreign,
      ENOTFOUND: foreign,
      EAI_AGAIN: foreign,
    }[(cause as NodeJS.ErrnoException).code ?? ''];
    throw message ? new Error(message, { cause }) : cause;
  }
}

/** Lets the requests and jobs under way finish, and cuts off connections that are still open after the grace. */
export async function closeGracefully(app: INestApplicationContext, server: Server): Promise<void> {
  // A kept-alive connection would otherwise hold the server open after its last answer.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  try {
    await app.close();
  } finally {
    clearInterval(sweep);
    clearTimeout(cutOff);
  }
}

/** For after everything is closed: with Redis down, Bull's timers would keep the process alive. */
export const exitSoon = () => void setTimeout(() => process.exit(), 200).unref();
