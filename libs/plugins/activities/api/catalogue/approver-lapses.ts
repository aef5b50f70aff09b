import { Injectable } from '@nestjs/common';
import { type Branch, BranchTrees } from '@chancery/branches/api';
import {
  endsWithin,
  GRANT_RENEWALS,
  type GrantRenewal,
  type Remedy,
  type Lapse,
  LAPSES,
  type LapseSource,
  membersWhoMayLapse,
  type Outlook,
  Remedies,
} from '@chancery/forecast/api';
import type { Member } from '@chancery/members/api';
import {
  Contributes,
  count,
  Database,
  groupBy,
  inForce,
  listed,
  notEnded,
  obstaclesAt,
  sql,
  unique,
} from '@chancery/platform';
import { Catalogues, type Holder, MemberAccess, RbacAbilities, type Role } from '@chancery/rbac/api';
import { ActivityAbilities } from '../activity-settings';
import { AUTHORIZATION_SOURCE } from '../authorizations/authorization';
import { Activity } from './activity';

const few = (names: string[], many: string) => (names.length > 3 ? `${names.length} ${many}` : listed(names));

/** An activity is covered at a branch while it has as many approvers there as a new request needs. */
@Injectable()
@Contributes(LAPSES)
@Contributes(GRANT_RENEWALS)
export class ApproverLapses implements LapseSource, GrantRenewal {
  readonly source_type = AUTHORIZATION_SOURCE;

  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly remedies: Remedies,
  ) {}

  renewal({ public_id, branch_id }: Member): Remedy {
    return {
      label: 'Renew the authorization',
      path: `/members/${public_id}?tab=authorizations`,
      needs: [ActivityAbilities.requestForOthers],
      branch_id,
      selfService: true,
    };
  }

  async lapses(outlook: Outlook): Promise<Lapse[]> {
    const { calendar, reach } = outlook;
    const homes = (await this.trees.get()).all.filter(
      (branch) => branch.active && branch.can_have_members && reach.covers(branch.id),
    );
    if (!homes.length) return [];
    const activities = await this.db.findAll(Activity);
    const roles = (await this.catalogues.get()).rolesWhere(({ id }) =>
      activities.some((activity) => activity.permission_id === id),
    );
    const holders = await this.concerned(roles, homes, outlook);
    const remedyFor = await this.remedies.finder(calendar);

    return [
      ...groupBy(activities, (activity) => `${activity.permission_id} ${activity.num_required_authorizors}`).values(),
    ].flatMap((alike) => {
      const { permission_id, num_required_authorizors: needed } = alike[0]!;
      const approvers = holders
        .map(({ member, holdings }) => ({
          member,
          holdings: holdings.filter(({ permission }) => permission.id === permission_id),
        }))
        .filter(({ holdings }) => holdings.length);
      const serves = ({ holdings }: Holder, branchId: number, at: number) =>
        holdings.some((one) => one.reach.covers(branchId) && inForce(one, at));
      const ends = approvers.flatMap((holder) =>
        holder.holdings.flatMap((holding) =>
          endsWithin(holding.windows, outlook).map((at) => ({ at, holding, member: holder.member })),
        ),
      );

      return [...groupBy(ends, ({ at }) => at)].flatMap(([at, ending]): Lapse[] => {
        const enough = (branchId: number, time: number) =>
          approvers.filter((holder) => serves(holder, branchId, time)).length >= needed;
        const short = homes.filter(
          ({ id }) => ending.some(({ holding }) => holding.reach.covers(id)) && !enough(id, at) && enough(id, at - 1),
        );
        const leaving = ending.filter(({ holding }) => short.some(({ id }) => holding.reach.covers(id)));
        if (!short.length) return [];
        const causes = leaving.flatMap(({ member, holding }) =>
          obstaclesAt(holding, at, calendar).map((cause) => ({ ...cause, about: member })),
        );
        const { member, holding } = leaving[0]!;
        const another = {
          label: 'Grant the role to another',
          path: `/roles/${holding.grant.role_id}`,
          needs: [RbacAbilities.grant],
          branch_id: short[0]!.id,
        };
        const where = few(
          short.map(({ name }) => name),
          'branches',
        );
        return [
          {
            kind: 'cover',
            at,
            title: `${few(unique(alike.map(({ name }) => name)), 'activities')} will lack the ${count(needed, 'approver')} needed at ${where}`,
            branch_ids: short.map(({ id }) => id),
            causes,
            remedy: causes[0]?.code === 'GRANT_ENDED' ? another : remedyFor(causes, member, short[0]!.id, at),
          },
        ];
      });
    });
  }

  /** Only a branch that loses an approver can fall short, so only those who could approve at such a branch are judged. */
  private async concerned(roles: Role[], homes: Branch[], outlook: Outlook): Promise<Holder[]> {
    const { calendar } = outlook;
    const near = (branches: Branch[]) =>
      this.access.grantsNear(
        this.db,
        branches.map(({ id }) => id),
      );
    const inReach = await near(homes);
    const everyone = sql`SELECT member_id FROM member_roles g
      WHERE role_id = ANY(${roles.map(({ id }) => id)}) AND ${notEnded('g', calendar.now)} AND ${inReach}`;
    const dated = sql`${inReach} AND member_id IN (${membersWhoMayLapse(outlook, everyone)})`;
    const ending = (await this.access.holdersOfRoles(this.db, roles, calendar, dated))
      .flatMap(({ holdings }) => holdings)
      .filter(({ windows }) => endsWithin(windows, outlook).length);
    const losing = homes.filter(({ id }) => ending.some(({ reach }) => reach.covers(id)));
    return losing.length ? this.access.holdersOfRoles(this.db, roles, calendar, await near(losing)) : [];
  }
}
