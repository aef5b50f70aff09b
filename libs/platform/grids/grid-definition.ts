import type { Ability } from '../access/ability';
import type { AccessRule } from '../access/access-rule';
import type { Actor } from '../access/actor';
import type { Sql } from '../database/sql';
import { extensionPoint } from '../modules/extension-point';
import type { SettingDefinition } from '../settings/setting-definition';

export type ColumnType =
  | 'string'
  | 'email'
  | 'integer'
  | 'number'
  | 'boolean'
  /** One of a few words, such as a status. */
  | 'badge'
  /** A SQL `date`. */
  | 'date'
  | 'datetime'
  /** The instants that bound a window. People see and filter them as its first and last day. */
  | 'start'
  | 'end'
  /** Another record: `value` is its id, and `display` its name. */
  | 'relation';

export interface GridColumn {
  /** The API's name for the field. */
  key: string;
  label: string;
  type: ColumnType;
  value: Sql;
  display?: Sql;
  /** A path in the web app that the cell opens, with `{key}` for values of the row. */
  link?: string;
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

export interface SystemView {
  /** Starts with `sys-`. */
  id: string;
  name: string;
  filters: GridCondition[];
  sort?: GridSort[];
}

/** A grid for one reader at one instant. */
export interface GridDefinition {
  /** Tables and joins. */
  from: Sql;
  /** The rows in the reader's reach. */
  where: Sql;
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
