import type { CommandKind, Scene } from './command';
import { endOfDay } from './model';

const reason = 'For the history';

export const mayGrant = (s: Scene, roleId: number, branchId: number | null) =>
  !s.isSuper(roleId) && s.can('roles.grant', s.isGlobal(roleId) ? null : branchId);

/** Now, or through a day some way ahead. */
export function ending(s: Scene) {
  const expires_on = s.dice.percent(50) ? s.day(s.dice.pick([0, 10, 45, 200])) : undefined;
  return { body: { reason, expires_on }, at: expires_on ? endOfDay(expires_on) : s.now };
}

export const ON_ROLES: Record<string, CommandKind> = {
  'grant a role': {
    by: 'roles.grant',
    weight: 3,
    make(s) {
      const [role, branch, member] = [s.role(), s.branch('roles.grant'), s.member()];
      const body = {
        member_id: member.id,
        role_id: role.id,
        branch_id: branch.public_id,
        start_on: s.dice.pick([null, null, s.day(30)]),
      };
      const gives = mayGrant(s, role.id, branch.id);
      return {
        request: ['POST', '/member-roles', body],
        gives,
        needs: gives,
        takes: s.can('roles.grant', member.branch_id),
      };
    },
  },
  'end a grant': {
    by: 'roles.grant',
    make(s) {
      const grant = s.choose(s.rows.grants, s.live);
      const { body, at } = ending(s);
      const takes = mayGrant(s, grant.role_id, grant.branch_id);
      return {
        request: ['POST', `/member-roles/${grant.public_id}/end`, body],
        takes,
        gives: takes,
        needs: takes,
        ends: { list: 'grants', rows: [grant], at },
      };
    },
  },
  'edit a role': {
    by: 'roles.edit',
    make(s) {
      const role = s.role();
      const added = s.choose(s.model.permissionsOf(s.role().id));
      const permission_ids = [...s.model.permissionsOf(role.id), added ?? []].flat().map(({ id }) => id);
      const entitled = s.can('roles.edit', null) && !s.isSuper(role.id);
      const body = s.dice.percent(80) ? { permission_ids } : { bars_warrants: !role.bars_warrants };
      const gives = entitled && !('permission_ids' in body && added?.is_super_user);
      return { request: ['PATCH', `/roles/${role.id}`, body], gives, takes: entitled };
    },
  },
  'edit a permission': {
    by: 'roles.edit',
    make(s) {
      const permission = s.choose(s.rows.permissions.filter(({ starter_key }) => !starter_key));
      const body = s.dice.pick<any>([
        { scoping_rule: s.dice.pick(['Global', 'Branch and Children']) },
        { abilities: [...permission.abilities, s.dice.pick(['roles.grant', 'warrants.approve', 'members.export'])] },
        { requires_warrant: !permission.requires_warrant },
        { is_super_user: true },
      ]);
      const entitled = s.can('roles.edit', null) && !permission.is_super_user && !body.is_super_user;
      return { request: ['PATCH', `/permissions/${permission.id}`, body], gives: entitled, takes: entitled };
    },
  },
  'move a branch': {
    by: 'branches.edit',
    make(s) {
      const [branch, parent] = [s.choose(s.rows.branches.slice(1)), s.branch('branches.edit')];
      const entitled = s.can('branches.edit', branch.parent_id) && s.can('branches.edit', parent.id);
      return {
        request: ['PATCH', `/branches/${branch.public_id}`, { parent_id: parent.public_id }],
        gives: entitled,
        takes: entitled,
      };
    },
  },
  'change a setting': {
    by: 'settings.edit',
    weight: 2,
    make(s) {
      const plugin = `Plugin.${s.dice.pick(['Officers', 'Activities'])}.Active`;
      const [name, value] = s.dice.pick([
        [plugin, true],
        [plugin, true],
        [plugin, true],
        [plugin, false],
        [plugin, true],
        ['Warrant.RosterApprovalsRequired', 1],
      ]);
      return { request: ['PUT', `/settings/${name}`, { value }], needs: name === plugin };
    },
  },
  'add a service principal': {
    by: 'service_principals.manage',
    make: (s) => ({ request: ['POST', '/service-principals', { name: `Robot ${s.dice.below(1e9)}` }] }),
  },
  'issue a token': {
    by: 'service_principals.manage',
    make: (s) => ({
      request: ['POST', `/service-principals/${s.choose(s.rows.principals).id}/tokens`, { name: 'Token' }],
    }),
  },
  'grant a service principal a role': {
    by: 'service_principals.manage',
    make(s) {
      const [role, branch] = [s.role(), s.branch('roles.grant')];
      const path = `/service-principals/${s.choose(s.rows.principals).id}/roles`;
      return {
        request: ['POST', path, { role_id: role.id, branch_id: branch.public_id }],
        gives: mayGrant(s, role.id, branch.id),
      };
    },
  },
  'request a warrant': {
    by: 'warrants.request',
    weight: 2,
    make(s) {
      const grant = s.choose(
        s.rows.grants,
        (one) => s.live(one) && s.model.permissionsOf(one.role_id).some((held) => held.requires_warrant),
      );
      const line = {
        member_role_id: grant.public_id,
        ...s.dice.pick([{}, { expires_on: s.day(20) }, { start_on: s.day(100) }]),
      };
      return { request: ['POST', '/warrant-rosters', { name: 'Roster', warrants: [line] }] };
    },
  },
  'request one’s own warrant': {
    by: 'warrants.approve',
    make(s) {
      const grant = s.choose(s.rows.grants, (one) => s.live(one) && one.member_id === s.personId);
      return {
        request: ['POST', '/warrant-rosters', { name: 'Own', warrants: [{ member_role_id: grant.public_id }] }],
      };
    },
  },
  'sign a roster': {
    by: 'warrants.approve',
    weight: 6,
    make(s) {
      const roster = s.dice.pick(s.rows.rosters.filter(({ status }) => status === 'Pending').slice(-3));
      if (!roster) return undefined;
      const pending = s.rows.warrants.filter(
        (one) => one.warrant_roster_id === roster.id && one.decision === 'Pending',
      );
      const entitled = pending.every(({ branch_id }) => s.can('warrants.approve', branch_id));
      return {
        request: ['POST', `/warrant-rosters/${roster.public_id}/approve`, {}],
        gives: entitled,
        takes: entitled,
        needs: entitled,
      };
    },
  },
  'end a warrant': {
    by: 'warrants.cancel',
    make(s) {
      const warrant = s.choose(s.rows.warrants, s.live);
      const { body, at } = ending(s);
      const takes = s.can('warrants.cancel', warrant.branch_id);
      return {
        request: ['POST', `/warrants/${warrant.public_id}/cancel`, body],
        takes,
        ends: { list: 'warrants', rows: [warrant], at },
      };
    },
  },
  'end a term’s warrants': {
    by: 'warrants.cancel',
    make(s) {
      const term = s.choose(s.rows.terms, (one) => s.live(one) && one.ended_as);
      const rows = s.rows.warrants.filter((one) => one.subject_type !== 'Direct Grant' && one.subject_id === term.id);
      const { body, at } = ending(s);
      const request: any = ['POST', '/warrants/cancel-by-subject', { ...body, officer_id: term.id }];
      return { request, takes: s.can('warrants.cancel', term.branch_id), ends: { list: 'warrants', rows, at } };
    },
  },
};
