import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import {
  type Actor,
  byId,
  byName,
  conflict,
  Database,
  fieldRefusal,
  notFound,
  pick,
  raise,
  recordInField,
  recordInPath,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Catalogues } from '@chancery/rbac/api';
import { ActivityAbilities } from '../activity-settings';
import { Authorization, isLive } from '../authorizations/authorization';
import { AuthorizationTerms } from '../authorizations/authorization-terms';
import { Activity, ActivityGroup } from './activity';
import type { ActivityChanges, ActivityDetail, ActivityInput } from './activity-shapes';
import { Approvers } from './approvers';

const SHOWN = [
  'name',
  'term_length',
  'term_unit',
  'permission_id',
  'grants_role_id',
  'minimum_age',
  'maximum_age',
  'num_required_authorizors',
  'num_required_renewers',
  'approval_mode',
] as const;
const MOST_MONTHS = 1200;

@Injectable()
export class Activities {
  constructor(
    private readonly db: Database,
    private readonly approvers: Approvers,
    private readonly catalogues: Catalogues,
    private readonly terms: AuthorizationTerms,
  ) {}

  async list(actor: Actor, publicId?: string): Promise<ActivityDetail[]> {
    const activities = (await this.db.findAll(Activity, publicId ? { public_id: publicId } : {})).sort(byName);
    const groups = byId(await this.db.findAll(ActivityGroup, {}, { withDeleted: true }));
    const shortages = actor.can(ActivityAbilities.manage)
      ? await this.approvers.shortages(this.db, activities, actor.calendar)
      : [];
    return activities.map((activity, index) => {
      const group = groups.get(activity.activity_group_id)!;
      const warning = shortages[index]?.warning ?? null;
      return {
        id: activity.public_id,
        ...pick(activity, SHOWN),
        activity_group_id: group.public_id,
        activity_group_name: group.name,
        warning,
      };
    });
  }

  async detail(actor: Actor, publicId: string): Promise<ActivityDetail> {
    return (await this.list(actor, publicId))[0] ?? raise(notFound('Activity'));
  }

  create(actor: Actor, input: ActivityInput): Promise<Activity> {
    return this.db.command(actor, async (tx) => tx.insert(Activity, await this.checked(tx, input)));
  }

  /** Authorizations already given keep their dates and role. */
  update(actor: Actor, publicId: string, changes: ActivityChanges): Promise<Activity> {
    return this.db.command(actor, async (tx) => {
      const activity = await recordInPath(tx, Activity, publicId, 'Activity');
      return tx.update(Activity, activity, await this.checked(tx, changes, activity));
    });
  }

  delete(actor: Actor, publicId: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const activity = await recordInPath(tx, Activity, publicId, 'Activity');
      const where = sql`activity_id = ${activity.id} AND ${isLive('activities_authorizations', tx.now)}`;
      const live = await tx.findAll(Authorization, where, { lock: true });
      if (await tx.find(Member, { id: live.map(({ member_id }) => member_id) })) {
        throw conflict(
          'IN_USE',
          'Members hold or have requested this activity. To stop new requests, clear its approver permission.',
        );
      }
      // What is left belongs to deleted members, for whom nobody can revoke or retract.
      await this.terms.close(tx, live, 'The activity was deleted.');
      await tx.remove(Activity, activity);
    });
  }

  private async checked(
    tx: Transaction,
    { activity_group_id: groupId, ...fields }: ActivityChanges,
    before?: Activity,
  ): Promise<Partial<Activity>> {
    const catalogue = await this.catalogues.get(tx);
    const {
      permission_id,
      grants_role_id,
      minimum_age,
      maximum_age,
      term_length = 0,
      term_unit,
    } = { ...before, ...fields };
    if (typeof permission_id === 'number' && permission_id !== before?.permission_id)
      catalogue.permissionInField(permission_id);
    if (typeof grants_role_id === 'number' && grants_role_id !== before?.grants_role_id)
      catalogue.roleInField(grants_role_id, 'grants_role_id');

    if ((minimum_age ?? 0) > (maximum_age ?? Infinity))
      throw fieldRefusal('AGE_RANGE', 'maximum_age', 'The maximum age is below the minimum.');
    if (term_unit === 'months' && term_length > MOST_MONTHS)
      throw fieldRefusal('TERM_TOO_LONG', 'term_length', `A term is at most ${MOST_MONTHS} months.`);
    if (groupId === undefined) return fields;
    const group = await recordInField(tx, ActivityGroup, groupId, 'activity_group_id', 'activity group');
    return { ...fields, activity_group_id: group.id };
  }
}
