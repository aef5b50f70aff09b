import fc from 'fast-check';
import {
  accountStatusOf,
  accountStatusSql,
  ACCOUNT_STATUSES,
  kmpStatusOf,
  kmpStatusSql,
  Member,
  Warrantability,
} from '@chancery/members/api';
import { Actors, sql } from '@chancery/platform';
import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const reasonsOf = async ({ id }) =>
  (await kingdom.admin.get(`/members/${id}`)).warrantable_reasons.map(({ code }) => code);

test('every reason against a warrant is given', async () => {
  const blank = { first_name: null, city: null, phone_number: null, birth_year: null, membership_expires_on: null };
  expect(await reasonsOf(await makeMember(kingdom))).toEqual([]);
  expect(await reasonsOf(await makeMember(kingdom, blank))).toEqual([
    'BIRTH_UNKNOWN',
    'MEMBERSHIP_UNVERIFIED',
    'LEGAL_NAME_MISSING',
    'ADDRESS_MISSING',
    'PHONE_MISSING',
  ]);
});

test('a membership holds through its last day in the kingdom’s zone', async () => {
  const member = await makeMember(kingdom, { membership_expires_on: '2027-06-30' });
  kingdom.clock.set('2027-07-01T04:59:59Z');
  expect(await reasonsOf(member)).toEqual([]);
  kingdom.clock.set('2027-07-01T05:00:00Z');
  expect(await reasonsOf(member)).toEqual(['MEMBERSHIP_LAPSED']);
});

test('a bar on record counts until it is lifted', async () => {
  const member = await makeMember(kingdom);
  const bar = await kingdom.admin.post(`/members/${member.id}/warrant-bars`, { reason: 'By order.' });
  expect(await reasonsOf(member)).toEqual(['WARRANT_BAR']);
  expect((await (await kingdom.signIn(member)).refused('GET', `/members/${member.id}/warrant-bars`)).status).toBe(403);
  expect(await kingdom.admin.get(`/members/${member.id}/warrant-bars`)).toMatchObject([
    { id: bar.id, reason: 'By order.' },
  ]);
  await kingdom.admin.post(`/members/${member.id}/warrant-bars/${bar.id}/end`, { reason: 'Served.' });
  expect(await reasonsOf(member)).toEqual([]);
});

test('warrantability and both statuses are the same in SQL as in code', async () => {
  const usually = (value, ...others) =>
    fc.oneof({ weight: 6, arbitrary: fc.constant(value) }, { weight: 1, arbitrary: fc.constantFrom(...others) });
  const now = kingdom.clock.now();
  const records = fc.record({
    first_name: usually('Pat', null, ''),
    city: usually('Fairview', null),
    phone_number: usually('555', null),
    birth_month: fc.constantFrom(2, 3, 4, 4, null),
    birth_year: fc.constantFrom(1980, 1980, 2009, 2009, 2012, null),
    account_status: usually('active', ...ACCOUNT_STATUSES),
    is_minor_account: usually(false, true),
    guardian_consented_at: fc.constantFrom(now, null),
    membership_verified_at: usually(now, null),
    membership_expires_on: usually('2027-03-10', '2027-03-09', null),
    last_active_at: usually(now, new Date('2020-01-01')),
  });
  const actor = await kingdom.app.get(Actors).system();
  const { calendar } = actor;
  const drafts = fc.sample(records, { seed: 4, numRuns: 500 }).map((record, index) => ({
    ...record,
    sca_name: 'Any',
    last_name: 'Doe',
    street_address: '1 Road',
    email_address: `any${index}@example.org`,
  }));
  await kingdom.admin.put('/settings/Member.ExpireAfterInactiveDays', { value: 400 });
  const warrantability = kingdom.app.get(Warrantability);
  const compare = async (tx) => {
    const members = await tx.insertAll(Member, drafts, false);
    const reasons = await warrantability.reasons(tx, members, calendar);
    const inCode = members.map((member) => ({
      warrantable: !reasons.get(member.id)!.length,
      account: accountStatusOf(member, calendar),
      kmp: kmpStatusOf(member, calendar),
    }));
    expect(inCode.filter(({ warrantable }) => warrantable).length).toBeGreaterThan(20);
    const inSql =
      await tx.rows(sql`SELECT ${warrantability.sql('m', calendar)} AS warrantable, ${accountStatusSql('m', calendar)} AS account,
      ${kmpStatusSql('m', calendar)} AS kmp FROM members m WHERE sca_name = 'Any' ORDER BY id`);
    expect(inSql).toEqual(inCode);
  };
  await kingdom.db.command(actor, compare, { dryRun: true });
  await kingdom.admin.put('/settings/Member.ExpireAfterInactiveDays', { value: 0 });
});

test('names are kept as typed, and found however they are spelled', async () => {
  for (const sca_name of ['Þóra', 'Æðelred', 'Bjørn', "Renée d'Arc"]) await makeMember(kingdom, { sca_name });
  const searches = {
    Thora: 'Þóra',
    þóra: 'Þóra',
    aethelred: 'Æðelred',
    aedelred: 'Æðelred',
    bjorn: 'Bjørn',
    'renee d’arc': "Renée d'Arc",
  };
  for (const [search, sca_name] of Object.entries(searches)) {
    const query = new URLSearchParams({ search });
    expect(await kingdom.admin.get(`/members?${query}`)).toMatchObject([{ sca_name }]);
    expect(await kingdom.nobody.get(`/members/lookup?${query}`)).toMatchObject([{ sca_name }]);
  }
  const [{ id, sca_name }] = await kingdom.admin.get('/members?search=renee');
  expect((await kingdom.admin.patch(`/members/${id}`, { sca_name })).sca_name).toBe("Renée d'Arc");
});

test('an address is unique in any letter case, and a birth is not in the future', async () => {
  const { email_address, branch_id, id } = await makeMember(kingdom);
  expect(
    (
      await kingdom.admin.refused('POST', '/members', {
        sca_name: 'Twin',
        branch_id,
        email_address: email_address.toUpperCase(),
      })
    ).status,
  ).toBe(409);
  expect((await kingdom.admin.refused('PATCH', `/members/${id}`, { birth_year: 2030 })).code).toBe('BIRTH_IN_FUTURE');
});

test('an officer of one shire neither lists, reads nor changes another’s members', async () => {
  const officer = await makeOfficer(kingdom, ['members.view', 'members.edit'], await makeBranch(kingdom));
  const stranger = await makeMember(kingdom);
  expect(await officer.api.get('/members')).toMatchObject([{ id: officer.id }]);
  for (const [method, path, body] of [
    ['GET', ''],
    ['GET', '/history'],
    ['GET', '/timeline'],
    ['PATCH', '', { title: 'Lord' }],
    ['DELETE', ''],
  ] as any) {
    expect((await officer.api.refused(method, `/members/${stranger.id}${path}`, body)).status).toBe(403);
  }
});

test('members edit their own record, except what an officer vouches for', async () => {
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Height', { value: 'number|user' });
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Trained', { value: 'bool' });
  const member = await makeMember(kingdom, { additional_info: { Trained: true } });
  const api = await kingdom.signIn(member);
  const path = `/members/${member.public_id}`;
  expect(await api.patch(path, { pronouns: 'they', birth_year: 1985, additional_info: { Height: 170 } })).toMatchObject(
    { pronouns: 'they', additional_info: { Height: 170, Trained: true } },
  );
  for (const change of [
    { birth_year: 1970 },
    { email_address: 'x@example.org' },
    { background_check_expires_on: '2030-01-01' },
    { additional_info: { Trained: false } },
  ]) {
    expect((await api.refused('PATCH', path, change)).status).toBe(403);
  }
  for (const additional_info of [{ Height: 'tall' }, { Unknown: 1 }])
    expect((await api.refused('PATCH', path, { additional_info })).status).toBe(400);
  expect((await api.get(`${path}/history`))[0]).toMatchObject({
    actor_name: member.sca_name,
    changes: [
      { field: 'pronouns', before: null, after: 'they' },
      { field: 'Height', before: null, after: 170 },
    ],
  });
});

test('the timeline and the download gather from other domains', async () => {
  const member = await makeMember(kingdom, { membership_expires_on: '2027-12-31' });
  const role = await makeRole(kingdom, []);
  await makeGrant(kingdom, member, role, { start_on: '2027-06-01' });
  const api = await kingdom.signIn(member);
  expect(await api.get(`/members/${member.id}/timeline`)).toMatchObject([
    { label: 'Membership', status: 'Current', expires_on: '2028-01-01T06:00:00.000Z' },
    { label: role.name, status: 'Upcoming' },
  ]);
  expect((await api.get(`/members/${member.id}/data`)).sections).toMatchObject({
    record: { first_name: 'Pat' },
    roles: [{ role: role.name }],
    warrants: [],
    sign_ins: [{ current: true }],
  });
  const officer = await makeOfficer(kingdom, ['members.view', 'members.view_private']);
  expect((await officer.api.refused('GET', `/members/${member.id}/data`)).status).toBe(403);
});

test('an extra field of the type json is written whole, and queried by its path', async () => {
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Armoury', { value: 'json|user' });
  const { id } = await makeMember(kingdom);
  const Armoury = { helm: { inspected: 2026 }, weapons: ['spear'] };
  expect((await kingdom.admin.patch(`/members/${id}`, { additional_info: { Armoury } })).additional_info).toEqual({
    Armoury,
  });
  const found = async (least) => {
    const expression = JSON.stringify({
      field: 'additional_info',
      path: '$.Armoury.helm.inspected',
      operator: 'gte',
      value: least,
    });
    return (await kingdom.admin.get(`/grids/Members.index.main?${new URLSearchParams({ expression })}`)).map(
      (row) => row.id,
    );
  };
  expect([await found(2026), await found(2027)]).toEqual([[id], []]);
  const tooLong = { additional_info: { Armoury: ['x'.repeat(10_000)] } };
  expect((await kingdom.admin.refused('PATCH', `/members/${id}`, tooLong)).message).toContain(
    'at most 10,000 characters',
  );
});
