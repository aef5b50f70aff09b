import { Injectable } from '@nestjs/common';
import {
  type Actor,
  allowed,
  Database,
  Details,
  type DetailSubject,
  Domains,
  invalidField,
  notFound,
  Page,
  type Paging,
  raise,
  type Transaction,
  unique,
} from '@chancery/platform';
import { type Catalogue, Catalogues } from '../catalogue';
import { RbacAbilities } from '../rbac-abilities';
import { Permission } from './permission';
import {
  type PermissionChanges,
  type PermissionDetail,
  type PermissionInput,
  summarisePermission,
} from './permission-shapes';

declare module '@chancery/platform' {
  interface DetailSubjects {
    permission: DetailSubject;
  }
}

function present(actor: Actor, permission: Permission, catalogue: Catalogue): PermissionDetail {
  const mayEdit = permission.is_super_user ? actor.isSuperUser : actor.can(RbacAbilities.edit);
  return {
    ...summarisePermission(permission),
    roles: catalogue.rolesWhere(({ id }) => id === permission.id).map(({ id, name }) => ({ id, name })),
    actions: allowed({ edit: mayEdit, delete: mayEdit }),
  };
}

@Injectable()
export class Permissions {
  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly domains: Domains,
    private readonly details: Details,
  ) {}

  async list(actor: Actor, paging: Paging): Promise<Page<PermissionDetail>> {
    const catalogue = await this.catalogues.get();
    return Page.of([...catalogue.permissions.values()], paging).map((permission) =>
      present(actor, permission, catalogue),
    );
  }

  async detail(actor: Actor, id: number): Promise<PermissionDetail> {
    const catalogue = await this.catalogues.get();
    const detail = present(actor, catalogue.permissions.get(id) ?? raise(notFound('Permission')), catalogue);
    return this.details.extend(actor, 'permission', { id, branch_id: null }, detail);
  }

  create(actor: Actor, input: PermissionInput): Promise<Permission> {
    return this.db.command(actor, (tx) => tx.insert(Permission, { ...input, abilities: this.known(input.abilities) }));
  }

  update(actor: Actor, id: number, changes: PermissionChanges): Promise<void> {
    return this.change(actor, id, async (tx, permission) => {
      const abilities = changes.abilities && this.known(changes.abilities, permission.abilities);
      await tx.update(Permission, permission, { ...changes, abilities });
    });
  }

  delete(actor: Actor, id: number): Promise<void> {
    return this.change(actor, id, (tx, permission) => tx.remove(Permission, permission));
  }

  private change(actor: Actor, id: number, work: (tx: Transaction, permission: Permission) => Promise<void>) {
    return this.db.command(actor, async (tx) =>
      work(tx, (await tx.find(Permission, { id }, { lock: true })) ?? raise(notFound('Permission'))),
    );
  }

  /** A permission may keep an ability whose plugin has been removed. */
  private known(names: string[], kept: string[] = []): string[] {
    const unknown = names.find(
      (name) => !kept.includes(name) && !this.domains.abilities.some((ability) => ability.name === name),
    );
    if (unknown !== undefined) throw invalidField('abilities', `There is no ability ${unknown}.`);
    return unique(names);
  }
}
