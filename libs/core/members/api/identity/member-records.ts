import { extensionPoint, type Reader, sql, type Sql, type Transaction } from '@chancery/platform';
import type { Member } from '../member';

/** Empties the audit entries about some rows. `ids` is a query. */
export type Forget = (table: string, ids: Sql) => Promise<void>;

/**
 * What a merge or an erasure cannot work out from a domain's tables. It counts while its plugin is off, too. With no
 * contribution, a table's rows move in a merge, and lose the member's name and details in an erasure.
 */
export interface MemberRecords {
  /** Tables whose rows are deleted with their `member_id`'s record, in a merge too. */
  readonly dropped?: readonly string[];
  /** Before the rows move: settles or refuses overlaps, and moves what no column shows to be a member's. */
  merge?(tx: Transaction, duplicateId: number, survivor: Member): Promise<void>;
  /** Removes what is about the member without naming them. `ids` are theirs and their merged duplicates'. */
  erase?(tx: Transaction, ids: number[], forget: Forget): Promise<void>;
}

export const MEMBER_RECORDS = extensionPoint<MemberRecords>('member records');

export interface TableColumn {
  table: string;
  column: string;
  type: string;
  /** It has a foreign key to `members`, or is an integer named `member_id`. */
  owner: boolean;
}

/** Read from PostgreSQL's own catalogue, so that no table can be left out. */
export function allColumns(reader: Reader): Promise<TableColumn[]> {
  return reader.rows(sql`SELECT c.relname::text AS "table", a.attname::text AS "column", t.typname::text AS type,
      (a.attname = 'member_id' AND t.typname = 'int4') OR EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = c.oid
        AND k.contype = 'f' AND k.confrelid = 'members'::regclass AND k.conkey = ARRAY[a.attnum]) AS owner
    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
    JOIN pg_type t ON t.oid = a.atttypid
    WHERE c.relkind = 'r' AND c.relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = 'members'::regclass)
    ORDER BY c.relname, a.attnum`);
}

/** Such as `created_by`: the member who did something to the row. */
export const isStamp = ({ column, type }: TableColumn): boolean => type === 'int4' && column.endsWith('_by');

export async function dropRows(tx: Transaction, sources: MemberRecords[], ids: number[]): Promise<void> {
  for (const table of sources.flatMap(({ dropped = [] }) => dropped))
    await tx.rows(sql`DELETE FROM ${sql.identifier(table)} WHERE member_id = ANY(${ids})`);
}
