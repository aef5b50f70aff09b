import { Controller, Get, Param, Query } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Member, MemberName, memberName } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Database,
  inNameOrder,
  inPhase,
  Int,
  Nested,
  NULLABLE,
  Reach,
  recordInPath,
  Returns,
  SignedIn,
  sql,
  type Sql,
  Text,
} from '@chancery/platform';
import { Catalogues, MemberAccess } from '@chancery/rbac/api';
import { ActivityAbilities } from '../activity-settings';
import { authorizationReach } from '../authorizations/read-authorizations';
import { Tallies } from '../authorizations/tallies';
import { Activities } from './activities';
import { Activity } from './activity';
import { ActivityDetail } from './activity-shapes';
import { Approvers } from './approvers';
import { authorizationCounts } from './authorization-counts';

class AuthorizationCounts {
  @Int() current!: number;
  @Int() pending!: number;
  @Int() upcoming!: number;
}

class OverviewQuery {
  @Int({ optional: true, least: 1, description: 'Lists only the first so many approvers.' }) most_approvers?: number;
}

class ActivityApprover extends MemberName {
  @Text({ list: true, description: 'The highest of the reader’s branches for which they approve.' })
  branches!: string[];
}

class ActivityOverview extends ActivityDetail {
  @Text(NULLABLE) permission_name!: string | null;
  @Text(NULLABLE) grants_role_name!: string | null;
  @Nested(() => AuthorizationCounts, {
    nullable: true,
    description: 'Of members in good standing and in reach. Null for a reader who lists no authorizations.',
  })
  counts!: AuthorizationCounts | null;
  @Nested(() => ActivityApprover, { list: true, description: 'Those whom the reader could name in a request.' })
  approvers!: ActivityApprover[];
  @Text({ list: true }) actions!: string[];
}

@Controller('activities/activities/:id/overview')
export class ActivityOverviewController {
  constructor(
    private readonly db: Database,
    private readonly activities: Activities,
    private readonly approvers: Approvers,
    private readonly trees: BranchTrees,
    private readonly tallies: Tallies,
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
  ) {}

  @Get()
  @SignedIn()
  @Returns(ActivityOverview, 'Read an activity with its approvers, its role and how many hold it')
  async read(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Query() query: OverviewQuery,
  ): Promise<ActivityOverview> {
    const detail = await this.activities.detail(actor, id);
    const { current, pending, upcoming } = authorizationCounts(actor);
    const found = await this.db.first<Pick<ActivityOverview, 'permission_name' | 'grants_role_name'>>(sql`SELECT
        (SELECT name FROM permissions WHERE id = v.permission_id AND deleted IS NULL) AS permission_name,
        (SELECT name FROM roles WHERE id = v.grants_role_id AND deleted IS NULL) AS grants_role_name
      FROM activities_activities v WHERE v.public_id = ${id}`);
    const reach = authorizationReach(actor);
    const count = () =>
      this.db
        .first<AuthorizationCounts>(sql`SELECT ${current} AS current, ${pending} AS pending, ${upcoming} AS upcoming
        FROM activities_activities v WHERE v.public_id = ${id}`);
    const counts = reach.isEmpty ? null : (await this.tallies.of(actor, reach, ['overview', id], count))!;
    const actions = actor.can(ActivityAbilities.manage) ? ['edit', 'delete'] : [];
    return {
      ...detail,
      ...found!,
      counts,
      approvers: await this.approversKnownTo(actor, id, query.most_approvers),
      actions,
    };
  }

  /** Those of the reader's home branch, and of the branches where they request for others or forward requests. */
  private async approversKnownTo(actor: Actor, publicId: string, most?: number): Promise<ActivityApprover[]> {
    const self = actor.memberId === null ? undefined : await this.db.find(Member, { id: actor.memberId });
    const known = Reach.union(
      [ActivityAbilities.requestForOthers, ActivityAbilities.manageQueues].map((ability) => actor.reach(ability)),
    );
    const places = (await this.trees.get()).all.filter(({ id }) => known.covers(id) || id === self?.branch_id);
    const activity = await recordInPath(this.db, Activity, publicId, 'Activity');
    const among = async (grants: Sql) =>
      (await this.approvers.reaches(this.db, [activity], actor.calendar, grants))
        .get(activity.permission_id)!
        .flatMap(({ member, reach }) => {
          const covered = places.filter(({ id }) => reach.covers(id));
          const ids = new Set<number | null>(covered.map(({ id }) => id));
          const branches = covered.filter(({ parent_id }) => !ids.has(parent_id)).map(({ name }) => name);
          return branches.length ? [{ ...memberName(member), branches }] : [];
        })
        .sort((a, b) => a.sca_name.localeCompare(b.sca_name, 'en'));

    const near = await this.access.grantsNear(
      this.db,
      places.map(({ id }) => id),
    );
    if (!most) return among(near);
    const roles = (await this.catalogues.get()).rolesWhere(({ id }) => id === activity.permission_id);
    // Some who have the role fail its conditions, so twice as many are judged, and all if that is too few.
    const first = await this.db
      .column<number>(sql`SELECT id FROM members m WHERE id = ANY(ARRAY(SELECT member_id FROM member_roles g
        WHERE role_id = ANY(${roles.map(({ id }) => id)}) AND ${inPhase('g', 'current', actor.calendar.now)} AND ${near}))
      ORDER BY ${inNameOrder('m.sca_name')}, id LIMIT ${most * 2}`);
    const some = await among(sql`${near} AND member_id = ANY(${first})`);
    return (some.length < most && first.length === most * 2 ? await among(near) : some).slice(0, most);
  }
}
