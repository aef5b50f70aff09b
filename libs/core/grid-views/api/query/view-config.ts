import {
  DomainError,
  type GridCondition,
  type GridExpression,
  type GridSort,
  invalid,
  unique,
} from '@chancery/platform';
import type { OpenGrid } from '../grids';
import { expressionSql, isRecord, MOST_CONDITIONS, prune, readCondition, readExpression } from './expression';

export const MOST_ROWS = 200;
export const MOST_SEARCH = 200;
const MOST_SORTS = 5;
const MOST_COLUMNS = 100;

/** What a view or an address chooses. A part that is left out is decided by what lies beneath. */
export interface ViewConfig {
  search?: string;
  filters?: GridCondition[];
  expression?: GridExpression | null;
  sort?: GridSort[];
  columns?: string[];
  pageSize?: number;
}

function listOf(name: string, given: unknown, most: number): unknown[] {
  if (Array.isArray(given) && given.length <= most) return given;
  throw invalid(`${name} must be a list of at most ${most}.`);
}

function readSort(given: unknown): GridSort {
  const { field, direction = 'asc' } = isRecord(given) ? given : ({} as Record<string, unknown>);
  if (typeof field !== 'string') throw invalid('A sort needs a field.');
  const way = typeof direction === 'string' && direction.toLowerCase();
  if (way !== 'asc' && way !== 'desc') throw invalid('direction must be asc or desc.');
  return { field, direction: way };
}

/** Keys in order, or KMP's `{key, visible, order}`. */
function readColumns(list: unknown[]): string[] {
  const keys = list
    .map((given) => (isRecord(given) ? given : { key: given }))
    .filter(({ visible }) => visible !== false)
    .sort((a, b) => (typeof a.order === 'number' && typeof b.order === 'number' ? a.order - b.order : 0))
    .map(({ key }) => key);
  if (keys.every((key) => typeof key === 'string')) return unique(keys);
  throw invalid('Each of columns must be a column’s key.');
}

/** Checks the shape, whatever the grid. */
export function readConfig(given: object): ViewConfig {
  const { search, filters, expression, sort, columns, pageSize, ...rest } = given as Record<string, unknown>;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw invalid(`A view has no part named ${unknown.slice(0, 50)}.`);
  const conditions = listOf('filters', filters ?? [], MOST_CONDITIONS).map(readCondition);
  const words = search ?? conditions.find(({ field }) => field === '_search')?.value;
  if (words !== undefined && (typeof words !== 'string' || words.length > MOST_SEARCH)) {
    throw invalid(`search must be text of at most ${MOST_SEARCH} characters.`);
  }
  if (pageSize != null && !(Number.isInteger(pageSize) && Number(pageSize) >= 1 && Number(pageSize) <= MOST_ROWS)) {
    throw invalid(`pageSize must be a whole number from 1 to ${MOST_ROWS}.`);
  }
  return {
    search: words?.trim(),
    filters: conditions.filter(({ field }) => field !== '_search'),
    expression: expression == null ? expression : prune(readExpression(expression), () => true),
    sort: sort == null ? undefined : listOf('sort', sort, MOST_SORTS).map(readSort),
    columns: columns == null ? undefined : readColumns(listOf('columns', columns, MOST_COLUMNS)),
    pageSize: pageSize == null ? undefined : Number(pageSize),
  };
}

/** Holds a config against the grid. With `faults`, what does not fit is noted there and dropped, rather than refused. */
export function fitConfig(open: OpenGrid, config: ViewConfig, faults?: string[]): ViewConfig {
  const passes = (check: () => unknown) => {
    try {
      check();
      return true;
    } catch (error) {
      if (!faults || !(error instanceof DomainError)) throw error;
      faults.push(error.message);
      return false;
    }
  };
  const holds = (condition: GridCondition) => passes(() => expressionSql(open, condition));
  const sorts = ({ field }: GridSort) =>
    passes(() => {
      if (open.column(field).sortable === false) throw invalid(`The column ${field} cannot be sorted.`);
    });
  return {
    ...config,
    filters: config.filters?.filter(holds),
    expression: config.expression && prune(config.expression, holds),
    sort: config.sort?.filter(sorts),
    columns: config.columns?.filter((key) => passes(() => open.column(key))),
  };
}

export interface ReaderViews {
  saved: { id: string; name: string; shared: boolean; config: ViewConfig }[];
  myDefault: string | null;
  everyonesDefault: string | null;
}
