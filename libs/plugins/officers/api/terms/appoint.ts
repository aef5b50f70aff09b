import { Injectable } from '@nestjs/common';
import { isInGoodStanding, Member, memberKnownTo, standingReason } from '@chancery/members/api';
import {
  type Actor,
  type Calendar,
  type CommandOptions,
  conflict,
  Database,
  fieldRefusal,
  lastDayOfTerm,
  phaseOf,
  raise,
  type Transaction,
  unknownReference,
  windowFrom,
} from '@chancery/platform';
import { PrepareRosters, type Roster } from '@chancery/warrants/api';
import { OfficerAbilities } from '../officer-abilities';
import type { Seat } from '../offices/establishment';
import { appliesAt, Office, officeAddress } from '../offices/office';
import { describeEnding, describeStart } from './consequences';
import { OfficeReaches } from './office-reach';
import { Succession } from './succession';
import { subjectOf, Term, termStatus } from './term';
import { TermGrants } from './term-grants';
import { describeTerm, TermMail } from './term-mail';
import type { AppointmentInput } from './term-shapes';

function termWindow({ start_on, expires_on }: AppointmentInput, { term_length }: Office, calendar: Calendar) {
  const byLength = term_length ? lastDayOfTerm(calendar.dayOf(calendar.startOf(start_on)), term_length) : null;
  return windowFrom({ start_on, expires_on: expires_on ?? byLength }, calendar);
}

@Injectable()
export class Appoint {
  constructor(
    private readonly db: Database,

    private readonly reaches: OfficeReaches,

    private readonly succession: Succession,
    private readonly grants: TermGrants,
    private readonly rosters: PrepareRosters,
  ) {}

  /** The term, its grant, the warrant request and the mail are stored together or not at all. */
  appoint(
    actor: Actor,
    input: AppointmentInput,
    options?: CommandOptions,
  ): Promise<{ id: number; consequences: string[] }> {
    const work = async (tx: Transaction) => {
      const { seat, member, fields } = await this.checked(tx, input);
      const { office, branch } = seat;
      const label = `${member.sca_name}, ${office.name} at ${branch.name}`;
      const term = await this.grants.give(tx, office, await tx.insert(Term, fields, { action: 'appointed', label }));
      const replacing = await this.makeRoom(tx, term, seat, member);
      if (phaseOf(term, tx.now) !== 'previous') {
        if (office.requires_warrant) await this.requestWarrant(tx, term, seat, member);
        tx.mail(TermMail.appointed, member, describeTerm(term, seat, tx.calendar));
      }
      return { id: term.id, consequences: [...(await describeStart(tx, term, seat, member)), ...replacing] };
    };
    return this.db.command(actor, work, options);
  }

  requestWarrant(tx: Transaction, term: Term, { office, branch }: Seat, member: Member): Promise<Roster> {
    const { member_id, branch_id, start_on, expires_on } = term;
    const name = `${office.name} at ${branch.name}`;
    const subject = { ...subjectOf(term), ref: String(term.id), name, member_id, branch_id, start_on, expires_on };
    return this.rosters.request(tx, { name: `${name}: ${member.sca_name}` }, [{ subject }]);
  }

  private async checked(tx: Transaction, input: AppointmentInput) {
    // The lock makes appointments to one office, and changes to the office itself, take turns.
    const office =
      (await tx.find(Office, { id: input.office_id }, { lock: true })) ??
      raise(unknownReference('office_id', 'office'));
    const reach = await this.reaches.of(tx, tx.actor);
    const branch = reach.tree.activeInField(input.branch_id);
    reach.require(OfficerAbilities.appoint, { office, branch });
    if (!appliesAt(office, branch)) {
      throw fieldRefusal(
        'WRONG_BRANCH_TYPE',
        'office_id',
        `A branch of the type ${branch.type} has no ${office.name}.`,
      );
    }
    const member = await memberKnownTo(tx.actor, tx, input.member_id);
    if (!isInGoodStanding(member, tx.calendar)) {
      const { code, message } = standingReason(tx.actor, member);
      throw fieldRefusal(code, 'member_id', `${member.sca_name} cannot be appointed. ${message}`);
    }
    const asked = termWindow(input, office, tx.calendar);
    const window = office.only_one_per_branch ? await this.succession.fit(tx, { office, branch }, asked) : asked;
    const fields: Partial<Term> = {
      ...window,
      office_id: office.id,
      branch_id: branch.id,
      member_id: member.id,
      deputy_description: input.deputy_description,
      email_address:
        input.email_address ?? officeAddress(office, branch, reach.establishment.departments.get(office.department_id)),
      sole: office.only_one_per_branch,
      recorded_status: termStatus({ ...window, ended_as: null }, tx.now),
    };
    return { seat: { office, branch }, member, fields };
  }

  /** Replaces whoever the newcomer overlaps, where the office has one holder, and says what that did. */
  private async makeRoom(tx: Transaction, term: Term, seat: Seat, member: Member): Promise<string[]> {
    const others = await this.succession.overlapping(tx, term);
    if (!seat.office.only_one_per_branch) {
      const repeated = others.some(
        (other) =>
          other.member_id === member.id && (other.deputy_description ?? '') === (term.deputy_description ?? ''),
      );
      return repeated ? raise(conflict('DUPLICATE', `${member.sca_name} already holds this office then.`)) : [];
    }
    const displaced = await this.succession.displace(tx, term, others, `Replaced by ${member.sca_name}.`);
    const sentences: string[] = [];
    for (const [index, before] of others.entries()) {
      const after = (await tx.find(Term, { id: before.id }))!;
      const holder = (await tx.find(Member, { id: before.member_id }, { withDeleted: true }))!;
      if (holder.id !== member.id && !holder.deleted && phaseOf(before, tx.now) !== 'previous') {
        tx.mail(TermMail.released, holder, describeTerm(after, seat, tx.calendar, tx.actor.name));
      }
      sentences.push(...(await describeEnding(tx, after, holder, displaced[index]!.warrants)));
    }
    return sentences;
  }
}
