import { Controller, Get, Param } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Member, MemberName, memberName } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Database,
  Int,
  Nested,
  NULLABLE,
  Reach,
  Returns,
  SignedIn,
  sql,
  Text,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { authorizationReach } from '../authorizations/read-authorizations';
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
  ) {}

  @Get()
  @SignedIn()
  @Returns(ActivityOverview, 'Read an activity with its approvers, its role and how many hold it')
  async read(@Acting() actor: Actor, @Param('id') id: string): Promise<ActivityOverview> {
    const detail = await this.activities.detail(actor, id);
    const { current, pending, upcoming } = authorizationCounts(actor);
    const found = await this.db.first<
      Pick<ActivityOverview, 'permission_name' | 'grants_role_name' | 'counts'>
    >(sql`SELECT
        (SELECT name FROM permissions WHERE id = v.permission_id AND deleted IS NULL) AS permission_name,
        (SELECT name FROM roles WHERE id = v.grants_role_id AND deleted IS NULL) AS grants_role_name,
        CASE WHEN ${!authorizationReach(actor).isEmpty}::boolean
          THEN json_build_object('current', ${current}, 'pending', ${pending}, 'upcoming', ${upcoming}) END AS counts
      FROM activities_activities v WHERE v.public_id = ${id}`);
    const actions = actor.can(ActivityAbilities.manage) ? ['edit', 'delete'] : [];
    return { ...detail, ...found!, approvers: await this.approversKnownTo(actor, id), actions };
  }

  /** Those of the reader's home branch, and of the branches where they request for others or forward requests. */
  private async approversKnownTo(actor: Actor, publicId: string): Promise<ActivityApprover[]> {
    const self = actor.memberId === null ? undefined : await this.db.find(Member, { id: actor.memberId });
    const known = Reach.union(
      [ActivityAbilities.requestForOthers, ActivityAbilities.manageQueues].map((ability) => actor.reach(ability)),
    );
    const places = (await this.trees.get()).all.filter(({ id }) => known.covers(id) || id === self?.branch_id);
    const [approvers = []] = await this.approvers.reaches(
      this.db,
      await this.db.findAll(Activity, { public_id: publicId }),
      actor.calendar,
    );
    return approvers
      .flatMap(({ member, reach }) => {
        const covered = places.filter(({ id }) => reach.covers(id));
        const ids = new Set<number | null>(covered.map(({ id }) => id));
        const branches = covered.filter(({ parent_id }) => !ids.has(parent_id)).map(({ name }) => name);
        return branches.length ? [{ ...memberName(member), branches }] : [];
      })
      .sort((a, b) => a.sca_name.localeCompare(b.sca_name, 'en'));
  }
}
