// The load shares the cores with what it measures, so it uses bare sockets, which cost far less than an HTTP client.
import { connect } from 'node:net';
import type { Headers } from './kingdom';

/** Asks for the paths in turn, one at a time on each connection. Any other status is an error. */
export async function requestsPerSecond(
  url: string,
  paths: string[],
  headers: Headers,
  seconds: number,
  connections: number,
  status = 200,
) {
  const lines = Object.entries({ host: '127.0.0.1', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  const requests = paths.map((path) => Buffer.from(`GET ${path} HTTP/1.1\r\n${lines.join('')}\r\n`));
  const start = performance.now();
  let sent = 0;
  const keepAsking = () =>
    new Promise<void>((done, fail) => {
      const socket = connect({ port: Number(new URL(url).port), host: '127.0.0.1', noDelay: true });
      let missing = 0;
      const ask = () => socket.write(requests[sent++ % requests.length]!);
      socket
        .on('connect', ask)
        .on('error', fail)
        .on('close', () => done());
      socket.on('data', (chunk) => {
        if (!missing) {
          const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
          if (!head.startsWith(`HTTP/1.1 ${status}`))
            return socket.destroy(new Error(`Under load: ${chunk.toString()}`));
          missing = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
        }
        missing -= chunk.length;
        if (missing) return;
        return performance.now() - start < seconds * 1000 ? ask() : socket.end();
      });
    });
  await Promise.all(Array.from({ length: connections }, keepAsking));
  return (sent * 1000) / (performance.now() - start);
}
