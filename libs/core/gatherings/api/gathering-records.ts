import { Injectable } from '@nestjs/common';
import {
  type Forget,
  guards,
  type Member,
  MEMBER_RECORDS,
  type MemberRecords,
  OWN_DATA,
  type OwnDataSource,
} from '@chancery/members/api';
import { type Actor, Contributes, Database, sql, type Transaction } from '@chancery/platform';

/** RSVPs, staff lines and private feeds, in a merge, an erasure and a member's download. */
@Injectable()
@Contributes(MEMBER_RECORDS)
@Contributes(OWN_DATA)
export class GatheringRecords implements MemberRecords, OwnDataSource {
  readonly dropped = ['gathering_feeds'];

  constructor(private readonly db: Database) {}

  /** Of two RSVPs or like staff lines at one gathering, the survivor's stands. RSVPs are moved here so that the merge's report does not count them. */
  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    await tx.rows(sql`DELETE FROM gathering_attendances WHERE member_id = ${duplicateId}
      AND gathering_id IN (SELECT gathering_id FROM gathering_attendances WHERE member_id = ${survivor.id})`);
    await tx.rows(sql`UPDATE gathering_attendances SET member_id = ${survivor.id} WHERE member_id = ${duplicateId}`);
    await tx.rows(sql`DELETE FROM gathering_staff twin USING gathering_staff kept WHERE twin.member_id = ${duplicateId}
      AND kept.member_id = ${survivor.id} AND (kept.gathering_id, kept.role, kept.is_steward) = (twin.gathering_id, twin.role, twin.is_steward)`);
  }

  async erase(tx: Transaction, ids: number[], forget: Forget): Promise<void> {
    await tx.rows(sql`DELETE FROM gathering_attendances WHERE member_id = ANY(${ids})`);
    await tx.rows(
      sql`UPDATE gathering_staff SET email = NULL, phone = NULL, contact_notes = NULL WHERE member_id = ANY(${ids})`,
    );
    // By the log's own record, which takes in the lines that were since deleted.
    await forget(
      'gathering_staff',
      sql`SELECT id FROM gathering_staff WHERE member_id = ANY(${ids}) UNION SELECT entity_id FROM audit_log
        WHERE entity_type = 'gathering_staff' AND COALESCE(after, before) ->> 'member_id' = ANY(${ids.map(String)})`,
    );
  }

  /** An officer who downloads it for them gets no RSVPs, since those are private. */
  async ownData(_: Actor, member: Member, reader: Actor) {
    const { id } = member;
    const theirs = reader.viewer === undefined && (reader.memberId === id || guards(reader, member));

    const at = sql`JOIN gatherings g ON g.id = gathering_id WHERE member_id = ${id} ORDER BY g.first_day, g.id`;
    const rsvps = sql`SELECT g.name AS gathering, g.start_date, public_note, share_with_kingdom, share_with_hosting_group,
      share_with_crown, progress_office_name FROM gathering_attendances ${at}`;
    return {
      rsvps: theirs ? await this.db.rows(rsvps) : [],
      gathering_staff: await this.db
        .rows(sql`SELECT g.name AS gathering, g.start_date, role, is_steward, email, phone, contact_notes
        FROM gathering_staff ${at}`),
    };
  }
}
