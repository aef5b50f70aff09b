import { buffer } from 'node:stream/consumers';
import { openDocument, StoredDocument } from '@chancery/documents/api';
import { Attendance, Gathering, GatheringType, ScheduleItem, StaffMember } from '@chancery/gatherings/api';
import { Actors, Log, sql } from '@chancery/platform';
import { makeMember, ONE_PIXEL, type TestKingdom, useKingdom } from '@chancery/testing';
import { KmpImport } from '../api';
import { Revival } from '../api/revival';
import { CALENDAR_KINGDOM, LATER_POLICIES, LATER_TABLES, LATER_VIEW, SCAN, uploads } from './calendar-kingdom';
import { ODD_KINGDOM } from './odd-kingdom';
import { mariaDump, saved } from './writers';

const system = (kingdom: TestKingdom) => kingdom.app.get(Actors).system();
const moveIn = async (kingdom: TestKingdom, tables, options = {}) =>
  kingdom.app.get(KmpImport).run(await system(kingdom), saved(mariaDump(tables)), options);
const addFiles = async (kingdom: TestKingdom, folder, dryRun = false) =>
  kingdom.app.get(KmpImport).addFiles(await system(kingdom), folder, dryRun);
const all = ({ db }: TestKingdom, entity) => db.findAll<any>(entity, {}, { withDeleted: true });
const abilities = ({ db }: TestKingdom) => db.column(sql`SELECT abilities FROM permissions WHERE id < 3 ORDER BY id`);

async function expectViewAndRoyalOffice(kingdom: TestKingdom) {
  const thora = await kingdom.signIn({ id: 2 });
  const { id } = (await thora.get('/grid-views')).find(({ name }) => name === 'Ides');
  expect(await thora.get(`/grids/Gatherings.index.main?view=${id}`)).toMatchObject([{ name: 'Twelfth Night' }]);
  expect(await kingdom.admin.get('/officers/offices')).toMatchObject([{ is_royal_progress: true }]);
}

describe('an import with a calendar and files', () => {
  const kingdom = useKingdom();
  let report;
  beforeAll(async () => (report = await moveIn(kingdom, CALENDAR_KINGDOM, { documents: uploads() })));

  test('keeps the ids that feeds show, and puts each gathering on its own clock', async () => {
    expect(await all(kingdom, GatheringType)).toMatchObject([
      { id: 4, name: 'Event', color: '#aa0000' },
      { id: 9, name: 'event (9)', color: '#5b6b8c' },
    ]);
    const published_on = new Date('2026-01-05T10:00:00Z');
    expect(await all(kingdom, Gathering)).toMatchObject([
      { public_id: 'Gather01', start_date: '2027-03-13', end_date: '2027-03-14', published_on },
      { start_date: '2027-03-19T18:00', last_day: '2027-03-19', published_on: null, latitude: null },
      { start_date: '2027-03-20T09:00', end_date: '2027-03-20T09:00', timezone: 'Australia/Sydney' },
      { start_date: '2026-11-01T01:45', timezone: 'America/Chicago', deleted: published_on },
      { id: 6, end_date: '2027-04-01', published_on: null, website_url: null },
    ]);
    expect(await all(kingdom, ScheduleItem)).toMatchObject([
      { start_datetime: '2027-03-13T20:00', end_datetime: null },
      { start_datetime: '2027-03-12T09:00' },
    ]);
    expect(report.tables.find(({ table }) => table === 'gathering_scheduled_activities').reasons).toMatchObject([
      { outcome: 'kept', ids: [2] },
    ]);
  });

  test('brings staff, RSVPs and abilities, and shares no minor’s RSVP with the kingdom', async () => {
    expect(await all(kingdom, StaffMember)).toMatchObject([{ member_id: 4, is_steward: true }, { sca_name: 'Jack' }]);
    expect(await all(kingdom, Attendance)).toMatchObject([
      { share_with_kingdom: true, progress_office_name: 'Queen', progress_branch_name: 'Fenmark' },
      { member_id: 3, share_with_kingdom: false, share_with_crown: true },
      { share_with_kingdom: false, share_with_hosting_group: false, progress_office_name: null },
      { member_id: 6 },
    ]);
    expect(await abilities(kingdom)).toEqual([['gatherings.edit', 'members.view'], ['gatherings.publish']]);
  });

  test('fills the feed at KMP’s address, with KMP’s filters and UIDs', async () => {
    const query = 'filter[gathering_type_id][]=4&filter[branch_id][]=Saxby234';
    const { text } = await kingdom.nobody.call('GET', `//gatherings/feed?${query}`);
    expect(text.match(/^UID:[^@]+/gm)).toEqual(['UID:gathering-Gather01']);
  });

  test('brings saved views of gatherings, and royal offices', () => expectViewAndRoyalOffice(kingdom));

  test('adds the files that match their checksums, names the rest, and takes them later', async () => {
    expect(report.files).toMatchObject({
      added: 4,
      missing: [{ path: 'waivers/late.pdf', name: 'sent-2.jpg' }],
      damaged: [
        { path: 'waivers/link.pdf', reason: expect.stringContaining('outside the folder') },
        { path: '../outside.pdf', reason: expect.stringContaining('outside the folder') },
        { path: 'waivers/changed.pdf', reason: expect.stringContaining('checksum') },
      ],
    });
    const { admin, db } = kingdom;
    expect((await admin.call('GET', '//members/profile-photo/4')).bytes).toEqual(ONE_PIXEL);
    expect((await admin.call('GET', '/members/3/membership-card')).bytes).toEqual(SCAN);
    expect((await admin.get('/members/2')).card_type).toBe('image/png');

    const { id } = await db.find(StoredDocument, { name: 'sent-2.jpg' });
    const fuller = uploads({ 'waivers/late.pdf': SCAN });
    expect((await addFiles(kingdom, fuller, true)).added).toBe(1);
    await expect(openDocument(db, id)).rejects.toMatchObject({ code: 'FILE_ABSENT' });
    expect(await addFiles(kingdom, fuller)).toMatchObject({ added: 1, missing: [] });
    expect((await addFiles(kingdom, fuller)).added).toBe(0);
    const file = await openDocument(db, id);
    expect([file.getHeaders().disposition, await buffer(file.getStream())]).toEqual([
      'attachment; filename="sent-2.pdf"',
      SCAN,
    ]);
  });
});

describe('a kingdom that moved in with an earlier release', () => {
  const kingdom = useKingdom({ logLevel: 'error' });
  const start = async () => kingdom.db.command(await system(kingdom), (tx) => kingdom.app.get(Revival).startUp(tx));
  const archived = (table) =>
    kingdom.db.column(sql`SELECT data -> 'id' FROM kmp_archive WHERE source_table = ${table}`);

  beforeAll(async () => {
    const { admin, db, clock } = kingdom;
    await moveIn(kingdom, { ...ODD_KINGDOM, gatherings: [] });
    await db.rows(sql`DELETE FROM kmp_features`);
    for (const [table, rows] of Object.entries({
      ...LATER_TABLES,
      permission_policies: LATER_POLICIES,
      grid_views: [LATER_VIEW],
    }))
      await db.rows(sql`INSERT INTO kmp_archive (source_table, reason, data)
        SELECT ${table}, 'No use yet', value FROM jsonb_array_elements(${JSON.stringify([...rows, { id: [] }, null])})`);
    clock.advanceDays(1);
    expect((await makeMember(kingdom, { branch_id: 'Saxby234' })).id).toBe(8);
    await admin.post('/members/2/merge', { duplicate_id: '4' });
    await admin.post('/members/6/erase', { reason: 'They asked.' });
    await admin.upload('/members/1/photo', 'new.png', ONE_PIXEL);
    await admin.patch('/permissions/1', { abilities: ['members.export'] });
    await db.rows(sql`UPDATE permissions SET deleted = now() WHERE id = 2`);
    await db.rows(sql`DELETE FROM branches WHERE id = 6`);
  });

  test('starts, and loses nothing, if a step fails', async () => {
    const logged = jest.spyOn(kingdom.app.get(Log), 'error').mockImplementation(() => undefined);
    await kingdom.db.rows(sql`ALTER TABLE gathering_attendances ADD CONSTRAINT fault CHECK (FALSE)`);
    await start();
    await kingdom.db.rows(sql`ALTER TABLE gathering_attendances DROP CONSTRAINT fault`);
    expect(logged.mock.calls).toMatchObject([[expect.stringContaining('gatherings'), {}]]);
    expect([await all(kingdom, Gathering), await archived('gatherings')]).toMatchObject([[], { length: 8 }]);
    logged.mockRestore();
  });

  test('has its calendar come alive once, around what has changed since, with no mail', async () => {
    const mail = await kingdom.mail();
    await start();
    expect(await all(kingdom, Gathering)).toMatchObject([
      { public_id: 'Gather01', start_date: '2027-03-13' },
      { id: 2 },
      { id: 3, branch_id: 5 },
      { id: 4 },
      { id: 6 },
    ]);
    expect(await all(kingdom, StaffMember)).toMatchObject([{ member_id: 2, is_steward: true }, { sca_name: 'Jack' }]);
    expect(await all(kingdom, Attendance)).toMatchObject([{ member_id: 2 }, { member_id: 3 }]);
    expect(await abilities(kingdom)).toEqual([['gatherings.edit', 'members.export'], []]);
    await expectViewAndRoyalOffice(kingdom);
    expect(await archived('gatherings')).toEqual(expect.arrayContaining([5]));
    expect(await archived('gatherings')).not.toContain(1);

    await kingdom.admin.patch('/permissions/1', { abilities: [] });
    await start();
    expect([await abilities(kingdom), await kingdom.mail()]).toEqual([[[], []], mail]);
    expect(await kingdom.db.column(sql`SELECT nextval('gatherings_id_seq')`)).toEqual([7]);
  });

  test('takes its files later, but none of an erased member’s, and none over a newer photo', async () => {
    expect(await kingdom.db.count(sql`kmp_documents WHERE member_id = 3`)).toBe(1);
    await kingdom.admin.post('/members/3/erase', { reason: 'They asked.' });
    expect(await addFiles(kingdom, uploads())).toMatchObject({ added: 2, outdated: 1 });
    expect(await kingdom.db.column(sql`SELECT id FROM members WHERE photo_id > 0 ORDER BY id`)).toEqual([1, 2]);
    expect(await kingdom.db.count(sql`documents WHERE kind LIKE 'Members.%'`)).toBe(2);
    expect(await archived('documents')).not.toContain(8);
  });
});
