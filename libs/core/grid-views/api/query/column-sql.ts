import { type GridColumn, jsonPathValues, type Sql, sql } from '@chancery/platform';

export const isTextual = ({ type }: GridColumn) => ['string', 'email', 'badge', 'relation', 'json'].includes(type);
export const isDated = ({ type }: GridColumn) => ['date', 'datetime', 'start', 'end'].includes(type);
export const isNumeric = ({ type }: GridColumn) => type === 'integer' || type === 'number';

/** Null in the rows where the reader may not see the column. Every use of a column's value goes through this. */
export const masked = ({ visibleWhere }: GridColumn, value: Sql): Sql =>
  visibleWhere ? sql`(CASE WHEN ${visibleWhere} THEN ${value} END)` : sql`(${value})`;

/** What a path column finds, for a FROM clause. */
export const foundBy = (column: GridColumn): Sql => jsonPathValues(masked(column, column.value), column.path!);

export const FOUND_TEXT = sql`(found #>> '{}')`;
export const FOUND_NUMBER = sql`(CASE WHEN jsonb_typeof(found) = 'number' THEN found::numeric END)`;

export function valueOf(column: GridColumn): Sql {
  return column.path
    ? sql`(SELECT string_agg(${FOUND_TEXT}, ', ') FROM ${foundBy(column)})`
    : masked(column, column.value);
}

/** The words that a person sees. */
export const textOf = (column: GridColumn): Sql =>
  sql`${column.display ? masked(column, column.display) : valueOf(column)}::text`;

export const inNameOrder = (text: Sql): Sql => sql`${text} COLLATE "und-x-icu"`;

/** The kingdom's day of a dated column. For an end, that is the last day in force. */
export function dayOf(column: GridColumn, zone: string): Sql {
  if (column.type === 'date') return valueOf(column);
  const instant = column.type === 'end' ? sql`(${valueOf(column)} - interval '1 millisecond')` : valueOf(column);
  return sql`(${instant} AT TIME ZONE ${zone}::text)::date`;
}
