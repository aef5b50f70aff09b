import { Injectable } from '@nestjs/common';
import { type Member, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { conflict, Contributes, sql, type Transaction } from '@chancery/platform';

@Injectable()
@Contributes(MEMBER_RECORDS)
export class SignatureRecords implements MemberRecords {
  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    const both = [duplicateId, survivor.id];
    const [roster] =
      await tx.column<string>(sql`SELECT r.name FROM warrant_roster_approvals a JOIN warrant_rosters r ON r.id = a.warrant_roster_id
      WHERE a.approver_id = ANY(${both}) AND (
        EXISTS (SELECT FROM warrant_roster_approvals WHERE warrant_roster_id = r.id AND approver_id = ANY(${both}) AND id <> a.id)
        OR r.status = 'Pending' AND EXISTS (SELECT FROM warrants WHERE warrant_roster_id = r.id AND decision = 'Pending'
          AND member_id = ANY(${both}) AND member_id <> a.approver_id))`);
    if (roster)
      throw conflict(
        'MERGE_OVERLAP',
        `The roster “${roster}” counts these as two people: both signed it, or one signed for the other.`,
      );
  }
}
