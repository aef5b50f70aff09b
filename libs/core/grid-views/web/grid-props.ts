import type { ReactNode } from 'react';

/** Values by column key, with `id`, the grid's extras and the allowed `actions`. `branch_id` comes with `branch_name`. */
export type GridRow = { id: string | number; actions: string[] } & Record<string, unknown>;

export interface RowAction {
  label: string;
  /** A `Dialog` or `FormDialog`, shown once the action is chosen. */
  dialog(row: GridRow): ReactNode;
}

export interface BulkAction {
  label: string;
  dialog(rows: GridRow[]): ReactNode;
}

export interface GridProps {
  gridKey: string;
  /** Prefixes the grid's URL parameters, so that two grids on one page keep their own state. */
  name?: string;
  /** Filters that the reader cannot remove, by column key. These columns are not shown. */
  locked?: Record<string, string | number>;
  /** By the names that the server lists in each row's `actions`. */
  actions?: Record<string, RowAction>;
  /** Rows that list one of these among their `actions` get a tick box, and the ticked ones can be acted on together. */
  bulkActions?: Record<string, BulkAction>;
  /** Custom cells, by column key. */
  cells?: Record<string, (row: GridRow) => ReactNode>;
  /** What to do first, shown when there are no rows and no filter. */
  empty?: ReactNode;
}
