import type { Ability } from '../access/ability';
import type { AccessRule } from '../access/access-rule';
import type { Actor } from '../access/actor';
import type { Reach } from '../access/reach';
import type { Sql } from '../database/sql';
import { extensionPoint } from '../modules/extension-point';
import type { SettingDefinition } from '../modules/setting-definition';

export const COLUMN_TYPES = [
  'string',
  'email',
  'integer',
  'number',
  'boolean',
  // One of a few words, such as a status.
  'badge',
  // A SQL `date`.
  'date',
  'datetime',
  // The instants that bound a window. People see and filter them as its first and last day.
  'start',
  'end',
  // Another record: `value` is its id, and `display` its name. Rows hold `branch_id` and `branch_name`.
  'relation',
  // A `jsonb` value. Readers can also name any path into it as a column, such as `additional_info.ranks[*].name`.
  'json',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export const ALIGNMENTS = ['left', 'center', 'right'] as const;

export interface GridColumn {
  /** The API's name for the field. */
  key: string;
  label: string;
  type: ColumnType;
  value: Sql;
  display?: Sql;
  /** A path in the web app that the cell opens, with `{key}` for values of the row. */
  link?: string;
  /** The rows whose link this reader may open. Without it, all. */
  linkWhere?(actor: Actor): Sql;
  /** The row action that a press on the cell opens. */
  opens?: string;
  /** Lines that a press on the cell loads and shows under the row. The row is known to be in reach. */
  subRow?(id: string): Promise<string[]>;
  /** For a relation: the rows that point at one of these ids, where that takes more than comparing `value`. */
  pointsAt?(ids: string[]): Sql;
  /** For a relation to a tree: the rows that point at one of these ids or below it. It gives the operator `within`. */
  within?(ids: string[]): Sql;
  /** For fixed `options`: the rows that have an option, where an index can find them faster than `value` is worked out. */
  whereIs?: Record<string, Sql>;
  /** Lets an index serve a descending order, which otherwise puts blanks last. */
  neverBlank?: boolean;
  /** For a `json` column: shows and tests what this path finds, such as `$.ranks[*].name`. */
  path?: string;
  description?: string;
  /** The least width, in CSS. */
  width?: string;
  /** Without one, numbers go right and the rest left. */
  align?: (typeof ALIGNMENTS)[number];
  sortable?: false;
  filterable?: false;
  /** `only` is in every export and never on screen; `never` is the reverse. */
  exported?: 'only' | 'never';
  /** Text for an export, in place of the value. */
  exportValue?: Sql;
  /** `true` searches the folded value; pass SQL where a column holds it folded already. */
  searchable?: boolean | Sql;
  /** Offers a dropdown filter: fixed values, a setting's list, or a query for `value` and `label`. */
  options?: readonly string[] | SettingDefinition<string[]> | Sql;
  /** Off until the reader picks it. */
  hidden?: boolean;
  /** Cannot be switched off. */
  required?: boolean;
  /** The rows in which this reader may see the column; `false` for none. Elsewhere it is null for every purpose. */
  visibleWhere?: Sql | false;
}

export interface GridSort {
  field: string;
  direction: 'asc' | 'desc';
}

export interface GridCondition {
  field: string;
  operator: string;
  value?: unknown;
}

export interface GridGroup {
  type: 'AND' | 'OR';
  conditions: GridExpression[];
}
export type GridExpression = GridCondition | GridGroup;

/** Each is on unless the grid switches it off. */
export interface GridFeatures {
  view_tabs: boolean;
  all_tab: boolean;
  add_views: boolean;
  /** Search, filters and expressions. The server refuses them while this is off. */
  filter: boolean;
  filter_pills: boolean;
  column_picker: boolean;
}

export interface SystemView {
  /** Starts with `sys-`. */
  id: string;
  name: string;
  /** Which rows it holds. Shown while it is chosen. */
  description?: string;
  /** What it means that it has no rows, such as “No officer lacks a warrant”. */
  empty?: string;
  filters: GridCondition[];
  expression?: GridExpression;
  sort?: GridSort[];
  columns?: string[];
}

/** A grid for one reader at one instant. */
export interface GridDefinition {
  /** Tables and joins. */
  from: Sql;
  /** The rows in the reader's reach. */
  where: Sql;
  /** How many rows `where` leaves, for a grid that knows without counting. It must never be stale. */
  total?(): Promise<number>;
  /** Keeps the count of a whole system view, or of `all`, for as long as it is true. */
  viewTotal?(view: string, count: () => Promise<number>): Promise<number>;
  /**
   * For a search over several tables or a long one: a quick query for `tieBreak` values. It must yield every row in which a
   * searchable column matches this pattern, and may yield others.
   */
  mayMatch?(pattern: Sql): Sql;
  /** For a table too long to count: how many rows to count from the page's first. */
  countsAhead?: number;
  /** Of the rows that meet `chosen`, those that get a line on screen. An export holds them all. */
  standsForOthers?(chosen: Sql): Sql;
  /** Names a row in the report of a bulk action. Without it, the first column does. */
  rowName?: Sql;
  /** The row's `id` in responses. */
  id: Sql;
  /** Unique and indexed; it breaks ties in every order. */
  tieBreak: Sql;
  columns: GridColumn[];
  /** Further values in every row, for links and actions. */
  extras?: Record<string, Sql>;
  /** Each action's name, with the rows for which the reader may take it. */
  actions?: Record<string, Sql>;
  sort: GridSort[];
  systemViews?: SystemView[];
  defaultView?: string;
  /** Conditions that hold in every view, shown as pills that cannot be removed. */
  lockedFilters?: GridCondition[];
  /** The rows that the export ability covers, given its reach. Without this, it must be held kingdom-wide. */
  exportWhere?(reach: Reach): Sql;
  pageSize?: number;
  features?: Partial<GridFeatures>;
}

/** A domain declares a list as data, and gets paging, search, filters, views and export. */
export interface Grid {
  /** Such as `Members.index.main`. */
  readonly key: string;
  readonly title: string;
  readonly access: AccessRule;
  /** Without one, the grid has no export. */
  readonly exportAbility?: Ability;
  define(actor: Actor): GridDefinition | Promise<GridDefinition>;
}
export const GRIDS = extensionPoint<Grid>('grids');
