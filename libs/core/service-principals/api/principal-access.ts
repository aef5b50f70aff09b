import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  AUTHORITIES,
  type Authority,
  Cache,
  CACHE_GROUPS,
  type CacheStore,
  Contributes,
  Database,
  forbidden,
  type Holding,
  notEnded,
  type Reader,
  sql,
  type Transaction,
} from '@chancery/platform';
import { buildHoldings, Catalogues, impersonal } from '@chancery/rbac/api';
import { ServiceGrant } from './principal';

/** What service principals hold, by the same rules as members. */
@Injectable()
@Contributes(AUTHORITIES)
export class PrincipalAccess implements Authority {
  readonly kind = 'service';
  private readonly store: CacheStore<Holding[], number>;

  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'service principal permissions', groups: CACHE_GROUPS, most: 500 });
  }

  holdingsOf(id: number): Promise<Holding[]> {
    return this.store.get(id, () => this.read(this.db, id));
  }

  rolesOf(tx: Transaction, id: number): Promise<number[]> {
    return tx.column(
      sql`SELECT role_id FROM service_principal_roles g WHERE service_principal_id = ${id} AND ${notEnded('g', tx.now)}`,
    );
  }

  /** Whoever holds a token acts as the principal, so controlling one takes at least its powers. */
  async requireOutranks(reader: Reader, actor: Actor, id: number): Promise<void> {
    const message =
      'You may not control a service principal whose abilities or reach exceed your own, or would. Ask a super user.';
    if (!actor.outranks(await this.read(reader, id))) throw forbidden(message, [{ code: 'OUTRANKED', message }]);
  }

  async read(reader: Reader, service_principal_id: number): Promise<Holding[]> {
    const grants = await reader.findAll(ServiceGrant, { service_principal_id });
    return buildHoldings(grants, await this.catalogues.get(reader), await this.trees.get(reader), impersonal);
  }
}
