import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import {
  type Ability,
  type Actor,
  type CommandOptions,
  conflict,
  Database,
  type Dated,
  DomainError,
  type EndInput,
  fieldRefusal,
  hasEnded,
  notFound,
  phaseOf,
  raise,
  shortenedEnd,
  sql,
  type Transaction,
  windowOf,
} from '@chancery/platform';
import { forSubjects, WarrantAbilities } from '@chancery/warrants/api';
import { OfficerAbilities } from '../officer-abilities';
import type { Seat } from '../offices/establishment';
import { Office } from '../offices/office';
import { Appoint } from './appoint';
import { describeEnding, describeRestoring } from './consequences';
import { OfficeReaches } from './office-reach';
import { Succession } from './succession';
import { subjectOf, Term } from './term';
import { TermGrants } from './term-grants';
import { describeTerm, TermMail } from './term-mail';
import type { TermChanges } from './term-shapes';

interface LockedTerm {
  term: Term;
  seat: Seat;
  member: Member;
  /** Refuses unless the actor has the ability at the branch and reach over the office. */
  authorize(ability: Ability): void;
}

const alreadyEnded = () => conflict('ALREADY_ENDED', 'This term has already ended.');

@Injectable()
export class ChangeTerms {
  constructor(
    private readonly db: Database,

    private readonly reaches: OfficeReaches,

    private readonly succession: Succession,
    private readonly grants: TermGrants,
    private readonly appointing: Appoint,
  ) {}

  /** Returns what followed, in sentences. */
  release(actor: Actor, id: number, { reason, expires_on }: EndInput, options?: CommandOptions): Promise<string[]> {
    const work = async (tx: Transaction, { term, seat, member, authorize }: LockedTerm) => {
      authorize(OfficerAbilities.release);
      if (hasEnded(tx, term)) throw alreadyEnded();
      const at = expires_on ? tx.calendar.endOf(expires_on) : tx.now;
      if (shortenedEnd(term, at).getTime() === windowOf(term).end) {
        if (term.ended_as !== 'Replaced') return ['The term ends by then anyway, so nothing changes.'];
        await this.succession.forgo(tx, term);
        tx.audit({
          action: 'released',
          entity_type: 'officers_officers',
          entity_id: id,
          label: member.sca_name,
          reason,
        });
        return ['The term ends by then anyway. It will not come back if the successor is withdrawn.'];
      }
      const warrants = await this.succession.end(tx, term, at, 'Released', reason);
      const ended = (await tx.find(Term, { id }))!;
      if (!member.deleted) tx.mail(TermMail.released, member, describeTerm(ended, seat, tx.calendar, actor.name));
      const sentences = await describeEnding(tx, ended, member, warrants);

      const withdrawn = tx.now < term.start_on && at <= term.start_on;
      for (const { term: restored, unsigned } of withdrawn
        ? await this.succession.restore(tx, seat.office, term)
        : []) {
        const holder = await tx.find(Member, { id: restored.member_id });
        if (!holder || phaseOf(restored, tx.now) === 'previous') continue;
        tx.mail(TermMail.restored, holder, describeTerm(restored, seat, tx.calendar));
        sentences.push(describeRestoring(restored, holder, tx.calendar));
        for (const rest of unsigned) sentences.push(...(await this.requestRest(tx, restored, seat, holder, rest)));
      }
      return sentences;
    };
    return this.change(actor, id, work, options);
  }

  update(actor: Actor, id: number, { expires_on: bound, ...details }: TermChanges): Promise<void> {
    return this.change(actor, id, async (tx, locked) => {
      const { term, seat, authorize } = locked;
      authorize(OfficerAbilities.edit);
      await tx.update(Term, term, details);
      const expires_on = bound ? tx.calendar.endOf(bound) : null;
      const [was, now] = [windowOf(term).end, expires_on?.getTime() ?? Infinity];
      if (bound === undefined || now === was) return;
      if (hasEnded(tx, term)) throw alreadyEnded();
      if (expires_on && expires_on <= term.start_on)
        throw fieldRefusal('ENDS_BEFORE_START', 'expires_on', 'The end must be after the start.');
      authorize(now < was ? OfficerAbilities.release : OfficerAbilities.appoint);
      if (now < was) {
        const reason = (term.ended_as && term.end_reason) || 'The term was shortened.';
        return void (await this.succession.end(tx, term, expires_on!, term.ended_as, reason));
      }

      if (term.ended_as)
        throw conflict(
          'ALREADY_ENDED',
          `This officer has been ${term.ended_as.toLowerCase()}. Appoint them anew instead.`,
        );
      await this.grants.align(
        tx,
        seat.office,
        [await tx.update(Term, term, { expires_on, ended_at: null, ended_by: null, end_reason: null })],
        'The term was lengthened.',
      );
    });
  }

  /** For the officer themselves, or whoever may request warrants or appoint to the office. Returns the roster's id. */
  requestWarrant(actor: Actor, id: number): Promise<string> {
    return this.change(actor, id, async (tx, { term, seat, member, authorize }) => {
      if (member.id !== actor.memberId && !actor.can(WarrantAbilities.request, term.branch_id))
        authorize(OfficerAbilities.appoint);
      const waiting = sql`warrants WHERE ${forSubjects([subjectOf(term)])} AND decision = 'Pending' AND expires_on > ${tx.now}`;
      if (await tx.exists(waiting))
        throw conflict('ALREADY_REQUESTED', 'A warrant for this term already waits for signatures.');
      // A renewal starts where the warrants already approved leave off.
      const [covered] =
        await tx.column<Date | null>(sql`SELECT upper(span) FROM unnest((SELECT range_agg(tstzrange(start_on, expires_on))
        FROM warrants WHERE ${forSubjects([subjectOf(term)])} AND decision = 'Approved')) AS span WHERE span @> GREATEST(${term.start_on}, ${tx.now}::timestamptz)`);
      if (covered !== undefined && (covered?.getTime() ?? Infinity) >= windowOf(term).end) {
        throw conflict('ALREADY_WARRANTED', 'This term is warranted to its end.');
      }
      return (await this.appointing.requestWarrant(tx, { ...term, start_on: covered ?? term.start_on }, seat, member))
        .public_id;
    });
  }

  /** The holder may no longer qualify, and that must not keep the successor from being withdrawn. */
  private async requestRest(tx: Transaction, term: Term, seat: Seat, holder: Member, rest: Dated): Promise<string[]> {
    const expires_on = new Date(Math.min(windowOf(term).end, windowOf(rest).end));
    if (expires_on <= rest.start_on) return [];
    const signed = `${holder.sca_name}’s warrant was signed through ${tx.calendar.formatEnd(rest.start_on)}, and ends then.`;
    try {
      await this.appointing.requestWarrant(tx, { ...term, start_on: rest.start_on, expires_on }, seat, holder);
      return [`${signed} The rest is requested on a new roster.`];
    } catch (error) {
      if (!(error instanceof DomainError && error.code === 'WARRANT_REFUSED')) throw error;
      return [`${signed} They do not qualify for the rest at present; request it once they do.`];
    }
  }

  private change<T>(
    actor: Actor,
    id: number,
    work: (tx: Transaction, locked: LockedTerm) => Promise<T>,
    options?: CommandOptions,
  ): Promise<T> {
    const lock = async (tx: Transaction): Promise<LockedTerm> => {
      const office =
        (await tx.find(Office, sql`id = (SELECT office_id FROM officers_officers WHERE id = ${id})`, {
          lock: true,
          withDeleted: true,
        })) ?? raise(notFound('Officer record'));
      const term = (await tx.find(Term, { id }, { lock: true }))!;
      const reach = await this.reaches.of(tx, actor);
      const seat = { office, branch: reach.tree.get(term.branch_id)! };
      const authorize = (ability: Ability) => reach.require(ability, seat);
      return { term, seat, authorize, member: (await tx.find(Member, { id: term.member_id }, { withDeleted: true }))! };
    };
    return this.db.command(actor, async (tx) => work(tx, await lock(tx)), options);
  }
}
