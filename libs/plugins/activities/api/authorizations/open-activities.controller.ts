import { Controller, Get, Query } from '@nestjs/common';
import { guardianOf, isInGoodStanding, privacyLevelOf } from '@chancery/members/api';
import {
  Acting,
  Actor,
  byId,
  byName,
  Database,
  DayField,
  Flag,
  inForce,
  Int,
  MemberRef,
  NULLABLE,
  OneOf,
  Returns,
  SignedIn,
  sql,
  Text,
} from '@chancery/platform';
import { Catalogues, MemberAccess } from '@chancery/rbac/api';
import { Activity, ActivityGroup, ageFault, APPROVAL_MODES, approvalsNeeded } from '../catalogue/activity';
import { Authorization, isLive } from './authorization';
import { RequestAuthorizations } from './request-authorizations';

class OpenActivitiesQuery {
  @MemberRef() member_id!: string;
}

class OpenActivity {
  @Text() id!: string;
  @Text() name!: string;
  @Text() activity_group_name!: string;
  @Flag({ description: 'The member holds it, so the request is a renewal.' }) is_renewal!: boolean;
  @DayField({ ...NULLABLE, description: 'The last day of what they hold.' }) held_through!: string | null;
  @Int() approvals_required!: number;
  @OneOf(APPROVAL_MODES) approval_mode!: string;
}

@Controller('activities')
export class OpenActivitiesController {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
    private readonly requests: RequestAuthorizations,
  ) {}

  @Get('open-activities')
  @SignedIn()
  @Returns([OpenActivity], 'List the activities for which a request for this member would be taken')
  async list(@Acting() actor: Actor, @Query() { member_id }: OpenActivitiesQuery): Promise<OpenActivity[]> {
    const { calendar } = actor;
    const member = await this.requests.memberFor(this.db, actor, member_id);
    if (!isInGoodStanding(member, calendar)) return [];
    // The list would tell the age of a member whose birth the reader may not see.
    const fitsAge = (activity: Activity) =>
      privacyLevelOf(actor, member) !== 'private' || !ageFault(activity, member, calendar);
    const activities = (await this.db.findAll(Activity)).filter(fitsAge).sort(byName);
    const groups = byId(await this.db.findAll(ActivityGroup, {}, { withDeleted: true }));
    const live = await this.db.findAll(
      Authorization,
      sql`member_id = ${member.id} AND ${isLive('activities_authorizations', calendar.now)}`,
    );
    const roles = (await this.catalogues.get()).rolesWhere(({ id }) =>
      activities.some(({ permission_id }) => permission_id === id),
    );
    const near = await this.access.grantsNear(this.db, [member.branch_id]);
    const holders = (await this.access.holdersOfRoles(this.db, roles, calendar, near)).filter(
      (holder) => ![member.id, guardianOf(member, calendar)].includes(holder.member.id),
    );
    return activities.flatMap((activity) => {
      const theirs = live.filter(({ activity_id }) => activity_id === activity.id);
      const held = theirs.find(({ decision, ended_as }) => decision === 'Approved' && !ended_as);
      const approvals_required = approvalsNeeded(activity, Boolean(held));
      const approvers = holders.filter(({ holdings }) =>
        holdings.some(
          (one) =>
            one.permission.id === activity.permission_id &&
            one.reach.covers(member.branch_id) &&
            inForce(one, calendar.now.getTime()),
        ),
      );
      if (approvers.length < approvals_required || theirs.some(({ decision }) => decision === 'Pending')) return [];
      return {
        id: activity.public_id,
        name: activity.name,
        activity_group_name: groups.get(activity.activity_group_id)!.name,
        is_renewal: Boolean(held),
        held_through: held?.expires_on ? calendar.lastDay(held.expires_on) : null,
        approvals_required,
        approval_mode: activity.approval_mode,
      };
    });
  }
}
