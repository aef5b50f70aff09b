import { sql } from '@chancery/platform';
import {
  makeBranch,
  makeMember,
  makePeriod,
  makeRole,
  makeRoster,
  signers,
  signRoster,
  useKingdom,
} from '@chancery/testing';
import { appoint, appointment, makeOffice, warrantedSeat } from './story';

const kingdom = useKingdom();
beforeAll(async () => {
  await makePeriod(kingdom, '2027-01-01', '2027-12-31');
  await makePeriod(kingdom, '2028-01-01', '2028-12-31');
  await signers(kingdom);
});
const read = ({ id }) => kingdom.admin.get(`/officers/roster/${id}`);
const release = ({ id }, fields = {}) =>
  kingdom.admin.post(`/officers/roster/${id}/release`, { reason: 'Stepped down', ...fields });
const warrantsOf = async ({ member_id }) => (await kingdom.admin.get(`/warrants?member_id=${member_id}`)).reverse();
const statuses = async (term) => (await warrantsOf(term)).map(({ status }) => status);
const subjects = async ({ holder }) =>
  (await kingdom.mail(holder.email_address)).map(({ subject }) => subject.replace(/ (as )?Office.*/, ''));

describe('appointing', () => {
  test('makes the term, its grant, a pending warrant and the mail', async () => {
    const role = await makeRole(kingdom, ['members.view'], { requires_warrant: true });
    const office = await makeOffice(kingdom, {
      requires_warrant: true,
      grants_role_id: role.id,
      term_length: 12,
      default_contact_address: 'seneschal',
    });
    const term = await appoint(kingdom, office, await makeBranch(kingdom, { domain: 'stargate.example' }));
    expect(term).toMatchObject({
      status: 'Current',
      start_on: '2027-03-01',
      expires_on: '2028-02-29',
      warrant_state: 'Pending',
      email_address: 'seneschal@stargate.example',
    });
    expect([await term.empowered(), await subjects(term)]).toEqual([false, ['You are appointed']]);
    await signRoster(kingdom, term.warrant_roster_id);
    expect([await term.empowered(), (await read(term)).warrant_state]).toEqual([true, 'Active']);
    expect(
      (await kingdom.admin.refused('POST', `/member-roles/${term.member_role_id}/end`, { reason: 'No' })).code,
    ).toBe('NOT_DIRECT');
  });

  test('stores nothing, and replaces nobody, if any part is refused', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    const minor = await makeMember(kingdom, { birth_year: 2012 });
    const counts = () =>
      Promise.all(
        ['officers_officers', 'member_roles', 'warrants', 'jobs'].map((table) => kingdom.db.count(sql.raw(table))),
      );
    const before = await counts();
    expect(
      (await kingdom.admin.refused('POST', '/officers/roster', appointment(office, branch, minor))).message,
    ).toContain('under 18');
    expect([await counts(), await term.empowered()]).toEqual([before, true]);
  });

  test('refuses an office that the branch’s type does not have', async () => {
    const office = await makeOffice(kingdom, { applicable_branch_types: ['Kingdom'] });
    const refusal = await kingdom.admin.refused(
      'POST',
      '/officers/roster',
      appointment(office, await makeBranch(kingdom), await makeMember(kingdom)),
    );
    expect(refusal.code).toBe('WRONG_BRANCH_TYPE');
  });

  test('previews who is replaced and which warrants end, and stores nothing', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    const { consequences } = await kingdom.admin.post(
      '/officers/roster/preview',
      appointment(office, branch, await makeMember(kingdom), { start_on: '2027-06-01' }),
    );
    expect(consequences.slice(-2)).toEqual([
      `${term.member_name} is replaced: their term, with its role, ends on 31 May 2027.`,
      `${term.member_name}’s warrant ends on 31 May 2027.`,
    ]);
    expect((await read(term)).expires_on).toBe('2029-02-28');
  });

  test('at the same moment leaves one holder, and the database allows no second', async () => {
    const [office, branch] = [await makeOffice(kingdom), await makeBranch(kingdom)];
    const members = await Promise.all([1, 2, 3, 4].map(() => makeMember(kingdom)));
    await Promise.all(
      members.map((member) => kingdom.admin.post('/officers/roster', appointment(office, branch, member))),
    );
    expect(await kingdom.admin.get(`/officers/roster?office_id=${office.id}`)).toHaveLength(1);
    await expect(
      kingdom.db.rows(sql`UPDATE officers_officers SET expires_on = NULL WHERE office_id = ${office.id}`),
    ).rejects.toThrow('officers_one_per_branch');
  });

  test('an old term and an open-ended one in the same office list once, as current', async () => {
    const [office, branch, member] = [
      await makeOffice(kingdom, { term_length: 0 }),
      await makeBranch(kingdom),
      await makeMember(kingdom),
    ];
    await appoint(kingdom, office, branch, { member, start_on: '2022-01-01' });
    await appoint(kingdom, office, branch, { member, start_on: '2015-01-01', expires_on: '2020-12-31' });
    expect(await kingdom.admin.get(`/officers/roster?branch=${branch.id}`)).toMatchObject([
      { status: 'Current', expires_on: null },
    ]);
    expect((await kingdom.nobody.get(`/branches/${branch.id}`)).officers).toMatchObject([
      { member: { id: member.public_id }, expires_on: null },
    ]);
    const { text } = await kingdom.nobody.call('GET', '//officers/officers/api?status=current');
    expect(text.split('\n').filter((line) => line.startsWith(`${office.name},`))).toEqual([
      expect.stringMatching(/,01-01-2022,$/),
    ]);
  });
});

describe('a successor', () => {
  test('takes over at their start, and not before', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    await appoint(kingdom, office, branch, { start_on: '2027-06-01' });
    expect([await read(term), await term.empowered()]).toMatchObject([
      { status: 'Current', expires_on: '2027-05-31' },
      true,
    ]);
    kingdom.clock.set('2027-06-01T05:00:00Z');
    expect([(await read(term)).status, await statuses(term), await term.empowered()]).toEqual([
      'Replaced',
      ['Released'],
      false,
    ]);
  });

  test('who is withdrawn before their start gives back the term, its grant and all its warrants', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    const renewal = await term.api.post(`/officers/roster/${term.id}/request-warrant`);
    const before = await warrantsOf(term);
    const successor = await appoint(kingdom, office, branch, { start_on: '2027-06-01' });
    expect(await statuses(term)).toEqual(['Current', 'Cancelled']);

    expect((await release(successor)).status).toBe('Released');
    expect([await warrantsOf(term), await statuses(successor)]).toEqual([before, ['Cancelled']]);
    await signRoster(kingdom, renewal.warrant_roster_id);
    kingdom.clock.set('2028-06-01T12:00:00Z');
    expect([await read(term), await term.empowered()]).toMatchObject([
      { status: 'Current', expires_on: '2029-02-28', revoked_reason: null },
      true,
    ]);
    expect(await subjects(term)).toContain('You remain');
  });

  test('who is withdrawn gives way to one appointed since, who can be withdrawn in turn', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    const second = await appoint(kingdom, office, branch, { start_on: '2027-06-01' });
    const third = await appoint(kingdom, office, branch, { start_on: '2027-09-01' });
    await release(second);
    expect((await read(term)).expires_on).toBe('2027-08-31');
    await release(third);
    expect([(await read(term)).expires_on, (await read(second)).status]).toEqual(['2029-02-28', 'Released']);
  });

  test('who is withdrawn puts a pending warrant back on its roster, without the signatures given meanwhile', async () => {
    const [office, branch, [signer]] = [await makeOffice(kingdom), await makeBranch(kingdom), await signers(kingdom)];
    const own = await appoint(kingdom, office, branch, { member: signer, start_on: '2027-06-01' });
    const other = await appoint(kingdom, office, await makeBranch(kingdom));
    const roster = await makeRoster(kingdom, { officer_id: own.id }, { officer_id: other.id });
    const successor = await appoint(kingdom, office, branch, { start_on: '2027-05-01' });
    kingdom.clock.advanceDays(1);
    await signer.api.post(`/warrant-rosters/${roster.id}/approve`);
    await kingdom.admin.post(`/officers/roster/${successor.id}/release`, { reason: 'Withdrawn' });
    expect(await kingdom.admin.get(`/warrant-rosters/${roster.id}`)).toMatchObject({
      approval_count: 0,
      warrants: [{ status: 'Pending' }, { status: 'Pending' }],
    });
  });

  test('who is withdrawn leaves a warrant that was signed meanwhile as it was signed, and asks for the rest', async () => {
    const [office, branch] = [await makeOffice(kingdom), await makeBranch(kingdom)];
    const term = await appoint(kingdom, office, branch);
    await signRoster(kingdom, (await makeRoster(kingdom, { officer_id: term.id, start_on: '2027-09-01' })).id);
    const roster = await makeRoster(kingdom, { officer_id: term.id });
    const successor = await appoint(kingdom, office, branch, { start_on: '2027-06-01' });
    await signRoster(kingdom, roster.id);
    await kingdom.admin.post(`/officers/roster/${successor.id}/release`, { reason: 'Withdrawn' });
    expect(await kingdom.admin.get(`/warrants?member_id=${term.member_id}`)).toMatchObject([
      { status: 'Pending', start_on: '2027-06-01T05:00:00.000Z', expires_on: '2028-01-01T06:00:00.000Z' },
      { status: 'Current', expires_on: '2027-06-01T05:00:00.000Z', end_reason: null },
      { status: 'Upcoming', start_on: '2027-09-01T05:00:00.000Z' },
    ]);
  });

  test('who is released after starting restores nobody', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    await release(await appoint(kingdom, office, branch, { start_on: '2027-03-05' }));
    expect(await read(term)).toMatchObject({ status: 'Replaced', expires_on: '2027-03-04' });
  });
});

test('release ends the term, its grant and all its warrants at the given date', async () => {
  const { term } = await warrantedSeat(kingdom);
  await signRoster(kingdom, (await makeRoster(kingdom, { officer_id: term.id, start_on: '2028-01-01' })).id);
  expect(await release(term, { expires_on: '2027-04-30' })).toMatchObject({
    status: 'Current',
    expires_on: '2027-04-30',
  });
  expect(await term.empowered()).toBe(true);
  kingdom.clock.set('2027-05-01T05:00:00Z');
  expect([(await read(term)).status, await statuses(term), await term.empowered()]).toEqual([
    'Released',
    ['Released', 'Released'],
    false,
  ]);
  expect((await kingdom.admin.refused('POST', `/officers/roster/${term.id}/release`, { reason: 'Again' })).status).toBe(
    409,
  );
});

test('of two releases at once, the one that waited for the lock is refused, though it arrived first', async () => {
  const { term } = await warrantedSeat(kingdom);
  const release = () => kingdom.admin.call('POST', `/officers/roster/${term.id}/release`, { reason: 'Moving' });
  kingdom.clock.advanceDays(1);
  await release();
  kingdom.clock.set(kingdom.clock.now().getTime() - 5);
  expect((await release()).status).toBe(409);
});

test('declining the warrant leaves the term, and the officer may ask again', async () => {
  const term = await appoint(kingdom, await makeOffice(kingdom, { requires_warrant: true }), await makeBranch(kingdom));
  expect((await term.api.refused('POST', `/officers/roster/${term.id}/request-warrant`)).code).toBe(
    'ALREADY_REQUESTED',
  );
  await kingdom.admin.post(`/warrant-rosters/${term.warrant_roster_id}/decline`, { reason: 'Not yet' });
  expect(await read(term)).toMatchObject({ status: 'Current', warrant_state: 'Missing' });
  const stranger = await kingdom.signIn(await makeMember(kingdom));
  expect((await stranger.refused('POST', `/officers/roster/${term.id}/request-warrant`)).status).toBe(403);
  expect(
    (await stranger.refused('POST', '/warrant-rosters', { name: 'Not mine', warrants: [{ officer_id: term.id }] }))
      .status,
  ).toBe(403);
  expect((await term.api.post(`/officers/roster/${term.id}/request-warrant`)).warrant_state).toBe('Pending');
});

describe('changing an office', () => {
  test('swaps its holders’ role, keeps their warrants and reports the counts', async () => {
    const { office, branch, term } = await warrantedSeat(kingdom);
    await appoint(kingdom, office, branch, { start_on: '2027-12-01' });
    const role = await makeRole(kingdom, ['roles.view'], { requires_warrant: true });
    const { recalculated } = await kingdom.admin.patch(`/officers/offices/${office.id}`, { grants_role_id: role.id });
    expect(recalculated).toEqual({ updated_count: 2, current_count: 1, upcoming_count: 1 });
    expect([await term.empowered(), (await term.api.call('GET', '/roles')).status]).toEqual([false, 200]);
    await kingdom.admin.patch(`/officers/offices/${office.id}`, { grants_role_id: null });
    expect((await term.api.call('GET', '/roles')).status).toBe(403);
  });

  test('fails whole, naming the member, office and branch', async () => {
    const [office, branch] = [await makeOffice(kingdom, { only_one_per_branch: false }), await makeBranch(kingdom)];
    await appoint(kingdom, office, branch);
    const second = await appoint(kingdom, office, branch);
    const { details } = await kingdom.admin.refused('PATCH', `/officers/offices/${office.id}`, {
      only_one_per_branch: true,
      term_length: 1,
    });
    expect(details).toEqual({ member: second.member_name, office: office.name, branch: branch.name });
    expect((await kingdom.admin.get(`/officers/offices/${office.id}`)).term_length).toBe(24);
  });

  test('refuses a cycle, and keeps the order that it is given', async () => {
    const top = await makeOffice(kingdom);
    const deputy = await makeOffice(kingdom, { deputy_to_id: top.id, department_id: top.department_id });
    expect(
      (await kingdom.admin.refused('PATCH', `/officers/offices/${top.id}`, { reports_to_id: deputy.id })).code,
    ).toBe('OFFICE_CYCLE');
    await kingdom.admin.post(`/officers/offices/${deputy.id}/move`, { before: top.id });
    expect((await kingdom.admin.get(`/officers/departments/${top.department_id}`)).offices.map(({ id }) => id)).toEqual(
      [deputy.id, top.id],
    );
  });
});

test('a longer term carries its role, and a shorter one ends its warrant', async () => {
  const { term } = await warrantedSeat(kingdom);
  await kingdom.admin.patch(`/officers/roster/${term.id}`, { expires_on: null });
  expect((await kingdom.admin.get(`/member-roles/${term.member_role_id}`)).expires_on).toBeNull();
  await kingdom.admin.patch(`/officers/roster/${term.id}`, { expires_on: '2027-05-31' });
  expect((await warrantsOf(term))[0].expires_on).toBe('2027-06-01T05:00:00.000Z');
});

test('editing a term’s end keeps a release on record, and lengthening it forgets a shortening', async () => {
  const office = await makeOffice(kingdom, { only_one_per_branch: false });
  const branch = await makeBranch(kingdom);
  const [released, kept] = [await appoint(kingdom, office, branch), await appoint(kingdom, office, branch)];
  const endOn = ({ id }, expires_on) => kingdom.admin.patch(`/officers/roster/${id}`, { expires_on });
  await kingdom.admin.post(`/officers/roster/${released.id}/release`, { reason: 'Moving', expires_on: '2027-05-01' });
  expect(await endOn(released, '2027-03-05')).toMatchObject({ status: 'Released', revoked_reason: 'Moving' });
  await endOn(kept, '2027-05-01');
  expect((await endOn(kept, '2029-05-01')).revoked_reason).toBeNull();
});

test('an office is deleted once only deleted members hold it, and restoring them brings back no power', async () => {
  const { office, role, term } = await warrantedSeat(kingdom);
  expect((await kingdom.admin.refused('DELETE', `/officers/offices/${office.id}`)).code).toBe('IN_USE');
  await kingdom.admin.delete(`/members/${term.member_id}`);
  expect(await kingdom.admin.get(`/member-roles?role_id=${role.id}`)).toEqual([]);
  await kingdom.admin.delete(`/officers/offices/${office.id}`);
  await kingdom.admin.post(`/members/${term.member_id}/restore`);
  expect(await kingdom.admin.get(`/member-roles?role_id=${role.id}`)).toMatchObject([{ status: 'previous' }]);
});

test('reminders go once before a warrant ends, and once before the term does', async () => {
  const { term } = await warrantedSeat(kingdom);
  for (const day of ['2027-10-01', '2027-12-10', '2027-12-11', '2029-02-10', '2029-02-11']) {
    kingdom.clock.set(`${day}T12:00:00Z`);
    await kingdom.sweep('warrants.remind');
    await kingdom.sweep('officers.sweep');
  }
  expect((await subjects(term)).slice(2)).toEqual(['Your warrant ends soon', 'Your term']);
});

test('reports answer for any day, and a department’s roster shows who cannot be warranted', async () => {
  const { office, role, term } = await warrantedSeat(kingdom);
  const holders = async (report, id, on) =>
    (await kingdom.admin.get(`/officers/reports/${report}?id=${id}&on=${on}`)).map(({ member }) => member.id);
  const on = async (day) => [
    await holders('department-roster', office.department_id, day),
    await holders('role-holders', role.id, day),
    await holders('permission-holders', role.permission_ids[0], day),
  ];
  const held = [term.member_id];
  expect([await on('2027-02-01'), await on('2027-06-01'), await on('2028-06-01')]).toEqual([
    [[], [], []],
    [held, held, held],
    [held, held, []],
  ]);

  await kingdom.admin.patch(`/members/${term.member_id}`, { phone_number: null });
  const [next] = await kingdom.admin.get('/warrant-periods');
  expect(
    await kingdom.admin.get(`/officers/roster-candidates?department_id=${office.department_id}&period_id=${next.id}`),
  ).toMatchObject([{ line: { officer_id: term.id, start_on: '2028-01-01' }, reasons: [{ code: 'PHONE_MISSING' }] }]);
});

test('with the plugin off its routes and fields go, and the rest works', async () => {
  const { branch, term } = await warrantedSeat(kingdom);
  await kingdom.admin.put('/settings/Plugin.Officers.Active', { value: 'no' });
  for (const path of ['/officers/roster', '/officers/directory', '//officers/officers/api'])
    expect((await kingdom.admin.call('GET', path)).status).toBe(404);
  expect(await kingdom.admin.get(`/branches/${branch.id}`)).not.toHaveProperty('officers');
  for (const path of ['/home', '/warrants', '/warrant-rosters/candidates', `/members/${term.member_id}`])
    await kingdom.admin.get(path);
  expect(await term.empowered()).toBe(true);
  await kingdom.admin.put('/settings/Plugin.Officers.Active', { value: 'yes' });
  expect((await read(term)).status).toBe('Current');
});
