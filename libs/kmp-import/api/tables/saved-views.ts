import { type StateGroup, STATE_GROUPS } from '@chancery/awards/api';
import { Branch } from '@chancery/branches/api';
import { GatheringType } from '@chancery/gatherings/api';
import {
  GridDefault,
  type Grids,
  GridView,
  type OpenGrid,
  readConfig,
  type ViewConfig,
} from '@chancery/grid-views/api';
import { DomainError, type GridCondition, type GridExpression, pick, type PublicRecord } from '@chancery/platform';
import type { Move } from '../moving/move';
import { leave, type Row } from '../moving/row';
import { storedSetting } from './settings';

const RENAMED: Record<string, string> = {
  member_sca_name: 'nominee_name',
  requester_sca_name: 'requester_name',
  given: 'given_on',
  award_name: 'award_id',
};

interface Translation {
  /** By column: from KMP's integer ids to the public ones that Chancery filters by. */
  publicIds: Map<string, Map<string, string>>;
  groups: StateGroup[];
}

/** The view in the terms of Chancery's grid, less the columns that it lacks. No filter is dropped. */
function translate(row: Row, grid: OpenGrid, { publicIds, groups }: Translation): ViewConfig {
  const has = (key: string) => grid.columns.some((column) => column.key === key);
  const known = (key: string) => [key, RENAMED[key] ?? ''].find(has);
  const column = (key: string) => known(key) ?? row.repaired('used a column that Chancery lacks, which was dropped');
  function condition(given: GridCondition): GridCondition[] {
    const values = [given.value].flat().map(String);
    if (given.field === 'status' && !has('status') && has('state') && given.operator === 'in') {
      return [
        {
          ...given,
          field: 'state',
          value: groups.filter(({ group }) => values.includes(group)).flatMap(({ states }) => states),
        },
      ];
    }
    // Without the filter, the view would show rows that it was made to exclude. With it, the grid asks to be mended.
    const field =
      known(given.field) ??
      row.repaired('filters on a column that Chancery lacks, and shows no rows until it is mended', given.field);
    if (!publicIds.has(field) || given.value == null) return [{ ...given, field }];
    const ids = values.map((id) => publicIds.get(field)!.get(id) ?? id);
    return [{ ...given, value: Array.isArray(given.value) ? ids : ids[0] }];
  }
  function expression(node: GridExpression): GridExpression[] {
    if ('field' in node) return condition(node);
    const conditions = node.conditions.flatMap(expression);
    return conditions.length ? [{ ...node, conditions }] : [];
  }

  const given = Object(row.json('config')) as Record<string, unknown>;
  const config = readConfig(pick(given, ['search', 'filters', 'expression', 'sort', 'columns', 'pageSize']));
  const columns = config.columns?.flatMap((key) => column(key) ?? []);
  return {
    ...config,
    filters: config.filters?.flatMap(condition),
    expression: config.expression && expression(config.expression)[0],
    sort: config.sort?.flatMap((sort) => (column(sort.field) ? [{ ...sort, field: column(sort.field)! }] : [])),
    columns: columns?.length ? columns : undefined,
  };
}

export async function bringSavedViews(move: Move, grids: Grids): Promise<void> {
  const { tx } = move;
  const byId = (rows: PublicRecord[]) => new Map(rows.map(({ id, public_id }) => [String(id), public_id]));
  const publicIds = new Map([
    ['branch_id', byId(await tx.findAll(Branch))],
    ['gathering_type_id', byId(await tx.findAll(GatheringType, {}, { withDeleted: true }))],
  ]);
  const translation = { publicIds, groups: await storedSetting(move, STATE_GROUPS) };
  const views = new Map<number | null, GridView>();

  async function makeDefault({ grid_key, public_id }: GridView, member_id: number | null): Promise<void> {
    await tx.remove(GridDefault, await tx.findAll(GridDefault, { grid_key, member_id }), false);
    await tx.insert(GridDefault, { grid_key, member_id, view: public_id }, false);
  }

  await move.take('grid_views', async (row) => {
    if (row.instant('deleted')) leave('it was deleted');
    const key = row.text('grid_key') ?? '';
    // KMP puts the plugin's name before the keys of its grids.
    const grid_key =
      [key, key.replace(/^\w+\./, '')].find((one) => grids.mayOpen(tx.actor, one)) ??
      leave('it belongs to a grid that Chancery lacks');
    const member_id = row.int('member_id') === null ? null : row.needs('member_id', 'members');
    let config: ViewConfig;
    try {
      config = translate(row, await grids.open(tx.actor, grid_key), translation);
    } catch (error) {
      throw error instanceof DomainError ? leave('its configuration cannot be read') : error;
    }
    const position = (await tx.findAll(GridView, { grid_key, member_id })).length + 1;
    const view = await tx.insert(
      GridView,
      { ...row.stamps(), grid_key, member_id, name: row.text('name') ?? 'Unnamed', config, position },
      false,
    );
    views.set(row.int('id'), view);
    if (row.flag(member_id === null ? 'is_system_default' : 'is_default')) await makeDefault(view, member_id);
  });
  await move.take('grid_view_preferences', (row) =>
    makeDefault(
      views.get(row.int('grid_view_id')) ?? leave('it names no imported view'),
      row.needs('member_id', 'members'),
    ),
  );
}
