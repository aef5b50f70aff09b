import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Database,
  groupBy,
  invalidField,
  overlaps,
  raise,
  refusal,
  Settings,
  type Transaction,
  unknownReference,
  windowOf,
} from '@chancery/platform';
import { withdraw } from '../end-warrants';
import { namesOneSubject, readName, WAYS_TO_NAME } from '../subject-name';
import { Warrant } from '../warrant';
import { APPROVALS_REQUIRED, WarrantAbilities } from '../warrant-settings';
import { subjectKey, WarrantSubjects } from '../warrant-subjects';
import { type Draft, Drafts, toldAgainst } from './drafts';
import type { WarrantRequest } from './qualify';
import { lockRoster, Roster, Signature } from './roster';
import type { RosterChanges, RosterInput, RosterLine } from './roster-shapes';
import { RosterSigners } from './roster-signers';

type NewWarrant = Pick<
  Warrant,
  'name' | 'member_id' | 'branch_id' | 'subject_type' | 'subject_id' | 'warrant_period_id' | 'start_on' | 'expires_on'
>;

/** The whole request is refused, naming each member and every reason that the actor may know. */
function refuseUnqualified(actor: Actor, drafts: Draft[]): void {
  const reasons = drafts.flatMap(({ member, subject, reasons: against }, index) =>
    toldAgainst(actor, member, against).map(({ code, message }) => ({
      code,
      message: `${member?.sca_name ?? 'A deleted member'}, as ${subject.name}: ${message}`,
      member_id: subject.member_id,
      index,
    })),
  );
  if (reasons.length) throw refusal('WARRANT_REFUSED', reasons.map(({ message }) => message).join(' '), { reasons });
}

function refuseRepeats(warrants: NewWarrant[]): void {
  for (const group of groupBy(warrants, subjectKey).values()) {
    const repeated = group.some((one, index) =>
      group.slice(0, index).some((other) => overlaps(windowOf(one), windowOf(other))),
    );
    if (repeated)
      throw refusal('REPEATED_WARRANT', `The roster would hold the same warrant as ${group[0]!.name} twice.`);
  }
}

const sameness = (warrant: NewWarrant) =>
  `${subjectKey(warrant)} ${warrant.start_on.getTime()} ${warrant.expires_on?.getTime()}`;

@Injectable()
export class PrepareRosters {
  constructor(
    private readonly db: Database,
    private readonly subjects: WarrantSubjects,
    private readonly drafts: Drafts,
    private readonly settings: Settings,
    private readonly signers: RosterSigners,
  ) {}

  create(actor: Actor, { warrants, ...heading }: RosterInput): Promise<Roster> {
    if (!warrants.some((line) => readName(line, this.subjects.kinds).kind?.mayRequest)) {
      actor.require(WarrantAbilities.request);
    }
    return this.db.command(actor, async (tx) => this.request(tx, heading, await this.resolve(tx, warrants)));
  }

  /** Makes a roster, whole or not at all. The caller has checked the actor's right. */
  async request(
    tx: Transaction,
    heading: Pick<Roster, 'name'> & Partial<Roster>,
    requests: WarrantRequest[],
  ): Promise<Roster> {
    const warrants = await this.qualified(tx, requests);
    refuseRepeats(warrants);
    const roster = await tx.insert(Roster, { ...heading, approvals_required: this.settings.get(APPROVALS_REQUIRED) });
    await this.store(tx, roster, warrants);
    await this.signers.ask(tx, roster);
    return roster;
  }

  /** `warrants` becomes the roster's list, unless `adding`. People signed the old list, so a new line voids their signatures. */
  update(
    actor: Actor,
    publicId: string,
    { warrants: lines, ...heading }: RosterChanges,
    adding = false,
  ): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { roster, pending } = await lockRoster(tx, publicId);
      for (const { branch_id } of pending) actor.require(WarrantAbilities.request, branch_id);
      await tx.update(Roster, roster, heading);
      if (!lines) return;
      const wanted = await this.qualified(tx, await this.resolve(tx, lines));
      refuseRepeats(adding ? [...pending, ...wanted] : wanted);
      const [had, wants] = [new Set(pending.map(sameness)), new Set(wanted.map(sameness))];
      const added = wanted.filter((warrant) => !had.has(sameness(warrant)));
      await this.store(tx, roster, added);
      if (!adding)
        await withdraw(
          tx,
          pending.filter((warrant) => !wants.has(sameness(warrant))),
          'Cancelled',
          'Taken off the roster.',
        );
      const signatures = added.length ? await tx.findAll(Signature, { warrant_roster_id: roster.id }) : [];
      await tx.remove(Signature, signatures, {
        action: 'voided',
        label: roster.name,
        reason: 'A warrant was added to the roster.',
      });
      if (signatures.length) await this.signers.ask(tx, { ...roster, name: heading.name ?? roster.name }, true);
    });
  }

  private async resolve(tx: Transaction, lines: RosterLine[]): Promise<WarrantRequest[]> {
    if (!lines.length) throw invalidField('warrants', 'A roster needs at least one warrant.');
    if (!lines.every(namesOneSubject)) throw invalidField('warrants', `Each warrant names ${WAYS_TO_NAME}.`);
    const subjects = await this.subjects.named(tx, lines);
    return lines.map(({ start_on, expires_on }, index) => {
      const subject = subjects[index] ?? raise(unknownReference(`warrants.${index}`, 'grant or office term'));
      const kind = this.subjects.kinds.find(({ type }) => type === subject.subject_type);
      if (!kind) throw unknownReference(`warrants.${index}`, 'grant or office term');
      if (!kind.mayRequest?.(tx.actor, subject)) tx.actor.require(WarrantAbilities.request, subject.branch_id);
      return {
        subject,
        start_on: start_on ? tx.calendar.startOf(start_on) : undefined,
        expires_on: expires_on ? tx.calendar.endOf(expires_on) : undefined,
      };
    });
  }

  private async qualified(tx: Transaction, requests: WarrantRequest[]): Promise<NewWarrant[]> {
    const drafts = await this.drafts.of(tx, requests, tx.calendar);
    refuseUnqualified(tx.actor, drafts);
    return drafts.map(({ subject: { name, member_id, branch_id, subject_type, subject_id }, period, term }) => ({
      name,
      member_id,
      branch_id,
      subject_type,
      subject_id,
      warrant_period_id: period!.id,
      ...term!,
    }));
  }

  private async store(tx: Transaction, roster: Roster, warrants: NewWarrant[]): Promise<void> {
    await tx.insertAll(
      Warrant,
      warrants.map((warrant) => ({ ...warrant, warrant_roster_id: roster.id })),
      { action: 'requested' },
    );
  }
}
