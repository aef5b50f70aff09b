import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const check = (member, query = '') =>
  kingdom.admin.get(`/access/check?member_id=${member.public_id}&ability=members.view${query}`);
const codes = ({ reasons }) => reasons.map(({ code }) => code);

test('an officer of one shire sees none of another’s members', async () => {
  const [own, other] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const canton = await makeBranch(kingdom, { parent_id: own.id });
  const [neighbour, stranger] = [
    await makeMember(kingdom, { branch_id: canton.id }),
    await makeMember(kingdom, { branch_id: other.id }),
  ];
  const officer = await makeOfficer(kingdom, ['members.view'], own);

  expect((await officer.api.get('/members')).map(({ id }) => id).sort()).toEqual([neighbour.id, officer.id].sort());
  expect(await officer.api.get(`/members?branch=${other.id}`)).toEqual([]);
  expect((await officer.api.refused('GET', `/members/${stranger.id}`)).message).toContain(
    `covers ${own.name} and its branches`,
  );
});

test('without the ability anywhere, a list is refused with the reason', async () => {
  const member = await kingdom.signIn(await makeMember(kingdom));
  expect(await member.refused('GET', '/members')).toMatchObject({
    status: 403,
    details: { reasons: [{ code: 'NO_GRANT' }] },
  });
});

test('a scoped grant without a branch covers nothing', async () => {
  const officer = await makeOfficer(kingdom, ['members.view'], undefined, { scoping_rule: 'Branch and Children' });
  expect((await officer.api.refused('GET', '/members')).message).toContain('granted at no branch');
});

test('kingdom-wide configuration needs a Global permission', async () => {
  const officer = await makeOfficer(kingdom, ['settings.edit'], await makeBranch(kingdom));
  expect((await officer.api.refused('PUT', '/settings/KMP.KingdomName', { value: 'Mine' })).message).toContain(
    'needs a Global permission',
  );
});

test('the same role at a second branch leaves both grants standing', async () => {
  const [first, second] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const officer = await makeOfficer(kingdom, ['members.view'], first);
  await makeGrant(kingdom, officer, officer.role, { branch_id: second.id });
  for (const { id } of [first, second]) expect((await check(officer, `&branch_id=${id}`)).allowed).toBe(true);
});

test('a grant that ends next June is in force in December, and says until when', async () => {
  kingdom.clock.set('2030-12-29T18:00:00Z');
  const member = await makeMember(kingdom);
  await makeGrant(kingdom, member, await makeRole(kingdom, ['members.view']), { expires_on: '2031-06-30' });
  expect(await check(member)).toMatchObject({ allowed: true, until: '2031-07-01T05:00:00.000Z' });
  expect(await check(member, '&at=2031-07-01')).toMatchObject({
    allowed: false,
    reasons: [{ message: expect.stringContaining('ends on 30 Jun 2031') }],
  });
});

test('grants that follow on without a gap count as one span', async () => {
  const [member, role] = [await makeMember(kingdom), await makeRole(kingdom, ['members.view'])];
  await makeGrant(kingdom, member, role, { expires_on: '2027-06-30' });
  await makeGrant(kingdom, member, role, { start_on: '2027-07-01', expires_on: '2027-08-31' });
  await makeGrant(kingdom, member, role, { start_on: '2027-09-02' });
  expect((await check(member)).until).toBe('2027-09-01T05:00:00.000Z');
});

describe('ending a grant', () => {
  test('as of an earlier day keeps that day, and refuses the next request with no job run', async () => {
    kingdom.clock.set('2027-11-01T18:00:00Z');
    const officer = await makeOfficer(kingdom, ['members.view']);
    kingdom.clock.set('2027-12-28T18:00:00Z');
    await officer.api.get('/members');
    const ended = await kingdom.admin.post(`/member-roles/${officer.grant.id}/end`, {
      reason: 'Moved away',
      expires_on: '2027-12-01',
    });
    expect(ended).toMatchObject({
      status: 'previous',
      end_reason: 'Moved away',
      ended_by: { sca_name: 'Administrator' },
    });
    expect((await officer.api.refused('GET', '/members')).message).toContain('ended on 1 Dec 2027');
  });

  test('in the future changes nothing until then, and a later end cannot lengthen it', async () => {
    const officer = await makeOfficer(kingdom, ['members.view']);
    await kingdom.admin.post(`/member-roles/${officer.grant.id}/end`, { reason: 'Term', expires_on: '2027-03-31' });
    const again = await kingdom.admin.post(`/member-roles/${officer.grant.id}/end`, {
      reason: 'Longer',
      expires_on: '2027-12-31',
    });
    expect(again).toMatchObject({ status: 'current', expires_on: '2027-04-01T05:00:00.000Z', end_reason: 'Term' });
    kingdom.clock.set('2027-04-01T04:59:59.999Z');
    await officer.api.get('/members');
    kingdom.clock.set('2027-04-01T05:00:00Z');
    expect((await officer.api.refused('GET', '/members')).status).toBe(403);
  });

  test('before its start leaves an empty window', async () => {
    const grant = await makeGrant(kingdom, await makeMember(kingdom), await makeRole(kingdom, []), {
      start_on: '2028-01-01',
    });
    expect(await kingdom.admin.post(`/member-roles/${grant.id}/end`, { reason: 'No' })).toMatchObject({
      expires_on: grant.start_on,
      status: 'previous',
    });
  });
});

test.each([
  ['role', (role) => `/roles/${role.id}`],
  ['permission', (role) => `/permissions/${role.permission_ids[0]}`],
])('deleting the %s refuses the next request', async (_, pathOf) => {
  const officer = await makeOfficer(kingdom, ['members.view']);
  await officer.api.get('/members');
  await kingdom.admin.delete(pathOf(officer.role));
  expect((await officer.api.refused('GET', '/members')).status).toBe(403);
});

test('a refusal lists every condition that fails', async () => {
  const member = await makeMember(kingdom, { birth_year: 2008, membership_expires_on: '2027-01-31' });
  const conditions = { require_active_membership: true, require_active_background_check: true, require_min_age: 21 };
  await makeGrant(kingdom, member, await makeRole(kingdom, ['members.view'], conditions));
  expect(codes(await check(member))).toEqual(['MEMBERSHIP_LAPSED', 'BACKGROUND_CHECK_MISSING', 'UNDER_AGE']);
});

test('a super user must meet the permission’s own conditions', async () => {
  const officer = await makeOfficer(kingdom, [], undefined, { is_super_user: true, requires_warrant: true });
  expect(codes(await check(officer))).toEqual(['WARRANT_MISSING']);
});

test('members may check themselves, and others only with the ability', async () => {
  const [member, other] = [await makeMember(kingdom), await makeMember(kingdom)];
  const api = await kingdom.signIn(member);
  expect((await api.get(`/access/check?member_id=${member.id}&ability=members.view`)).allowed).toBe(false);
  expect((await api.refused('GET', `/access/check?member_id=${other.id}&ability=members.view`)).status).toBe(403);
  expect((await api.refused('GET', `/access/check?member_id=${member.id}&ability=members.fly`)).status).toBe(400);
});

test('the holders of an ability at a branch are those whose grants reach it', async () => {
  const [here, there] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const [near, far] = [
    await makeOfficer(kingdom, ['members.bar'], here),
    await makeOfficer(kingdom, ['members.bar'], there),
  ];
  const holders = JSON.stringify(await kingdom.admin.get(`/access/holders?ability=members.bar&branch_id=${here.id}`));
  expect([near, far].map(({ public_id }) => holders.includes(public_id))).toEqual([true, false]);
});
