import { Injectable } from '@nestjs/common';
import { removeDocuments } from '@chancery/documents/api';
import { ERASED, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { Contributes, sql, type Transaction } from '@chancery/platform';

/** Members keep KMP’s ids, so the rows about one can be told. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class ArchiveRecords implements MemberRecords {
  async erase(tx: Transaction, ids: number[]): Promise<void> {
    const is = (key: string) => sql`data ->> ${key}::text = ANY(${ids.map(String)})`;
    await tx.rows(sql`DELETE FROM kmp_archive WHERE ${is('member_id')} OR source_table = 'members' AND ${is('id')}
      OR split_part(data ->> 'entity_type', '.', 1) = 'Members' AND ${is('entity_id')}`);
    await removeDocuments(
      tx,
      await tx.column(sql`SELECT document_id FROM kmp_documents WHERE member_id = ANY(${ids})`),
    );
    // KMP calls an officer's roster “Office : Name”, and keeps no earlier names to look for.
    const holders = sql`SELECT member_id FROM warrants WHERE warrant_roster_id = r.id`;
    await tx.rows(sql`UPDATE warrant_rosters r SET name = regexp_replace(name, '^(.* : ).*$', '\\1') || ${ERASED}::text
      WHERE name LIKE '% : %' AND EXISTS (${holders}) AND ARRAY(${holders}) <@ ${ids}::int[]`);
  }
}
