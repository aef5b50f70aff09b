import pg from 'pg';
import { sql } from '@chancery/platform';
import { makeGrant, makeMember, makePeriod, makeRole, makeRoster, signers, useKingdom } from '@chancery/testing';
import { useProcesses } from '../support/processes';
import { callerOn, eventually } from '../support/remote';
import type { Chancery } from '../support/server';
import { describeWithRedis, MailServer, RedisServer } from '../support/services';

describeWithRedis('with Bull', () => {
  const year = new Date().getFullYear();
  const kingdom = useKingdom({ now: new Date(Date.now() - 60_000).toISOString() });
  const processes = useProcesses();
  const redis = new RedisServer();
  const smtp = new MailServer();
  const options = () => ({
    env: { DATABASE_URL: kingdom.config.databaseUrl, REDIS_URL: redis.url, SMTP_URL: smtp.url },
  });
  let server: Chancery, worker: Chancery, role: any;

  beforeAll(async () => {
    await Promise.all([redis.start(), smtp.start()]);
    await makePeriod(kingdom, `${year - 1}-01-01`, `${year + 1}-12-31`);
    role = await makeRole(kingdom, ['members.view'], { requires_warrant: true });
    [server, worker] = await Promise.all([processes.serve(['--no-jobs'], options()), processes.worker(options())]);
  });
  afterAll(() => Promise.all([redis.stop(), smtp.stop()]));

  /** A roster of three that lacks only its last signature. */
  async function readyRoster() {
    const holders = [];
    for (let made = 0; made < 3; made++)
      holders.push(await makeMember(kingdom, { membership_expires_on: `${year + 9}-12-31` }));
    const grants = await Promise.all(holders.map((holder) => makeGrant(kingdom, holder, role)));
    const { id } = await makeRoster(kingdom, ...grants.map((grant) => ({ member_role_id: grant.id })));
    await (await signers(kingdom))[0].api.post(`/warrant-rosters/${id}/approve`);
    return { id, addresses: holders.map(({ email_address }) => email_address as string) };
  }
  type Roster = Awaited<ReturnType<typeof readyRoster>>;

  const approve = async ({ id }: Roster) =>
    callerOn(server, (await signers(kingdom))[1].api).post(`/warrant-rosters/${id}/approve`);
  const waitingMail = () =>
    kingdom.db.rows<any>(sql`SELECT attempts, last_error FROM jobs WHERE name = 'mail.send' AND status <> 'done'`);
  const mailsOf = ({ addresses }: Roster) =>
    addresses.map((address) => smtp.to(address).filter(({ subject }) => subject.includes('approved')));
  const allSent = () => eventually(async () => expect(await waitingMail()).toEqual([]));
  const stateOf = async ({ id }: Roster) => {
    const { status, approval_count, warrants } = await callerOn(server, kingdom.admin).get(`/warrant-rosters/${id}`);
    return [status, approval_count, ...new Set(warrants.map((warrant: any) => warrant.status))].join();
  };

  test('killing the server and the worker in a stream of approvals loses no change and no mail', async () => {
    const rosters: Roster[] = [];
    for (let made = 0; made < 8; made++) rosters.push(await readyRoster());
    await allSent();

    // The worker dies between a mail's delivery and its record.
    smtp.beforeAccepting = () => worker.stop('SIGKILL');
    const acknowledged = rosters.slice(0, 4);
    for (const roster of acknowledged) await approve(roster);
    await worker.exited;
    smtp.beforeAccepting = undefined;

    // The server dies with four approvals written and not committed: each is held at its last step, the outbox.
    const gate = new pg.Client(kingdom.config.databaseUrl);
    await gate.connect();
    await gate.query('BEGIN; LOCK TABLE jobs IN SHARE MODE');
    const cutOff = rosters.slice(4);
    const attempts = Promise.allSettled(cutOff.map(approve));
    const held = sql`pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE 'INSERT INTO "jobs"%'`;
    await eventually(async () => expect(await kingdom.db.count(held)).toBeGreaterThan(0));
    await server.stop('SIGKILL');
    await gate.end();
    expect((await attempts).map(({ status }) => status)).toEqual(cutOff.map(() => 'rejected'));

    [server, worker] = await Promise.all([processes.serve(['--no-jobs'], options()), processes.worker(options())]);
    for (const roster of acknowledged) expect(await stateOf(roster)).toBe('Approved,2,Current');
    for (const roster of cutOff) expect(await stateOf(roster)).toBe('Pending,1,Pending');
    await allSent();
    expect(cutOff.flatMap(mailsOf).flat()).toEqual([]);

    for (const roster of cutOff) await approve(roster);
    await allSent();
    const mails = rosters.flatMap(mailsOf);
    expect(mails.map((copies) => new Set(copies.map(({ messageId }) => messageId)).size)).toEqual(Array(24).fill(1));
    expect(mails.some((copies) => copies.length > 1)).toBe(true);
  });

  test('while Redis is down writes succeed, and their mail goes', async () => {
    const roster = await readyRoster();
    await allSent();
    await redis.stop();
    expect(await approve(roster)).toMatchObject({ status: 'Approved' });
    await allSent();
    await redis.start();
    expect(mailsOf(roster).map(({ length }) => length)).toEqual([1, 1, 1]);
  });

  test('while the mail server is down writes succeed, and mail waits without using up its tries', async () => {
    const roster = await readyRoster();
    await allSent();
    await smtp.stop();
    expect(await approve(roster)).toMatchObject({ status: 'Approved' });
    const postponed = { attempts: 0, last_error: expect.stringContaining('not answering') };
    await eventually(async () => expect(await waitingMail()).toEqual(Array(3).fill(postponed)));
    await smtp.start();
    await allSent();
    expect(mailsOf(roster).map(({ length }) => length)).toEqual([1, 1, 1]);
  });

  test('jobs that Redis held when it was lost are run, also by a lone server that starts without it', async () => {
    const roster = await readyRoster();
    await allSent();
    expect(await worker.stop('SIGTERM')).toBe(0);
    await approve(roster);
    expect(await server.stop('SIGTERM')).toBe(0);
    await redis.stop();
    expect(await waitingMail()).toHaveLength(3);
    server = await processes.serve([], options());
    await allSent();
    expect(mailsOf(roster).map(({ length }) => length)).toEqual([1, 1, 1]);
  });
});
