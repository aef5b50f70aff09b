import { LRUCache } from 'lru-cache';
import { type GridCondition, Int, invalid, OPTIONAL, Flag, readInput, Text } from '@chancery/platform';
import type { OpenGrid } from '../grids';
import { isNumeric } from './column-sql';
import { fitConfig, MOST_ROWS, MOST_SEARCH, readConfig, type ViewConfig } from './view-config';

export class GridQuery {
  @Text({ optional: true, most: MOST_SEARCH }) search?: string;
  @Text({ optional: true, most: 50_000, description: 'A tree of conditions, as JSON.' }) expression?: string;
  @Text({ optional: true, most: 1000, description: 'A column, or several with commas.' }) sort?: string;
  @Text({ optional: true, description: '`asc` or `desc` for each sort column.' }) direction?: string;
  @Text({ optional: true, most: 5000, description: 'Column keys, with commas.' }) columns?: string;
  @Text({ optional: true, description: 'A view’s id, or `all` for none. Left out, the default view.' }) view?: string;
  @Int({ ...OPTIONAL, least: 1 }) page?: number;
  @Int({ ...OPTIONAL, least: 1, most: MOST_ROWS }) limit?: number;
  @Flag({ optional: true, description: 'Rows also hold the columns that are not shown.' }) whole_rows?: boolean;
  @Text({
    optional: true,
    description: 'The `columns_tag` of an earlier answer, or `none`. While it is still right, `columns` comes empty.',
  })
  known_columns?: string;
}

export type RawQuery = Record<string, string | string[]>;

/** What an address asks of a grid. An empty parameter clears what the view chose. */
export interface GridRequest {
  view?: string;
  page: number;
  wholeRows: boolean;
  config: ViewConfig;
  /** The columns whose filters the address decides, those that it clears included. */
  filtered: Set<string>;
  locked: GridCondition[];
}

const NAMED = ['search', 'expression', 'sort', 'direction', 'columns', 'view', 'page', 'limit', 'whole_rows'];
const FILTER = /^(filter|locked)\[(.+?)\](?:\[(|\d+|from|to|populated|contains)\])?$/;

function filtersOn(open: OpenGrid, field: string, parts: Record<string, string[]>): GridCondition[] {
  const { in: values = [], from: [from] = [], to: [to] = [], populated: [populated] = [], contains = [] } = parts;
  const conditions = contains.map((value): GridCondition => ({ field, operator: 'contains', value }));
  if (values.length) conditions.push({ field, operator: 'in', value: values });
  if (populated) {
    if (populated !== 'yes' && populated !== 'no') throw invalid(`filter[${field}][populated] must be yes or no.`);
    conditions.push({ field, operator: populated === 'yes' ? 'isNotNull' : 'isNull' });
  }
  if (!from && !to) return conditions;
  if (!isNumeric(open.column(field)))
    return [...conditions, { field, operator: 'dateRange', value: [from ?? null, to ?? null] }];
  if (from) conditions.push({ field, operator: 'gte', value: from });
  if (to) conditions.push({ field, operator: 'lte', value: to });
  return conditions;
}

function readFilters(open: OpenGrid, raw: RawQuery, kind: 'filter' | 'locked') {
  const byField = new Map<string, Record<string, string[]>>();
  for (const [name, given] of Object.entries(raw)) {
    if (name !== kind && !name.startsWith(`${kind}[`)) continue;
    const [, , field, suffix = ''] = FILTER.exec(name) ?? [];
    if (!field) throw invalid(`Write a filter as ${kind}[column][], or with [from], [to], [contains] or [populated].`);
    const parts = byField.get(field) ?? {};
    const part = /^\d*$/.test(suffix) ? 'in' : suffix;
    byField.set(field, { ...parts, [part]: [...(parts[part] ?? []), ...[given].flat().filter(Boolean)] });
  }
  return {
    fields: new Set(byField.keys()),
    conditions: [...byField].flatMap(([field, parts]) => filtersOn(open, field, parts)),
  };
}

function parseExpression(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw invalid('expression is not valid JSON.');
  }
}

// Validation is among the costliest steps of a page, and most addresses recur.
const checked = new LRUCache<string, GridQuery>({ maxSize: 100_000, sizeCalculation: (_query, key) => key.length });

function readQuery(raw: RawQuery): GridQuery {
  const given = Object.fromEntries(NAMED.map((name) => [name, String(raw[name] ?? '').trim() || undefined]));
  const key = JSON.stringify(given);
  const query = checked.get(key) ?? readInput(GridQuery, given);
  checked.set(key, query);
  return query;
}

export function readRequest(open: OpenGrid, raw: RawQuery): GridRequest {
  const query = readQuery(raw);
  const split = (text = '') =>
    text
      .split(',')
      .map((part) => part.trim())
      .filter(Boolean);
  const directions = split(query.direction);
  const filters = readFilters(open, raw, 'filter');
  if (query.search || query.expression || filters.conditions.length) open.requireFiltering();
  const given = (name: string, value: unknown) => (name in raw ? value : undefined);
  const config = readConfig({
    search: given('search', query.search ?? ''),
    filters: filters.conditions,
    expression: given('expression', query.expression ? parseExpression(query.expression) : null),
    sort: given(
      'sort',
      split(query.sort).map((field, index) => ({ field, direction: directions[index] })),
    ),
    columns: given('columns', split(query.columns)),
    pageSize: query.limit,
  });
  return {
    view: query.view,
    page: query.page ?? 1,
    wholeRows: query.whole_rows ?? false,
    config: fitConfig(open, config),
    filtered: filters.fields,
    locked: fitConfig(open, readConfig({ filters: readFilters(open, raw, 'locked').conditions })).filters ?? [],
  };
}
