import { hashToken, sql } from '@chancery/platform';
import { makeBranch, makeMember, makeOfficer, makeRole, uniqueName, useKingdom } from '@chancery/testing';
import { allowsAddress, isAddressOrRange } from '../api';

const kingdom = useKingdom({ trustedProxies: ['10.9.9.9'] });

async function makePrincipal(fields = {}, tokenFields = {}) {
  const principal = await kingdom.admin.post('/service-principals', { name: uniqueName('Gate'), ...fields });
  const path = `/service-principals/${principal.id}`;
  const issued = await kingdom.admin.post(`${path}/tokens`, { name: 'Laptop', ...tokenFields });
  return { ...principal, path, issued, token: issued.token, api: kingdom.withToken(issued.token) };
}
const statusOf = async (gate, headers = {}, from?) =>
  (await gate.api.call('GET', '/service-principals/me', undefined, headers, from)).status;

test('a token works in all three places, and is kept and logged in none', async () => {
  const gate = await makePrincipal();
  await kingdom.admin.post(`${gate.path}/roles`, {
    role_id: (await makeRole(kingdom, ['members.view', 'members.export'])).id,
  });
  const get = async (path, headers = {}) => (await kingdom.nobody.call('GET', path, undefined, headers)).status;
  expect(await get('/members', { authorization: `bEaReR  ${gate.token} ` })).toBe(200);
  expect(await get('/members/999999', { 'x-api-key': ` ${gate.token}` })).toBe(404);
  expect(await get(`/grids/Members.index.main/export.csv?api_key=${gate.token}`)).toBe(200);

  expect((await kingdom.admin.get(`${gate.path}/requests`)).map(({ path, status }) => `${status} ${path}`)).toEqual([
    '200 /api/v1/grids/Members.index.main/export.csv',
    '404 /api/v1/members/999999',
    '200 /api/v1/members',
  ]);
  expect((await kingdom.admin.get(gate.path)).tokens).toMatchObject([
    { status: 'active', last_used_at: '2027-03-10T18:00:00.000Z' },
  ]);
  for (const { tableName } of kingdom.db.dataSource.entityMetadatas) {
    expect(await kingdom.db.exists(sql`${sql.identifier(tableName)} t WHERE strpos(t::text, ${gate.token}) > 0`)).toBe(
      false,
    );
  }
  expect(await kingdom.db.exists(sql`service_principal_tokens WHERE token_hash = ${hashToken(gate.token)}`)).toBe(true);
});

test('one of KMP’s tokens works in the address even with its plus signs unescaped', async () => {
  const gate = await makePrincipal();
  await kingdom.db.rows(
    sql`UPDATE service_principal_tokens SET token_hash = ${hashToken('+ab+c/d=')} WHERE id = ${gate.issued.id}`,
  );
  expect(await kingdom.nobody.get('/service-principals/me?api_key=+ab+c/d=')).toMatchObject({ id: gate.id });
});

test('expiry, revocation, deactivation and deletion each hold from the next call', async () => {
  const [expiring, revoked, resting, deleted] = [
    await makePrincipal({}, { expires_at: '2027-03-10' }),
    await makePrincipal(),
    await makePrincipal(),
    await makePrincipal(),
  ];
  const spare = await kingdom.admin.post(`${revoked.path}/tokens`, { name: 'Spare' });
  kingdom.clock.set('2027-03-11T05:59:59Z');
  for (const gate of [expiring, revoked, resting, deleted]) expect(await statusOf(gate)).toBe(200);
  kingdom.clock.set('2027-03-11T06:00:00Z');
  await kingdom.admin.delete(`${revoked.path}/tokens/${revoked.issued.id}`);
  await kingdom.admin.patch(resting.path, { is_active: false });
  await kingdom.admin.delete(deleted.path);
  for (const gate of [expiring, revoked, resting, deleted]) {
    expect(await gate.api.refused('GET', '/service-principals/me')).toEqual({
      status: 401,
      code: 'UNAUTHORIZED',
      message: 'Authentication required',
    });
  }
  expect(await statusOf({ api: kingdom.withToken(spare.token) })).toBe(200);
});

test.each([
  ['192.0.2.7', '192.0.2.7', true],
  ['192.0.2.7', '192.0.2.70', false],
  ['192.0.2.0/24', '::ffff:192.0.2.200', true],
  ['::ffff:192.0.2.7', '192.0.2.7', true],
  ['2001:db8::/32', '2001:0DB8:1::1', true],
  ['2001:db8::/32', '2001:db9::1', false],
  ['0.0.0.0/0', '2001:db8::1', false],
  ['gate.example.org', '192.0.2.7', false],
])('the allow-list %s and the address %s: %s', (entry, ip, allowed) =>
  expect(allowsAddress([entry], ip)).toBe(allowed),
);

test('an allow-list takes only addresses and ranges', async () => {
  expect(['10.1', '010.0.0.1', '192.0.2.0/33', '192.0.2.0/', '::/129', ''].filter(isAddressOrRange)).toEqual([]);
  expect(
    await kingdom.admin.refused('POST', '/service-principals', { name: 'A', ip_allowlist: ['anywhere'] }),
  ).toMatchObject({ status: 400 });
});

test('a forwarding header counts only when the configured proxy sends it', async () => {
  const gate = await makePrincipal({ ip_allowlist: ['192.0.2.0/24'] });
  expect(await statusOf(gate, { 'x-forwarded-for': '192.0.2.7' }, '198.51.100.1')).toBe(401);
  expect(await statusOf(gate, { 'x-forwarded-for': '192.0.2.7, 198.51.100.1' }, '10.9.9.9')).toBe(401);
  expect((await kingdom.admin.get(gate.path)).last_used_at).toBeNull();
  expect(await statusOf(gate, { 'x-forwarded-for': '192.0.2.7' }, '10.9.9.9')).toBe(200);
  expect(await statusOf(gate, {}, '192.0.2.8')).toBe(200);
});

test('a role holds at its branch and within its dates, and a personal permission never does', async () => {
  const [gate, shire] = [await makePrincipal(), await makeBranch(kingdom)];
  const [local] = [await makeMember(kingdom, { branch_id: shire.id }), await makeMember(kingdom)];
  const personal = await makeRole(kingdom, ['members.view'], { require_min_age: 18 });
  expect((await kingdom.admin.post(`${gate.path}/roles`, { role_id: personal.id })).unusable_permissions).toHaveLength(
    1,
  );
  const role = await makeRole(kingdom, ['members.view'], { scoping_rule: 'Branch Only' });
  const grant = await kingdom.admin.post(`${gate.path}/roles`, {
    role_id: role.id,
    branch_id: shire.id,
    start_on: '2027-03-11',
  });
  expect((await gate.api.refused('GET', '/members')).status).toBe(403);
  kingdom.clock.advanceDays(1);
  expect((await gate.api.get('/members')).map(({ id }) => id)).toEqual([local.id]);
  expect(await gate.api.get(`/members/${local.id}`)).not.toHaveProperty('email_address');
  await kingdom.admin.post(`${gate.path}/roles/${grant.id}/end`, { reason: 'The event is over.' });
  expect((await gate.api.refused('GET', '/members')).status).toBe(403);
});

test('nobody gains a power by way of a service principal', async () => {
  const keeper = await makeOfficer(kingdom, ['service_principals.manage', 'roles.grant', 'members.view']);
  const [own, strong] = [await makePrincipal(), await makePrincipal()];
  const [held, unheld] = [await makeRole(kingdom, ['members.view']), await makeRole(kingdom, ['members.view_private'])];
  await kingdom.admin.post(`${strong.path}/roles`, { role_id: unheld.id });
  await keeper.api.post(`${own.path}/roles`, { role_id: held.id });
  expect((await keeper.api.refused('POST', `${own.path}/roles`, { role_id: unheld.id })).status).toBe(403);
  expect((await keeper.api.refused('POST', `${strong.path}/tokens`, { name: 'Mine' })).status).toBe(403);
  expect((await keeper.api.refused('PATCH', strong.path, { ip_allowlist: [] })).status).toBe(403);
  await keeper.api.delete(`${strong.path}/tokens/${strong.issued.id}`);
});

test('past its limit a principal is told when to try again, and others go on', async () => {
  const [busy, other] = [await makePrincipal(), await makePrincipal()];
  await kingdom.admin.put('/settings/ServicePrincipals.RequestsPerMinute', { value: 2 });
  expect([await statusOf(busy), await statusOf(busy)]).toEqual([200, 200]);
  expect(await busy.api.call('GET', '/branches')).toMatchObject({ status: 429, headers: { 'retry-after': '60' } });
  expect(await statusOf(other)).toBe(200);
  kingdom.clock.set('2027-03-10T18:01:00Z');
  expect(await statusOf(busy)).toBe(200);
  await kingdom.admin.put('/settings/ServicePrincipals.RequestsPerMinute', { value: 6000 });
});

test('requests older than 30 days are forgotten', async () => {
  const gate = await makePrincipal();
  await statusOf(gate);
  kingdom.clock.advanceDays(31);
  await gate.api.get('/branches');
  await kingdom.sweep('service-principals.prune');
  expect(await kingdom.admin.get(`${gate.path}/requests`)).toMatchObject([{ path: '/api/v1/branches' }]);
});

test('its tokens and roles are listed, without a token’s secret', async () => {
  const gate = await makePrincipal({ ip_allowlist: '' });
  const role = await makeRole(kingdom, ['members.view']);
  const grant = await kingdom.admin.post(`${gate.path}/roles`, { role_id: role.id });
  const tokens = await kingdom.admin.get(`${gate.path}/tokens`);
  expect([gate.ip_allowlist, tokens, await kingdom.admin.get(`${gate.path}/roles`)]).toMatchObject([
    [],
    [{ name: 'Laptop' }],
    [{ id: grant.id }],
  ]);
  expect(JSON.stringify(tokens)).not.toContain(gate.token);
});
