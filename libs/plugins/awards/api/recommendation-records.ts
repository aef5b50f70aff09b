import { Injectable } from '@nestjs/common';
import { ERASED, type Forget, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { Contributes, sql, type Transaction } from '@chancery/platform';
import { NOTE_TYPE } from './recommendations/recommendation-reach';
/** That an award was given remains. What was said of the nominee, and how to reach the requester, do not. */
@Injectable()
@Contributes(MEMBER_RECORDS)
export class RecommendationRecords implements MemberRecords {
  async erase(tx: Transaction, ids: number[], forget: Forget): Promise<void> {
    const about = sql`SELECT id FROM awards_recommendations WHERE member_id = ANY(${ids})`;
    const notes = sql`notes WHERE subject_type = ${NOTE_TYPE} AND subject_id IN (${about})`;
    await forget('notes', sql`SELECT id FROM ${notes}`);
    await tx.rows(sql`DELETE FROM ${notes}`);
    await forget('awards_recommendations', sql`${about} OR requester_id = ANY(${ids})`);
    await tx.rows(
      sql`UPDATE awards_recommendations SET nominee_name = ${ERASED}, court_notes = NULL WHERE member_id = ANY(${ids})`,
    );
    await tx.rows(
      sql`UPDATE awards_recommendations SET requester_name = ${ERASED}, contact_email = NULL, contact_phone = NULL WHERE requester_id = ANY(${ids})`,
    );
  }
}
