import { AuditEntry } from '@chancery/platform';
import {
  makeBranch,
  makeGrant,
  makeMember,
  makePeriod,
  makeRoster,
  signers,
  signRoster,
  useKingdom,
} from '@chancery/testing';
import { makeSeneschal, warrant } from './story';

const kingdom = useKingdom();
beforeAll(async () => {
  await makePeriod(kingdom, '2027-01-01', '2027-12-31');
  await makePeriod(kingdom, '2028-01-01', '2028-12-31');
  await signers(kingdom);
});
const statusOf = async ({ id }) => (await kingdom.admin.get(`/warrants/${id}`)).status;
const whyNot = async ({ api }) => (await api.refused('GET', '/members')).message;

test('a role gives power only while an approved warrant backs it', async () => {
  const seneschal = await makeSeneschal(kingdom);
  const canton = await makeBranch(kingdom, { parent_id: seneschal.branch.id });
  const neighbour = await makeMember(kingdom, { branch_id: canton.id });
  const [first, second] = await signers(kingdom);
  expect(await whyNot(seneschal)).toContain('needs a warrant, and has none');

  const roster = await makeRoster(kingdom, { ...seneschal.line, expires_on: '2027-06-30' });
  expect(await first.api.post(`/warrant-rosters/${roster.id}/approve`)).toMatchObject({
    status: 'Pending',
    approval_count: 1,
  });
  expect(await whyNot(seneschal)).toContain('waits for 1 more signature');

  expect(await second.api.post(`/warrant-rosters/${roster.id}/approve`)).toMatchObject({
    status: 'Approved',
    warrants: [{ status: 'Current' }],
  });
  expect((await seneschal.api.get('/members')).map(({ id }) => id).sort()).toEqual([seneschal.id, neighbour.id].sort());

  kingdom.clock.set('2027-06-30T23:59:59.999-05:00');
  expect(await seneschal.empowered()).toBe(true);
  kingdom.clock.set('2027-07-01T00:00:00-05:00');
  expect(await whyNot(seneschal)).toContain('ended on 30 Jun 2027. An officer can request a new one.');
  await makeRoster(kingdom, seneschal.line);
  expect(await whyNot(seneschal)).toContain('ended on 30 Jun 2027. A new one waits for 2 more signatures.');
});

test('a warrant backs its own grant, not the same role elsewhere', async () => {
  const seneschal = await makeSeneschal(kingdom);
  const elsewhere = await makeBranch(kingdom);
  await makeGrant(kingdom, seneschal, seneschal.role, { branch_id: elsewhere.id });
  await warrant(kingdom, seneschal.line);
  const at = async ({ id }) =>
    (await kingdom.admin.get(`/access/check?member_id=${seneschal.id}&ability=members.view&branch_id=${id}`)).allowed;
  expect([await at(seneschal.branch), await at(elsewhere)]).toEqual([true, false]);
});

test('a warrant stops counting while its holder is not warrantable', async () => {
  const seneschal = await makeSeneschal(kingdom);
  await warrant(kingdom, seneschal.line);
  const sanction = await kingdom.admin.post('/roles', { name: 'Sanctioned', permission_ids: [], bars_warrants: true });
  await makeGrant(kingdom, seneschal, sanction, { expires_on: '2027-03-31' });
  expect(await whyNot(seneschal)).toContain('Sanctioned bars its holders');
  kingdom.clock.set('2027-04-01T12:00:00Z');
  expect(await seneschal.empowered()).toBe(true);
});

test('enforcement can be switched off, for that one condition', async () => {
  const seneschal = await makeSeneschal(kingdom);
  await kingdom.admin.put('/settings/KMP.RequireActiveWarrantForSecurity', { value: 'no' });
  expect(await seneschal.empowered()).toBe(true);
  await kingdom.admin.put('/settings/KMP.RequireActiveWarrantForSecurity', { value: true });
  expect(await seneschal.empowered()).toBe(false);
});

test('one that starts at 20:00 is Upcoming, then Current at 20:05, then Expired, with no job', async () => {
  const issued = await warrant(kingdom, {
    ...(await makeSeneschal(kingdom)).line,
    start_on: '2027-03-10T20:00:00-06:00',
  });
  expect(issued.status).toBe('Upcoming');
  kingdom.clock.set('2027-03-10T20:05:00-06:00');
  expect(await statusOf(issued)).toBe('Current');
  kingdom.clock.set('2028-01-01T00:00:00-06:00');
  expect(await statusOf(issued)).toBe('Expired');
});

test('a new warrant replaces the overlapping one at its own start, without a gap', async () => {
  const seneschal = await makeSeneschal(kingdom);
  const old = await warrant(kingdom, seneschal.line);
  const renewed = await warrant(kingdom, { ...seneschal.line, start_on: '2027-06-01' });
  expect(await kingdom.admin.get(`/warrants/${old.id}`)).toMatchObject({
    status: 'Current',
    expires_on: renewed.start_on,
  });
  kingdom.clock.set(renewed.start_on);
  expect([await statusOf(old), await statusOf(renewed), await seneschal.empowered()]).toEqual([
    'Replaced',
    'Current',
    true,
  ]);
  expect(
    (await kingdom.admin.get(`/warrants?member_id=${seneschal.public_id}&status=replaced`)).map(({ id }) => id),
  ).toEqual([old.id]);
});

describe('cancelling', () => {
  test('an approved warrant deactivates it at once, and leaves the grant', async () => {
    const seneschal = await makeSeneschal(kingdom);
    const { id } = await warrant(kingdom, seneschal.line);
    expect(await kingdom.admin.post(`/warrants/${id}/cancel`, { reason: 'Resigned' })).toMatchObject({
      status: 'Deactivated',
      end_reason: 'Resigned',
    });
    expect(await seneschal.empowered()).toBe(false);
    expect((await kingdom.admin.get(`/member-roles/${seneschal.grant.id}`)).status).toBe('current');
    expect((await kingdom.admin.refused('POST', `/warrants/${id}/cancel`, { reason: 'Again' })).status).toBe(409);
  });

  test('for a later day changes nothing until then', async () => {
    const issued = await warrant(kingdom, (await makeSeneschal(kingdom)).line);
    expect(
      (await kingdom.admin.post(`/warrants/${issued.id}/cancel`, { reason: 'Moving', expires_on: '2027-04-30' }))
        .status,
    ).toBe('Current');
    kingdom.clock.set('2027-05-01T05:00:00Z');
    expect(await statusOf(issued)).toBe('Deactivated');
  });

  test.each([
    ['by subject', ({ line }) => kingdom.admin.post('/warrants/cancel-by-subject', { ...line, reason: 'Gone' })],
    ['by ending the grant', ({ grant }) => kingdom.admin.post(`/member-roles/${grant.id}/end`, { reason: 'Gone' })],
  ])('%s ends the current, the upcoming and the pending warrant', async (_, cancel) => {
    const seneschal = await makeSeneschal(kingdom);
    const all = [
      await warrant(kingdom, seneschal.line),
      await warrant(kingdom, { ...seneschal.line, start_on: '2028-01-01' }),
    ];
    const pending = await makeRoster(kingdom, seneschal.line);
    await cancel(seneschal);
    expect(await Promise.all([...all, pending.warrants[0]].map(statusOf))).toEqual([
      'Deactivated',
      'Deactivated',
      'Cancelled',
    ]);
    expect((await kingdom.admin.get(`/warrant-rosters/${pending.id}`)).status).toBe('Declined');
  });
});

test('members read their own warrants, and no others', async () => {
  const [one, other] = [await makeSeneschal(kingdom), await makeSeneschal(kingdom)];
  const { id, warrants } = await signRoster(kingdom, (await makeRoster(kingdom, one.line, other.line)).id);
  expect(await one.api.get(`/warrants?member_id=${one.id}`)).toMatchObject([{ id: warrants[0].id, actions: [] }]);
  expect((await one.api.get(`/warrant-rosters/${id}`)).warrants).toHaveLength(1);
  for (const path of ['/warrants', `/warrants/${warrants[1].id}`])
    expect((await one.api.refused('GET', path)).status).toBe(403);
});

test('the sweep records a start and an expiry once each, and tells the holder', async () => {
  const seneschal = await makeSeneschal(kingdom, { sca_name: "Renée d'Arc" });
  await warrant(kingdom, { ...seneschal.line, start_on: '2027-04-01', expires_on: '2027-04-30' });
  for (const day of ['04-02', '04-03', '05-02', '05-03']) {
    kingdom.clock.set(`2027-${day}T12:00:00Z`);
    await kingdom.sweep('warrants.sweep');
  }
  const mail = await kingdom.mail(seneschal.email_address);
  expect(mail.map(({ subject }) => subject)).toEqual([
    'Your warrant is approved',
    'Your warrant has started',
    'Your warrant has ended',
  ]);
  expect(mail[0].text).toMatch(/Renée d'Arc[^]*from 1 Apr 2027 through 30 Apr 2027/);
  const entries = await kingdom.db.findAll(AuditEntry, {
    action: 'status recorded',
    label: `${seneschal.role.name} at ${seneschal.branch.name}`,
  });
  expect(entries.map(({ after }) => after.recorded_status)).toEqual(['Current', 'Expired']);
});
