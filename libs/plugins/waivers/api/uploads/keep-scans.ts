import { Injectable, type StreamableFile } from '@nestjs/common';
import { openDocument, removeDocuments } from '@chancery/documents/api';
import { type Actor, Database, notFound, Page, type Paging, raise, type Sql, sql } from '@chancery/platform';
import { presentWaiver, ReadWaivers } from '../read-waivers';
import { Waiver, WAIVER_NOTE_TYPE, WaiverAbilities } from '../waiver';
import { reachWaiver } from '../waiver-access';
import { againstDestruction, againstScan, refuse } from '../waiver-rules';
import type { WaiverDetail } from '../waiver-shapes';

const AS_MANAGER = { sees: true, reads: true, sends: true, readies: true, manages: true };

/** The scans, as `w`, that are past their retention and in the actor's care. Deleted gatherings count too. */
export function pastRetention(actor: Actor): Sql {
  const reach = actor.reach(WaiverAbilities.manage);
  return sql.and(
    sql`w.destroyed_at IS NULL AND w.exemption_reason IS NULL AND w.retention_date < ${actor.calendar.today}`,
    !reach.everywhere && sql`w.gathering_id IN (SELECT id FROM gatherings WHERE ${reach.sql('branch_id')})`,
  );
}

/** Reading, holding and destroying scans, each on the record. */
@Injectable()
export class KeepScans {
  constructor(
    private readonly db: Database,
    private readonly waivers: ReadWaivers,
  ) {}

  async open(actor: Actor, id: string): Promise<StreamableFile> {
    const { gathering, waiver } = await reachWaiver(this.db, actor, id, 'reads');
    const name = `Waivers ${gathering.last_day} ${gathering.name.replace(/[/\\]/g, ' ')} ${waiver.public_id}.pdf`;
    const file = await openDocument(this.db, waiver.document_id ?? raise(notFound('Scan')), name);
    await this.db.command(actor, async (tx) =>
      tx.audit({ action: 'scan read', entity_type: 'waivers_uploads', entity_id: waiver.id, label: gathering.name }),
    );
    return file;
  }

  async due(actor: Actor, paging: Paging): Promise<Page<WaiverDetail>> {
    const order = sql`w.hold_reason IS NOT NULL, w.retention_date, w.id`;
    const query = { select: sql`w.id`, from: sql`waivers_uploads w`, where: pastRetention(actor), order };
    const page = await Page.read<{ id: number }>(this.db, query, paging);
    const rows = await this.waivers.rows(sql`w.id = ANY(${page.rows.map(({ id }) => id)})`, order);
    return page.withRows(rows.map((row) => presentWaiver(actor, row, AS_MANAGER)));
  }

  /** Null lifts it. */
  hold(actor: Actor, id: string, hold_reason: string | null): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { gathering, waiver } = await reachWaiver(tx, actor, id, 'manages');
      refuse(againstScan(waiver));
      const action = hold_reason === null ? 'hold lifted' : 'held';
      await tx.update(Waiver, waiver, { hold_reason }, { action, label: gathering.name });
    });
  }

  /** The row stays, as the record that the waivers came and of who destroyed them. Notes go, as they may quote the scan. */
  destroy(actor: Actor, id: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { gathering, waiver } = await reachWaiver(tx, actor, id, 'manages');
      refuse(againstDestruction(waiver, tx.calendar));
      const { document_id } = waiver;
      const emptied = await tx.update(Waiver, waiver, { notes: null }, false);
      const changes = { document_id: null, destroyed_at: tx.now, destroyed_by: actor.memberId };
      await tx.update(Waiver, emptied, changes, { action: 'destroyed', label: gathering.name });
      await tx.rows(sql`DELETE FROM notes WHERE subject_type = ${WAIVER_NOTE_TYPE} AND subject_id = ${waiver.id}`);
      // Rows from KMP can share a file.
      if (!(await tx.exists(sql`waivers_uploads WHERE document_id = ${document_id}`)))
        await removeDocuments(tx, [document_id]);
    });
  }
}
