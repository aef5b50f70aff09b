import { Injectable } from '@nestjs/common';
import { MEMBER_RECORDS, type MemberRecords } from './member-records';
import { conflict, Contributes, sql, type Transaction } from '@chancery/platform';

@Injectable()
@Contributes(MEMBER_RECORDS)
export class CardRecords implements MemberRecords {
  async merge(tx: Transaction, duplicateId: number): Promise<void> {
    if (await tx.exists(sql`membership_cards WHERE member_id = ${duplicateId}`))
      throw conflict('CARD_WAITING', 'The duplicate has sent proof of membership. Answer it under Verification first.');
  }

  async erase(tx: Transaction, ids: number[]): Promise<void> {
    await tx.rows(sql`DELETE FROM membership_cards WHERE member_id = ANY(${ids})`);
  }
}
