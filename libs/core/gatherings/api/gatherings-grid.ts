import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import {
  type Actor,
  addDays,
  addMonths,
  Contributes,
  type Grid,
  type GridDefinition,
  GRIDS,
  nameColumn,
  sql,
  type SystemView,
} from '@chancery/platform';
import { GatheringAbilities } from './gathering';
import { WITH_TYPE } from './list-gatherings';

function monthView(id: string, name: string, first: string): SystemView {
  const filters = [
    { field: 'end_date', operator: 'gte', value: first },
    { field: 'start_date', operator: 'lte', value: addDays(addMonths(first, 1), -1) },
  ];
  return { id, name, filters, empty: `Nothing is planned for ${name.toLowerCase()}` };
}

@Injectable()
@Contributes(GRIDS)
export class GatheringsGrid implements Grid {
  readonly key = 'Gatherings.index.main';
  readonly title = 'Gatherings';
  readonly access = 'signed-in';
  readonly exportAbility = GatheringAbilities.export;

  define({ calendar: { today } }: Actor): GridDefinition {
    const month = `${today.slice(0, 7)}-01`;
    return {
      from: sql`${WITH_TYPE} JOIN branches b ON b.id = g.branch_id`,
      where: sql`g.deleted IS NULL`,
      id: sql`g.public_id`,
      tieBreak: sql`g.id`,
      exportWhere: (reach) => reach.sql('g.branch_id'),
      columns: [
        nameColumn('g', { link: '/gatherings/{id}', searchable: sql`g.search_name` }),
        { key: 'start_date', label: 'Starts', type: 'date', value: sql`g.first_day`, neverBlank: true },
        { key: 'end_date', label: 'Ends', type: 'date', value: sql`g.last_day`, neverBlank: true },
        { key: 'time', label: 'Time', type: 'string', value: sql`NULLIF(substr(g.start_date, 12), '')`, hidden: true },
        { key: 'timezone', label: 'Time zone', type: 'string', value: sql`g.timezone`, hidden: true },
        branchColumn(),
        {
          key: 'gathering_type_id',
          label: 'Type',
          type: 'relation',
          value: sql`t.public_id`,
          display: sql`t.name::text`,
          options: sql`SELECT public_id AS value, name::text AS label FROM gathering_types WHERE deleted IS NULL`,
        },
        { key: 'location', label: 'Place', type: 'string', value: sql`g.location` },
        {
          key: 'status',
          label: 'Status',
          type: 'badge',
          value: sql`CASE WHEN g.cancelled_at IS NOT NULL THEN 'Cancelled' WHEN g.published_on IS NULL THEN 'Unpublished' ELSE 'Published' END`,
          options: ['Published', 'Unpublished', 'Cancelled'],
        },
      ],
      sort: [{ field: 'start_date', direction: 'asc' }],
      systemViews: [
        {
          id: 'sys-future',
          name: 'Future',
          empty: 'Nothing is planned',
          filters: [{ field: 'end_date', operator: 'gte', value: today }],
        },
        monthView('sys-this-month', 'This month', month),
        monthView('sys-next-month', 'Next month', addMonths(month, 1)),
        {
          id: 'sys-previous',
          name: 'Previous',
          empty: 'No gathering has ended yet',
          filters: [{ field: 'end_date', operator: 'lt', value: today }],
          sort: [{ field: 'start_date', direction: 'desc' }],
        },
      ],
      defaultView: 'sys-future',
    };
  }
}
