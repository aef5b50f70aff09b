import { sql } from '../database/sql';
import type { GridColumn } from './grid-definition';

/** The `name` of the table with this alias, which is searched and cannot be hidden. */
export const nameColumn = (alias: string, changes: Partial<GridColumn> = {}): GridColumn => ({
  key: 'name',
  label: 'Name',
  type: 'string',
  value: sql.raw(`${alias}.name::text`),
  searchable: true,
  required: true,
  ...changes,
});

export const endReasonColumn = (alias: string, key = 'end_reason'): GridColumn => ({
  key,
  label: 'Why it ended',
  type: 'string',
  value: sql.raw(`${alias}.end_reason`),
  hidden: true,
});
