import { Injectable } from '@nestjs/common';
import { type Branch, BranchTrees } from '@chancery/branches/api';
import { guardianOf, type Member } from '@chancery/members/api';
import {
  type Calendar,
  count,
  inForce,
  inPhase,
  listed,
  Reach,
  type Reader,
  refusal,
  sql,
  type Sql,
  unique,
} from '@chancery/platform';
import { Catalogues, MemberAccess, permissionPower } from '@chancery/rbac/api';
import type { Activity } from './activity';

const NO_APPROVERS = 'It has no approver permission, so nobody can request it.';

const neededFor = (activity: Activity) => Math.max(activity.num_required_authorizors, activity.num_required_renewers);

/** Who may approve: holders of the activity's permission at the member's home branch. */
@Injectable()
export class Approvers {
  constructor(
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
  ) {}

  async power(reader: Reader, { name, permission_id }: Activity) {
    const permission = (await this.catalogues.get(reader)).permissions.get(permission_id ?? 0);
    if (!permission)
      throw refusal(
        'NO_APPROVER_PERMISSION',
        `${name} has no approver permission, so it cannot be requested or approved.`,
      );
    return { ...permissionPower(permission), label: `approve ${name}` };
  }

  /** In name order. Never the member or their guardian. */
  async eligible(reader: Reader, activity: Activity, member: Member, calendar: Calendar): Promise<Member[]> {
    const holders = await this.access.holdersOf(reader, await this.power(reader, activity), member.branch_id, calendar);
    return holders
      .map((holder) => holder.member)
      .filter(({ id }) => id !== member.id && id !== guardianOf(member, calendar))
      .sort((a, b) => a.sca_name.localeCompare(b.sca_name, 'en'));
  }

  /** For each activity's permission, who holds it at the calendar's instant, and where. Only grants that meet `among` count. */
  async reaches(reader: Reader, activities: Activity[], calendar: Calendar, among: Sql) {
    const permissions = unique(activities.map(({ permission_id }) => permission_id));
    const roles = (await this.catalogues.get(reader)).rolesWhere(({ id }) => permissions.includes(id));
    const holders = await this.access.holdersOfRoles(reader, roles, calendar, among);
    const approversBy = (permissionId: number | null) =>
      holders.flatMap(({ member, holdings }) => {
        const held = holdings.filter(
          (one) => one.permission.id === permissionId && inForce(one, calendar.now.getTime()),
        );
        return held.length ? [{ member, reach: Reach.union(held.map(({ reach }) => reach)) }] : [];
      });
    return new Map(permissions.map((id) => [id, approversBy(id)]));
  }

  /** For each activity, those of the branches where the grants that meet `among` give too few approvers. */
  private async shortOf(reader: Reader, activities: Activity[], homes: Branch[], calendar: Calendar, among: Sql) {
    const counts = new Map(
      [...(await this.reaches(reader, activities, calendar, among))].map(([permissionId, approvers]) => [
        permissionId,
        homes.map(({ id }) => approvers.filter(({ reach }) => reach.covers(id)).length),
      ]),
    );
    return activities.map((activity) =>
      homes.filter((_, index) => counts.get(activity.permission_id)![index]! < neededFor(activity)),
    );
  }

  /** For each activity, where its members would find too few approvers at the calendar's instant. */
  async shortages(reader: Reader, activities: Activity[], calendar: Calendar) {
    const catalogue = await this.catalogues.get(reader);
    const homes = (await this.trees.get(reader)).all.filter((branch) => branch.active && branch.can_have_members);
    // A few holders of each role at each branch settle most branches. Only the rest need all of theirs judged.
    const sample = sql`id IN (SELECT unnest((array_agg(id))[1:${Math.max(1, ...activities.map(neededFor))}::int])
      FROM member_roles g WHERE ${inPhase('g', 'current', calendar.now)} GROUP BY role_id, branch_id)`;
    const doubts = await this.shortOf(reader, activities, homes, calendar, sample);
    const doubtful = homes.filter((home) =>
      doubts.some(
        (short, index) => catalogue.permissions.has(activities[index]!.permission_id ?? 0) && short.includes(home),
      ),
    );
    const near = await this.access.grantsNear(
      reader,
      doubtful.map(({ id }) => id),
    );
    const short = doubtful.length ? await this.shortOf(reader, activities, doubtful, calendar, near) : doubts;
    return activities.map((activity, index) => {
      const [needed, branches] = [neededFor(activity), short[index]!];
      const names =
        branches.length > 4 ? count(branches.length, 'branch', 'branches') : listed(branches.map(({ name }) => name));
      const shortage = `It needs ${count(needed, 'approver')}, and there are too few for ${names}.`;
      const warning = catalogue.permissions.has(activity.permission_id ?? 0)
        ? branches.length
          ? shortage
          : null
        : NO_APPROVERS;
      return { activity, warning };
    });
  }
}
