// The load shares the cores with what it measures, so it uses bare sockets, which cost far less than an HTTP client.
import { connect, type Socket } from 'node:net';
import type { Headers } from './kingdom';

function requestOf(method: string, path: string, headers: Headers, body?: object): Buffer {
  const json = body ? JSON.stringify(body) : '';
  const sent = {
    host: '127.0.0.1',
    ...headers,
    ...(body && { 'content-type': 'application/json', 'content-length': Buffer.byteLength(json) }),
  };
  const lines = Object.entries(sent).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${json}`);
}

/** One connection, with one request under way at a time. An answer of another status is an error. */
export class Line {
  private socket?: Socket;
  private missing = 0;
  private waiting?: { done(): void; fail(error: Error): void };

  constructor(
    private readonly url: string,
    private readonly status = 200,
  ) {}

  ask(method: string, path: string, headers: Headers, body?: object): Promise<void> {
    return this.send(requestOf(method, path, headers, body));
  }

  send(request: Buffer): Promise<void> {
    return new Promise((done, fail) => {
      this.waiting = { done, fail };
      (this.socket?.writable ? this.socket : this.open()).write(request);
    });
  }

  close(): void {
    this.socket?.end();
  }

  private open(): Socket {
    const socket = connect({ port: Number(new URL(this.url).port), host: '127.0.0.1', noDelay: true });
    this.missing = 0;
    socket.on('error', (error) => this.waiting?.fail(error));
    socket.on('data', (chunk) => {
      if (!this.missing) {
        const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
        if (!head.startsWith(`HTTP/1.1 ${this.status}`))
          return void socket.destroy(new Error(`Under load: ${chunk.toString()}`));
        this.missing = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
      }
      this.missing -= chunk.length;
      if (!this.missing) this.waiting?.done();
    });
    return (this.socket = socket);
  }
}

/** Asks for the paths in turn, one at a time on each connection. */
export async function requestsPerSecond(
  url: string,
  paths: string[],
  headers: Headers,
  seconds: number,
  connections: number,
  status = 200,
) {
  const requests = paths.map((path) => requestOf('GET', path, headers));
  const start = performance.now();
  let sent = 0;
  async function keepAsking() {
    const line = new Line(url, status);
    do await line.send(requests[sent++ % requests.length]!);
    while (performance.now() - start < seconds * 1000);
    line.close();
  }
  await Promise.all(Array.from({ length: connections }, keepAsking));
  return (sent * 1000) / (performance.now() - start);
}
