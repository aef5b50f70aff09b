import { AUTHORIZATION_SOURCE } from '@chancery/activities/api';
import { TERM_SOURCE } from '@chancery/officers/api';
import { groupBy, sql, unique } from '@chancery/platform';
import { DIRECT_GRANT, Grant, Permission, Role, SCOPES } from '@chancery/rbac/api';
import { type Move, sourceKey } from '../moving/move';
import { endable, followCut, uniqueNames } from '../moving/repairs';
import { leave } from '../moving/row';
import { whyNeedless } from './needless-policies';
import { abilitiesOf } from './policies';

/** Reads the policies, and returns the abilities that they give each permission. */
async function takePolicies(move: Move, hasViewPii: boolean): Promise<Map<number, string[]>> {
  const given = new Map<number, string[]>();
  for (const one of await move.staging.columns(
    'permission_policies',
    'permission_id',
    'policy_class',
    'policy_method',
  )) {
    const id = Number(one.permission_id);
    const abilities = abilitiesOf(one.policy_class?.trim() ?? '', one.policy_method?.trim() ?? '', hasViewPii);
    if (abilities.length && move.has('permissions', id))
      given.set(id, unique([...(given.get(id) ?? []), ...abilities]).sort());
  }
  const needless: { id: number; reason: string }[] = [];
  await move.take('permission_policies', (row) => {
    const held = given.get(row.needs('permission_id', 'permissions')) ?? [];
    const [policyClass, method] = [row.text('policy_class') ?? '', row.text('policy_method') ?? ''];
    if (abilitiesOf(policyClass, method, hasViewPii).length) return;
    const reason = whyNeedless(policyClass, method, held);
    if (!reason) {
      move.unmappedPolicies.add(`${policyClass}::${method}`);
      leave('the policy has no counterpart, and grants nothing');
    }
    move.needlessPolicies.set(`${policyClass}::${method}`, reason);
    needless.push({ id: row.int('id') ?? 0, reason });
  });
  for (const [reason, rows] of groupBy(needless, (one) => one.reason))
    move.remark(
      'permission_policies',
      `needs no ability: ${reason}`,
      rows.map(({ id }) => id),
    );
  return given;
}

/** Adds what archived policies now give. It takes nothing away, and leaves a deleted permission alone. */
export async function reviveAbilities(move: Move): Promise<void> {
  const given = await takePolicies(move, true);
  const permissions = await move.tx.findAll(Permission, { id: [...given.keys()] }, { lock: true });
  await move.tx.updateAll(
    Permission,
    permissions.map((one) => [one, { abilities: unique([...one.abilities, ...given.get(one.id)!]).sort() }]),
    { reason: 'Its policies in KMP now have a counterpart.' },
  );
}

export async function bringRoles(move: Move): Promise<void> {
  const hasViewPii = (await move.staging.columns('permission_policies', 'policy_method')).some(
    ({ policy_method }) => policy_method === 'canViewPii',
  );
  await move.foresee('permissions');
  const given = await takePolicies(move, hasViewPii);
  const [permissionName, roleName] = [uniqueNames(), uniqueNames()];
  await move.bring('permissions', Permission, (row, id) => ({
    name: permissionName(row),
    abilities: given.get(id) ?? [],
    scoping_rule:
      SCOPES.find((scope) => scope.toLowerCase() === (row.word('scoping_rule') || 'global')) ??
      row.repaired('had an unknown scope, and now has the narrowest', 'Branch Only'),
    requires_warrant: row.flag('requires_warrant'),
    require_active_membership: row.flag('require_active_membership'),
    require_active_background_check: row.flag('require_active_background_check'),
    require_min_age: Math.min(120, Math.max(0, row.int('require_min_age') ?? 0)),
    is_super_user: row.flag('is_super_user'),
    deleted: row.instant('deleted'),
  }));
  await move.bring('roles', Role, (row) => ({ name: roleName(row), deleted: row.instant('deleted') }));

  const links = new Set<string>();
  await move.take(
    'roles_permissions',
    (row) => {
      const link = [row.needs('role_id', 'roles'), row.needs('permission_id', 'permissions')];
      return links.size === links.add(link.join()).size ? leave('the role already has the permission') : link;
    },
    (taken) =>
      move.tx.rows(sql`INSERT INTO role_permissions (role_id, permission_id) SELECT (link ->> 0)::int, (link ->> 1)::int
      FROM jsonb_array_elements(${JSON.stringify(taken.map(({ record }) => record))}::jsonb) link`),
  );
}

const SOURCE_TABLES = new Map([
  [TERM_SOURCE, 'officers_officers'],
  [AUTHORIZATION_SOURCE, 'activities_authorizations'],
]);

/** After terms and authorizations, which grants name as their source. */
export async function bringGrants(move: Move): Promise<void> {
  await move.bring('member_roles', Grant, (row) => {
    const type = row.text('entity_type') ?? row.text('granting_model') ?? DIRECT_GRANT;
    const id = row.int('entity_id') ?? row.int('granting_id');
    const sourced = move.has(SOURCE_TABLES.get(type) ?? '', id);
    if (!sourced && type !== DIRECT_GRANT)
      row.repaired('came from a term or authorization that is gone, and is now a direct grant');
    const grant = {
      member_id: row.needs('member_id', 'members'),
      role_id: row.needs('role_id', 'roles'),
      branch_id: row.ref('branch_id', 'branches'),
      source_type: sourced ? type : DIRECT_GRANT,
      source_id: sourced ? id : null,
      ...endable(move, row, false),
      // A grant has no status: KMP goes by its dates alone, even once it is revoked.
      ...(row.int('revoker_id') !== null && {
        ended_at: row.instant('modified') ?? move.now,
        ended_by: row.ref('revoker_id', 'members'),
      }),
    };
    followCut(move, row, grant, sourceKey(grant.source_type, grant.source_id));
    return grant;
  });
  // Where KMP replaced a term's grant, the one that lasts longest is the one that it holds.
  await move.tx
    .rows(sql`UPDATE officers_officers t SET grant_id = g.id FROM (SELECT DISTINCT ON (source_id) id, source_id FROM member_roles
    WHERE source_type = ${TERM_SOURCE} ORDER BY source_id, expires_on DESC, id DESC) g WHERE g.source_id = t.id`);
}
