import { Injectable } from '@nestjs/common';
import { type Member, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { Contributes, sql, type Transaction } from '@chancery/platform';
import { ownerKey } from './remembered-columns';

const keyOf = (id: number) => ownerKey({ kind: 'member', id });

/** Remembered columns may be a program's too, so no foreign key shows which are a member's. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class RememberedRecords implements MemberRecords {
  /** Where both chose for the same headers, the survivor's choice stands. */
  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    const [from, to] = [keyOf(duplicateId), keyOf(survivor.id)];
    await tx.rows(sql`UPDATE import_column_choices SET owner = ${to} WHERE owner = ${from}
      AND (kind, headers) NOT IN (SELECT kind, headers FROM import_column_choices WHERE owner = ${to})`);
    await this.erase(tx, [duplicateId]);
  }

  async erase(tx: Transaction, ids: number[]): Promise<void> {
    await tx.rows(sql`DELETE FROM import_column_choices WHERE owner = ANY(${ids.map(keyOf)})`);
  }
}
