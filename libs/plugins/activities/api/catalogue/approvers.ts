import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { guardianOf, type Member } from '@chancery/members/api';
import { type Calendar, count, inForce, listed, Reach, type Reader, refusal } from '@chancery/platform';
import { Catalogues, MemberAccess, permissionPower } from '@chancery/rbac/api';
import type { Activity } from './activity';

const NO_APPROVERS = 'It has no approver permission, so nobody can request it.';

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

  /** For each activity, who approves it at the calendar's instant, and where. */
  async reaches(reader: Reader, activities: Activity[], calendar: Calendar) {
    const catalogue = await this.catalogues.get(reader);
    const roles = catalogue.rolesWhere(({ id }) => activities.some((activity) => activity.permission_id === id));
    const holders = await this.access.holdersOfRoles(reader, roles, calendar);
    return activities.map(({ permission_id }) =>
      holders.flatMap(({ member, holdings }) => {
        const held = holdings.filter(
          (one) => one.permission.id === permission_id && inForce(one, calendar.now.getTime()),
        );
        return held.length ? [{ member, reach: Reach.union(held.map(({ reach }) => reach)) }] : [];
      }),
    );
  }

  /** For each activity, where its members would find too few approvers at the calendar's instant. */
  async shortages(reader: Reader, activities: Activity[], calendar: Calendar) {
    const catalogue = await this.catalogues.get(reader);
    const approvers = await this.reaches(reader, activities, calendar);
    const homes = (await this.trees.get(reader)).all.filter((branch) => branch.active && branch.can_have_members);
    return activities.map((activity, index) => {
      const needed = Math.max(activity.num_required_authorizors, activity.num_required_renewers);
      const branches = homes.filter(
        ({ id }) => approvers[index]!.filter(({ reach }) => reach.covers(id)).length < needed,
      );
      const names =
        branches.length > 4 ? count(branches.length, 'branch', 'branches') : listed(branches.map(({ name }) => name));
      const shortage = `It needs ${count(needed, 'approver')}, and there are too few for ${names}.`;
      const warning = catalogue.permissions.has(activity.permission_id ?? 0)
        ? branches.length
          ? shortage
          : null
        : NO_APPROVERS;
      return { activity, branches, warning };
    });
  }
}
