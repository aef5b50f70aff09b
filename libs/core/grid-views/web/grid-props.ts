import { type ComponentType, type ReactNode } from 'react';
import { type GridState } from './grid-state';

/** Values by column key, with `id`, the grid's extras and the allowed `actions`. `branch_id` comes with `branch_name`. */
export type GridRow = { id: string | number; actions: string[] } & Record<string, unknown>;

export interface RowAction {
  label: string;
  icon?: ComponentType<{ size?: number }>;
  /** A `Dialog` or `FormDialog`, shown once the action is chosen. */
  dialog(row: GridRow): ReactNode;
}

export interface RowLink extends Omit<RowAction, 'dialog'> {
  /** A path in the web app. */
  to(row: GridRow): string;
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
  /** By the names that the server lists in each row's `actions`. A row shows its first, and has the rest in a menu. */
  actions?: Record<string, RowAction | RowLink>;
  /** Rows that list one of these among their `actions` get a tick box, and the ticked ones can be acted on together. */
  bulkActions?: Record<string, BulkAction>;
  /** Custom cells, by column key. */
  cells?: Record<string, (row: GridRow) => ReactNode>;
  /** By column key: what a press on the cell shows under its row. */
  subRows?: Record<string, (row: GridRow) => ReactNode>;
  /** Controls that this page does without. It cannot add one that the server withholds. */
  toolbar?: Partial<Record<keyof GridState['features'], false>>;
  /** What to do first, shown only when no view or filter would find a row. */
  empty?: ReactNode;
}
