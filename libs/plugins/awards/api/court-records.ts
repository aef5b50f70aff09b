import { Injectable } from '@nestjs/common';
import {
  ERASED,
  type Forget,
  Member,
  MEMBER_RECORDS,
  type MemberRecords,
  OWN_DATA,
  type OwnDataSource,
} from '@chancery/members/api';
import { Actor, Contributes, Database, sql, Transaction } from '@chancery/platform';
import { FEEDBACK_TABLES } from './approvals/ask-feedback';
import { Bestowal } from './bestowals/bestowal';
import { Bestowing } from './bestowals/bestowing';
import { OptOut } from './precedence/opt-out';
import { putInState } from './recommendations/change-state';
import { NOMINEE, Recommendation, RANKING, RECOMMENDATION_TABLES } from './recommendations/recommendation';
import { notNaming } from './recommendations/recommendation-reach';

/** Bestowals, verdicts, feedback and opting out, in a merge, an erasure and a member's download. */
@Injectable()
@Contributes(MEMBER_RECORDS)
@Contributes(OWN_DATA)
export class CourtRecords implements MemberRecords, OwnDataSource {
  constructor(
    private readonly db: Database,
    private readonly bestowing: Bestowing,
  ) {}

  /** They are moved here so that the merge's report, which their recipient may read, does not count them. */
  async merge(tx: Transaction, duplicateId: number, { id }: Member): Promise<void> {
    await RANKING.takeTurn(tx);
    for (const bestowal of await tx.findAll(Bestowal, { member_id: duplicateId }, { withDeleted: true }))
      await this.bestowing.change(tx, bestowal, { member_id: id });
    await tx.rows(sql`UPDATE awards_recommendations SET member_id = ${id} WHERE member_id = ${duplicateId}
      AND bestowal_id IN (SELECT id FROM awards_bestowals WHERE status = 'open')`);
    await tx.rows(
      sql`DELETE FROM awards_opt_outs WHERE member_id = ${duplicateId} AND EXISTS (SELECT FROM awards_opt_outs WHERE member_id = ${id})`,
    );
  }

  /** That an award was given remains. One that was still to be given is cancelled, and recommendations are closed. */
  async erase(tx: Transaction, ids: number[], forget: Forget): Promise<void> {
    await RANKING.takeTurn(tx);
    for (const bestowal of await tx.findAll(Bestowal, { member_id: ids, status: 'open' }))
      await this.bestowing.cancel(tx, bestowal, 'Its recipient was erased.');
    const { pending, declined } = this.bestowing.stages;
    for (const one of await tx.findAll(Recommendation, { member_id: ids, state: pending }))
      await putInState(tx, one, declined ?? one.state, { close_reason: 'Its nominee was erased.' });
    await tx.flush();

    await forget('awards_bestowals', sql`SELECT id FROM awards_bestowals WHERE member_id = ANY(${ids})`);
    await tx.rows(sql`UPDATE awards_bestowals SET recipient_name = ${ERASED}, herald_notes = NULL, crown_notes = NULL, cancel_reason = NULL
      WHERE member_id = ANY(${ids})`);
    const about = sql`SELECT id FROM awards_recommendations WHERE member_id = ANY(${ids})`;
    for (const table of ['awards_verdicts', 'awards_feedback']) {
      // By the log's own record, which takes in the rows that were since deleted.
      await forget(
        table,
        sql`SELECT entity_id FROM audit_log WHERE entity_type = ${table} AND (COALESCE(after, before) ->> 'recommendation_id')::int IN (${about})
        UNION SELECT id FROM ${sql.identifier(table)} WHERE recommendation_id IN (${about})`,
      );
      await tx.rows(sql`DELETE FROM ${sql.identifier(table)} WHERE recommendation_id IN (${about})`);
    }
    await tx.rows(sql`DELETE FROM awards_opt_outs WHERE member_id = ANY(${ids})`);
  }

  /** What they said of others is theirs to download, and nobody else's who downloads for them. */
  async ownData(_: Actor, { id }: Member, reader: Actor) {
    const theirs = sql`${reader.memberId === id && reader.viewer === undefined} AND r.deleted IS NULL
      AND ${notNaming(id, sql`r.member_id`, sql`r.nominee_name`)}`;
    const about = sql`${NOMINEE} AS nominee_name, w.name AS award`;
    return {
      precedence: { listed: !(await this.db.find(OptOut, { member_id: id })) },
      award_feedback: await this.db.rows(sql`SELECT ${about}, f.response, f.responded_on FROM ${FEEDBACK_TABLES}
        WHERE f.asked_id = ${id} AND f.responded_on IS NOT NULL AND ${theirs} ORDER BY f.id`),
      award_approvals: await this.db
        .rows(sql`SELECT ${about}, v.approved, v.comment, v.created FROM ${RECOMMENDATION_TABLES}
        JOIN awards_verdicts v ON v.recommendation_id = r.id WHERE v.approver_id = ${id} AND ${theirs} ORDER BY v.id`),
    };
  }
}
