import { Actors, sql } from '@chancery/platform';
import { makeMember, type TestKingdom, useKingdom } from '@chancery/testing';
import { KmpImport } from '../api';
import { Revival } from '../api/revival';
import { whyNeedless } from '../api/tables/needless-policies';
import { CALENDAR_KINGDOM, SCAN, uploads } from './calendar-kingdom';
import { mariaDump, saved } from './writers';

const [activity] = CALENDAR_KINGDOM.gathering_activities;
const upload = (id, fields = {}) => ({
  ...{ id, gathering_id: 1, waiver_type_id: 1, document_id: null, is_exemption: 0, exemption_reason: null },
  ...{ retention_date: '2034-03-14', status: 'active', created: '2027-03-01 10:00:00', deleted: null, ...fields },
});
const WAIVER_TABLES = {
  waivers_waiver_types: [
    { id: 1, name: 'Roster', retention_policy: '{"anchor":"upload_date","years":7}', exemption_reasons: '["Rain"]' },
    { id: 2, name: 'Youth', retention_policy: 'for ages', exemption_reasons: null },
  ],
  waivers_gathering_activity_waivers: [1, 2].map((id) => ({
    id,
    gathering_activity_id: activity.id,
    waiver_type_id: id,
  })),
  waivers_gathering_waivers: [
    upload(1, { document_id: 1 }),
    upload(2, { document_id: 2, status: 'declined', retention_date: null }),
    upload(3, { waiver_type_id: 2, is_exemption: 1, exemption_reason: 'None came' }),
    upload(4, { gathering_id: 4, document_id: 3, retention_date: '2020-01-01' }),
    upload(5, { deleted: '2027-03-02 10:00:00' }),
  ],
  waivers_gathering_waiver_closures: [{ id: 1, gathering_id: 1, closed_at: '2027-03-05 10:00:00', closed_by: 2 }],
};
const NOTE = { id: 90, entity_type: 'Waivers.GatheringWaivers', entity_id: 1, body: 'Retyped.', author_id: 2 };

const moveIn = async (kingdom: TestKingdom, tables) =>
  kingdom.app
    .get(KmpImport)
    .run(await kingdom.app.get(Actors).system(), saved(mariaDump(tables)), { documents: uploads() } as any);

async function expectWaivers({ admin }: TestKingdom) {
  expect(await admin.get('/waivers/types')).toMatchObject([
    { retention_policy: { anchor: 'upload_date', duration: { years: 7 } }, exemption_reasons: ['Rain'] },
    { retention_policy: { anchor: 'permanent' }, gathering_activity_ids: [expect.any(String)] },
  ]);
  const { status, uploads: sent } = await admin.get('/waivers/gatherings/Gather01');
  expect([status, sent]).toMatchObject([
    'closed',
    [
      { status: 'active', retention_date: '2034-03-14' },
      { status: 'declined', retention_date: '2034-03-01', file_absent: true },
      { exemption_reason: 'None came' },
    ],
  ]);
  expect((await admin.get(`/notes/waiver/${sent[0].id}`)).notes).toMatchObject([{ body: 'Retyped.' }]);
  expect((await admin.call('GET', `/waivers/uploads/${sent[0].id}/file`)).bytes).toEqual(SCAN);
  const [ofDeleted] = await admin.get('/waivers/retention');
  expect(await admin.post(`/waivers/uploads/${ofDeleted.id}/destroy`)).toMatchObject({ status: 'destroyed' });
}

describe('an import', () => {
  const kingdom = useKingdom();

  test('brings waivers with their types, closures, notes and files, also those of a deleted gathering', async () => {
    await moveIn(kingdom, { ...CALENDAR_KINGDOM, ...WAIVER_TABLES, notes: [NOTE] });
    await expectWaivers(kingdom);
  });
});

describe('an upgrade', () => {
  const kingdom = useKingdom();

  test('brings them out of the archive, beside notes that were written since', async () => {
    const { db, app, admin } = kingdom;
    await moveIn(kingdom, CALENDAR_KINGDOM);
    const member = await makeMember(kingdom);
    await admin.post(`/notes/member/${member.id}`, { body: 'Written here.' });
    const [id] = await db.column(sql`SELECT max(id) FROM notes`);
    const policy = {
      permission_id: 1,
      policy_class: 'Waivers\\Policy\\GatheringWaiverPolicy',
      policy_method: 'canCloseWaivers',
    };
    for (const [table, rows] of Object.entries({
      ...WAIVER_TABLES,
      notes: [{ ...NOTE, id }],
      permission_policies: [policy],
    }))
      for (const row of rows)
        await db.rows(
          sql`INSERT INTO kmp_archive (source_table, reason, data) VALUES (${table}, 'none', ${JSON.stringify(row)})`,
        );
    await db.rows(sql`DELETE FROM kmp_features WHERE name = 'waivers'`);

    await db.command(await app.get(Actors).system(), (tx) => app.get(Revival).startUp(tx));
    await expectWaivers(kingdom);
    expect((await admin.get(`/notes/member/${member.id}`)).notes).toMatchObject([{ author_name: 'Administrator' }]);
    expect(await db.exists(sql`permissions WHERE id = 1 AND 'waivers.manage' = ANY(abilities)`)).toBe(true);
  });
});

test('a policy is needless if all may do it, or if its twin in the same permission gives the ability', () => {
  const dashboard = ['Waivers\\Policy\\GatheringWaiversControllerPolicy', 'canDashboard'] as const;
  expect(whyNeedless(...dashboard, ['waivers.view'])).toMatch(/gives the same/);
  expect(whyNeedless(...dashboard, ['members.view'])).toBeUndefined();
  expect(whyNeedless('App\\Policy\\BranchesTablePolicy', 'canIndex', [])).toMatch(/every member/);
});
