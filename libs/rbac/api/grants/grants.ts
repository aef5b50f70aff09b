import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { memberInField } from '@chancery/members/api';
import {
  type Actor,
  Actors,
  asLocked,
  conflict,
  Database,
  endings,
  type EndInput,
  extensionPoint,
  hasEnded,
  recordInPath,
  Registry,
  type Transaction,
  windowFrom,
} from '@chancery/platform';
import { type Catalogue, Catalogues } from '../catalogue';
import { RbacAbilities } from '../rbac-abilities';
import { DIRECT_GRANT, Grant } from './grant';
import type { GrantInput } from './grant-shapes';

/** Told, in the same transaction, of grants that were ended early. */
export interface GrantEndListener {
  grantsEnded(tx: Transaction, grants: Grant[], at: Date, reason: string): Promise<void>;
}
export const GRANT_ENDINGS = extensionPoint<GrantEndListener>('grant endings');

/** The limits on handing out a role by any route: directly, by an office or by an activity. */
export function requireMayConfer(actor: Actor, catalogue: Catalogue, roleId: number, memberId?: number): void {
  if (catalogue.makesSuperUser(roleId)) actor.requireSuperUser('confer a super-user permission');
  if (memberId !== undefined && memberId === actor.memberId) actor.requireSuperUser('give themselves a role');
}

/** A Global permission reaches beyond the grant's branch, so whoever grants it must too. */
export function requireMayGrant(actor: Actor, catalogue: Catalogue, roleId: number, branchId: number | null): void {
  const global = catalogue.permissionsOf(roleId).some(({ scoping_rule }) => scoping_rule === 'Global');
  actor.require(RbacAbilities.grant, global ? null : branchId);
}

@Injectable()
export class Grants {
  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly actors: Actors,
    private readonly registry: Registry,
  ) {}

  grantDirectly(actor: Actor, input: GrantInput): Promise<Grant> {
    return this.db.command(actor, async (tx) => {
      const catalogue = await this.catalogues.get(tx);
      const role = catalogue.roleInField(input.role_id);
      const member = await memberInField(tx, input.member_id);
      const branch_id = input.branch_id ? (await this.trees.get(tx)).activeInField(input.branch_id).id : null;
      requireMayGrant(actor, catalogue, role.id, branch_id);
      requireMayConfer(actor, catalogue, role.id, member.id);
      // A bar holds kingdom-wide, wherever it is granted.
      if (role.bars_warrants) actor.require(RbacAbilities.grant, member.branch_id);
      const grant = { member_id: member.id, role_id: role.id, branch_id, ...windowFrom(input, tx.calendar) };
      const insert = () => tx.insert(Grant, grant, { action: 'granted', label: `${role.name} to ${member.sca_name}` });
      return role.bars_warrants ? this.actors.keepingSuperUser(tx, insert) : insert();
    });
  }

  endDirectly(actor: Actor, publicId: string, { reason, expires_on }: EndInput): Promise<void> {
    return this.db.command(actor, (tx) =>
      this.actors.keepingSuperUser(tx, async () => {
        const grant = await recordInPath(tx, Grant, publicId, 'Grant');
        const catalogue = await this.catalogues.get(tx);
        requireMayGrant(actor, catalogue, grant.role_id, grant.branch_id);
        if (catalogue.makesSuperUser(grant.role_id)) actor.requireSuperUser('end a super user’s role');
        if (grant.member_id === actor.memberId && catalogue.roles.get(grant.role_id)?.bars_warrants) {
          actor.requireSuperUser('lift their own bar');
        }
        if (grant.source_type !== DIRECT_GRANT) {
          throw conflict('NOT_DIRECT', 'This role comes with an office or an authorization. End that instead.');
        }
        const at = expires_on ? tx.calendar.endOf(expires_on) : asLocked(tx, grant);
        if (!(await this.end(tx, [grant], at, reason)).length && hasEnded(tx, grant))
          throw conflict('ALREADY_ENDED', 'This grant has already ended.');
      }),
    );
  }

  /** Shortens locked grants, and returns those that changed. The caller has checked the actor's right. */
  async end(tx: Transaction, grants: Grant[], at: Date, reason: string): Promise<Grant[]> {
    const ended = await tx.updateAll(Grant, endings(tx, grants, at, reason), { action: 'ended', reason });
    if (ended.length)
      for (const listener of this.registry.all(GRANT_ENDINGS)) await listener.grantsEnded(tx, ended, at, reason);
    return ended;
  }
}
