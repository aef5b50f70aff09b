import { Injectable } from '@nestjs/common';
import { Gathering, GatheringAbilities, todayAt } from '@chancery/gatherings/api';
import { guardianOf, isMinor, Member } from '@chancery/members/api';
import {
  Actor,
  count,
  Database,
  DomainError,
  fieldRefusal,
  mailTemplate,
  notFound,
  raise,
  type Reason,
  refusal,
  type Transaction,
} from '@chancery/platform';
import { FieldJobs, ownPack, worksGate } from './field-jobs';
import { FieldRecord, type Pack } from './field-record';
import type { FieldOutcome, FieldRecordInput } from './field-shapes';
import { believedTime, membersNamed, outcomeOfRepeat, readBatch } from './read-batch';

export const PASS_REFUSED = mailTemplate({
  key: 'field.authorization_refused',
  description: 'To the fighter and the marshal, when an authorization recorded in the field is refused on arrival.',
  subject: 'An authorization at {{ gathering }} did not go through',
  body: `Greetings, {{ recipient }}.

At {{ gathering }}, {{ marshal }} recorded that **{{ member }}** passed for **{{ activity }}**. That was provisional, and has now been refused:

{{ reason }}

It gives no authorization. Any that was held before is as it was.`,
  sample: {
    gathering: 'Heronsgate Muster',
    marshal: 'Bjørn Ironside',
    member: 'Æðelred the Younger',
    activity: 'Spear',
    reason: 'Spear is for ages 18 and over.',
  },
});

const UNKNOWN_MEMBER = { code: 'UNKNOWN_MEMBER', message: 'There is no such member. Sign them in by name.' };
const NOT_AT_GATE = {
  code: 'FORBIDDEN',
  message: 'You did not work this gathering’s gate when this was recorded, and do not now.',
};

interface Arrival {
  gathering: Gathering;
  pack: Pack;
}

const outcomeOf = ({ key, refused, reasons }: Partial<FieldRecord>): FieldOutcome => ({
  key: key!,
  outcome: refused ? 'refused' : 'applied',
  reasons: reasons!,
});

/** Takes in what a device recorded. However often and in whatever order a record comes, it counts once. */
@Injectable()
export class ReceiveRecords {
  constructor(
    private readonly db: Database,
    private readonly jobs: FieldJobs,
  ) {}

  async receive(actor: Actor, id: string, body: unknown): Promise<FieldOutcome[]> {
    const { pack_id, records } = readBatch(body);
    // What happened there is recorded, though the gathering has since been deleted.
    const gathering =
      (await this.db.find(Gathering, { public_id: id }, { withDeleted: true })) ?? raise(notFound('Gathering'));
    const pack = await ownPack(this.db, actor, pack_id);
    if (pack.gathering_id !== gathering.id)
      throw fieldRefusal('UNKNOWN_REFERENCE', 'pack_id', 'That pack is for another gathering.');

    const sound = records.filter((record) => 'kind' in record);
    const atGate = sound.filter(({ kind }) => kind !== 'authorization');
    const outcomes = atGate.length
      ? await this.db.command(actor, (tx) => this.signIn(tx, { gathering, pack }, atGate))
      : new Map<FieldRecordInput, FieldOutcome>();
    for (const record of sound)
      if (record.kind === 'authorization')
        outcomes.set(record, await this.authorize(actor, { gathering, pack }, record));
    return records.map((record) => ('kind' in record ? outcomes.get(record)! : record));
  }

  /** A gate records who came, so no member's standing refuses a sign-in. It takes as many statements for 1,000 as for one. */
  private async signIn(tx: Transaction, arrival: Arrival, records: FieldRecordInput[]) {
    const { gathering, pack } = arrival;
    const { stored, rowOf } = await this.begin(tx, arrival, records);
    const worksNow = await worksGate(tx, tx.actor, gathering);
    const workedAt = (at: Date) =>
      pack.works_gate &&
      (at < (pack.steward_until ?? pack.created) ||
        new Actor(tx.actor, tx.actor.holdings, tx.calendar.at(at)).can(GatheringAbilities.gate, gathering.branch_id));

    const outcomes = new Map<FieldRecordInput, FieldOutcome>();
    const added: Partial<FieldRecord>[] = [];
    for (const record of records) {
      const { row, member } = rowOf(record);
      const earlier = stored.get(record.key);
      if (earlier) {
        outcomes.set(record, outcomeOfRepeat(earlier, row));
        continue;
      }
      const fault =
        worksNow || workedAt(row.at)
          ? record.kind === 'sign_in' && !member && !record.name && UNKNOWN_MEMBER
          : NOT_AT_GATE;
      const judged = { ...row, refused: Boolean(fault), reasons: fault ? [fault] : [] };
      stored.set(record.key, judged);
      added.push(judged);
      outcomes.set(record, outcomeOf(judged));
    }
    await tx.insertAll(FieldRecord, added, false);
    if (added.length)
      tx.audit({
        action: 'gate records received',
        entity_type: 'gatherings',
        entity_id: gathering.id,
        label: `${count(added.length, 'record')} at ${gathering.name}`,
      });
    return outcomes;
  }

  /** Each is a command of its own, so that the gate's refusal of one undoes no other. */
  private authorize(actor: Actor, arrival: Arrival, record: FieldRecordInput): Promise<FieldOutcome> {
    const settle = (
      decide: (tx: Transaction, member: Member | undefined) => Promise<Pick<FieldRecord, 'refused' | 'reasons'>>,
    ) =>
      this.db.command(actor, async (tx) => {
        const { stored, rowOf } = await this.begin(tx, arrival, [record]);
        const { row, member } = rowOf(record);
        const earlier = stored.get(record.key);
        return earlier
          ? outcomeOfRepeat(earlier, row)
          : outcomeOf(await tx.insert(FieldRecord, { ...row, ...(await decide(tx, member)) }, false));
      });

    return settle(async (tx, member) => {
      const authorizer =
        this.jobs.authorizer ?? raise(refusal('PLUGIN_OFF', 'Authorizations are switched off in this kingdom.'));
      if (!member || member.deleted) throw refusal('UNKNOWN_MEMBER', 'There is no such member.');
      const packedAt = arrival.pack.created;
      const at = believedTime(record, arrival.pack, tx.calendar);
      const activityId = record.activity_id!;
      const before = await tx.find(FieldRecord, {
        gathering_id: arrival.gathering.id,
        member_id: member.id,
        activity_key: activityId,
        refused: false,
      });
      const pass = {
        member,
        activityId,
        at: at ?? tx.now,
        notBefore: at ?? packedAt,
        packedAt,
        passedBefore: before?.received_at,
      };
      return { refused: false, reasons: [await authorizer.approve(tx, pass)] };
    }).catch((error: Error) => {
      // A fault of the server is no answer, and the device sends the record again.
      if (!(error instanceof DomainError) || error.status >= 500 || error.code === 'ZONE_CHANGED') throw error;
      return settle(async (tx, member) => {
        // A marshal's second pass takes nothing from their first.
        if (member && !member.deleted && arrival.pack.authorizes && error.code !== 'ALREADY_ANSWERED')
          await this.tellOfRefusal(tx, arrival, record, member, error);
        return {
          refused: true,
          reasons: [{ code: error.details?.reasons?.[0]?.code ?? error.code, message: error.message }],
        };
      });
    });
  }

  /** The turn also keeps a gathering's rows in the order of their commits, which the devices' cursors rely on. */
  private async begin(tx: Transaction, { gathering, pack }: Arrival, records: FieldRecordInput[]) {
    await tx.shareTurn('merges');
    await tx.takeTurn(`field ${gathering.id}`);
    const members = await membersNamed(tx, records);
    const known = await tx.findAll(FieldRecord, { gathering_id: gathering.id, key: records.map(({ key }) => key) });

    const rowOf = (record: FieldRecordInput) => {
      const { key, kind } = record;
      const member = kind === 'undo' ? undefined : members.get(record.member_id ?? '');
      const adult = members.get(record.adult_id ?? '');
      const at = believedTime(record, pack, tx.calendar) ?? tx.now;
      const onTheDay = member && {
        is_minor: isMinor(member, tx.calendar.at(at)),
        is_member:
          member.membership_verified_at !== null && (member.membership_expires_on ?? '') >= todayAt(gathering, at),
      };
      const row = {
        ...{ gathering_id: gathering.id, pack_id: pack.id, key, kind, at, received_at: tx.now },
        member_id: member?.id ?? null,
        name: kind === 'sign_in' && !member ? (record.name ?? null) : null,
        ...(onTheDay ?? { is_minor: record.is_minor ?? false, is_member: record.is_member ?? false }),
        adult_id: adult?.id ?? null,
        adult_name: adult ? null : (record.adult_name ?? null),
        activity_key: kind === 'authorization' ? record.activity_id! : null,
        undone_key: kind === 'undo' ? record.undoes! : null,
      };
      return { row, member };
    };
    return { stored: new Map<string, Partial<FieldRecord>>(known.map((one) => [one.key, one])), rowOf };
  }

  /** Why a marshal lacks authority may lie in their private record, so the fighter is told only that they do. */
  private async tellOfRefusal(
    tx: Transaction,
    { gathering }: Arrival,
    record: FieldRecordInput,
    member: Member,
    error: Reason & { status: number },
  ) {
    const { actor } = tx;
    const activity =
      (await this.jobs.authorizer?.activities(actor))?.find(({ id }) => id === record.activity_id)?.name ??
      'an activity';
    const forOthers =
      error.status === 403
        ? `${actor.name} could not approve this, when it was recorded or when it arrived.`
        : error.message;
    for (const to of await tx.findAll(Member, {
      id: [member.id, guardianOf(member, tx.calendar) ?? 0, actor.memberId ?? 0],
    })) {
      const reason = to.id === actor.memberId ? error.message : forOthers;
      tx.mail(PASS_REFUSED, to, {
        gathering: gathering.name,
        marshal: actor.name,
        member: member.sca_name,
        activity,
        reason,
      });
    }
  }
}
