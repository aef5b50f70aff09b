import { readFileSync } from 'node:fs';
import { Actors, GRIDS, isSweep, JOBS, Registry, sql } from '@chancery/platform';
import {
  ADMINISTRATOR,
  describeWithSamples,
  makeMember,
  samplePath,
  type TestKingdom,
  useKingdom,
} from '@chancery/testing';
import { domains } from '../../../apps/api/domains';
import { KmpImport } from '../api';
import { POLICIES } from '../api/tables/policies';
import { AWKWARD_TEXT, ODD_KINGDOM, PASSWORD, TOKEN } from './odd-kingdom';
import { mariaDump, saved } from './writers';

const importInto = async (kingdom: TestKingdom, path: string) =>
  kingdom.app.get(KmpImport).run(await kingdom.app.get(Actors).system(), path);

async function mailAfterEverySweep(kingdom: TestKingdom) {
  for (const { name } of kingdom.app.get(Registry).active(JOBS).filter(isSweep)) await kingdom.sweep(name);
  return kingdom.mail();
}

async function expectAccountedFor(kingdom: TestKingdom, { tables }) {
  for (const { table, read, imported, left } of tables) {
    expect([table, imported + left, await kingdom.db.count(sql`kmp_archive WHERE source_table = ${table}`)]).toEqual([
      table,
      read,
      left,
    ]);
  }
}

test('every policy maps to an ability that exists, and the manual shows the same table', () => {
  const manual = readFileSync('docs/moving-from-kmp.md', 'utf8').replace(/ +/g, ' ');
  for (const [classes, methods, ability] of POLICIES) {
    expect(domains.abilities.map(({ name }) => name)).toContain(ability);
    expect(manual).toContain(
      `| ${classes.replaceAll(' ', ', ')} | ${methods.replaceAll(' ', ', ')} | \`${ability}\` |`,
    );
  }
});

describe('a kingdom full of oddities', () => {
  const kingdom = useKingdom();
  const get = (path) => kingdom.admin.get(path);
  let report;
  beforeAll(async () => (report = await importInto(kingdom, saved(mariaDump(ODD_KINGDOM)))));

  test('has every row accounted for, and no secret in the archive', async () => {
    expect(Object.fromEntries(report.tables.map(({ table, read }) => [table, read]))).toEqual(
      Object.fromEntries(Object.entries(ODD_KINGDOM).map(([table, rows]) => [table, rows.length])),
    );
    await expectAccountedFor(kingdom, report);
    expect(report).toMatchObject({
      unused_tables: ['sessions', 'waivers'],
      unmapped_policies: ['Waivers\\Policy\\WaiverPolicy::canEdit'],
    });
    expect(report.next_steps.join()).toMatch(/No warrant period covers today.*enforcement is off/);
    expect(
      await kingdom.db.column(
        sql`SELECT data FROM kmp_archive WHERE data::text LIKE '%-secret%' UNION SELECT value FROM settings WHERE value::text LIKE '%-secret%'`,
      ),
    ).toEqual([]);
  });

  test('keeps its ids, while the administrator and the starter roles move aside', async () => {
    expect(await get('/members/1')).toMatchObject({
      sca_name: 'Old Administrator',
      public_id: 'MemberaZ',
      branch: { id: 'Saxby234' },
    });
    expect(await get('/members/1/history')).toEqual([]);
    expect(await get('/members/7')).toMatchObject({ email_address: ADMINISTRATOR.email_address });
    expect(await get('/roles/1')).toMatchObject({
      name: 'Roster Signer',
      permissions: [
        { id: 2, abilities: [] },
        { name: 'Can Read Members', abilities: ['members.view'] },
      ],
    });
    expect((await get('/roles')).map(({ name }) => name)).toContain('Roster Signer (starter)');
    expect((await makeMember(kingdom)).id).toBe(8);
  });

  test('takes each member’s standing from their status and age', async () => {
    expect(await get('/members/2')).toMatchObject({ status: 'verified', additional_info: { Roll: 42 } });
    expect(await get('/members/3')).toMatchObject({
      status: '< 18 member verified',
      guardian: { id: 4 },
      membership_expires_on: null,
    });
    expect(await get('/members/4')).toMatchObject({ account_status: 'aged_up', guardian: null });
    expect(await kingdom.admin.post('/members/5/restore')).toMatchObject({
      account_status: 'active',
      email_address: 'member-5@kmp.invalid',
    });
    expect(await get('/members/6')).toMatchObject({
      status: 'deactivated',
      membership_expires_on: '8999-01-01',
      background_check_expires_on: null,
    });
  });

  test('keeps bcrypt passwords and tokens working, but not MD5', async () => {
    const signIn = async (email_address, password) =>
      (await kingdom.nobody.call('POST', '/auth/login', { email_address, password })).status;
    expect([await signIn('m2@example.org', PASSWORD), await signIn('m1@example.org', 'password')]).toEqual([200, 401]);
    expect(await kingdom.db.column(sql`SELECT left(password_hash, 7) FROM credentials WHERE member_id = 2`)).toEqual([
      '$argon2',
    ]);
    const lookUp = (email) => kingdom.withToken(TOKEN).get(`/activities/member-authorizations?email=${email}`);
    expect((await lookUp('m2@example.org')).authorizations).toMatchObject([
      { activity: 'Target', expires_on: '2027-03-25T10:00:00+00:00' },
    ]);
    expect((await lookUp('m4@example.org')).authorizations).toEqual([]);
  });

  test('reads midnight as a whole day, and ends what overlaps or was released', async () => {
    expect(await get('/officers/roster/21')).toMatchObject({
      status: 'Current',
      start_on: '2026-07-01',
      expires_on: '2027-03-20',
      warrant_state: 'Active',
      member_role_id: expect.any(String),
    });
    expect(await get('/officers/roster/20')).toMatchObject({ status: 'Replaced', expires_on: '2026-06-30' });
    expect(await get('/member-roles?member_id=4')).toMatchObject([{ status: 'previous' }]);
    expect(await get('/officers/roster/22')).toMatchObject({
      status: 'Released',
      expires_on: '2026-02-01',
      revoked_reason: 'Moved away',
    });
    expect(await get('/officers/offices')).toMatchObject([
      { id: 7, term_length: 0, applicable_branch_types: ['Local Group', 'Region'] },
    ]);
    expect(await kingdom.db.column(sql`SELECT recorded_status FROM warrants ORDER BY id`)).toEqual([
      'Replaced',
      'Current',
      'Expired',
      'Expired',
    ]);
    expect(await get('/warrants?member_id=2&status=Current')).toMatchObject([
      { start_on: '2026-12-01T06:00:00.000Z', expires_on: '2027-03-16T05:00:00.000Z' },
    ]);
  });

  test('counts each approval once, from either place', async () => {
    expect(await kingdom.db.count(sql`warrant_roster_approvals`)).toBe(1);
    expect(
      await kingdom.db.rows(sql`SELECT authorization_id, approver_id, answer FROM activities_approvals ORDER BY 1`),
    ).toEqual([
      { authorization_id: 1, approver_id: 1, answer: 'Approved' },
      { authorization_id: 2, approver_id: 2, answer: null },
    ]);
    expect(await kingdom.db.column(sql`SELECT recorded_status FROM activities_authorizations ORDER BY id`)).toEqual([
      'Approved',
      'Pending',
      'Retracted',
      'Revoked',
    ]);
    expect(await get('/activities/activities')).toMatchObject([
      { term_length: 48, term_unit: 'months', maximum_age: null },
    ]);
  });

  test('brings settings, notes, recommendations and saved views', async () => {
    expect(await get('/site')).toMatchObject({ kingdom_name: 'Fenmark' });
    expect(await get('/settings/Warrant.MembershipMustCoverTerm')).toMatchObject({ value: false });
    expect(await kingdom.db.rows(sql`SELECT subject_type, body, author_name FROM notes ORDER BY id`)).toMatchObject([
      { body: `Court\n\n${AWKWARD_TEXT}`, author_name: 'Old Administrator' },
      { subject_type: 'recommendation' },
    ]);
    expect(await get('/awards/recommendations')).toMatchObject([{ state: 'Scheduled', occasion: 'Twelfth Night' }]);
    const thora = await kingdom.signIn({ id: 2 });
    expect(await thora.get('/grid-views')).toMatchObject([
      { config: { filters: [{ value: ['Saxby234'] }], columns: ['sca_name'] } },
      { config: { filters: [{ field: 'shoe_size' }] } },
    ]);
    expect(await thora.get('/grids/Members.index.main')).toHaveLength(6);
  });

  test('causes no mail', async () => expect(await mailAfterEverySweep(kingdom)).toEqual([]));

  test('refuses a second import', () =>
    expect(importInto(kingdom, saved(mariaDump(ODD_KINGDOM)))).rejects.toMatchObject({ code: 'NOT_EMPTY' }));
});

describe('an old KMP whose member set Chancery up', () => {
  const kingdom = useKingdom();

  test('makes the two one record, which stays signed in and a super user, and reads terms as years', async () => {
    const { permission_policies, members, permissions, ...rest } = ODD_KINGDOM;
    const file = mariaDump({
      ...rest,
      members: members.map((member) => (member.id === 6 ? { ...member, email_address: 'ADMIN@example.org' } : member)),
      permissions: permissions.map(({ id, name }) => ({ id, name })),
      activities_activities: [{ ...rest.activities_activities[0], term_length: 4 }],
    });
    expect((await kingdom.admin.upload('/imports/kmp', 'dump.sql', file)).data.applied).toBe(true);
    expect(await kingdom.admin.get('/members?search=admin@')).toMatchObject([
      { id: 6, sca_name: 'Resting Rhys', account_status: 'active' },
    ]);
    await kingdom.nobody.post('/auth/login', {
      email_address: ADMINISTRATOR.email_address,
      password: ADMINISTRATOR.password,
    });
    expect(await kingdom.admin.get('/activities/activities')).toMatchObject([{ term_length: 48 }]);
  });
});

describeWithSamples('a dump that KMP wrote', () => {
  const kingdom = useKingdom({ now: '2026-03-01T18:00:00Z' });
  let report;
  beforeAll(async () => (report = await importInto(kingdom, samplePath('kmp-dump.sql'))));

  test('has every row accounted for, and causes no mail', async () => {
    await expectAccountedFor(kingdom, report);
    const imported = Object.fromEntries(report.tables.map(({ table, imported }) => [table, imported]));
    expect(imported).toMatchObject({
      members: 17,
      branches: 34,
      warrants: 38,
      officers_officers: 36,
      awards_awards: 82,
      awards_recommendations: 14,
      gatherings: 115,
      gathering_scheduled_activities: 13,
      documents: 51,
      grid_views: 5,
    });
    expect(await kingdom.db.count(sql`gatherings WHERE deleted IS NOT NULL`)).toBe(26);
    expect(await kingdom.db.count(sql`gatherings WHERE length(start_date) = 10`)).toBe(78);
    expect(await mailAfterEverySweep(kingdom)).toEqual([]);
  });

  test('lets the regional seneschal appoint in the Steppes but not in Stargate', async () => {
    const [seneschal, branches] = [await kingdom.signIn({ id: 2873 }), await kingdom.nobody.get('/branches')];
    const appointIn = async (place) => {
      const branch_id = branches.find(({ name }) => name.includes(place)).id;
      const { status, error } = await seneschal.call('POST', '/officers/roster', {
        office_id: 31,
        member_id: 2875,
        branch_id,
        start_on: '2026-03-01',
      });
      return error ?? status;
    };
    expect([await appointIn('Steppes'), await appointIn('Stargate')]).toMatchObject([201, { code: 'FORBIDDEN' }]);
  });

  test('lets its service principal look up a member’s authorizations', async () => {
    const token = 'sample+token/for=tests';
    expect(
      (await kingdom.withToken(token).get('/activities/member-authorizations?membership_number=222222222'))
        .authorizations,
    ).toHaveLength(1);
  });

  test('opens in every grid', async () => {
    for (const { key } of kingdom.app.get(Registry).active(GRIDS))
      expect((await kingdom.admin.call('GET', `/grids/${key}?view=all`)).status).toBe(200);
  });
});
