import { Injectable } from '@nestjs/common';
import { NOTE_SUBJECTS, type NoteSubject } from '@chancery/notes/api';
import {
  type Actor,
  AUDIT_GUARDS,
  type AuditGuard,
  type AuditMask,
  Contributes,
  Database,
  type Reader,
  sql,
} from '@chancery/platform';
import { Waiver, WAIVER_NOTE_TYPE, WaiverAbilities } from './waiver';
import { reachWaiver } from './waiver-access';

const PLAIN_FACTS = ['label', 'gathering_id', 'waiver_type_id', 'pages', 'exemption_reason', 'retention_date'];

/** What is written about a scan may name its signers, so it has the scan's readers, in the audit log too. */
@Injectable()
@Contributes(NOTE_SUBJECTS)
@Contributes(AUDIT_GUARDS)
export class WaiverNotes implements NoteSubject<Waiver>, AuditGuard {
  readonly type = WAIVER_NOTE_TYPE;

  constructor(private readonly db: Database) {}

  find(reader: Reader, public_id: string): Promise<Waiver | undefined> {
    return reader.find(Waiver, { public_id });
  }

  async access(actor: Actor, { public_id }: Waiver) {
    const { rights } = await reachWaiver(this.db, actor, public_id, 'reads');
    return { read: true, write: true, seePrivate: rights.manages };
  }

  masks(actor: Actor): AuditMask[] {
    if (actor.can(WaiverAbilities.manage, null)) return [];
    return [{ where: sql`a.entity_type = 'waivers_uploads'`, keep: [...PLAIN_FACTS, 'declined_at', 'destroyed_at'] }];
  }
}
