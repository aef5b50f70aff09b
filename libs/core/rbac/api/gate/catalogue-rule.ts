import { Injectable } from '@nestjs/common';
import { Actors, Contributes, unique } from '@chancery/platform';
import { Permission, widens } from '../permissions/permission';
import { RbacAbilities } from '../rbac-abilities';
import { Role } from '../roles/role';
import type { PowerChange } from './power-change';
import { POWER_RULES, type PowerRule } from './power-rule';

export const CATALOGUE_TABLES = ['permissions', 'roles', 'role_permissions'];

/** Roles and permissions: `roles.edit` changes them, except a super user's, and never so as to widen one's own. */
@Injectable()
@Contributes(POWER_RULES)
export class CatalogueRule implements PowerRule {
  readonly tables = CATALOGUE_TABLES;

  constructor(private readonly actors: Actors) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx, before, after } = change;
    actor.require(RbacAbilities.edit);
    const widened: number[] = [];
    for (const { before: was, row } of await change.rows(Permission)) {
      if (was?.is_super_user) actor.requireSuperUser('change a super-user permission');
      if (row.is_super_user) actor.requireSuperUser('make a super-user permission');
      if (was && widens(was, row))
        widened.push(...after.catalogue.rolesWhere(({ id }) => id === row.id).map(({ id }) => id));
    }
    for (const id of unique([...tx.powerWrites.keys('roles'), ...tx.powerWrites.keys('role_permissions')])) {
      if (before.catalogue.makesSuperUser(id)) actor.requireSuperUser('change a super user’s role');
      if (after.catalogue.makesSuperUser(id)) actor.requireSuperUser('attach a super-user permission');
      const had = before.catalogue.permissionsOf(id).map((permission) => permission.id);
      if (after.catalogue.permissionsOf(id).some((permission) => !had.includes(permission.id))) widened.push(id);
    }
    for (const { before: was, row } of await change.rows(Role, 'bars_warrants'))
      if (was?.bars_warrants && !row.bars_warrants) widened.push(row.id);
    if (widened.length) await this.actors.requireNotWideningOwn(tx, widened);
  }
}
