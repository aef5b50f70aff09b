import { isDeepStrictEqual } from 'node:util';
import { sql, type Sql, type Transaction } from '@chancery/platform';
import type { TableColumn } from './member-records';
import type { Traces } from './traces';

/** Columns that hold one of our own words or keys, which a member's name could happen to equal. */
const NOT_PROSE =
  /(^|_)(status|state|decision|type|action|kind|as|hash|key|mode|answer|purpose|id|unit|rule|material|secret)$/;

export const holdsProse = ({ column, type }: TableColumn): boolean =>
  ['text', 'varchar', 'jsonb'].includes(type) && !NOT_PROSE.test(column);

/** Takes the traces out of these columns of one table, in the rows that meet the condition. */
export async function scrubTable(tx: Transaction, columns: TableColumn[], traces: Traces, where: Sql): Promise<void> {
  if (!traces.texts.length) return;
  for (const { table: tableName, column: columnName, type } of columns) {
    const [table, column] = [sql.identifier(tableName), sql.identifier(columnName)];
    const rows = await tx.rows<{ place: string; value: unknown }>(sql`SELECT ctid::text AS place, ${column} AS value
      FROM ${table} WHERE ${column}::text ~* ${traces.sieve} AND (${where}) FOR UPDATE`);
    const changed = rows
      .map(({ place, value }) => ({ place, value: traces.scrub(value) }))
      .filter(({ value }, index) => !isDeepStrictEqual(value, rows[index]!.value));
    if (!changed.length) continue;
    const texts = changed.map(({ value }) => (type === 'jsonb' ? JSON.stringify(value) : value));
    await tx.rows(sql`UPDATE ${table} t SET ${column} = c.value::${sql.raw(type)}
      FROM unnest(${changed.map(({ place }) => place)}::tid[], ${texts}::text[]) c (place, value) WHERE t.ctid = c.place`);
  }
}
