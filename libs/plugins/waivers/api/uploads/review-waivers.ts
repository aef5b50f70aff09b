import { Injectable } from '@nestjs/common';
import { Note } from '@chancery/notes/api';
import { type Actor, Database, fieldRefusal, listed, sql } from '@chancery/platform';
import { standingOf } from '../requirements';
import { retentionDate } from '../types/retention';
import { Waiver, WAIVER_NOTE_TYPE, WaiverClosure, WaiverType } from '../waiver';
import { reachGathering, reachWaiver } from '../waiver-access';
import { stewardsOf, WaiverMail } from '../waiver-mail';
import * as rules from '../waiver-rules';
import type { WaiverExemptionInput } from '../waiver-shapes';
import { waiverTypeInField } from './upload-waivers';

/** Exemptions, and what the secretary does with what has come. */
@Injectable()
export class ReviewWaivers {
  constructor(private readonly db: Database) {}

  exempt(actor: Actor, id: string, { waiver_type_id, reason, notes }: WaiverExemptionInput): Promise<Waiver> {
    return this.db.command(actor, async (tx) => {
      const { gathering } = await reachGathering(tx, actor, id, 'sends');
      const type = await waiverTypeInField(tx, waiver_type_id);
      const waivers = await tx.findAll(Waiver, { gathering_id: gathering.id });
      rules.refuse(rules.againstExemption(await standingOf(tx, gathering), type, waivers));
      const reasons = type.exemption_reasons;
      if (!reasons.includes(reason)) {
        const message = reasons.length
          ? `The reasons that ${type.name} allows are ${listed(reasons.map((one) => `“${one}”`))}.`
          : `${type.name} allows no exemption. Send the sheets.`;
        throw fieldRefusal('UNKNOWN_REASON', 'reason', message);
      }
      const fields = {
        gathering_id: gathering.id,
        waiver_type_id: type.id,
        exemption_reason: reason,
        notes,
        retention_date: retentionDate(type.retention_policy, gathering.last_day, tx.calendar.today),
      };
      return tx.insert(Waiver, fields, { action: 'exempted', label: gathering.name });
    });
  }

  withdraw(actor: Actor, id: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { gathering, waiver } = await reachWaiver(tx, actor, id, 'sends');
      rules.refuse(rules.againstWithdrawal(waiver, await standingOf(tx, gathering)));
      await tx.remove(Note, await tx.findAll(Note, { subject_type: WAIVER_NOTE_TYPE, subject_id: waiver.id }), false);
      await tx.remove(Waiver, waiver, { action: 'exemption withdrawn', label: gathering.name });
    });
  }

  /** Unless it is closed, the gathering goes back to its stewards. */
  decline(actor: Actor, id: string, reason: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { gathering, waiver } = await reachWaiver(tx, actor, id, 'manages');
      rules.refuse(rules.againstDecline(waiver, tx.calendar));
      const { name, public_id } = gathering;
      const changes = { declined_at: tx.now, declined_by: actor.memberId, decline_reason: reason };
      await tx.update(Waiver, waiver, changes, { action: 'declined', label: name });
      const { closed_at, owed } = await standingOf(tx, gathering);
      const type = owed.find((one) => one.id === waiver.waiver_type_id);
      if (closed_at || !type) return;
      const ready = await tx.findAll(WaiverClosure, sql`gathering_id = ${gathering.id}`);
      await tx.remove(WaiverClosure, ready, { action: 'no longer ready', label: name });
      for (const { member } of await stewardsOf(tx, [gathering.id]))
        tx.mail(WaiverMail.declined, member, { name, id: public_id, type: type.name, reason });
    });
  }

  /** A minor's waiver that was filed as an adult's must be kept as a minor's, so retention may grow. It never shrinks. */
  changeType(actor: Actor, id: string, typeId: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { gathering, waiver } = await reachWaiver(tx, actor, id, 'manages');
      rules.refuse(rules.againstScan(waiver) ?? rules.againstChange(waiver));
      const type = await waiverTypeInField(tx, typeId);
      if (type.id === waiver.waiver_type_id) return;
      rules.refuse(rules.againstExempt(await tx.findAll(Waiver, { gathering_id: gathering.id }), type));
      const was = (await tx.find(WaiverType, { id: waiver.waiver_type_id }, { withDeleted: true }))!;
      const kept = waiver.retention_date;
      const asked = retentionDate(type.retention_policy, gathering.last_day, tx.calendar.dayOf(waiver.created));
      const changes = { waiver_type_id: type.id, retention_date: kept && asked && (asked > kept ? asked : kept) };
      await tx.update(Waiver, waiver, changes, { action: 'type changed', label: gathering.name });
      const body = `The type was changed from ${was.name} to ${type.name}.`;
      const note = { subject_type: WAIVER_NOTE_TYPE, subject_id: waiver.id, body, author_name: actor.name };
      await tx.insert(Note, note, false);
    });
  }
}
