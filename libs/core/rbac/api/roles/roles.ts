import { Injectable } from '@nestjs/common';
import { type BarSource, WARRANT_BARS } from '@chancery/members/api';
import {
  type Actor,
  allowed,
  Contributes,
  Database,
  Details,
  type DetailSubject,
  kmpStamps,
  notEnded,
  notFound,
  Page,
  pick,
  raise,
  sortedBy,
  type SortedQuery,
  sql,
  type Transaction,
  unique,
} from '@chancery/platform';
import { type Catalogue, Catalogues } from '../catalogue';
import { Grant } from '../grants/grant';
import { Grants } from '../grants/grants';
import { summarisePermission } from '../permissions/permission-shapes';
import { RbacAbilities } from '../rbac-abilities';
import { Role } from './role';
import type { RoleChanges, RoleDetail, RoleInput } from './role-shapes';

declare module '@chancery/platform' {
  interface DetailSubjects {
    role: DetailSubject;
  }
}

function present(actor: Actor, role: Role, catalogue: Catalogue): RoleDetail {
  const permissions = catalogue.permissionsOf(role.id);
  const trusted = actor.isSuperUser || !catalogue.makesSuperUser(role.id);
  const mayEdit = trusted && actor.can(RbacAbilities.edit);
  return {
    ...pick(role, ['id', 'name', 'description', 'bars_warrants']),
    ...kmpStamps(role),
    permission_ids: permissions.map(({ id }) => id),
    permissions: permissions.map(summarisePermission),
    actions: allowed({ edit: mayEdit, delete: mayEdit, grant: trusted && actor.can(RbacAbilities.grant) }),
  };
}

@Injectable()
@Contributes(WARRANT_BARS)
export class BarringRoles implements BarSource {
  readonly bars = sql`SELECT g.member_id, g.start_on, g.expires_on, 'BARRING_ROLE' AS code,
      'The role ' || r.name || ' bars its holders from warrants.' AS message
    FROM member_roles g JOIN roles r ON r.id = g.role_id WHERE r.bars_warrants AND r.deleted IS NULL`;
}

@Injectable()
export class Roles {
  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly grants: Grants,
    private readonly details: Details,
  ) {}

  async list(actor: Actor, query: SortedQuery): Promise<Page<RoleDetail>> {
    const catalogue = await this.catalogues.get();
    return Page.of(sortedBy([...catalogue.roles.values()], query, ['id', 'name', 'created', 'modified']), query).map(
      (role) => present(actor, role, catalogue),
    );
  }

  async detail(actor: Actor, id: number): Promise<RoleDetail> {
    const catalogue = await this.catalogues.get();
    const detail = present(actor, catalogue.roles.get(id) ?? raise(notFound('Role')), catalogue);
    return this.details.extend(actor, 'role', { id, branch_id: null }, detail);
  }

  create(actor: Actor, { permission_ids, ...fields }: RoleInput): Promise<Role> {
    return this.db.command(actor, async (tx) => {
      const role = await tx.insert(Role, fields);
      await this.setPermissions(tx, role, permission_ids);
      return role;
    });
  }

  update(actor: Actor, id: number, { permission_ids, ...fields }: RoleChanges): Promise<void> {
    return this.change(actor, id, async (tx, role) => {
      await tx.update(Role, role, fields);
      if (permission_ids) await this.setPermissions(tx, role, permission_ids);
    });
  }

  delete(actor: Actor, id: number): Promise<void> {
    return this.change(actor, id, async (tx, role) => {
      const live = await tx.findAll(Grant, sql`role_id = ${id} AND ${notEnded('member_roles', tx.now)}`, {
        lock: true,
      });
      await this.grants.end(tx, live, tx.now, 'The role was deleted.');
      await tx.remove(Role, role);
    });
  }

  async setPermissions(tx: Transaction, role: Role, ids: number[]): Promise<void> {
    const catalogue = await this.catalogues.get(tx);
    const held = catalogue.permissionsOf(role.id);
    const wanted = unique(ids).map((id) => catalogue.permissionInField(id, 'permission_ids'));
    const added = wanted.filter((permission) => !held.includes(permission));
    if (!added.length && wanted.length === held.length) return;

    await tx.rows(sql`DELETE FROM role_permissions WHERE role_id = ${role.id} AND permission_id <> ALL(${ids}::int[])`);
    await tx.rows(sql`INSERT INTO role_permissions SELECT ${role.id}, unnest(${added.map(({ id }) => id)}::int[])`);
    const [before, after] = [held, wanted].map((list) => ({ permissions: list.map(({ name }) => name) }));
    tx.audit({
      action: 'permissions changed',
      entity_type: 'roles',
      entity_id: role.id,
      label: role.name,
      before,
      after,
    });
  }

  private change(actor: Actor, id: number, work: (tx: Transaction, role: Role) => Promise<void>): Promise<void> {
    return this.db.command(actor, async (tx) =>
      work(tx, (await tx.find(Role, { id }, { lock: true })) ?? raise(notFound('Role'))),
    );
  }
}
