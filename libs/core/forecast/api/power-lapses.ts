import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { memberName } from '@chancery/members/api';
import {
  byId,
  Contributes,
  Database,
  groupBy,
  inForce,
  merge,
  notEnded,
  obstaclesAt,
  Registry,
  sql,
  unique,
} from '@chancery/platform';
import { DIRECT_GRANT, Grant, MemberAccess, RbacAbilities } from '@chancery/rbac/api';
import {
  endsWithin,
  type Lapse,
  LAPSES,
  type LapseSource,
  type Outlook,
  GRANT_RENEWALS,
  type GrantRenewal,
} from './lapse';
import { membersWithDates } from './members-with-dates';
import { Remedies } from './remedies';

const DIRECT_RENEWAL: GrantRenewal = {
  source_type: DIRECT_GRANT,
  renewal: ({ public_id }, branch) => ({
    label: 'Grant it again',
    path: `/members/${public_id}?tab=roles`,
    needs: [RbacAbilities.grant],
    branch_id: branch?.id ?? null,
  }),
};

/** Who loses which permission, read off the same windows that decide access. */
@Injectable()
@Contributes(LAPSES)
export class PowerLapses implements LapseSource {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly remedies: Remedies,
    private readonly trees: BranchTrees,
    private readonly registry: Registry,
  ) {}

  async lapses(outlook: Outlook): Promise<Lapse[]> {
    const { calendar, reach, memberId } = outlook;
    const live = notEnded('member_roles', calendar.now);
    const concerned = sql`SELECT member_id FROM member_roles WHERE ${live} AND (${reach.sql('branch_id')} OR member_id = ${memberId})`;
    const grants = await this.db.findAll(
      Grant,
      sql`${live} AND member_id IN (${concerned}) AND member_id IN (${membersWithDates(outlook, concerned)})`,
    );
    const [tree, renewals] = [await this.trees.get(), [DIRECT_RENEWAL, ...this.registry.active(GRANT_RENEWALS)]];
    const grantsById = byId(grants);
    const remedyFor = await this.remedies.finder(calendar);

    return (await this.access.holders(this.db, grants, calendar)).flatMap(({ member, holdings }) => {
      // Nothing is lost while another grant carries the same permission as far.
      const losses = holdings.flatMap((holding) => {
        const alike = holdings.filter(
          (other) => other.permission.id === holding.permission.id && other.reach.includes(holding.reach),
        );
        return endsWithin(merge(alike.flatMap(({ windows }) => windows)), outlook)
          .filter((at) => !holding.reach.isEmpty && inForce(holding, at - 1))
          .map((at) => ({ holding, at }));
      });
      return [...groupBy(losses, ({ holding, at }) => `${holding.grant.id} ${at}`).values()].map((lost): Lapse => {
        const { holding, at } = lost[0]!;
        const { branch_id, source_type, source_id } = grantsById.get(holding.grant.id)!;
        const causes = [
          ...new Map(
            lost.flatMap((one) => obstaclesAt(one.holding, at, calendar)).map((cause) => [cause.message, cause]),
          ).values(),
        ];
        const source =
          causes[0]?.code === 'GRANT_ENDED' ? renewals.find((one) => one.source_type === source_type) : undefined;
        return {
          kind: 'power',
          at,
          title: `${member.sca_name} loses the powers of ${holding.grant.title}`,
          permissions: unique(lost.map((one) => one.holding.permission.name)),
          member: memberName(member),
          branch_ids: [branch_id],
          causes: causes.map((cause) => ({ ...cause, about: member })),
          remedy: source?.renewal(member, tree.get(branch_id), source_id) ?? remedyFor(causes, member, branch_id, at),
        };
      });
    });
  }
}
