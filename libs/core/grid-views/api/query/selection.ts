import {
  type GridColumn,
  type GridCondition,
  type GridExpression,
  type GridSort,
  notFound,
  type Sql,
  sql,
  unique,
} from '@chancery/platform';
import type { UnfitFilter } from '../grid-shapes';
import type { OpenGrid } from '../grids';
import { FOUND_NUMBER, foundBy, inNameOrder, isTextual, textOf, valueOf } from './column-sql';
import { expressionSql } from './expression';
import type { GridRequest } from './grid-request';
import { unfitFilters } from './unfit-filters';
import { fitConfig, type ReaderViews } from './view-config';

export const ALL = 'all';
/** With three letters in a row it has a trigram, so one plan suits every such search. */
const ONE_WORD = /^\S*[\p{L}\d]{3}\S*$/u;

export const viewIds = (open: OpenGrid, saved: { id: string }[]) => [
  ALL,
  ...[...(open.definition.systemViews ?? []), ...saved].map(({ id }) => id),
];

/** The rows that the reader can reach by any address. */
export const readableRows = (open: OpenGrid): Sql =>
  sql.and(open.definition.where, ...(open.definition.lockedFilters ?? []).map((node) => expressionSql(open, node)));

/** The rows, columns and order that the address and its view come to. Screen and export both read through it. */
export class Selection {
  readonly view: string;
  readonly search: string;
  readonly filters: GridCondition[];
  readonly expression: GridExpression | null;
  /** A system view's conditions, which hold for as long as it is chosen. */
  readonly viewConditions: GridExpression[];
  readonly sort: GridSort[];
  readonly sortChosen: boolean;
  readonly columns: GridColumn[];
  readonly pageSize: number;
  /** What a saved view names that this reader's grid does not have. */
  readonly warnings: string[] = [];
  /** Leaving one of these out would select rows that the view was made to exclude, so none is selected. */
  readonly unfit: UnfitFilter[];

  constructor(
    readonly open: OpenGrid,
    readonly request: GridRequest,
    readonly views: ReaderViews,
  ) {
    const { definition } = open;
    const known = viewIds(open, views.saved);
    if (request.view && !known.includes(request.view)) throw notFound('View');
    this.view =
      request.view ??
      [views.myDefault, views.everyonesDefault, definition.defaultView].find((id) => id && known.includes(id)) ??
      ALL;
    const system = definition.systemViews?.find(({ id }) => id === this.view);
    const saved = views.saved.find(({ id }) => id === this.view);
    const base = saved
      ? fitConfig(open, saved.config, this.warnings)
      : fitConfig(open, { sort: system?.sort, columns: system?.columns }, []);
    const asked = request.config;
    this.viewConditions = system ? [...system.filters, ...(system.expression ? [system.expression] : [])] : [];
    this.search = asked.search ?? base.search ?? '';
    this.filters = [
      ...(base.filters ?? []).filter(({ field }) => !request.filtered.has(field)),
      ...(asked.filters ?? []),
    ];
    this.expression = asked.expression === undefined ? (base.expression ?? null) : asked.expression;
    const { filters = [], expression } = (this.warnings.length && saved?.config) || {};
    this.unfit = unfitFilters(open, [
      ...filters.filter(({ field }) => !request.filtered.has(field)),
      ...(expression && asked.expression === undefined ? [expression] : []),
    ]);
    const sort = asked.sort ?? base.sort ?? [];
    this.sortChosen = sort.length > 0;
    this.sort = this.sortChosen ? sort : (fitConfig(open, { sort: definition.sort }, []).sort ?? []);
    this.columns = this.choose(asked.columns ?? base.columns ?? []);
    this.pageSize = asked.pageSize ?? base.pageSize ?? definition.pageSize ?? 25;
  }

  /** Whether the statement is one of the few that every reader of this grid sends. */
  get isPlain(): boolean {
    const { filters, expression, request, sort, search } = this;
    return (
      (!search || ONE_WORD.test(search)) && !filters.length && !expression && !request.config.columns && sort.length < 2
    );
  }

  /** Whether every row in reach is selected. */
  get isWhole(): boolean {
    return !this.search && !this.conditions.length && !this.unfit.length;
  }

  /** Whether the rows are those of a system view, or all, with nothing of the reader's own to narrow them. */
  get isWholeView(): boolean {
    return (
      !this.search && !this.unfit.length && !this.filters.length && !this.expression && !this.request.locked.length
    );
  }

  get where(): Sql {
    return sql.and(this.shortlist, this.chosen);
  }

  /** The reader's reach comes first, and the rest can only narrow it. */
  private get chosen(): Sql {
    const { open, conditions } = this;
    return sql.and(
      open.definition.where,
      this.unfit.length && sql`FALSE`,
      ...conditions.map((node) => expressionSql(open, node)),
      ...this.searchTerms(),
    );
  }

  /** Those of `where` that get a line on screen. */
  get shown(): Sql {
    return sql.and(this.where, this.open.definition.standsForOthers?.(this.chosen));
  }

  /** What is left when the view, the search and the filters are cleared. */
  get inAnyView(): Sql {
    return sql.and(readableRows(this.open), ...this.request.locked.map((node) => expressionSql(this.open, node)));
  }

  get order(): Sql {
    const keys = this.sort.flatMap(({ field, direction }) => {
      const column = this.open.column(field);
      // Blanks go last, but an open end is the latest of all. Where none is expected, the plain order lets an index serve.
      const plain = column.required || column.neverBlank || column.type === 'start' || column.type === 'end';
      const way = sql.raw(direction === 'asc' ? 'ASC' : plain ? 'DESC' : 'DESC NULLS LAST');
      // For some readers a value is a constant, which ORDER BY refuses bare. The planner takes the CASE away again.
      const value = isTextual(column) ? inNameOrder(textOf(column)) : sql`CASE WHEN TRUE THEN ${valueOf(column)} END`;
      const key = sql`${value} ${way}`;
      return column.path ? [sql`(SELECT min(${FOUND_NUMBER}) FROM ${foundBy(column)}) ${way}`, key] : [key];
    });
    return sql.join([...keys, sql`${this.open.definition.tieBreak} ${sql.raw(this.sort[0]?.direction ?? 'asc')}`]);
  }

  private get conditions(): GridExpression[] {
    return [
      ...(this.open.definition.lockedFilters ?? []),
      ...this.request.locked,
      ...this.viewConditions,
      ...this.filters,
      ...(this.expression ? [this.expression] : []),
    ];
  }

  /** The longest word is likely to be the rarest. One without a trigram would only read the whole index. */
  private get shortlist(): Sql | undefined {
    const [word] = this.search
      .split(/\s+/)
      .filter((one) => ONE_WORD.test(one))
      .sort((a, b) => b.length - a.length);
    const { tieBreak, mayMatch } = this.open.definition;
    // A locked filter leaves one record's few rows, which are quicker to search than to list.
    if (!word || !mayMatch || this.request.locked.length) return undefined;
    return sql`${tieBreak} = ANY(ARRAY(${mayMatch(sql`(SELECT name_pattern(${word}))`)}))`;
  }

  /** Each word is found in some searchable column that the reader may see in that row. */
  private searchTerms(): Sql[] {
    const searched = this.open.columns.filter(({ searchable }) => searchable);
    const holds = (column: GridColumn, word: string) => {
      const folded = column.searchable === true ? sql`name_key(${textOf(column)})` : column.searchable;
      // In a shared plan, only a subquery keeps the pattern from being made anew for every row.
      const pattern = this.isPlain ? sql`(SELECT name_pattern(${word}))` : sql`name_pattern(${word})`;
      return sql.and(column.visibleWhere, sql`${folded} LIKE ${pattern}`);
    };
    const words = unique(this.search.split(/\s+/).filter(Boolean));
    return words.map((word) => sql.or(...searched.map((column) => holds(column, word))));
  }

  private choose(keys: string[]): GridColumn[] {
    const { columns } = this.open;
    const chosen = keys.length ? keys.map((key) => this.open.column(key)) : columns.filter(({ hidden }) => !hidden);
    return [...columns.filter((column) => column.required && !chosen.includes(column)), ...chosen].filter(
      ({ key, exported }) => exported !== 'only' && !this.request.locked.some(({ field }) => field === key),
    );
  }
}
