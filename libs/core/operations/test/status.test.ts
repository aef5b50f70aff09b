import pg from 'pg';
import { Outbox, sql } from '@chancery/platform';
import { makeOfficer, useKingdom } from '@chancery/testing';

describe('the status page', () => {
  const kingdom = useKingdom();
  const cache = async (name: string) =>
    (await kingdom.admin.get('/status')).caches.find((store: any) => store.name === name);

  test('shows a cache filling, and one group being cleared', async () => {
    await kingdom.admin.get('/branches/tree');
    expect(await cache('branch tree')).toMatchObject({ entries: 1, groups: ['branch_structure'] });
    const [tree, settings] = [await cache('branch tree'), await cache('settings')];
    await kingdom.admin.post('/cache/clear', { group: 'branch_structure' });
    await kingdom.admin.get('/branches/tree');
    expect((await cache('branch tree')).misses).toBe(tree.misses + 1);
    expect((await cache('settings')).misses).toBe(settings.misses);
    expect(await kingdom.admin.refused('POST', '/cache/clear', { group: 'all' })).toMatchObject({ status: 400 });
  });

  test('lets a watcher look, and not clear', async () => {
    const { api } = await makeOfficer(kingdom, ['status.view']);
    expect(await api.get('/status')).toMatchObject({ may_clear: false, jobs: { failed: 0 } });
    expect(await api.refused('POST', '/cache/clear', {})).toMatchObject({ status: 403 });
  });

  test('a sweep is queued once however many servers ask, and once after a week of downtime', async () => {
    const outbox = kingdom.app.get(Outbox);
    const queued = async () => {
      await Promise.all([outbox.queueDueSweeps(), outbox.queueDueSweeps(), outbox.queueDueSweeps()]);
      return kingdom.db.count(sql`jobs WHERE name = 'jobs.prune' AND status = 'waiting'`);
    };
    expect(await queued()).toBe(1);
    kingdom.clock.advanceDays(2);
    expect(await queued()).toBe(1);
    await outbox.drain();
    expect(await queued()).toBe(0);
    kingdom.clock.advanceDays(7);
    expect(await queued()).toBe(1);
  });

  test('a database that is put back to an earlier state empties the caches', async () => {
    await kingdom.admin.get('/branches/tree');
    const { misses } = await cache('branch tree');
    await kingdom.db.rows(sql`UPDATE cache_versions SET branch_structure = branch_structure - 1`);
    await kingdom.admin.get('/branches/tree');
    expect((await cache('branch tree')).misses).toBe(misses + 1);
  });
});

describe('a statement that runs past the limit', () => {
  const kingdom = useKingdom({ statementSeconds: 3 });

  test('is stopped, and its change is not stored', async () => {
    const blocker = new pg.Client(kingdom.config.databaseUrl);
    await blocker.connect();
    await blocker.query('BEGIN; LOCK TABLE audit_log');
    const logged = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    const refusal = await kingdom.admin.refused('POST', '/branches', { name: 'Stargate', type: 'Barony' });
    logged.mockRestore();
    await blocker.end();
    expect(refusal).toMatchObject({ status: 503, code: 'TIMED_OUT' });
    expect(await kingdom.admin.get('/branches')).toEqual([]);
  });
});
