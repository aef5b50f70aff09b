import { sql } from '@chancery/platform';
import { createDatabase, useKingdom } from '@chancery/testing';
import { useProcesses } from '../support/processes';
import { callerOn, eventually } from '../support/remote';
import { Chancery } from '../support/server';
import { describeWithRedis, RedisServer } from '../support/services';

describeWithRedis('whatever state Redis is in', () => {
  const kingdom = useKingdom({ now: new Date(Date.now() - 60_000).toISOString() });
  const processes = useProcesses();
  const redis = new RedisServer();
  const env = () => ({
    DATABASE_URL: kingdom.config.databaseUrl,
    REDIS_URL: redis.url.replace('//', '//chancery:s3cret@'),
    CHANCERY_DATA_DIR: kingdom.config.dataDir,
  });
  const USER = ['--user', 'chancery', 'on', '>s3cret', '~*', '+@all'];
  let server: Chancery;

  const queueMail = () => callerOn(server, kingdom.admin).post('/mail-templates/warrants.approved/test');
  const allDone = () =>
    eventually(async () => expect(await kingdom.db.count(sql`jobs WHERE status <> 'done'`)).toBe(0));
  /** With the margin by which a worker lets Bull go first, so that only Bull can have brought the job. */
  const bullDelivers = () =>
    eventually(async () => {
      await callerOn(server, kingdom.admin)
        .get('/status')
        .then(({ redis }) => expect(redis).toBe('connected'));
      await queueMail();
      await allDone();
      const [prompt] = await kingdom.db.column(sql`SELECT finished < run_at + interval '15 seconds' FROM jobs
        WHERE name = 'mail.send' ORDER BY id DESC LIMIT 1`);
      expect(prompt).toBe(true);
    });
  /** Makes the job overdue, to save waiting for it to become so. */
  async function overdueMailGoes() {
    await queueMail();
    await kingdom.db.rows(sql`UPDATE jobs SET run_at = run_at - interval '15 seconds' WHERE status = 'waiting'`);
    await allDone();
  }

  beforeAll(async () => {
    await redis.start([...USER, '-client']);
    server = await processes.serve([], { env: env() });
  });
  afterAll(() => redis.stop());

  test('a user without channel rights: jobs run late and say so, and Bull resumes once it has them', async () => {
    await queueMail();
    await allDone();
    const admin = callerOn(server, kingdom.admin);
    expect((await admin.get('/status')).jobs.started_late).toBeGreaterThan(0);
    expect(await admin.get('/home')).toContainEqual(expect.objectContaining({ title: 'Mail and jobs are late' }));
    expect(server.stderr).toMatch(/NOPERM|can't publish/);
    await redis.command('ACL', 'SETUSER', 'chancery', 'allchannels');
    await bullDelivers();
  });

  test('rights that are taken away', async () => {
    await redis.command('ACL', 'SETUSER', 'chancery', 'resetchannels', 'resetkeys');
    await overdueMailGoes();
    await redis.command('ACL', 'SETUSER', 'chancery', 'allchannels', 'allkeys');
    await bullDelivers();
  });

  test('scripts that are gone', async () => {
    await redis.command('SCRIPT', 'FLUSH');
    await bullDelivers();
  });

  test('no memory left', async () => {
    await redis.command('CONFIG', 'SET', 'maxmemory', 1);
    await overdueMailGoes();
    await redis.command('CONFIG', 'SET', 'maxmemory', 0);
    await bullDelivers();
  });

  test('a read-only replica', async () => {
    await redis.command('REPLICAOF', '127.0.0.1', new URL(redis.url).port);
    await overdueMailGoes();
    await redis.command('REPLICAOF', 'NO', 'ONE');
    await bullDelivers();
  });

  test('silence, and then a restart that is slow to load its file', async () => {
    await redis.command('EVAL', `for key = 1, 2000 do redis.call('SET', key, string.rep(tostring(key), 9)) end`, 0);
    await redis.command('SAVE');
    redis.freeze();
    await overdueMailGoes();
    await redis.stop();
    const slowly = ['--key-load-delay', '2000', '--loading-process-events-interval-bytes', '1024'];
    await redis.start([...USER, '&*', ...slowly], 'Loading RDB');
    await queueMail();
    await allDone();
    await bullDelivers();
    expect(await server.stop()).toBe(0);
    expect(server.stderr).not.toContain('s3cret');
  });

  test('a wait list that is evicted', async () => {
    server = await processes.serve(['--no-jobs'], { env: env() });
    await queueMail();
    await eventually(async () => expect(await redis.command('DEL', 'chancery:outbox:wait')).toBe(1));
    await processes.worker({ env: env() });
    await allDone();
    await bullDelivers();
  });

  test('a database that it lacks stops the start', async () => {
    const settings = { DATABASE_URL: await createDatabase(), REDIS_URL: `${redis.url}/20` };
    const refused = new Chancery(['worker'], { env: settings });
    await expect(refused.says(/ready/).then(() => refused.stop())).rejects.toThrow('Redis has no database 20');
    expect(await refused.exited).toBe(1);
  });
});
