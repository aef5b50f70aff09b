import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Database,
  type GridColumn,
  hashToken,
  MOST_BULK_ROWS,
  notFound,
  Page,
  raise,
  refusal,
  Settings,
  Sql,
  sql,
  unique,
} from '@chancery/platform';
import type { GridColumnState, GridOption, GridState, GridSubRow, GridTab } from './grid-shapes';
import { Grids } from './grids';
import { operatorsOf } from './query/condition-sql';
import { type RawQuery, readRequest } from './query/grid-request';
import { nameKey, readPage } from './query/read-page';
import { readableRows, Selection } from './query/selection';
import { GridAbilities } from './views/grid-view';
import { SavedViews } from './views/saved-views';

const TIMED_OUT = '57014';

const columnState = (column: GridColumn): GridColumnState => ({
  key: column.key,
  label: column.label,
  type: column.type,
  description: column.description,
  width: column.width,
  align: column.align,
  name_key: nameKey(column) ?? undefined,
  opens: column.opens,
  required: column.required ?? false,
  sortable: column.sortable ?? true,
  has_options: !!column.options,
  has_sub_row: !!column.subRow,
  operators: operatorsOf(column),
});

function stateOf(selection: Selection) {
  const { open, views, request } = selection;
  const { actor, features, definition } = open;
  const paths = selection.filters.map(({ field }) => open.column(field));
  const choosable = [...open.columns, ...selection.columns, ...paths].filter(
    ({ key, exported }) => exported !== 'only' && !request.locked.some(({ field }) => field === key),
  );
  const addViews = features.add_views && actor.memberId !== null;
  return {
    key: open.grid.key,
    title: open.grid.title,
    columns: [...new Map(choosable.map((column) => [column.key, column])).values()].map(columnState),
    visible_columns: selection.columns.map(({ key }) => key),
    search: selection.search,
    filters: selection.filters,
    locked_filters: [...(definition.lockedFilters ?? []), ...request.locked],
    expression: selection.expression,
    view_conditions: selection.viewConditions,
    sort: selection.sort,
    sort_chosen: selection.sortChosen,
    page_size: selection.pageSize,
    view: selection.view,
    views: [
      ...(definition.systemViews ?? []).map(({ id, name, description, empty }): GridTab => ({
        id,
        name,
        kind: 'system',
        description,
        empty,
      })),
      ...views.saved.map(({ id, name, shared }): GridTab => ({ id, name, kind: shared ? 'shared' : 'own' })),
    ],
    my_default_view: views.myDefault,
    everyones_default_view: views.everyonesDefault,
    features: {
      ...features,
      add_views: addViews,
      share_views: addViews && actor.can(GridAbilities.share),
      search: features.filter && open.columns.some(({ searchable }) => searchable),
      export: open.mayExport,
    },
    warnings: unique(selection.warnings),
    unfit_filters: selection.unfit,
  };
}

@Injectable()
export class ReadGrids {
  constructor(
    private readonly db: Database,
    private readonly grids: Grids,
    private readonly views: SavedViews,
    private readonly settings: Settings,
  ) {}

  async select(actor: Actor, key: string, query: RawQuery): Promise<Selection> {
    const open = await this.grids.open(actor, key);
    return new Selection(open, readRequest(open, query), await this.views.forReader(actor, key));
  }

  async page(actor: Actor, key: string, query: RawQuery): Promise<Page<object>> {
    const selection = await this.select(actor, key, query);
    const {
      rows,
      total,
      partial = false,
    } = await readPage(this.db, selection).catch((error) =>
      raise(
        error.code === TIMED_OUT
          ? refusal('TOO_SLOW', 'That filter takes too long. Narrow it, or use fewer conditions.')
          : error,
      ),
    );
    const grid: GridState = {
      ...stateOf(selection),
      is_empty:
        !total &&
        (selection.isWhole ||
          !(await this.db.prepared.exists(sql`${selection.open.definition.from} WHERE ${selection.inAnyView}`))),
      total_is_partial: partial,
      bulk_actions: this.grids.bulkActions(actor, key).map(({ key, label }) => ({ key, label })),
      bulk_limit: MOST_BULK_ROWS,
    };
    if (query.known_columns) {
      grid.columns_tag = hashToken(JSON.stringify(grid.columns)).slice(0, 16);
      if (grid.columns_tag === query.known_columns) grid.columns = [];
    }
    return new Page(rows, total, selection.request.page, selection.pageSize, { grid });
  }

  async options(actor: Actor, key: string, column: string): Promise<GridOption[]> {
    const { options = [] } = (await this.grids.open(actor, key)).column(column);
    if (options instanceof Sql) {
      return this.db.rows(sql`SELECT value::text, label::text FROM (${options}) choices WHERE value IS NOT NULL
        ORDER BY label::text COLLATE "und-x-icu" LIMIT 5000`);
    }
    return ('name' in options ? this.settings.get(options) : options).map((value) => ({ value, label: value }));
  }

  async subRow(actor: Actor, key: string, id: string, columnKey: string): Promise<GridSubRow> {
    const open = await this.grids.open(actor, key);
    const { from, id: rowId } = open.definition;
    const column = open.column(columnKey);
    const readable = sql.and(readableRows(open), column.visibleWhere, sql`(${rowId})::text = ${id}`);
    if (!column.subRow || !(await this.db.exists(sql`${from} WHERE ${readable}`))) throw notFound('Row');
    return { lines: await column.subRow(id) };
  }
}
