import { Injectable } from '@nestjs/common';
import { type Member, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { Contributes, sql, type Transaction } from '@chancery/platform';

/** If either record turned the digest off, it stays off. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class DigestRecords implements MemberRecords {
  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    await tx.rows(sql`DELETE FROM digest_refusals WHERE member_id = ${duplicateId}
      AND EXISTS (SELECT FROM digest_refusals WHERE member_id = ${survivor.id})`);
  }
}
