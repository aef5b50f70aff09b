import { Injectable } from '@nestjs/common';
import { type Forget, type Member, MEMBER_RECORDS, type MemberRecords } from '@chancery/members/api';
import { conflict, Contributes, notEnded, sql, type Transaction } from '@chancery/platform';

@Injectable()
@Contributes(MEMBER_RECORDS)
export class AuthorizationRecords implements MemberRecords {
  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    const both = [duplicateId, survivor.id];
    const live = (alias: string) =>
      sql`(${sql.raw(alias)}.decision = 'Pending' OR ${sql.raw(alias)}.decision = 'Approved' AND ${notEnded(alias, tx.now)})`;
    // Revoking one of two would leave the fighter on the field.
    const [twice] =
      await tx.column<string>(sql`SELECT v.name FROM activities_authorizations a JOIN activities_activities v ON v.id = a.activity_id
      JOIN activities_authorizations b ON b.activity_id = a.activity_id AND b.member_id = ${survivor.id}
      WHERE a.member_id = ${duplicateId} AND ${live('a')} AND ${live('b')}`);
    if (twice)
      throw conflict('MERGE_OVERLAP', `Both hold or have asked for ${twice}. Revoke or withdraw one of the two first.`);
    const [asked] =
      await tx.column<string>(sql`SELECT v.name FROM activities_authorizations a JOIN activities_activities v ON v.id = a.activity_id,
      LATERAL (SELECT a.member_id AS id UNION SELECT approver_id FROM activities_approvals WHERE authorization_id = a.id) party
      WHERE a.decision = 'Pending' AND party.id = ANY(${both}) GROUP BY a.id, v.name HAVING count(*) > 1`);
    if (asked)
      throw conflict(
        'MERGE_OVERLAP',
        `A request for ${asked} counts these as two people. It must be answered or withdrawn first.`,
      );
    await tx.rows(sql`UPDATE activities_authorizations SET suggested_approver_ids = array_replace(suggested_approver_ids, ${duplicateId}::int, ${survivor.id}::int)
      WHERE ${duplicateId}::int = ANY(suggested_approver_ids)`);
  }

  async erase(tx: Transaction, ids: number[], forget: Forget): Promise<void> {
    const answers = sql`authorization_id IN (SELECT id FROM activities_authorizations WHERE member_id = ANY(${ids}))`;
    await tx.rows(sql`UPDATE activities_approvals SET notes = NULL WHERE ${answers}`);
    await forget('activities_approvals', sql`SELECT id FROM activities_approvals WHERE ${answers}`);
  }
}
