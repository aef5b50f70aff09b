import { makeGrant, makeMember, makeRole, useKingdom } from '@chancery/testing';
import { useProcesses } from '../support/processes';
import { callerOn, eventually } from '../support/remote';
import type { Chancery } from '../support/server';
import { describeWithRedis, RedisServer } from '../support/services';

const ROUNDS = 1000;

describeWithRedis('two servers on one PostgreSQL and one Redis', () => {
  const kingdom = useKingdom({ now: new Date(Date.now() - 60_000).toISOString() });
  const processes = useProcesses();
  const redis = new RedisServer();
  let a: Chancery, b: Chancery;

  beforeAll(async () => {
    await redis.start();
    const env = {
      DATABASE_URL: kingdom.config.databaseUrl,
      REDIS_URL: redis.url,
      CHANCERY_DATA_DIR: kingdom.config.dataDir,
    };
    [a, b] = await Promise.all([processes.serve([], { env }), processes.serve([], { env })]);
  });
  afterAll(() => redis.stop());

  const guess = async (server: Chancery, email_address: string) =>
    (await callerOn(server).refused('POST', '/auth/login', { email_address, password: 'not the password' })).status;

  /** In each round B has just answered yes, and so has it cached; A takes the power away; B is asked again. */
  async function answersAfterRevoking() {
    const admin = callerOn(a, kingdom.admin);
    const answers: Record<string, number> = {};
    const [one, other] = [
      { ability: 'warrants.view', path: '/warrant-periods' },
      { ability: 'officers.view', path: '/officers/departments' },
    ];
    const role = await makeRole(kingdom, [one.ability]);
    const holdOnly = ({ ability }) => admin.patch(`/permissions/${role.permissions[0].id}`, { abilities: [ability] });
    let member, theirs;
    for (let round = 0; round < ROUNDS;) {
      if (round % 50 === 0) theirs = callerOn(b, await kingdom.signIn((member = await makeMember(kingdom))));
      const note = async ({ path }, revoke: () => Promise<unknown>) => {
        const before = (await theirs.call('GET', path)).status;
        await revoke();
        const outcome = `${before} then ${(await theirs.call('GET', path)).status}`;
        answers[outcome] = (answers[outcome] ?? 0) + 1;
        round++;
      };
      const grant = await makeGrant({ admin } as any, member, role);
      for (let turn = 0; turn < 2; turn++) {
        await note(one, () => holdOnly(other));
        await note(other, () => holdOnly(one));
      }
      await note(one, () => admin.post(`/member-roles/${grant.id}/end`, { reason: 'Resigned' }));
    }
    return answers;
  }

  test('share their count of wrong passwords', async () => {
    for (let wrong = 0; wrong < 10; wrong++) expect(await guess(wrong % 2 ? a : b, 'shared@example.org')).toBe(401);
    expect([await guess(a, 'shared@example.org'), await guess(b, 'shared@example.org')]).toEqual([429, 429]);
  });

  test('a sign-out on one holds on the other', async () => {
    const member = await kingdom.signIn(await makeMember(kingdom));
    await callerOn(b, member).get('/auth/me');
    await callerOn(a, member).post('/auth/logout');
    expect(await callerOn(b, member).refused('GET', '/auth/me')).toMatchObject({ status: 401 });
  });

  test('what is revoked on one is refused by the next request on the other', async () => {
    expect(await answersAfterRevoking()).toEqual({ '200 then 403': ROUNDS });
  }, 600_000);

  test('with Redis silent, each still answers and keeps its own count', async () => {
    redis.freeze();
    for (let wrong = 0; wrong < 10; wrong++) expect(await guess(a, 'silent@example.org')).toBe(401);
    expect(await guess(a, 'silent@example.org')).toBe(429);
  });

  test('with Redis down, no revocation is missed either', async () => {
    await redis.stop();
    await eventually(async () => expect((await callerOn(b, kingdom.admin).get('/status')).redis).toBe('down'));
    expect(await answersAfterRevoking()).toEqual({ '200 then 403': ROUNDS });
  }, 600_000);

  test('with Redis down, they stop cleanly', async () => {
    expect(await Promise.all([a.stop('SIGTERM'), b.stop('SIGTERM')])).toEqual([0, 0]);
  });
});
