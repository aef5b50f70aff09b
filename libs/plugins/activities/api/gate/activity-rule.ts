import { Injectable } from '@nestjs/common';
import { Contributes, sql } from '@chancery/platform';
import {
  POWER_RULES,
  type PowerChange,
  type PowerRule,
  RANK_SOURCES,
  type RankSource,
  requireMayAttachRole,
  requireMayConfer,
} from '@chancery/rbac/api';
import { isOpen } from '../authorizations/authorization';
import { Activity, termEnd } from '../catalogue/activity';

/** An activity that gives a role lets its approvers hand that role out. */
@Injectable()
@Contributes(POWER_RULES)
@Contributes(RANK_SOURCES)
export class ActivityRule implements PowerRule, RankSource {
  readonly tables = ['activities_activities'];
  readonly approverMarks = sql`SELECT permission_id FROM activities_activities WHERE permission_id IS NOT NULL AND deleted IS NULL`;

  async review(change: PowerChange): Promise<void> {
    const { actor } = change;
    for (const { before, row } of await change.rows(Activity)) {
      const [had, has] = [before?.grants_role_id ?? null, row.grants_role_id];
      for (const roleId of [had, has]) if (roleId) requireMayConfer(actor, change.before.catalogue, roleId);
      if (had !== has) requireMayAttachRole(actor, 'set or change the role that an activity gives');
      if (before) await this.reviewTerms(change, before, row);
    }
  }

  /** A request that waits keeps its role, even if the activity has since lost it. */
  private async reviewTerms({ actor, tx }: PowerChange, before: Activity, after: Activity): Promise<void> {
    const waiting = await tx.column<number>(sql`SELECT member_id FROM activities_authorizations a
      WHERE activity_id = ${after.id} AND role_id IS NOT NULL AND ${isOpen('a', tx.now)}`);
    if (after.grants_role_id === null && !waiting.length) return;
    const fewer = (['num_required_authorizors', 'num_required_renewers'] as const).some(
      (name) => after[name] < before[name],
    );
    if (fewer || (after.permission_id !== null && after.permission_id !== before.permission_id))
      requireMayAttachRole(actor, 'change who approves an activity that gives a role, or make them fewer');
    if (waiting.includes(actor.personId ?? 0) && termEnd(after, tx.calendar) > termEnd(before, tx.calendar))
      actor.requireSuperUser('lengthen the term of a role that they have asked for');
  }
}
