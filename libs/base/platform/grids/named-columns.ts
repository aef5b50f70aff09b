import { sql, type Sql } from '../database/sql';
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

/** For `mayMatch`: the ids in a short table whose names match, as the right side of `=`. */
export const anyNamed = (table: string, pattern: Sql): Sql =>
  sql`ANY(ARRAY(SELECT id FROM ${sql.identifier(table)} WHERE name_key(name::text) LIKE ${pattern}))`;
