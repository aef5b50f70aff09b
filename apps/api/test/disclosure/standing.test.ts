import { isSweep, JOBS, Registry } from '@chancery/platform';
import { makeBranch, makeMember, makeOfficer, makePeriod, uniqueName, useKingdom } from '@chancery/testing';
import { makeField } from '../../../../libs/plugins/activities/test/story';
import { appoint, makeOffice, warrantedSeat } from '../../../../libs/plugins/officers/test/story';

const kingdom = useKingdom();
beforeAll(() => makePeriod(kingdom));

const become = ({ id }, account_status: string) =>
  account_status === 'deleted'
    ? kingdom.admin.delete(`/members/${id}`)
    : kingdom.admin.post(`/members/${id}/status`, { account_status, reason: 'For cause.' });

/** The lists that name it to a visitor. */
async function listing(text: string, branch) {
  const lists = ['/officers/directory', `/branches/${branch.id}`, '//officers/officers/api'];
  const answers = await Promise.all(lists.map((path) => kingdom.nobody.call('GET', path)));
  return lists.filter((_, index) => answers[index].text.includes(text));
}

test.each(['inactive', 'suspended', 'expired', 'deleted'])(
  'a holder who is %s fills no seat, and their term is flagged',
  async (status) => {
    const branch = await makeBranch(kingdom);
    const office = await makeOffice(kingdom, { required_office: true });
    const term = await appoint(kingdom, office, branch, {
      member: await makeMember(kingdom, { sca_name: `Holder ${status}` }),
    });
    const deputy = await appoint(kingdom, await makeOffice(kingdom, { deputy_to_id: office.id }), branch);
    const { api } = await makeOfficer(kingdom, ['officers.view', 'officers.appoint', 'officers.reach_all'], branch);
    const vacancies = async () =>
      JSON.stringify(await api.get('/home')).match(/(\d+) required offices? vacant/)?.[1] ?? 0;
    const before = Number(await vacancies());
    expect(await listing(term.member_name, branch)).toHaveLength(3);

    await become(term.holder, status);
    expect(await listing(term.member_name, branch)).toEqual([]);
    expect(
      (await api.get(`/officers/branches/${branch.id}`)).find(({ office_id }) => office_id === office.id),
    ).toMatchObject({
      vacant: true,
      terms: [{ id: term.id, in_good_standing: false }],
    });
    expect(Number(await vacancies())).toBe(before + 1);
    expect((await api.get(`/officers/roster/${deputy.id}`)).reports_to.holders).toEqual([]);
    expect(await api.get(`/officers/reports/department-roster?id=${office.department_id}`)).toEqual([]);
    expect((await kingdom.admin.post(`/officers/roster/${term.id}/release`, { reason: 'Gone.' })).status).toBe(
      'Released',
    );
  },
);

test('a minor without consent cannot sign in, and is in good standing all the same', async () => {
  const [office, branch, child] = [
    await makeOffice(kingdom),
    await makeBranch(kingdom),
    await makeMember(kingdom, { birth_year: 2013 }),
  ];
  const body = { office_id: office.id, branch_id: branch.id, member_id: child.id, start_on: '2027-03-01' };
  expect((await kingdom.admin.post('/officers/roster', body)).in_good_standing).toBe(true);
});

test('someone inactive is not counted among the authorized, except on a day gone by', async () => {
  const { fighter, activity, authorize } = await makeField(kingdom);
  await authorize();
  kingdom.clock.advanceDays(2);
  await become(fighter, 'inactive');
  const totals = async (query = '') =>
    (await kingdom.admin.get(`/activities/report?activity_id=${activity.id}${query}`)).totals;
  expect([await totals(), await totals('&on=2027-03-11')]).toMatchObject([[], [{ members: 1 }]]);
  expect(
    await kingdom.admin.get(`/grids/Authorizations.index.main?filter[activity_id][]=${activity.id}&view=sys-current`),
  ).toEqual([]);
});

test('an approver is offered no approval for a member while they are suspended', async () => {
  const { marshals, fighter, ask } = await makeField(kingdom);
  await ask([marshals[0]]);
  const offered = async () =>
    (await marshals[0].api.get('/inbox')).groups.flatMap(({ items }) => items)[0].answers.map(({ key }) => key);
  await become(fighter, 'suspended');
  expect(await offered()).toEqual(['forward', 'deny']);
  await become(fighter, 'active');
  expect(await offered()).toEqual(['forward', 'deny', 'approve']);
});

test('a suspended guardian or approver is led to nobody else’s affairs', async () => {
  const { marshals, resident, request, shire } = await makeField(kingdom);
  const [guardian, child] = [
    await resident(),
    await makeMember(kingdom, { branch_id: shire.id, birth_year: 2013, sca_name: 'Wee Wat' }),
  ];
  await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: guardian.id });
  await guardian.api.post('/activities/authorizations', request([marshals[0]], { member_id: child.id }));
  const asked = [
    [guardian, '/home'],
    [guardian, `/members/${guardian.id}`],
    [marshals[0], '/activities/approvals'],
  ];
  const named = () =>
    Promise.all(asked.map(async ([{ api }, path]) => (await api.call('GET', path)).text.includes('Wee Wat')));
  expect(await named()).toEqual([true, true, true]);
  for (const member of [guardian, marshals[0]]) await become(member, 'suspended');
  expect(await named()).toEqual([false, false, false]);
});

test('a closed branch and its officers are in no list that a visitor gets', async () => {
  const branch = await makeBranch(kingdom, { name: 'Lostmere' });
  const term = await appoint(kingdom, await makeOffice(kingdom), branch, {
    member: await makeMember(kingdom, { sca_name: 'Last of Them' }),
  });
  await kingdom.admin.post(`/branches/${branch.id}/deactivate`);
  expect(await listing(term.member_name, branch)).toEqual([]);
  for (const path of ['/branches/tree', '/branches?include_inactive=true&limit=200']) {
    expect((await kingdom.nobody.call('GET', path)).text).not.toContain('Lostmere');
    expect((await kingdom.admin.call('GET', path)).text).toContain('Lostmere');
  }
  expect(await kingdom.admin.get(`/officers/roster?branch=${branch.id}`)).toHaveLength(1);
});

test('a deleted member’s warrant is not Current until they are restored', async () => {
  const { holder } = (await warrantedSeat(kingdom)).term;
  const listed = async (status) => [
    (await kingdom.admin.get(`/warrants?status=${status}`)).some(({ member_id }) => member_id === holder.id),
    (await kingdom.admin.get(`/grids/Warrants.index.main?view=all&filter[status][]=${status}`)).some(
      ({ member_id }) => member_id === holder.public_id,
    ),
  ];
  await become(holder, 'deleted');
  expect([await listed('Current'), await listed('Deactivated')]).toEqual([
    [false, false],
    [true, true],
  ]);
  await kingdom.admin.post(`/members/${holder.id}/restore`);
  expect(await listed('Current')).toEqual([true, true]);
});

test('a deleted member, and an officer who adds them again, are each told the way back', async () => {
  const [gone, present, elsewhere] = [await makeMember(kingdom), await makeMember(kingdom), await makeBranch(kingdom)];
  await become(gone, 'deleted');
  const again = ({ email_address }) => ({ sca_name: 'Again', email_address, branch_id: elsewhere.id });
  const register = async (who) =>
    (await kingdom.nobody.call('POST', '/auth/register', { ...again(who), birth_month: 1, birth_year: 1980 })).text;
  expect(await register(gone)).toBe(await register(present));
  await kingdom.nobody.post('/auth/forgot-password', { email_address: gone.email_address });
  expect(
    (await kingdom.mail(gone.email_address)).map(({ text }) => /An officer of your branch can restore it/.test(text)),
  ).toEqual([true, true]);

  expect(await kingdom.admin.refused('POST', '/members', again(gone))).toMatchObject({
    status: 409,
    message: `${gone.sca_name} has that e-mail address, and was deleted. Restore them under Verification → Deleted.`,
  });
  const { api } = await makeOfficer(kingdom, ['members.edit', 'members.view', 'members.view_private'], elsewhere);
  const refusal = await api.refused('POST', '/members', again(gone));
  expect(refusal).toEqual(await api.refused('POST', '/members', again(present)));
  expect(refusal.message).toContain('restore them');
});

test('the gate asks for more where two members share a name or a number', async () => {
  const sca_name = uniqueName('John the Smith');
  const johns = [await makeMember(kingdom, { sca_name }), await makeMember(kingdom, { sca_name })];
  const lookUp = (query) =>
    kingdom.admin.call('GET', `/activities/member-authorizations?${new URLSearchParams(query)}`);
  expect(await lookUp({ sca_name })).toMatchObject({
    status: 409,
    error: { code: 'AMBIGUOUS', message: expect.stringContaining('membership number or e-mail address') },
  });
  const { membership_number, membership_expires_on, public_id } = johns[1];
  expect((await lookUp({ membership_number })).data.member.id).toBe(public_id);
  await kingdom.admin.post(`/members/${johns[0].id}/verify-membership`, { membership_number, membership_expires_on });
  expect((await lookUp({ membership_number })).status).toBe(409);
});

test('no sweep reminds someone who is out of good standing, and each does once they are back', async () => {
  const { holder } = (await warrantedSeat(kingdom)).term;
  await appoint(kingdom, await makeOffice(kingdom), await makeBranch(kingdom), {
    member: holder,
    expires_on: '2027-12-31',
  });
  const { authorize, shire } = await makeField(kingdom, { term_length: 295 });
  await kingdom.admin.patch(`/members/${holder.id}`, { branch_id: shire.id });
  await authorize({ member_id: holder.id });
  kingdom.clock.set('2027-12-20T18:00:00Z');
  async function sweptTo() {
    const earlier = (await kingdom.mail(holder.email_address)).length;
    for (const { name } of kingdom.app.get(Registry).active(JOBS).filter(isSweep)) await kingdom.sweep(name);
    return (await kingdom.mail(holder.email_address)).slice(earlier).map(({ subject }) => subject);
  }
  await become(holder, 'inactive');
  expect(await sweptTo()).toEqual([]);
  await become(holder, 'active');
  expect((await sweptTo()).filter((subject) => /ends soon|What lapses/.test(subject))).toHaveLength(4);
});
