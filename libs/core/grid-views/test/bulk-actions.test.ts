import { Database, sql } from '@chancery/platform';
import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const MEMBERS = '/grids/Members.index.main';

const act = (api, action, rows, more = {}, grid = MEMBERS) =>
  api.post(`${grid}/actions/${action}`, { ids: rows.map(({ id }) => String(id)), ...more });
const outcomes = ({ rows }) => rows.map(({ name, refusal }) => [name, refusal]);
const exportsSoFar = () => kingdom.admin.get('/grids/AuditLog.index.main?filter[action][]=exported&columns=after');

test('a preview changes nothing, the gate judges each row, and a refusal stops no other', async () => {
  const shire = await makeBranch(kingdom);
  const clerk = await makeOfficer(kingdom, ['members.view', 'members.edit'], shire);
  const resident = (more = {}) => makeMember(kingdom, { branch_id: shire.id, ...more });
  const [superior, gone, plain, stranger] = [
    await resident(),
    await resident(),
    await resident(),
    await makeMember(kingdom),
  ];
  await makeGrant(kingdom, superior, await makeRole(kingdom, ['roles.grant']));
  await kingdom.admin.post(`/members/${gone.id}/status`, { account_status: 'inactive', reason: 'Moved away' });
  const rows = [superior, gone, stranger, { id: 999_999 }, plain];
  const input = { account_status: 'suspended', reason: 'By order' };
  const statuses = () =>
    Promise.all([superior, plain].map(async ({ id }) => (await kingdom.admin.get(`/members/${id}`)).account_status));

  const preview = await act(clerk.api, 'change_status', rows, { input, dry_run: true });
  expect(outcomes(preview)).toEqual([
    [superior.sca_name, 'FORBIDDEN'],
    [gone.sca_name, 'WRONG_STATE'],
    [null, 'NOT_FOUND'],
    [null, 'NOT_FOUND'],
    [plain.sca_name, null],
  ]);
  const alone = await clerk.api.refused('POST', `/members/${superior.id}/status`, input);
  expect([alone.details.reasons[0].code, alone.message]).toEqual(['OUTRANKED', preview.rows[0].message]);
  expect(await statuses()).toEqual(['active', 'active']);
  expect((await act(clerk.api, 'change_status', rows, { input })).rows).toEqual(preview.rows);
  expect(await statuses()).toEqual(['active', 'suspended']);

  const offered = (await clerk.api.call('GET', MEMBERS)).meta.grid.bulk_actions.map(({ key }) => key);
  expect(offered).toEqual(['change_status', 'change_branch', 'invite']);
  const refused = async (action, body) =>
    (await clerk.api.refused('POST', `${MEMBERS}/actions/${action}`, body)).status;
  expect(await refused('copy_addresses', { ids: [`${plain.id}`] })).toBe(403);
  expect(await refused('change_status', { ids: [`${plain.id}`], input: { account_status: 'active' } })).toBe(400);
  expect(await refused('change_status', { ids: Array.from({ length: 501 }, (_, id) => `${id}`), input })).toBe(400);
});

test('a branch filter takes in those below, and its whole result is moved as one entry of the audit log', async () => {
  const region = await makeBranch(kingdom);
  const barony = await makeBranch(kingdom, { parent_id: region.id });
  const [canton, elsewhere] = [await makeBranch(kingdom, { parent_id: barony.id }), await makeBranch(kingdom)];
  await makeMember(kingdom, { branch_id: elsewhere.id });
  const members = [
    await makeMember(kingdom, { sca_name: 'Ada', branch_id: region.id }),
    await makeMember(kingdom, { sca_name: 'Bea', branch_id: canton.id }),
  ];
  const expression = JSON.stringify({ field: 'branch_id', operator: 'within', value: [region.id] });
  const { ids } = await kingdom.admin.get(`${MEMBERS}/ids?limit=1&expression=${expression}`);
  expect(ids).toEqual(members.map(({ id }) => String(id)));

  await act(kingdom.admin, 'change_branch', members, { input: { branch_id: elsewhere.id } });
  const [entry] = await kingdom.admin.get('/grids/AuditLog.commands.main');
  expect(entry).toMatchObject({ action: 'changed', people: 'Ada, Bea', parts: 2 });
  const { data, meta } = await kingdom.admin.call('GET', `${MEMBERS}?expression=${expression}`);
  expect([data, meta.grid.is_empty]).toEqual([[], false]);
  expect((await kingdom.admin.call('GET', `${MEMBERS}?locked[branch_id]=${canton.id}`)).meta.grid.is_empty).toBe(true);
});

test('addresses are copied only where the reader may see them, and that is audited', async () => {
  const [near, far] = [await makeMember(kingdom), await makeMember(kingdom)];
  const reader = await makeOfficer(kingdom, ['members.view']);
  const role = await makeRole(kingdom, ['members.view_private'], { scoping_rule: 'Branch Only' });
  await makeGrant(kingdom, reader, role, { branch_id: near.branch_id });

  expect(JSON.stringify(await act(reader.api, 'copy_addresses', [near, far], { dry_run: true }))).not.toContain('@');
  expect(await exportsSoFar()).toEqual([]);
  const report = await act(reader.api, 'copy_addresses', [near, far]);
  expect([report.text, outcomes(report)]).toEqual([
    near.email_address,
    [
      [near.sca_name, null],
      [far.sca_name, 'FORBIDDEN'],
    ],
  ]);
  expect(await exportsSoFar()).toMatchObject([{ after: { format: 'addresses', rows: 1 } }]);
});

test('verifying vouches for a membership on record that has not ended, and approves a registration without one', async () => {
  const claim = async (lastDay, number = '1234', asked = false) => {
    const member = await makeMember(kingdom, { membership_expires_on: null });
    await kingdom.app.get(Database)
      .rows(sql`UPDATE members SET membership_number = ${number}, membership_expires_on = ${lastDay},
      review_requested_at = ${asked ? '2027-03-01' : null} WHERE id = ${member.id}`);
    return member;
  };
  const members = [
    await claim('2028-01-31'),
    await claim('2027-01-31'),
    await claim(null, null),
    await claim(null, null, true),
  ];
  const refusals = async () => (await act(kingdom.admin, 'verify', members)).rows.map(({ refusal }) => refusal);
  expect(await refusals()).toEqual([null, 'MEMBERSHIP_LAPSED', 'NO_MEMBERSHIP', null]);
  expect(await refusals()).toEqual(['WRONG_STATE', 'MEMBERSHIP_LAPSED', 'NO_MEMBERSHIP', 'NO_MEMBERSHIP']);
});

test('the grants that qualify go on one roster, once', async () => {
  await kingdom.admin.post('/warrant-periods', { name: '2027', start_date: '2027-01-01', end_date: '2027-12-31' });
  const role = await makeRole(kingdom, ['members.view'], { requires_warrant: true });
  const grant = async (fields = {}, of = role) => makeGrant(kingdom, await makeMember(kingdom, fields), of);
  const grants = [
    await grant(),
    await grant({ phone_number: null }),
    await grant({}, await makeRole(kingdom, ['members.view'])),
    await grant(),
  ];
  const put = () =>
    act(kingdom.admin, 'put_on_roster', grants, { input: { name: 'Spring' } }, '/grids/MemberRoles.index.main');

  const { rows, link } = await put();
  expect(rows.map(({ refusal }) => refusal)).toEqual([null, 'WARRANT_REFUSED', 'NO_WARRANT_NEEDED', null]);
  expect(rows[1].message).toBe('The phone number is missing from the member’s record.');
  expect((await kingdom.admin.get(link)).warrants).toHaveLength(2);
  expect((await put()).rows[0].refusal).toBe('ALREADY_REQUESTED');
  expect(await kingdom.admin.get('/warrant-rosters')).toHaveLength(1);
});
