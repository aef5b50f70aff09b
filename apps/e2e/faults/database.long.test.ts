import { scratchFolder } from '@chancery/testing';
import { useEmbeddedPostgres } from '../../api/postgres/embedded-postgres';
import { isAlive, postgresIn, useProcesses } from '../support/processes';
import { ADMINISTRATOR_ENV, callerOn, eventually, signInOn } from '../support/remote';

const processes = useProcesses();

test('while PostgreSQL is down every request gets a 503, never a cached yes, and the server recovers', async () => {
  const folder = scratchFolder();
  let database = await useEmbeddedPostgres(folder);
  try {
    const server = await processes.serve([], { env: { ...ADMINISTRATOR_ENV, DATABASE_URL: database.url } });
    const admin = await signInOn(server);
    await admin.post('/branches', { name: 'Stargate', type: 'Barony' });
    const reads = ['/auth/me', '/branches', '/roles', '/status'];
    const statuses = (paths: string[]) =>
      Promise.all(paths.map(async (path) => (await admin.call('GET', path)).status));
    expect(await statuses(reads)).toEqual([200, 200, 200, 200]);

    await database.release();
    expect(await statuses(reads)).toEqual([503, 503, 503, 503]);
    expect(await statuses(['//health', '//health/ready', '//health/live'])).toEqual([503, 503, 200]);
    expect(await admin.call('POST', '/branches', { name: 'Bjornsborg', type: 'Barony' })).toMatchObject({
      status: 503,
      headers: { 'retry-after': '5' },
      error: { code: 'UNAVAILABLE' },
    });

    database = await useEmbeddedPostgres(folder, [`port=${new URL(database.url).port}`]);
    expect(await statuses([...reads, '//health'])).toEqual([200, 200, 200, 200, 200]);

    // With its signing key no longer cached, the server must not take a good token for a bad one.
    await server.stop();
    const fresh = await processes.serve([], { env: { DATABASE_URL: database.url } });
    await database.release();
    expect(await callerOn(fresh, admin).refused('GET', '/auth/me')).toMatchObject({ status: 503 });
    expect(await fresh.stop()).toBe(0);
  } finally {
    await database.release();
  }
});

test('an embedded kingdom keeps all its data through a kill of the server, of PostgreSQL, and of both', async () => {
  const dataDir = scratchFolder();
  const start = () => processes.serve(['--data-dir', dataDir], { env: ADMINISTRATOR_ENV });
  let server = await start();
  const token = await signInOn(server);
  const found = (name: string) => callerOn(server, token).post('/branches', { name, type: 'Shire' });
  const names = async () => (await callerOn(server, token).get('/branches')).map(({ name }: any) => name).sort();

  await found('Adlersruhe');
  await server.stop('SIGKILL');
  const orphan = postgresIn(dataDir);
  server = await start();
  expect(postgresIn(dataDir)).toBe(orphan);
  expect(await names()).toEqual(['Adlersruhe']);

  await found('Brad Leah');
  process.kill(orphan, 'SIGKILL');
  await eventually(async () =>
    expect([postgresIn(dataDir) === orphan, await names()]).toEqual([false, ['Adlersruhe', 'Brad Leah']]),
  );

  await found('Chemin Noir');
  const revived = postgresIn(dataDir);
  await server.stop('SIGKILL');
  process.kill(revived, 'SIGKILL');
  await eventually(() => expect(isAlive(revived)).toBe(false));
  server = await start();
  expect(await names()).toEqual(['Adlersruhe', 'Brad Leah', 'Chemin Noir']);
});
