import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { memberKnownTo } from '@chancery/members/api';
import {
  type Actor,
  asLocked,
  conflict,
  Database,
  type Dated,
  type EndableRecord,
  endings,
  type EndInput,
  extensionPoint,
  forbidden,
  hasEnded,
  recordInPath,
  Registry,
  type Transaction,
  windowFrom,
  windowOf,
} from '@chancery/platform';
import { type Catalogue, Catalogues } from '../catalogue';
import { RbacAbilities } from '../rbac-abilities';
import { DIRECT_GRANT, Grant } from './grant';
import type { GrantInput } from './grant-shapes';
import { GRANT_SOURCES, type GrantSource } from './grant-source';

/** Told, in the same transaction, of grants that were ended early. */
export interface GrantEndListener {
  grantsEnded(tx: Transaction, grants: Grant[], at: Date, reason: string): Promise<void>;
}
export const GRANT_ENDINGS = extensionPoint<GrantEndListener>('grant endings');

/** The limits on handing out a role by any route: directly, by an office or by an activity. */
export function requireMayConfer(actor: Actor, catalogue: Catalogue, roleId: number, memberId?: number): void {
  if (catalogue.makesSuperUser(roleId)) actor.requireSuperUser('confer a super-user permission');
  if (memberId !== undefined && memberId === actor.personId) actor.requireSuperUser('give themselves a role');
}

export const hasGlobalPermission = (catalogue: Catalogue, roleId: number): boolean =>
  catalogue.permissionsOf(roleId).some(({ scoping_rule }) => scoping_rule === 'Global');

/** A Global permission reaches beyond the grant's branch, so whoever grants it must too. */
export const grantingPlace = (catalogue: Catalogue, roleId: number, branchId: number | null): number | null =>
  hasGlobalPermission(catalogue, roleId) ? null : branchId;

export function requireMayGrant(actor: Actor, catalogue: Catalogue, roleId: number, branchId: number | null): void {
  actor.require(RbacAbilities.grant, grantingPlace(catalogue, roleId, branchId));
}

/** Whoever ties a role to an office or an activity lets others hand it out, anywhere. */
export function requireMayAttachRole(actor: Actor, deed: string): void {
  const message = `To ${deed}, you need to be able to grant roles throughout the kingdom. Ask someone who can.`;
  if (!actor.can(RbacAbilities.grant, null)) throw forbidden(message, [{ code: 'GRANT_NEEDED', message }]);
}

/** The grant among these that gives, from now on, just what is asked for. */
export function repeated<G extends EndableRecord>(
  tx: Transaction,
  held: G[],
  asked: Pick<GrantInput, 'start_on'>,
  window: Dated,
) {
  // A request that arrived later may have taken the lock first, and started its grant after this one's instant.
  const hasBegun = (grant: G) => grant.start_on <= tx.now || grant.start_on.getTime() === grant.created.getTime();
  const startsAlike = (grant: G) =>
    asked.start_on
      ? grant.start_on <= window.start_on && (window.start_on <= tx.now || grant.start_on >= window.start_on)
      : hasBegun(grant);
  return held.find(
    (grant) => !hasEnded(tx, grant) && windowOf(grant).end === windowOf(window).end && startsAlike(grant),
  );
}

@Injectable()
export class Grants {
  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly registry: Registry,
  ) {}

  /** Asking twice gives the first grant again, so that ending it ends the power. */
  grantDirectly(actor: Actor, input: GrantInput): Promise<Grant> {
    return this.db.command(actor, async (tx) => {
      const catalogue = await this.catalogues.get(tx);
      const role = catalogue.roleInField(input.role_id);
      const member = await memberKnownTo(actor, tx, input.member_id, 'member_id', { lock: true });
      const branch_id = input.branch_id ? (await this.trees.get(tx)).activeInField(input.branch_id).id : null;
      requireMayGrant(actor, catalogue, role.id, branch_id);
      const key = { member_id: member.id, role_id: role.id, branch_id, source_type: DIRECT_GRANT };
      const window = windowFrom(input, tx.calendar);
      const first = repeated(tx, await tx.findAll(Grant, key), input, window);
      // Nothing is written then, so the gate is not asked.
      if (first) requireMayConfer(actor, catalogue, role.id);
      const note = { action: 'granted', label: `${role.name} to ${member.sca_name}` };
      return first ?? tx.insert(Grant, { ...key, ...window }, note);
    });
  }

  /** A grant that a term or an authorization gave is ended here only while that plugin is off, with what gave it. */
  endDirectly(actor: Actor, publicId: string, { reason, expires_on }: EndInput): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const grant = await recordInPath(tx, Grant, publicId, 'Grant');
      requireMayGrant(actor, await this.catalogues.get(tx), grant.role_id, grant.branch_id);
      const source = this.idleSources.find(({ type }) => type === grant.source_type);
      if (grant.source_type !== DIRECT_GRANT && !source)
        throw conflict('NOT_DIRECT', 'This role comes with an office or an authorization. End that instead.');
      const at = expires_on ? tx.calendar.endOf(expires_on) : asLocked(tx, grant);
      if (hasEnded(tx, grant) && !endings(tx, [grant], at, reason).length)
        throw conflict('ALREADY_ENDED', 'This grant has already ended.');
      await (source ? source.end(tx, grant, at, reason) : this.end(tx, [grant], at, reason));
    });
  }

  /** Those whose plugins are switched off. */
  get idleSources(): GrantSource[] {
    const active = this.registry.active(GRANT_SOURCES);
    return this.registry.all(GRANT_SOURCES).filter((source) => !active.includes(source));
  }

  /** Shortens locked grants, and returns those that changed. The caller has checked the actor's right. */
  async end(tx: Transaction, grants: Grant[], at: Date, reason: string): Promise<Grant[]> {
    const ended = await tx.updateAll(Grant, endings(tx, grants, at, reason), { action: 'ended', reason });
    if (ended.length)
      for (const listener of this.registry.all(GRANT_ENDINGS)) await listener.grantsEnded(tx, ended, at, reason);
    return ended;
  }
}
