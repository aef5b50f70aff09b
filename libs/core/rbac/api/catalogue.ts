import { Injectable } from '@nestjs/common';
import {
  byId,
  byName,
  Cache,
  type CacheStore,
  Database,
  groupBy,
  type Power,
  raise,
  type Reader,
  Transaction,
  unknownReference,
} from '@chancery/platform';
import { Permission } from './permissions/permission';
import { Role, RolePermission } from './roles/role';

/** All roles and permissions that are not deleted, in name order. */
export class Catalogue {
  readonly roles: Map<number, Role>;
  readonly permissions: Map<number, Permission>;
  private readonly links: Map<number, RolePermission[]>;

  constructor(roles: Role[], permissions: Permission[], links: RolePermission[]) {
    this.roles = byId(roles.sort(byName));
    this.permissions = byId(permissions.sort(byName));
    const live = links.filter((link) => this.roles.has(link.role_id) && this.permissions.has(link.permission_id));
    this.links = groupBy(live, (link) => link.role_id);
  }

  roleInField(id: number, field = 'role_id'): Role {
    return this.roles.get(id) ?? raise(unknownReference(field, 'role'));
  }

  permissionInField(id: number, field = 'permission_id'): Permission {
    return this.permissions.get(id) ?? raise(unknownReference(field, 'permission'));
  }

  permissionsOf(roleId: number): Permission[] {
    return (this.links.get(roleId) ?? []).map((link) => this.permissions.get(link.permission_id)!).sort(byName);
  }

  rolesWhere(test: (permission: Permission) => boolean): Role[] {
    return [...this.roles.values()].filter((role) => this.permissionsOf(role.id).some(test));
  }

  rolesCarrying(power: Power): Role[] {
    return this.rolesWhere(({ id, is_super_user, abilities }) =>
      'permissionId' in power ? id === power.permissionId : is_super_user || abilities.includes(power.name),
    );
  }

  makesSuperUser(roleId: number): boolean {
    return this.permissionsOf(roleId).some(({ is_super_user }) => is_super_user);
  }
}

export const permissionPower = ({ id, name }: Permission): Power => ({ permissionId: id, label: `act under ${name}` });

@Injectable()
export class Catalogues {
  private readonly store: CacheStore<Catalogue>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'roles and permissions', groups: ['permission_structure'], most: 1 });
  }

  /** Cached, unless read through a transaction, which must see its own changes. */
  get(reader: Reader = this.db): Promise<Catalogue> {
    const load = async () =>
      new Catalogue(await reader.findAll(Role), await reader.findAll(Permission), await reader.findAll(RolePermission));
    return reader instanceof Transaction ? load() : this.store.get('all', load);
  }
}
