import { Injectable } from '@nestjs/common';
import { Member, MemberAbilities } from '@chancery/members/api';
import { Contributes, Registry } from '@chancery/platform';
import { buildHoldings } from '../access/build-holdings';
import { DIRECT_GRANT, Grant } from '../grants/grant';
import { GRANT_SOURCES } from '../grants/grant-source';
import { grantingPlace, requireMayConfer } from '../grants/grants';
import { RbacAbilities } from '../rbac-abilities';
import type { PowerChange } from './power-change';
import { POWER_RULES, type PowerRule } from './power-rule';
import { Ranks } from './ranks';
import { lengthens, shortens } from './window-change';

/** Every grant, whatever gives it: directly, by an office, by an activity or by a plugin. */
@Injectable()
@Contributes(POWER_RULES)
export class GrantRule implements PowerRule {
  readonly tables = ['member_roles'];

  constructor(
    private readonly registry: Registry,
    private readonly ranks: Ranks,
  ) {}

  async review(change: PowerChange): Promise<void> {
    for (const grant of await change.rows(Grant)) {
      await change.about(grant.row.member_id, async () => {
        if (lengthens(grant)) await this.giving(change, grant.after!);
        if (shortens(grant, change.tx.now)) await this.taking(change, grant.before!);
      });
    }
  }

  private async giving(change: PowerChange, grant: Grant): Promise<void> {
    const { actor, after } = change;
    const { catalogue, tree } = after;
    requireMayConfer(actor, catalogue, grant.role_id, grant.member_id);
    const source = this.sourceOf(grant);
    const holdsIt = () =>
      this.ranks.covers(
        actor,
        buildHoldings([grant], catalogue, tree, () => []),
      );
    if (source) await source.requireMayGive(change, grant);
    else if (grant.source_type === DIRECT_GRANT || !(await holdsIt()))
      actor.require(RbacAbilities.grant, grantingPlace(catalogue, grant.role_id, grant.branch_id));
    if (catalogue.roles.get(grant.role_id)?.bars_warrants) await this.barring(change, grant);
  }

  /** A bar holds kingdom-wide, wherever it is granted. */
  private async barring(change: PowerChange, { member_id, source_type }: Grant): Promise<void> {
    const { actor, tx } = change;
    const home = (await tx.find(Member, { id: member_id }, { withDeleted: true }))!.branch_id;
    if (source_type === DIRECT_GRANT) actor.require(RbacAbilities.grant, home);
    const mayBar = actor.can(RbacAbilities.grant, home) || actor.can(MemberAbilities.bar, home);
    if (!mayBar && (await change.loses(member_id))) await change.requireRank(member_id, 'bar the warrants');
  }

  private async taking(change: PowerChange, grant: Grant): Promise<void> {
    const { actor, before, after } = change;
    if (before.catalogue.makesSuperUser(grant.role_id)) actor.requireSuperUser('end a super user’s role');
    if (before.catalogue.roles.get(grant.role_id)?.bars_warrants)
      change.requireNotOwn(grant.member_id, 'lift their own bar');
    // Deleting a role is the catalogue's rule to judge.
    if (change.isOwn(grant.member_id) || !after.catalogue.roles.has(grant.role_id)) return;
    if (actor.can(RbacAbilities.grant, grantingPlace(before.catalogue, grant.role_id, grant.branch_id))) return;
    if (await this.sourceOf(grant)?.mayTake(change, grant)) return;
    await change.requireRank(grant.member_id, 'end a role');
  }

  private sourceOf({ source_type }: Grant) {
    return this.registry.all(GRANT_SOURCES).find(({ type }) => type === source_type);
  }
}
