import { sql } from '@chancery/platform';
import {
  makeBranch,
  makeGrant,
  makeMember,
  makeOfficer,
  makeRole,
  makeRoster,
  signRoster,
  uniqueName,
  useKingdom,
} from '@chancery/testing';
import { makeField } from '../../../../libs/plugins/activities/test/story';
import { appointment, makeOffice } from '../../../../libs/plugins/officers/test/story';
import { makeShire, refusedFor, starterRole } from './story';

const kingdom = useKingdom();
const reason = 'For cause';
const superUserOnly = refusedFor('SUPER_USER_ONLY');
const outranked = refusedFor('OUTRANKED');

describe('giving', () => {
  test('a steward cannot fill an office whose role reaches the kingdom, and sees no button for it', async () => {
    const { root, shire, office, steward, resident } = await makeShire(kingdom);
    const signer = await starterRole(kingdom, 'Roster Signer');
    const deputy = await makeOffice(kingdom, { deputy_to_id: office.id, grants_role_id: signer.id });
    const herald = await makeOffice(kingdom, { reports_to_id: office.id });
    const friend = await resident();
    expect(await steward.api.refused('POST', '/officers/roster', appointment(deputy, shire, friend))).toMatchObject(
      refusedFor('ROLE_BEYOND_BRANCH'),
    );
    const seats = await steward.api.get(`/officers/branches/${shire.id}`);
    expect([deputy, herald].map(({ id }) => seats.find((seat) => seat.office_id === id).actions)).toEqual([
      [],
      ['appoint'],
    ]);

    const appointing = ['officers.appoint', 'officers.reach_all'];
    const [atRoot, everywhere] = [await makeOfficer(kingdom, appointing, root), await makeOfficer(kingdom, appointing)];
    await atRoot.api.post('/officers/roster', appointment(deputy, root, friend));
    const term = await everywhere.api.post('/officers/roster', appointment(deputy, shire, friend));
    expect(
      await steward.api.refused('PATCH', `/officers/roster/${term.id}`, { expires_on: '2035-01-01' }),
    ).toMatchObject(refusedFor('ROLE_BEYOND_BRANCH'));
  });

  test('the role of an activity or an office, and who approves it, take kingdom-wide roles.grant', async () => {
    const { activity, role: marshal } = await makeField(kingdom);
    const office = await makeOffice(kingdom);
    const strong = await makeRole(kingdom, ['roles.edit']);
    const editing = ['activities.manage', 'officers.manage_offices'];
    const [editor, granter] = [
      await makeOfficer(kingdom, editing),
      await makeOfficer(kingdom, [...editing, 'roles.grant']),
    ];
    const path = `/activities/activities/${activity.id}`;
    for (const record of [path, `/officers/offices/${office.id}`]) {
      expect(await editor.api.refused('PATCH', record, { grants_role_id: strong.id })).toMatchObject(
        refusedFor('GRANT_NEEDED'),
      );
      await granter.api.patch(record, { grants_role_id: strong.id });
      await editor.api.patch(record, { name: uniqueName('Renamed'), term_length: 12 });
    }
    expect(await editor.api.refused('PATCH', path, { permission_id: editor.role.permission_ids[0] })).toMatchObject(
      refusedFor('GRANT_NEEDED'),
    );
    expect((await granter.api.get(path)).permission_id).toBe(marshal.permission_ids[0]);
  });

  test('a request keeps the role and the branch that it was made with, and its approver sees both', async () => {
    const [asked, other] = [
      await makeRole(kingdom, ['members.view'], { scoping_rule: 'Branch and Children' }),
      await makeRole(kingdom, ['roles.edit']),
    ];
    const { shire, activity, fighter, marshals, role, ask } = await makeField(kingdom, { grants_role_id: asked.id });
    const root = await makeBranch(kingdom);
    await kingdom.admin.patch(`/branches/${shire.id}`, { parent_id: root.id });
    const { approvals } = await ask();
    await fighter.api.patch(`/members/${fighter.id}`, { branch_id: root.id });
    await kingdom.admin.patch(`/activities/activities/${activity.id}`, { grants_role_id: other.id });
    await makeGrant(kingdom, marshals[0], role, { branch_id: root.id });
    const path = `/activities/approvals/${approvals[0].id}`;
    expect((await marshals[0].api.get(path)).authorization).toMatchObject({
      role: { id: asked.id },
      role_branch: { id: shire.id },
    });
    await marshals[0].api.post(`${path}/approve`);
    expect(await kingdom.admin.get(`/member-roles?member_id=${fighter.id}`)).toMatchObject([
      { role_id: asked.id, branch_id: shire.id },
    ]);
  });

  test('posting a grant twice gives the first again, also at once, and ending one names the others', async () => {
    const [member, role, branch] = [
      await makeMember(kingdom),
      await makeRole(kingdom, ['members.view']),
      await makeBranch(kingdom),
    ];
    const [first, twin] = await Promise.all([makeGrant(kingdom, member, role), makeGrant(kingdom, member, role)]);
    kingdom.clock.advanceDays(1);
    expect([twin.id, (await makeGrant(kingdom, member, role)).id]).toEqual([first.id, first.id]);
    const elsewhere = await makeGrant(kingdom, member, role, { branch_id: branch.id });
    const end = async ({ id }) => (await kingdom.admin.post(`/member-roles/${id}/end`, { reason })).still_granted;
    expect(await end(first)).toMatchObject([{ id: elsewhere.id }]);
    expect(await end(elsewhere)).toEqual([]);
    expect((await makeGrant(kingdom, member, role)).id).not.toBe(first.id);
  });
});

describe('oneself', () => {
  test('a steward does not name themselves a guardian, nor stay one for longer', async () => {
    const { steward, resident, childOf } = await makeShire(kingdom);
    const [stranger, own] = [await resident({ birth_year: 2015 }), await childOf(steward)];
    expect(
      await steward.api.refused('PUT', `/members/${stranger.id}/guardian`, { guardian_id: steward.id }),
    ).toMatchObject(superUserOnly);
    expect(await steward.api.refused('PATCH', `/members/${own.id}`, { birth_year: 2020 })).toMatchObject(superUserOnly);
  });

  test('nobody brings a branch, an office or a private record under their own reach', async () => {
    const { shire, office, steward } = await makeShire(kingdom);
    await makeGrant(
      kingdom,
      steward,
      await makeRole(kingdom, ['branches.edit', 'officers.manage_offices', 'members.edit']),
    );
    const far = await makeBranch(kingdom);
    const strong = await makeOffice(kingdom, { grants_role_id: (await makeRole(kingdom, [])).id });
    const stranger = await makeMember(kingdom);
    expect(await steward.api.refused('PATCH', `/branches/${far.id}`, { parent_id: shire.id })).toMatchObject(
      superUserOnly,
    );
    expect(
      await steward.api.refused('PATCH', `/officers/offices/${strong.id}`, { reports_to_id: office.id }),
    ).toMatchObject(superUserOnly);
    expect(await steward.api.refused('PATCH', `/members/${stranger.id}`, { branch_id: shire.id })).toMatchObject(
      refusedFor('OPENS_PRIVATE_RECORD'),
    );
    await steward.api.post('/branches', { name: uniqueName('Canton'), type: 'Canton', parent_id: shire.id });
  });

  test('an officer may fill in their own phone again, though their power rests on it', async () => {
    const { steward } = await makeShire(kingdom);
    const empowered = async (phone_number) => {
      await steward.api.patch(`/members/${steward.id}`, { phone_number });
      return (await steward.api.call('GET', '/members')).status === 200;
    };
    expect([await empowered(null), await empowered('555-0142')]).toEqual([false, true]);
  });

  test('a token works on after its issuer’s warrant, is flagged, and gives its issuer nothing', async () => {
    const { holder } = await makeShire(kingdom);
    const abilities = ['service_principals.manage', 'roles.grant'];
    const issuer = await holder(await makeRole(kingdom, abilities, { requires_warrant: true }));
    const role = await makeRole(kingdom, abilities);
    const path = `/service-principals/${(await kingdom.admin.post('/service-principals', { name: 'Robot' })).id}`;
    await kingdom.admin.post(`${path}/roles`, { role_id: role.id });
    const first = kingdom.withToken((await issuer.api.post(`${path}/tokens`, { name: 'First' })).token);
    const second = kingdom.withToken((await first.post(`${path}/tokens`, { name: 'Second' })).token);
    const flagged = async () => JSON.stringify(await kingdom.admin.get('/home')).match(/outlived its issuer/g)?.length;
    expect(await flagged()).toBeUndefined();
    await kingdom.admin.post('/warrants/cancel-by-subject', { member_role_id: issuer.grant.id, reason });
    for (const token of [first, second])
      expect(await token.refused('POST', '/member-roles', { member_id: issuer.id, role_id: role.id })).toMatchObject(
        superUserOnly,
      );
    await first.post('/member-roles', { member_id: (await makeMember(kingdom)).id, role_id: role.id });
    expect(await flagged()).toBe(2);
  });

  test('a signer gains by their own signature only where the setting allows it', async () => {
    await makeShire(kingdom);
    const signer = await makeOfficer(kingdom, ['warrants.approve']);
    const grant = await makeGrant(
      kingdom,
      signer,
      await makeRole(kingdom, ['members.view'], { requires_warrant: true }),
    );
    await kingdom.admin.put('/settings/Warrant.AllowSelfApproval', { value: true });
    const { id } = await makeRoster(kingdom, { member_role_id: grant.id });
    await kingdom.admin.post(`/warrant-rosters/${id}/approve`);
    expect((await signer.api.post(`/warrant-rosters/${id}/approve`)).status).toBe('Approved');
    await kingdom.admin.put('/settings/Warrant.AllowSelfApproval', { value: false });
  });
});

describe('taking', () => {
  test('a steward takes no sign-in or power from those above them by editing a record, or importing one', async () => {
    const { steward, holder, resident } = await makeShire(kingdom);
    const crown = await holder(await starterRole(kingdom, 'Kingdom Administrator'));
    const clerk = await holder(await starterRole(kingdom, 'Membership Clerk'));
    const plain = await resident();
    const lapsed = { membership_number: '1', membership_expires_on: '2020-01-01' };
    for (const [method, path, body] of [
      ['PATCH', `/members/${crown.id}`, { birth_year: 2022 }],
      ['PATCH', `/members/${clerk.id}`, { phone_number: null }],
      ['POST', `/members/${clerk.id}/verify-membership`, lapsed],
    ])
      expect(await steward.api.refused(method, path, body)).toMatchObject(outranked);
    await steward.api.patch(`/members/${clerk.id}`, { phone_number: '555-0177', title: 'Lady' });
    await steward.api.patch(`/members/${plain.id}`, { phone_number: null });
    await clerk.api.post(
      `/members/${(await holder(await makeRole(kingdom, ['roles.edit'], { require_active_membership: true }))).id}/verify-membership`,
      lapsed,
    );

    const sheet = `Email,Birth Year\n${plain.email_address},1970\n${crown.email_address},2022`;
    const { data } = await steward.api.upload('/imports/members?dry_run=1', 'members.csv', sheet);
    expect(data).toMatchObject({
      updated: 1,
      problems: [{ row: 3, column: 'Birth Year', message: expect.stringContaining('sign-in') }],
    });
    expect((await kingdom.admin.get(`/members/${plain.id}`)).birth_year).toBe(1985);
  });

  test('rank takes in what is dormant: a deleted officer, an approver’s mark, a child elsewhere, a lapsed account', async () => {
    const { steward, holder, resident, childOf } = await makeShire(kingdom);
    const clerk = await holder(await starterRole(kingdom, 'Membership Clerk'));
    await kingdom.admin.delete(`/members/${clerk.id}`);
    expect(await steward.api.refused('POST', `/members/${clerk.id}/restore`, {})).toMatchObject(outranked);

    const [marshal, parent] = [await holder((await makeField(kingdom)).role), await resident()];
    await childOf(parent, { branch_id: (await makeBranch(kingdom)).id });
    for (const { id } of [marshal, parent]) {
      expect(
        await steward.api.refused('POST', `/members/${id}/status`, { account_status: 'suspended', reason }),
      ).toMatchObject(outranked);
      expect(
        (await steward.api.get(`/members/${id}`)).actions.filter((name) => /status|delete|password|email/.test(name)),
      ).toEqual([]);
    }

    const idle = await holder(await starterRole(kingdom, 'Roster Clerk'));
    await kingdom.db.rows(sql`UPDATE members SET account_expires_at = '2027-01-01' WHERE id = ${idle.id}`);
    kingdom.clock.advanceDays(1);
    expect(
      await steward.api.refused('POST', `/members/${idle.id}/status`, { account_status: 'active', reason }),
    ).toMatchObject(outranked);
  });

  test('replacing an officer takes officers.release or their rank, and so does an office that bars', async () => {
    const { shire, office, resident, steward } = await makeShire(kingdom);
    const appointer = await makeOfficer(kingdom, ['officers.appoint', 'officers.reach_all']);
    const barring = await kingdom.admin.post('/roles', {
      name: 'Under sanction',
      permission_ids: [],
      bars_warrants: true,
    });
    const sanction = await makeOffice(kingdom, { grants_role_id: barring.id });
    for (const body of [
      appointment(office, shire, await resident(), { start_on: '2027-04-01' }),
      appointment(sanction, shire, steward),
    ])
      expect(await appointer.api.refused('POST', '/officers/roster', body)).toMatchObject(outranked);
  });

  test('with a plugin off, its warrants and its roles can still be ended', async () => {
    const [first, second] = [await makeShire(kingdom), await makeShire(kingdom)];
    const field = await makeField(kingdom, { grants_role_id: (await makeRole(kingdom, ['members.view'])).id });
    const authorization = await field.authorize();
    const switchPlugins = async (value) => {
      for (const name of ['Officers', 'Activities'])
        await kingdom.admin.put(`/settings/Plugin.${name}.Active`, { value });
    };
    await switchPlugins(false);
    await kingdom.admin.post('/warrants/cancel-by-subject', { member_role_id: first.term.member_role_id, reason });
    for (const { id } of [second.steward, field.fighter]) {
      const [grant] = await kingdom.admin.get(`/member-roles?member_id=${id}`);
      await kingdom.admin.post(`/member-roles/${grant.id}/end`, { reason });
    }
    await switchPlugins(true);
    for (const { api } of [first.steward, second.steward, field.fighter])
      expect((await api.call('GET', '/members')).status).toBe(403);
    expect((await kingdom.admin.get(`/officers/roster/${second.term.id}`)).status).toBe('Released');
    expect((await kingdom.admin.get(`/activities/authorizations/${authorization.id}`)).status).toBe('Revoked');
  });
});

describe('the only super user', () => {
  const alone = useKingdom();

  test('is not given a shorter warrant in place of their own', async () => {
    await makeShire(alone);
    const crown = await makeOfficer(alone, [], undefined, { is_super_user: true, requires_warrant: true });
    await signRoster(alone, (await makeRoster(alone, { member_role_id: crown.grant.id })).id);
    const shorter = await makeRoster(alone, { member_role_id: crown.grant.id, expires_on: '2027-04-01' });
    await alone.db.rows(sql`DELETE FROM member_roles WHERE member_id = 1`);
    await expect(signRoster(alone, shorter.id)).rejects.toThrow('LAST_SUPER_USER');
  });
});
