import { Injectable } from '@nestjs/common';
import { membersNamed } from '@chancery/members/api';
import { branchColumn } from '@chancery/branches/api';
import {
  type Actor,
  anyNamed,
  Contributes,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  Settings,
  sql,
} from '@chancery/platform';
import { AwardAbilities, SEE_RECOMMENDATIONS } from '../award-abilities';
import { AWARD_COLUMN, DOMAIN_COLUMN, LEVEL_COLUMN } from '../catalogue/catalogue-grids';
import { alikeKey, CONTACT_EMAIL, NOMINEE, RECOMMENDATION_TABLES } from './recommendation';
import { decidable, readable, RECOMMENDATIONS_GRID } from './recommendation-reach';
import { STATE_GROUPS, statesOf } from './states';

const text = (key: string, label: string, more: Partial<GridColumn> = {}): GridColumn => ({
  key,
  label,
  type: 'string',
  value: sql.raw(`r.${key}`),
  hidden: true,
  ...more,
});

@Injectable()
@Contributes(GRIDS)
export class RecommendationsGrid implements Grid {
  readonly key = RECOMMENDATIONS_GRID;
  readonly title = 'Recommendations';
  readonly access = SEE_RECOMMENDATIONS;
  readonly exportAbility = AwardAbilities.export;

  constructor(private readonly settings: Settings) {}

  define(actor: Actor): GridDefinition {
    const groups = this.settings.get(STATE_GROUPS);
    const alike = sql`(SELECT count(*) FROM awards_recommendations same WHERE same.award_id = r.award_id AND same.deleted IS NULL AND ${alikeKey('same')} = ${alikeKey('r')})`;
    const views = groups.map(({ group, states }, index) => ({
      id: `sys-group-${index + 1}`,
      name: group,
      description: `States: ${states.join(', ')}.`,
      empty: `No recommendation is under “${group}”`,
      filters: [{ field: 'state', operator: 'in', value: states }],
    }));
    return {
      from: RECOMMENDATION_TABLES,
      where: readable(actor),
      id: sql`r.public_id`,
      tieBreak: sql`r.id`,
      mayMatch: (pattern) => sql`SELECT id FROM awards_recommendations WHERE member_id IN (${membersNamed(pattern)})
        UNION ALL SELECT id FROM awards_recommendations WHERE award_id = ${anyNamed('awards_awards', pattern)}
        OR member_id IS NULL AND name_key(nominee_name) LIKE ${pattern} OR name_key(requester_name) LIKE ${pattern}`,
      columns: [
        {
          key: 'nominee_name',
          label: 'Nominee',
          type: 'string',
          value: NOMINEE,
          link: '/awards/recommendations/{id}',
          searchable: true,
          required: true,
        },
        { ...AWARD_COLUMN, searchable: true },
        text('specialty', 'Specialty'),
        { ...LEVEL_COLUMN, hidden: true },
        { ...DOMAIN_COLUMN, hidden: true },
        branchColumn('b', { label: 'Given by', hidden: true }),
        text('state', 'State', { type: 'badge', options: statesOf(groups), hidden: false }),
        {
          key: 'alike_count',
          label: 'Alike',
          type: 'integer',
          value: alike,
          description: 'Recommendations of this person for this award.',
        },
        text('requester_name', 'Recommended by', { searchable: true, hidden: false }),
        text('created', 'Received', { type: 'datetime', hidden: false }),
        text('reason', 'Reason', { width: '24rem' }),
        text('occasion', 'Occasion'),
        text('given_on', 'Given on', { type: 'date' }),
        text('close_reason', 'Why no action'),
        text('court_notes', 'For court'),
        text('contact_email', 'Contact', { type: 'email', value: CONTACT_EMAIL }),
      ],
      actions: { change_state: decidable(actor), group: decidable(actor) },
      exportWhere: (reach) => reach.sql('w.branch_id'),
      // This keeps those of the same person for the same award together.
      sort: [
        { field: 'nominee_name', direction: 'asc' },
        { field: 'award_id', direction: 'asc' },
      ],
      systemViews: views,
      defaultView: views[0]!.id,
    };
  }
}
