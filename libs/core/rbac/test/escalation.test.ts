import { Administrators } from '@chancery/auth/api';
import { sql } from '@chancery/platform';
import {
  ADMINISTRATOR,
  makeBranch,
  makeGrant,
  makeMember,
  makeOfficer,
  makePeriod,
  makeRole,
  makeRoster,
  signRoster,
  useKingdom,
} from '@chancery/testing';

const superUserOnly = { status: 403, details: { reasons: [{ code: 'SUPER_USER_ONLY' }] } };

describe('only a super user may', () => {
  const kingdom = useKingdom();
  let clerk, superRole, member;
  beforeAll(async () => {
    clerk = await makeOfficer(kingdom, ['roles.edit', 'roles.grant', 'settings.edit', 'members.edit'], undefined, {
      require_min_age: 18,
    });
    superRole = await makeRole(kingdom, [], { is_super_user: true });
    member = await makeMember(kingdom);
  });

  test('make, edit, attach or grant a super-user permission', async () => {
    const [id] = superRole.permission_ids;
    for (const [method, path, body] of [
      ['POST', '/permissions', { name: 'All', abilities: [], scoping_rule: 'Global', is_super_user: true }],
      ['PATCH', `/permissions/${(await makeRole(kingdom, [])).permission_ids[0]}`, { is_super_user: true }],
      ['PATCH', `/permissions/${id}`, { name: 'Renamed' }],
      ['POST', '/roles', { name: 'All', permission_ids: [id] }],
      ['POST', '/member-roles', { member_id: member.id, role_id: superRole.id }],
      ['DELETE', `/roles/${superRole.id}`],
    ]) {
      expect(await clerk.api.refused(method, path, body)).toMatchObject(superUserOnly);
    }
  });

  test('give themselves a role', async () => {
    const role = await makeRole(kingdom, ['members.view']);
    expect(await clerk.api.refused('POST', '/member-roles', { member_id: clerk.id, role_id: role.id })).toMatchObject(
      superUserOnly,
    );
    expect((await clerk.api.post('/member-roles', { member_id: member.id, role_id: role.id })).status).toBe('current');
  });

  test('widen a role that they hold, now or later', async () => {
    const [own] = clerk.role.permission_ids;
    const extra = (await makeRole(kingdom, ['members.export'])).permission_ids;
    const promised = await kingdom.admin.post('/roles', { name: 'Promised', permission_ids: [] });
    await makeGrant(kingdom, clerk, promised, { start_on: '2028-01-01' });
    for (const [path, body] of [
      [`/roles/${clerk.role.id}`, { permission_ids: [own, ...extra] }],
      [`/roles/${promised.id}`, { permission_ids: extra }],
      [`/permissions/${own}`, { abilities: ['roles.edit', 'members.export'] }],
      [`/permissions/${own}`, { require_min_age: 0 }],
    ]) {
      expect(await clerk.api.refused('PATCH', path, body)).toMatchObject(superUserOnly);
    }
    expect((await clerk.api.patch(`/permissions/${own}`, { require_min_age: 21 })).require_min_age).toBe(21);
  });

  test('as a service principal, give itself a role or widen one', async () => {
    const path = `/service-principals/${(await kingdom.admin.post('/service-principals', { name: 'Robot' })).id}`;
    const role = await makeRole(kingdom, ['roles.edit', 'roles.grant', 'service_principals.manage']);
    const empty = await kingdom.admin.post('/roles', { name: 'Empty', permission_ids: [] });
    for (const { id } of [role, empty])
      await kingdom.admin.post(`${path}/roles`, { role_id: id, expires_on: '2027-04-01' });
    const robot = kingdom.withToken((await kingdom.admin.post(`${path}/tokens`, { name: 'Token' })).token);
    expect(await robot.refused('POST', `${path}/roles`, { role_id: role.id })).toMatchObject(superUserOnly);
    expect(
      await robot.refused('PATCH', `/roles/${empty.id}`, { permission_ids: clerk.role.permission_ids }),
    ).toMatchObject(superUserOnly);
  });

  test.each(['KMP.RequireActiveWarrantForSecurity', 'Warrant.AllowSelfApproval', 'Warrant.RosterApprovalsRequired'])(
    'change %s',
    async (name) => {
      expect(
        await clerk.api.refused('PUT', `/settings/${name}`, { value: name.includes('Required') ? 1 : 'no' }),
      ).toMatchObject(superUserOnly);
    },
  );

  test('vouch for their own membership or background check', async () => {
    const membership = { membership_number: '1', membership_expires_on: '2050-01-01' };
    expect(await clerk.api.refused('POST', `/members/${clerk.id}/verify-membership`, membership)).toMatchObject(
      superUserOnly,
    );
    expect(
      await clerk.api.refused('PATCH', `/members/${clerk.id}`, { background_check_expires_on: '2050-01-01' }),
    ).toMatchObject(superUserOnly);
    const sheet = `Email,Background Check Ends\n${clerk.email_address},2050-01-01`;
    expect((await clerk.api.upload('/imports/members', 'members.csv', sheet)).error.message).toContain(
      'Only a super user',
    );
  });

  test('change the e-mail or password of someone with more power', async () => {
    const superior = await makeOfficer(kingdom, ['warrants.approve']);
    for (const { id } of [superior, { id: 1 }]) {
      expect((await clerk.api.refused('PATCH', `/members/${id}`, { email_address: 'mine@example.org' })).status).toBe(
        403,
      );
      expect(
        (await clerk.api.refused('PUT', `/members/${id}/password`, { password: 'a long enough phrase' })).status,
      ).toBe(403);
    }
  });

  test('and a branch’s granter cannot hand out a Global permission', async () => {
    const shire = await makeBranch(kingdom);
    const local = await makeOfficer(kingdom, ['roles.grant'], shire);
    const grant = async (scoping_rule) => ({
      member_id: member.id,
      branch_id: shire.id,
      role_id: (await makeRole(kingdom, ['members.view'], { scoping_rule })).id,
    });
    expect((await local.api.refused('POST', '/member-roles', await grant('Global'))).status).toBe(403);
    expect((await local.api.post('/member-roles', await grant('Branch Only'))).branch_id).toBe(shire.id);
  });
});

describe('the last super user', () => {
  const kingdom = useKingdom();
  const ownGrant = async () => (await kingdom.admin.get('/member-roles?member_id=1'))[0];

  test('cannot be removed by any route, now or by a date', async () => {
    const grant = await ownGrant();
    const [permission] = (await kingdom.admin.get(`/roles/${grant.role_id}`)).permission_ids;
    for (const [method, path, body] of [
      ['POST', `/member-roles/${grant.id}/end`, { reason: 'Tired' }],
      ['POST', `/member-roles/${grant.id}/end`, { reason: 'Tired', expires_on: '2030-01-01' }],
      ['DELETE', `/roles/${grant.role_id}`],
      ['PATCH', `/roles/${grant.role_id}`, { permission_ids: [] }],
      ['DELETE', `/permissions/${permission}`],
      ['PATCH', `/permissions/${permission}`, { is_super_user: false }],
      ['PATCH', `/permissions/${permission}`, { requires_warrant: true }],
      ['PATCH', `/permissions/${permission}`, { scoping_rule: 'Branch Only' }],
    ]) {
      expect(await kingdom.admin.refused(method, path, body)).toMatchObject({ status: 409, code: 'LAST_SUPER_USER' });
    }
  });

  test('remains when the last two resign at the same moment', async () => {
    const second = { ...ADMINISTRATOR, email_address: 'second@example.org' };
    await kingdom.app.get(Administrators).createNew(second);
    const other = await kingdom.signIn(second);
    const [theirs, mine] = await kingdom.admin.get('/member-roles');
    const answers = await Promise.all([
      kingdom.admin.call('POST', `/member-roles/${mine.id}/end`, { reason: 'Tired' }),
      other.call('POST', `/member-roles/${theirs.id}/end`, { reason: 'Tired' }),
    ]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  });
});

describe('a last super user who needs a warrant', () => {
  const kingdom = useKingdom();

  test('cannot lose it to a setting, a cancellation or a barring role', async () => {
    const enforcement = '/settings/KMP.RequireActiveWarrantForSecurity';
    const lastSuperUser = { status: 409, code: 'LAST_SUPER_USER' };
    await makePeriod(kingdom);
    const { id, grant, api } = await makeOfficer(kingdom, [], undefined, {
      is_super_user: true,
      requires_warrant: true,
    });
    const { warrants } = await signRoster(kingdom, (await makeRoster(kingdom, { member_role_id: grant.id })).id);
    const barring = await kingdom.admin.post('/roles', { name: 'Barred', permission_ids: [], bars_warrants: true });
    await api.put(enforcement, { value: 'no' });
    await api.post(`/member-roles/${(await api.get('/member-roles?member_id=1'))[0].id}/end`, { reason: 'Retired' });
    expect(await api.refused('PUT', enforcement, { value: 'yes' })).toMatchObject(lastSuperUser);

    // A kingdom that comes from KMP can be in this state from its first day.
    await kingdom.db.rows(sql`UPDATE settings SET value = 'true' WHERE name = 'KMP.RequireActiveWarrantForSecurity'`);
    for (const [path, body] of [
      [`/warrants/${warrants[0].id}/cancel`, { reason: 'Tired' }],
      ['/warrants/cancel-by-subject', { member_role_id: grant.id, reason: 'Tired' }],
      ['/member-roles', { member_id: id, role_id: barring.id }],
    ]) {
      expect(await api.refused('POST', path, body)).toMatchObject(lastSuperUser);
    }
  });
});
