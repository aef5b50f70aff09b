import { type Dice, sql } from '@chancery/platform';
import {
  makeBranch,
  makeGathering,
  makeGrant,
  makeMember,
  makePeriod,
  makeRole,
  makeRoster,
  signRoster,
  type TestKingdom,
} from '@chancery/testing';
import { makeWaiverType } from '../../../../libs/plugins/waivers/test/story';

const LOCAL = { scoping_rule: 'Branch and Children' };
const KEEPING = ['members.view', 'members.view_private', 'members.edit'];
const OFFICES = ['officers.view', 'officers.appoint', 'officers.edit', 'warrants.request'];

/**
 * A kingdom, a region and two shires, with one of each kind of ordinary officer. The dice choose where they live, what
 * they hold beside their own job, and on what conditions. The only super user needs a warrant, and so can be lost.
 */
export async function makeSmallKingdom(kingdom: TestKingdom, dice: Dice) {
  const { admin } = kingdom;
  const root = await makeBranch(kingdom, { type: 'Kingdom' });
  const region = await makeBranch(kingdom, { type: 'Region', parent_id: root.id });
  const [shire, far] = [
    await makeBranch(kingdom, { parent_id: region.id }),
    await makeBranch(kingdom, { parent_id: root.id }),
  ];
  await makePeriod(kingdom, '2027-01-01', '2028-12-31');

  const some = (...abilities: string[]) => abilities.filter(() => dice.percent(50));
  const conditions = () => ({ requires_warrant: dice.percent(50), require_active_membership: dice.percent(30) });
  const role = (abilities: string[], more = {}) => makeRole(kingdom, abilities, more);
  const roles = {
    crown: await role([], { is_super_user: true, requires_warrant: true }),
    steward: await role(
      [
        ...KEEPING,
        ...OFFICES,
        'officers.release',
        'officers.reach_reporting_tree',
        'branches.edit',
        'gatherings.edit',
        'gatherings.gate',
        'waivers.upload',
        ...some('roles.grant', 'members.bar'),
      ],
      { ...LOCAL, requires_warrant: true },
    ),
    regional: await role(
      [
        ...OFFICES,
        'officers.reach_all',
        'members.edit',
        ...some('officers.release', 'roles.grant', 'members.view_private'),
      ],
      LOCAL,
    ),
    clerk: await role(
      ['members.view', 'members.edit', 'members.bar', ...some('members.verify', 'members.view_private')],
      conditions(),
    ),
    signer: await role(['warrants.approve', 'warrants.cancel', 'warrants.request', ...some(...KEEPING)]),
    marshal: await role(some('activities.revoke'), { ...LOCAL, require_active_background_check: dice.percent(50) }),
    editor: await role(
      ['roles.edit', 'awards.manage', 'activities.manage', 'officers.manage_offices', 'settings.edit', 'branches.edit'],
      conditions(),
    ),
    keeper: await role(
      [
        'service_principals.manage',
        'gatherings.edit',
        'waivers.upload',
        'waivers.manage',
        'roles.grant',
        'activities.revoke',
        ...KEEPING,
      ],
      {
        requires_warrant: true,
      },
    ),
    robot: await role([
      'roles.grant',
      'gatherings.edit',
      ...some('service_principals.manage', 'members.edit', 'members.view_private'),
    ]),
    herald: await role(['members.view'], { ...LOCAL, ...conditions() }),
    barring: await admin.post('/roles', { name: 'Barred', permission_ids: [], bars_warrants: true }),
  };

  const person = (fields = {}) =>
    makeMember(kingdom, {
      branch_id: dice.pick([shire, shire, shire, region, far]).id,
      background_check_expires_on: '2029-01-01',
      ...fields,
    });
  const lines: any[] = [];
  const holder = async (held, branch = root) => {
    const member = await person();
    lines.push({ member_role_id: (await makeGrant(kingdom, member, held, { branch_id: branch.id })).id });
    return member;
  };
  await holder(roles.crown);
  await holder(roles.regional, region);
  const [clerk, editor, keeper] = [await holder(roles.clerk), await holder(roles.editor), await holder(roles.keeper)];
  const signers = [await holder(roles.signer), await holder(roles.signer)];
  const marshals = [await holder(roles.marshal, root), await holder(roles.marshal, region)];
  const [steward, guardian, fighter] = [await person({ branch_id: shire.id }), await person(), await person()];
  for (const parent of [guardian, steward]) {
    const child = await person({ birth_year: dice.pick([2009, 2015]), birth_month: 6 });
    await admin.put(`/members/${child.id}/guardian`, { guardian_id: parent.id });
    await admin.put(`/members/${child.id}/consent`, { given: true });
  }

  const department_id = (await admin.post('/officers/departments', { name: 'Seneschalate' })).id;
  const office = (name, held, more = {}) =>
    admin.post('/officers/offices', {
      name,
      department_id,
      term_length: 12,
      only_one_per_branch: true,
      grants_role_id: held?.id,
      ...more,
    });
  const seneschal = await office('Seneschal', roles.steward, { requires_warrant: true });
  const below = { reports_to_id: seneschal.id };
  const herald = await office('Herald', roles.herald, { ...below, requires_warrant: true });
  await office('Deputy who signs', roles.signer, { deputy_to_id: seneschal.id });
  await office('Chronicler', undefined, below);
  await office('Marshal', roles.marshal);
  await office('Under sanction', roles.barring, below);
  const appoint = (to, member, branch) =>
    admin.post('/officers/roster', {
      office_id: to.id,
      member_id: member.id,
      branch_id: branch.id,
      start_on: '2027-03-01',
    });
  const terms = [
    await appoint(seneschal, steward, shire),
    await appoint(seneschal, dice.pick([editor, editor, clerk, ...signers]), far),
  ];
  await appoint(herald, dice.pick([fighter, guardian, ...marshals]), shire);

  const activity_group_id = (await admin.post('/activities/groups', { name: 'Field' })).id;
  for (const [name, held, approvals] of [
    ['Archery', undefined, 1],
    ['Heraldry', roles.herald, dice.pick([1, 2])],
  ]) {
    const counts = { num_required_authorizors: approvals, approval_mode: 'parallel' };
    const permission_id = roles.marshal.permission_ids[0];
    await admin.post('/activities/activities', {
      name,
      activity_group_id,
      term_length: 200,
      permission_id,
      grants_role_id: held?.id,
      ...counts,
    });
  }

  const activity_ids = [(await makeWaiverType(kingdom, { exemption_reasons: ['Rain'] })).activity.id];
  for (const [branch, member] of [
    [shire, fighter],
    [far, steward],
  ]) {
    const { id } = await makeGathering(kingdom, { branch_id: branch.id, start_date: '2027-05-01', activity_ids });
    await admin.post(`/gatherings/${id}/staff`, {
      member_id: member.id,
      role: 'Steward',
      is_steward: true,
      phone: '555',
    });
  }

  const [domain, level] = [
    await admin.post('/awards/domains', { name: 'Service' }),
    await admin.post('/awards/levels', { name: 'Simple' }),
  ];
  for (const { id, name } of [shire, far])
    await admin.post('/awards/awards', { name, domain_id: domain.id, level_id: level.id, branch_id: id });

  // The two who sign these are made for it, and stay as two more signers.
  for (const id of [(await makeRoster(kingdom, ...lines)).id, ...terms.map((term) => term.warrant_roster_id)])
    await signRoster(kingdom, id);
  const robot = await admin.post('/service-principals', { name: 'Robot' });
  await admin.post(`/service-principals/${robot.id}/roles`, { role_id: roles.robot.id });
  const { token } = await (
    await kingdom.signIn(keeper)
  ).post(`/service-principals/${robot.id}/tokens`, { name: 'First' });
  await kingdom.db.rows(sql`DELETE FROM member_roles WHERE member_id = 1`);
  return { tokens: [{ token, principalId: robot.id, issuerId: keeper.id }] };
}
