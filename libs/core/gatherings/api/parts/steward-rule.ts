import { Injectable } from '@nestjs/common';
import { type Actor, Cache, type CacheStore, Contributes, Database, forbidden, sql } from '@chancery/platform';
import { POWER_RULES, type PowerChange, type PowerRule, RANK_SOURCES, type RankSource } from '@chancery/rbac/api';
import { Gathering, GatheringAbilities, StaffMember } from '../gathering';
import { requireStewardOr } from '../gathering-access';

const OWN_NAMING =
  'Nobody names themselves a steward. Ask another officer or steward to, or list yourself as other staff.';

/** Stewardship is power over one gathering. Those who run it give and take it, and it counts towards rank. */
@Injectable()
@Contributes(POWER_RULES)
@Contributes(RANK_SOURCES)
export class StewardRule implements PowerRule, RankSource {
  readonly tables = ['gathering_staff'];
  private readonly branches: CacheStore<Map<number, number[]>>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.branches = cache.store({ name: 'stewards’ branches', groups: ['stewards'], most: 1 });
  }

  async review(change: PowerChange): Promise<void> {
    const { actor, tx } = change;
    for (const { before, after, row } of await change.rows(StaffMember)) {
      // A merge has asked for the rank of both records.
      if (after?.member_id && (await change.isMerge(before?.member_id ?? undefined, after.member_id))) continue;
      await change.about(row.member_id ?? undefined, async () => {
        await requireStewardOr(
          change.before.reader,
          actor,
          (await tx.find(Gathering, { id: row.gathering_id }, { withDeleted: true }))!,
        );
        // A plain line that members wrote for themselves opens nothing. A token's line does not show whose act it was.
        const gains = after && (after.is_steward ? !before?.is_steward : !before && actor.kind !== 'member');
        if (gains && change.isOwn(row.member_id))
          throw forbidden(OWN_NAMING, [{ code: 'SUPER_USER_ONLY', message: OWN_NAMING }]);
      });
    }
  }

  async exceeds(actor: Actor, memberId: number): Promise<boolean> {
    const all = await this.branches.get('all', async () => {
      const rows = await this.db.rows<{
        member_id: number;
        ids: number[];
      }>(sql`SELECT s.member_id, array_agg(DISTINCT g.branch_id) AS ids
        FROM gathering_staff s JOIN gatherings g ON g.id = s.gathering_id AND g.deleted IS NULL
        WHERE s.is_steward AND s.member_id IS NOT NULL GROUP BY s.member_id`);
      return new Map(rows.map(({ member_id, ids }) => [member_id, ids]));
    });
    return (all.get(memberId) ?? []).some((branchId) => !actor.can(GatheringAbilities.edit, branchId));
  }
}
