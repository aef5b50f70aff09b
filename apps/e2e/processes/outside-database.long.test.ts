import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { createDatabase, scratchFolder } from '@chancery/testing';
import { domains } from '../../api/domains';
import { freePort } from '../../api/postgres/embedded-postgres';
import { useProcesses } from '../support/processes';
import { ADMINISTRATOR_ENV, callerOn, eventually, signInOn } from '../support/remote';
import { Chancery } from '../support/server';

const processes = useProcesses();

describe('servers on DATABASE_URL', () => {
  const dataDir = join(scratchFolder(), 'data');
  const metricsToken = 'a token for the scraper';
  let env: Record<string, string>, db: pg.Client, a: Chancery, b: Chancery;
  const column = async (text: string) => (await db.query({ text, rowMode: 'array' })).rows.flat();

  beforeAll(async () => {
    const DATABASE_URL = await createDatabase({ migrated: false });
    env = { ...ADMINISTRATOR_ENV, DATABASE_URL, CHANCERY_DATA_DIR: dataDir };
    await (db = new pg.Client(DATABASE_URL)).connect();
    const watched = { ...env, CHANCERY_LOG: 'requests', CHANCERY_METRICS_TOKEN: metricsToken };
    [a, b] = await Promise.all([processes.serve([], { env: watched }), processes.serve([], { env })]);
  });
  afterAll(() => db.end());

  test('that start together migrate once, run each sweep once, and start no PostgreSQL', async () => {
    expect(await column('SELECT name FROM migrations')).toHaveLength(domains.schema.migrations.length);
    expect(await column('SELECT count(*)::int FROM members')).toEqual([1]);
    const sweeps = (await (await signInOn(b)).get('/status')).sweeps.map(({ name }: any) => `${name} done`).sort();
    await eventually(async () =>
      expect((await column(`SELECT name || ' ' || status FROM jobs`)).sort()).toEqual(sweeps),
    );
    expect(existsSync(join(dataDir, 'postgres'))).toBe(false);
  });

  test('log a request by its id and route, and never its address or token', async () => {
    const admin = await signInOn(a);
    const { headers } = await admin.call('GET', '/branches/s3cretid?api_key=s3cret', undefined, {
      'x-request-id': 'from-the-proxy',
    });
    await admin.call('GET', '//reset-password?token=s3cret');
    expect(headers['x-request-id']).toBe('from-the-proxy');
    await eventually(() =>
      expect(a.log.at(-1)).toMatchObject({ route: '/*', request_id: expect.stringMatching(/^[\w-]{36}$/) }),
    );
    expect(a.log.at(-2)).toMatchObject({ request_id: 'from-the-proxy', method: 'GET', route: '/api/v1/branches/:id' });
    for (const secret of ['s3cret', admin.token!, env.CHANCERY_ADMIN_PASSWORD!])
      expect(a.stdout + a.stderr).not.toContain(secret);
  });

  test('give metrics only for the token', async () => {
    const scrape = (server: Chancery, token?: string) => callerOn(server, { token }).call('GET', '//metrics');
    expect(
      [await scrape(a), await scrape(a, 'wrong'), await scrape(b, metricsToken)].map(({ status }) => status),
    ).toEqual([401, 401, 404]);
    const { text } = await scrape(a, metricsToken);
    expect(text).toContain(
      'chancery_http_request_duration_seconds_count{method="GET",route="/metrics",status="401"} 2',
    );
    expect(text).toContain('chancery_jobs{status="failed"} 0');
    expect(text).toMatch(/chancery_cache_hits_total{store="settings"} [1-9]/);
    expect(text).toContain('chancery_pool_connections{pool="reads",state="waiting"} 0');
  });

  test('name a port that is taken', async () => {
    const { port } = new URL(a.url);
    expect(await Chancery.run(['serve', '--port', port], { env })).toMatchObject({
      code: 1,
      stderr: `Port ${port} on 127.0.0.1 is already in use; choose another with --port.\n`,
    });
  });

  test('finish the request under way before they stop', async () => {
    const admin = await signInOn(b);
    await db.query('BEGIN; LOCK TABLE branches IN SHARE MODE');
    const founding = admin.post('/branches', { name: 'Stargate', type: 'Barony' });
    await eventually(async () =>
      expect(await column(`SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'branches'::regclass`)).toEqual([1]),
    );
    const stopped = b.stop('SIGTERM');
    await eventually(() => expect(admin.call('GET', '//health')).rejects.toMatchObject({ code: 'ECONNREFUSED' }));
    await db.query('COMMIT');
    expect(await founding).toMatchObject({ name: 'Stargate' });
    expect(await stopped).toBe(0);
  });

  test('refuse a database that is newer than they are', async () => {
    await db.query(`INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999')`);
    expect(await Chancery.run(['serve', '--port', '0'], { env })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^The database is newer than this Chancery .*\n$/),
    });
  });
});

test('bad configuration stops the start with one sentence, which repeats no password', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  const cases: [Record<string, string>, string][] = [
    [{ DATABASE_URL: 'mysql://kmp:s3cret@127.0.0.1/kmp' }, 'DATABASE_URL must be a URL that starts with postgres://'],
    [{ DATABASE_URL: `postgres://kmp:s3cret@127.0.0.1:${await freePort()}/kmp` }, 'cannot use the database'],
    [{ CHANCERY_URL: 'https://127.0.0.1/portal' }, 'cannot be served under a path'],
    [{ REDIS_URL: 'redis://:s3cret@127.0.0.1/kingdom' }, 'may end only in a database number'],
    [{ PORT: 'eighty' }, 'A port is a number'],
    [{ CHANCERY_METRICS_TOKEN: 's3cret' }, 'at least 16 characters'],
    [{ CHANCERY_POOL_SIZE: 'many' }, 'CHANCERY_POOL_SIZE must be a whole number'],
    [{ CHANCERY_DATA_DIR: join(file, 'data') }, 'cannot keep its data in'],
  ];
  await Promise.all(
    cases.map(async ([env, cause]) => {
      const { code, stderr } = await Chancery.run(['serve'], { env: { PORT: '0', ...env }, cwd: scratchFolder() });
      expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(cause)]]);
      expect(stderr).not.toContain('s3cret');
    }),
  );
});
