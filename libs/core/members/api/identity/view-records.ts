import { Injectable } from '@nestjs/common';
import { type Forget, MEMBER_RECORDS, type MemberRecords } from './member-records';
import { Contributes, sql, type Transaction } from '@chancery/platform';

/** A member’s saved views. Their domain lies below this one, so it cannot say this itself. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class ViewRecords implements MemberRecords {
  readonly dropped = ['grid_defaults'];

  async erase(tx: Transaction, ids: number[], forget: Forget): Promise<void> {
    await forget('grid_views', sql`SELECT id FROM grid_views WHERE member_id = ANY(${ids})`);
    await tx.rows(sql`DELETE FROM grid_views WHERE member_id = ANY(${ids})`);
  }
}
