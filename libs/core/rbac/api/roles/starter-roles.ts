import { Injectable } from '@nestjs/common';
import { BranchAbilities } from '@chancery/branches/api';
import { MemberAbilities } from '@chancery/members/api';
import {
  type Ability,
  Contributes,
  extensionPoint,
  Registry,
  sql,
  START_UP,
  type StartUp,
  type Transaction,
} from '@chancery/platform';
import { hasConditions, Permission } from '../permissions/permission';
import { RbacAbilities } from '../rbac-abilities';
import { Role } from './role';

const ROLES = {
  administrator: ['Kingdom Administrator', 'May do everything, under no conditions.'],
  signer: ['Roster Signer', 'Signs warrant rosters. It needs no warrant, so that the first roster can be signed.'],
  clerk: ['Roster Clerk', 'Keeps the warrant periods and prepares rosters.'],
  steward: ['Branch Steward', 'Looks after a branch and those below it, while warranted.'],
  registrar: ['Membership Clerk', 'Keeps member records for the whole kingdom, while warranted.'],
} as const;
export type StarterRoleKey = keyof typeof ROLES;

export interface StarterPermission
  extends Pick<Permission, 'name' | 'scoping_rule'>, Partial<Pick<Permission, 'requires_warrant' | 'is_super_user'>> {
  /** Never changes. Each key is supplied once, so what a kingdom edits or deletes stays so. */
  key: string;
  abilities: Ability[];
  roles: StarterRoleKey[];
}

/** Permissions that a domain supplies, and the starter roles that hold them. */
export const STARTER_PERMISSIONS = extensionPoint<{ readonly permissions: StarterPermission[] }>('starter permissions');

const SUPER_USER: StarterPermission = {
  key: 'super-user',
  name: 'Unconditional super user',
  scoping_rule: 'Global',
  is_super_user: true,
  abilities: [],
  roles: ['administrator'],
};
const { view, viewPrivate, edit, verify } = MemberAbilities;

const CORE: StarterPermission[] = [
  SUPER_USER,
  {
    key: 'branch-members',
    name: 'Look after a branch’s members',
    scoping_rule: 'Branch and Children',
    requires_warrant: true,
    abilities: [view, viewPrivate, edit, MemberAbilities.export, BranchAbilities.edit, RbacAbilities.check],
    roles: ['steward'],
  },
  {
    key: 'kingdom-members',
    name: 'Keep all member records',
    scoping_rule: 'Global',
    requires_warrant: true,
    abilities: [
      view,
      viewPrivate,
      edit,
      verify,
      MemberAbilities.export,
      MemberAbilities.bar,
      MemberAbilities.privateNotes,
    ],
    roles: ['registrar'],
  },
  {
    key: 'see-access',
    name: 'See members and their roles',
    scoping_rule: 'Global',
    abilities: [view, RbacAbilities.view, RbacAbilities.check],
    roles: ['clerk', 'signer'],
  },
];

export async function starterRole(tx: Transaction, key: StarterRoleKey): Promise<Role> {
  return (await tx.find(Role, { starter_key: key }))!;
}

@Injectable()
@Contributes(START_UP)
export class StarterRoles implements StartUp {
  constructor(private readonly registry: Registry) {}

  async startUp(tx: Transaction): Promise<void> {
    const supplied = await tx.column<string>(sql`SELECT starter_key FROM permissions WHERE starter_key IS NOT NULL`);
    const all = [...CORE, ...this.registry.all(STARTER_PERMISSIONS).flatMap(({ permissions }) => permissions)];
    for (const starter of all.filter(({ key }) => !supplied.includes(key))) await this.supply(tx, starter);
  }

  /** A role that makes a super user with no conditions. If the kingdom has changed the starter one, a new one is made. */
  async administratorRole(tx: Transaction): Promise<Role> {
    const role = await tx.find(Role, { starter_key: 'administrator' });
    const held = await tx.findAll(
      Permission,
      sql`id IN (SELECT permission_id FROM role_permissions WHERE role_id = ${role?.id ?? 0})`,
    );
    if (role && held.some((one) => one.is_super_user && one.scoping_rule === 'Global' && !hasConditions(one)))
      return role;
    await tx.rows(sql`UPDATE roles SET starter_key = NULL WHERE starter_key = 'administrator'`);
    await tx.rows(sql`UPDATE permissions SET starter_key = NULL WHERE starter_key = ${SUPER_USER.key}`);
    await this.supply(tx, SUPER_USER);
    return starterRole(tx, 'administrator');
  }

  private async supply(tx: Transaction, { key, abilities, roles, ...fields }: StarterPermission): Promise<void> {
    const name = await freeName(tx, 'permissions', fields.name);
    const permission = await tx.insert(Permission, {
      ...fields,
      name,
      abilities: abilities.map((one) => one.name),
      starter_key: key,
    });
    for (const starter_key of roles) {
      const [title, description] = ROLES[starter_key];
      const role =
        (await tx.find(Role, { starter_key }, { withDeleted: true })) ??
        (await tx.insert(Role, { name: await freeName(tx, 'roles', title), description, starter_key }));
      await tx.rows(sql`INSERT INTO role_permissions VALUES (${role.id}, ${permission.id})`);
    }
  }
}

/** A new role with one new permission, each under the first name that is free. */
export async function addRole(tx: Transaction, name: string, permission: Partial<Permission> & { name: string }) {
  const { id } = await tx.insert(Permission, {
    ...permission,
    name: await freeName(tx, 'permissions', permission.name),
  });
  const role = await tx.insert(Role, { name: await freeName(tx, 'roles', name) });
  await tx.rows(sql`INSERT INTO role_permissions VALUES (${role.id}, ${id})`);
  return { role_id: role.id, permission_id: id };
}

async function freeName(tx: Transaction, table: string, wanted: string): Promise<string> {
  for (let serial = 1; ; serial++) {
    const name = serial === 1 ? wanted : `${wanted} (${serial})`;
    if (!(await tx.exists(sql`${sql.identifier(table)} WHERE name = ${name} AND deleted IS NULL`))) return name;
  }
}
