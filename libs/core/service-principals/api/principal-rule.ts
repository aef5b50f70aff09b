import { Injectable } from '@nestjs/common';
import { Contributes, sql, unique } from '@chancery/platform';
import {
  KINGDOM_TABLES,
  lengthens,
  POWER_RULES,
  type PowerChange,
  type PowerRule,
  requireMayConfer,
  requireMayGrant,
} from '@chancery/rbac/api';
import { Principal, PrincipalAbilities, ServiceGrant, ServiceToken, tokenIsLive } from './principal';
import { PrincipalAccess } from './principal-access';

const OWN_TABLES = ['service_principals', 'service_principal_tokens', 'service_principal_roles'];

/** Whoever holds a token acts as its principal. So giving one more, or controlling it, takes all that it then holds. */
@Injectable()
@Contributes(POWER_RULES)
export class PrincipalRule implements PowerRule {
  readonly tables = [...OWN_TABLES, ...KINGDOM_TABLES];

  constructor(private readonly access: PrincipalAccess) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx, before, after } = change;
    if (tx.powerWrites.tables.some((table) => OWN_TABLES.includes(table))) actor.require(PrincipalAbilities.manage);
    for (const { row } of await change.rows(Principal)) await this.access.requireOutranks(before.reader, actor, row.id);
    const given = (await change.rows(ServiceGrant)).filter(lengthens).map(({ row }) => row);
    for (const { role_id, branch_id, service_principal_id } of given) {
      requireMayGrant(actor, after.catalogue, role_id, branch_id);
      requireMayConfer(actor, after.catalogue, role_id);
      if (actor.kind === 'service' && actor.id === service_principal_id)
        actor.requireSuperUser('give themselves a role');
    }
    const issued = (await change.rows(ServiceToken)).flatMap((token) =>
      token.after && !token.after.revoked_at ? token.after : [],
    );
    for (const id of unique([...given, ...issued].map((row) => row.service_principal_id)))
      await this.access.requireOutranks(tx, actor, id);
    if (tx.powerWrites.tables.some((table) => KINGDOM_TABLES.includes(table))) await this.reviewOwn(change);
  }

  /** A change to a role or a branch can add to the actor's own principal, or to one whose token they issued. */
  private async reviewOwn(change: PowerChange): Promise<void> {
    const { actor, tx, before } = change;
    const itself = actor.kind === 'service' ? [actor.id!] : [];
    const issuedFor = await tx.column<number>(sql`SELECT service_principal_id FROM service_principal_tokens t
      WHERE created_by = ${actor.personId} AND ${tokenIsLive('t', tx.now)}`);
    for (const id of unique([...itself, ...issuedFor])) {
      const holdings = await this.access.read(tx, id);
      if (!change.exceeds(holdings, await this.access.read(before.reader, id))) continue;
      if (itself.includes(id)) actor.requireSuperUser('add to their own power');
      await this.access.requireOutranks(tx, actor, id);
    }
  }
}
