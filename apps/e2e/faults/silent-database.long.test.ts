import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { createDatabase } from '@chancery/testing';
import { useProcesses } from '../support/processes';
import { ADMINISTRATOR_ENV, eventually, signInOn } from '../support/remote';

const processes = useProcesses();

/** Passes bytes on to PostgreSQL, except while it is silent. */
async function relayTo(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = Number(url.port);
  const relay = { silent: false, url: '', close: () => void server.close() };
  const pass = (from: Socket, to: Socket) =>
    from
      .on('data', (bytes) => relay.silent || to.write(bytes))
      .on('close', () => to.destroy())
      .on('error', () => undefined);
  const server = createServer((near) => {
    const far = connect(target, '127.0.0.1');
    pass(near, far);
    pass(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.port = `${(server.address() as AddressInfo).port}`;
  return Object.assign(relay, { url: url.href });
}

test('a slow statement is waited for, and a PostgreSQL that hangs gives 503 though statements have no limit', async () => {
  const databaseUrl = await createDatabase();
  const relay = await relayTo(databaseUrl);
  const env = { ...ADMINISTRATOR_ENV, DATABASE_URL: relay.url, CHANCERY_STATEMENT_SECONDS: '0' };
  const server = await processes.serve([], { env });
  const blocker = new pg.Client(databaseUrl);
  try {
    const admin = await signInOn(server);
    const found = (name: string) => admin.call('POST', '/branches', { name, type: 'Barony' });
    await blocker.connect();
    await blocker.query('BEGIN; LOCK TABLE branches IN SHARE MODE');
    const slow = found('Stargate');
    await sleep(11_000);
    await blocker.query('COMMIT');
    expect((await slow).status).toBe(201);

    await blocker.query('BEGIN; LOCK TABLE branches IN SHARE MODE');
    const writing = found('Bjornsborg');
    const waiting = `SELECT FROM pg_locks WHERE NOT granted AND relation = 'branches'::regclass`;
    await eventually(async () => expect((await blocker.query(waiting)).rowCount).toBe(1));
    relay.silent = true;
    await blocker.query('COMMIT');
    const unavailable = { status: 503, error: { code: 'UNAVAILABLE' } };
    expect(await Promise.all([writing, admin.call('GET', '/branches')])).toMatchObject([unavailable, unavailable]);

    relay.silent = false;
    await eventually(async () => expect(await admin.get('/branches')).toMatchObject([{ name: 'Stargate' }]));
  } finally {
    await blocker.end();
    await server.stop('SIGKILL');
    relay.close();
  }
});
