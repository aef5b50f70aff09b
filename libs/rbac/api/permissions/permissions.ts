import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Actors,
  allowed,
  Database,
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
import { Permission, widens } from './permission';
import {
  type PermissionChanges,
  type PermissionDetail,
  type PermissionInput,
  summarisePermission,
} from './permission-shapes';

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
    private readonly actors: Actors,
    private readonly domains: Domains,
  ) {}

  async list(actor: Actor, paging: Paging): Promise<Page<PermissionDetail>> {
    const catalogue = await this.catalogues.get();
    return Page.of([...catalogue.permissions.values()], paging).map((permission) =>
      present(actor, permission, catalogue),
    );
  }

  async detail(actor: Actor, id: number): Promise<PermissionDetail> {
    const catalogue = await this.catalogues.get();
    return present(actor, catalogue.permissions.get(id) ?? raise(notFound('Permission')), catalogue);
  }

  create(actor: Actor, input: PermissionInput): Promise<Permission> {
    if (input.is_super_user) actor.requireSuperUser('make a super-user permission');
    return this.db.command(actor, (tx) => tx.insert(Permission, { ...input, abilities: this.known(input.abilities) }));
  }

  update(actor: Actor, id: number, changes: PermissionChanges): Promise<void> {
    if (changes.is_super_user) actor.requireSuperUser('make a super-user permission');
    return this.change(actor, id, async (tx, permission) => {
      const abilities = changes.abilities && this.known(changes.abilities, permission.abilities);
      if (widens(permission, await tx.update(Permission, permission, { ...changes, abilities }))) {
        const roles = (await this.catalogues.get(tx)).rolesWhere((held) => held.id === id);
        await this.actors.requireNotWideningOwn(
          tx,
          roles.map((role) => role.id),
        );
      }
    });
  }

  delete(actor: Actor, id: number): Promise<void> {
    return this.change(actor, id, (tx, permission) => tx.remove(Permission, permission));
  }

  private change(actor: Actor, id: number, work: (tx: Transaction, permission: Permission) => Promise<void>) {
    return this.db.command(actor, async (tx) => {
      // Edits of roles take this turn too, so none slips past the check that nobody widens their own.
      await tx.takeTurn('super users');
      const permission = (await tx.find(Permission, { id }, { lock: true })) ?? raise(notFound('Permission'));
      if (!permission.is_super_user) return work(tx, permission);
      actor.requireSuperUser('change a super-user permission');
      return this.actors.keepingSuperUser(tx, () => work(tx, permission));
    });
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
