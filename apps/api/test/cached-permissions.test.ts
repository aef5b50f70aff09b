import { Cache, sql } from '@chancery/platform';
import { makeMember, makeOfficer, TestKingdom, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
let other: TestKingdom;
beforeAll(async () => (other = await new TestKingdom({ databaseUrl: kingdom.config.databaseUrl }).start()));
afterAll(() => other.stop());

/** Whose permissions the other server must read again after the change. */
async function outdatedBy(change: () => Promise<unknown>, ...members) {
  const store = other.app.get(Cache).stores.find(({ options }) => options.name === 'member permissions');
  for (const { api } of members) await other.withToken(api.token).get('/auth/me');
  await change();
  await other.nobody.get('/site');
  return members.filter(({ id }) => !store.entries.has(id)).map(({ id }) => id);
}

test('a change to one member outdates their permissions alone, on every server', async () => {
  const [first, second] = [await makeOfficer(kingdom, ['members.view']), await makeOfficer(kingdom, ['members.view'])];
  const changes = [
    () => kingdom.admin.patch(`/members/${first.id}`, { phone_number: '555-0199' }),
    () => kingdom.admin.post(`/members/${first.id}/warrant-bars`, { reason: 'For cause.' }),
    () => kingdom.admin.post(`/member-roles/${first.grant.id}/end`, { reason: 'Moving.' }),
  ];
  for (const change of changes) expect(await outdatedBy(change, first, second)).toEqual([first.id]);
  expect((await other.withToken(first.api.token).refused('GET', '/members')).status).toBe(403);
  const move = () =>
    kingdom.db.rows(sql`UPDATE member_roles SET member_id = ${first.id} WHERE member_id = ${second.id}`);
  expect(await outdatedBy(move, first, second)).toEqual([first.id, second.id]);
});

test('everyone’s are outdated by what names no member, by a change of many, and after too many changes to recall', async () => {
  const [officer, { id }] = [await makeOfficer(kingdom, ['members.view']), await makeMember(kingdom)];
  const touch = sql`UPDATE members SET city = city WHERE id = ${id}`;
  const changes = [
    async () => {
      await kingdom.db.rows(sql`UPDATE cache_versions SET member_permissions = member_permissions + 1`);
      await kingdom.db.rows(touch);
    },
    () => kingdom.db.rows(sql`INSERT INTO members (sca_name) SELECT 'Many' FROM generate_series(1, 150)`),
    async () => {
      for (let turn = 0; turn < 257; turn++) await kingdom.db.rows(touch);
    },
  ];
  for (const change of changes) expect(await outdatedBy(change, officer)).toEqual([officer.id]);
});
