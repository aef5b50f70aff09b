import type { Reader } from './reader';
import { sql } from './sql';

/**
 * After a large import. Until the next automatic vacuum, the planner would treat the tables as small, and every search
 * would read through the new names, which a trigram index first keeps in a plain list.
 */
export async function settleTables(reader: Reader, tables: string[]): Promise<void> {
  await reader.rows(sql`SELECT gin_clean_pending_list(i.indexrelid) FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
    WHERE i.indrelid = ANY(${tables}::regclass[]) AND c.relam = (SELECT oid FROM pg_am WHERE amname = 'gin') AND pg_has_role(c.relowner, 'USAGE')`);
  await reader.rows(sql`ANALYZE ${sql.join(tables.map(sql.identifier))}`);
}
