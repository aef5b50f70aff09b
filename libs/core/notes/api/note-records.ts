import { Injectable } from '@nestjs/common';
import { type Forget, type Member, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { Contributes, sql, type Transaction } from '@chancery/platform';

/** A note names its subject by type, so no foreign key shows whose it is. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class NoteRecords implements MemberRecords {
  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    await tx.rows(
      sql`UPDATE notes SET subject_id = ${survivor.id} WHERE subject_type = 'member' AND subject_id = ${duplicateId}`,
    );
  }

  async erase(tx: Transaction, ids: number[], forget: Forget): Promise<void> {
    const about = sql`notes WHERE subject_type = 'member' AND subject_id = ANY(${ids})`;
    await forget('notes', sql`SELECT id FROM ${about}`);
    await tx.rows(sql`DELETE FROM ${about}`);
  }
}
