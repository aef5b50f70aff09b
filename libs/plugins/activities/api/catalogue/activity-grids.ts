import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  Database,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  sql,
  type Sql,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { authorizationReach, SEE_AUTHORIZATIONS } from '../authorizations/read-authorizations';
import { Tallies } from '../authorizations/tallies';
import { authorizationCounts } from './authorization-counts';

const SEE_CATALOGUE = [ActivityAbilities.manage, ...SEE_AUTHORIZATIONS] as const;
const IN_GROUP = sql`activities_activities v WHERE v.activity_group_id = g.id AND v.deleted IS NULL`;

const setting = (key: string, label: string, more: Partial<GridColumn> = {}): GridColumn => ({
  key,
  label,
  type: 'integer',
  value: sql.raw(`v.${key}`),
  align: 'center',
  ...more,
});

@Injectable()
@Contributes(GRIDS)
export class ActivitiesGrid implements Grid {
  readonly key = 'Activities.index.main';
  readonly title = 'Activities';
  readonly access = SEE_CATALOGUE;
  readonly exportAbility = ActivityAbilities.export;

  constructor(
    private readonly db: Database,
    private readonly tallies: Tallies,
  ) {}

  async define(actor: Actor): Promise<GridDefinition> {
    const manages = sql`${actor.can(ActivityAbilities.manage)}::boolean`;
    const counts = await this.counts(actor);
    const seesHolders = !authorizationReach(actor).isEmpty;
    const counted = (key: string, label: string, value: Sql): GridColumn => ({
      key,
      label,
      type: 'integer',
      value,
      description: 'Of members in good standing, at the branches that you look after.',
      visibleWhere: seesHolders && undefined,
    });
    return {
      from: sql`activities_activities v LEFT JOIN activities_groups g ON g.id = v.activity_group_id
        LEFT JOIN permissions p ON p.id = v.permission_id AND p.deleted IS NULL
        LEFT JOIN roles r ON r.id = v.grants_role_id AND r.deleted IS NULL`,
      where: sql`v.deleted IS NULL`,
      id: sql`v.public_id`,
      tieBreak: sql`v.id`,
      columns: [
        {
          key: 'name',
          label: 'Name',
          type: 'string',
          value: sql`v.name::text`,
          link: '/activities/{id}',
          searchable: true,
          required: true,
        },
        {
          key: 'activity_group_id',
          label: 'Group',
          type: 'relation',
          value: sql`g.public_id`,
          display: sql`g.name::text`,
          searchable: true,
          options: sql`SELECT public_id AS value, name::text AS label FROM activities_groups WHERE deleted IS NULL`,
        },
        {
          key: 'term',
          label: 'Term',
          type: 'string',
          value: sql`v.term_length || ' ' || CASE v.term_length WHEN 1 THEN rtrim(v.term_unit, 's') ELSE v.term_unit END`,
          sortable: false,
        },
        {
          key: 'permission_id',
          label: 'Approved by holders of',
          type: 'relation',
          value: sql`p.id`,
          display: sql`p.name::text`,
          hidden: true,
        },
        {
          key: 'grants_role_id',
          label: 'Gives the role',
          type: 'relation',
          value: sql`r.id`,
          display: sql`r.name::text`,
          hidden: true,
        },
        setting('num_required_authorizors', 'Approvals'),
        setting('num_required_renewers', 'Approvals to renew', { hidden: true }),
        setting('minimum_age', 'Minimum age', { hidden: true }),
        setting('maximum_age', 'Maximum age', { hidden: true }),
        counted('current_count', 'Current', counts.current),
        counted('pending_count', 'Pending', counts.pending),
        { ...counted('upcoming_count', 'Upcoming', counts.upcoming), hidden: true },
      ],
      actions: { edit: manages, delete: manages, holders: sql`${seesHolders}::boolean` },
      sort: [
        { field: 'activity_group_id', direction: 'asc' },
        { field: 'name', direction: 'asc' },
      ],
      pageSize: 50,
    };
  }

  private async counts(actor: Actor): Promise<ReturnType<typeof authorizationCounts>> {
    const { current, pending, upcoming } = authorizationCounts(actor);
    const [kept] = await this.tallies.of(actor, authorizationReach(actor), [this.key], () =>
      this.db.column<string | null>(sql`SELECT jsonb_object_agg(v.id, ARRAY[${current}, ${pending}, ${upcoming}])::text
        FROM activities_activities v WHERE v.deleted IS NULL`),
    );
    const at = (place: string) => sql`(${kept ?? null}::text::jsonb -> v.id::text ->> ${sql.raw(place)})::int`;
    return { current: at('0'), pending: at('1'), upcoming: at('2') };
  }
}

@Injectable()
@Contributes(GRIDS)
export class ActivityGroupsGrid implements Grid {
  readonly key = 'ActivityGroups.index.main';
  readonly title = 'Activity groups';
  readonly access = SEE_CATALOGUE;
  readonly exportAbility = ActivityAbilities.export;

  define(actor: Actor): GridDefinition {
    const manages = sql`${actor.can(ActivityAbilities.manage)}::boolean`;
    return {
      from: sql`activities_groups g`,
      where: sql`g.deleted IS NULL`,
      id: sql`g.public_id`,
      tieBreak: sql`g.id`,
      columns: [
        { key: 'name', label: 'Name', type: 'string', value: sql`g.name::text`, searchable: true, required: true },
        {
          key: 'activity_count',
          label: 'Activities',
          type: 'integer',
          value: sql`(SELECT count(*) FROM ${IN_GROUP})`,
          align: 'center',
        },
      ],
      actions: {
        edit: manages,
        add_activity: manages,
        activities: sql`EXISTS (SELECT FROM ${IN_GROUP})`,
        delete: sql`${manages} AND NOT EXISTS (SELECT FROM ${IN_GROUP})`,
      },
      sort: [{ field: 'name', direction: 'asc' }],
    };
  }
}
