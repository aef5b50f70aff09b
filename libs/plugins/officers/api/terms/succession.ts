import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import {
  conflict,
  type Dated,
  endingOf,
  endings,
  isStillEnded,
  overlaps,
  phaseOf,
  sql,
  type Transaction,
  undone,
  windowOf,
} from '@chancery/platform';
import { endWarrantsOf, latestSignature, restoreWarrants, type Warrant, warrantUndo } from '@chancery/warrants/api';
import { type Seat } from '../offices/establishment';
import type { Office } from '../offices/office';
import { span } from './consequences';
import { type Displacement, subjectOf, Term, termStatus } from './term';
import { TermGrants } from './term-grants';

export interface Restoration {
  term: Term;
  /** What the term's warrants were asked for, and not signed for, because they were signed while cut. */
  unsigned: Dated[];
}

/** Why a newcomer may not replace this holder, as what to do instead. */
function overlapRemedy(holder: Term, newcomer: Dated, now: Date) {
  if (holder.ended_as === 'Released')
    return { field: 'start_on', message: 'Their release stands. Start after it, or release them from an earlier day.' };
  const outlasts = windowOf(holder).end > windowOf(newcomer).end;
  const cameAfter = newcomer.start_on < holder.start_on && holder.start_on <= now;
  if (
    outlasts &&
    (phaseOf(newcomer, now) === 'previous' ? cameAfter || phaseOf(holder, now) !== 'previous' : cameAfter)
  )
    return { field: 'expires_on', message: 'Recording the past replaces nobody. Give dates that lie outside it.' };
  return undefined;
}

/** How terms end, and how an ending is taken back. The caller holds the office's lock. */
@Injectable()
export class Succession {
  constructor(private readonly grants: TermGrants) {}

  /** Ends the term, its grant and all its warrants. Returns the warrants as they were. */
  async end(tx: Transaction, term: Term, at: Date, ended_as: Term['ended_as'], reason: string): Promise<Warrant[]> {
    const changes = endings(tx, [term], at, reason).map(([row, ending]): [Term, Partial<Term>] => [
      row,
      { ...ending, ended_as },
    ]);
    await tx.updateAll(Term, changes, { action: ended_as?.toLowerCase() ?? 'shortened', reason });
    await this.grants.end(tx, [term], at, reason);
    return endWarrantsOf(tx, [subjectOf(term)], at, 'Released', reason);
  }

  /** The other terms of the same office and branch that share any instant with this one, earliest first. */
  async overlapping(
    tx: Transaction,
    { id, office_id, branch_id, start_on, expires_on }: Pick<Term, 'id' | 'office_id' | 'branch_id'> & Dated,
  ): Promise<Term[]> {
    const sharing = sql`office_id = ${office_id} AND branch_id = ${branch_id} AND id <> ${id}
      AND tstzrange(start_on, expires_on) && tstzrange(${start_on}, ${expires_on})`;
    return (await tx.findAll(Term, sharing, { lock: true })).sort(
      (a, b) => a.start_on.getTime() - b.start_on.getTime(),
    );
  }

  /**
   * The window in which a newcomer can hold a one-holder seat without undoing a decision. One who starts on the day of
   * a release starts at its instant.
   */
  async fit(tx: Transaction, { office, branch }: Seat, asked: Dated): Promise<Dated> {
    const { calendar } = tx;
    const holders = await this.overlapping(tx, { id: 0, office_id: office.id, branch_id: branch.id, ...asked });
    const sameDay = ({ ended_as, expires_on }: Term) =>
      ended_as === 'Released' &&
      expires_on! < calendar.endOf(calendar.dayOf(asked.start_on)) &&
      expires_on!.getTime() < windowOf(asked).end;
    const window = { ...asked, start_on: holders.filter(sameDay).at(-1)?.expires_on ?? asked.start_on };
    for (const holder of holders.filter((term) => overlaps(windowOf(term), windowOf(window)))) {
      const remedy = overlapRemedy(holder, window, tx.now);
      if (!remedy) continue;
      const { sca_name } = (await tx.find(Member, { id: holder.member_id }, { withDeleted: true }))!;
      const message = `That overlaps ${sca_name}’s term, ${span(holder, calendar)}. ${remedy.message}`;
      throw conflict('OVERLAPS_TERM', message, { fields: { [remedy.field]: message } });
    }
    return window;
  }

  /** For a replaced officer who is then released: the term stays as cut, even if the successor is withdrawn. */
  async forgo(tx: Transaction, { id, office_id, branch_id }: Term): Promise<void> {
    const successors = await tx.findAll(
      Term,
      sql`office_id = ${office_id} AND branch_id = ${branch_id} AND displaced @> ${JSON.stringify([{ term: { id } }])}::jsonb`,
      { lock: true },
    );
    const without = (term: Term) => ({ displaced: term.displaced.filter((cut) => cut.term.id !== id) });
    await tx.updateAll(
      Term,
      successors.map((term) => [term, without(term)]),
      false,
    );
  }

  /** Ends the holders at the newcomer's start, and notes on the newcomer how to put them back. */
  async displace(tx: Transaction, newcomer: Term, holders: Term[], reason: string): Promise<Displacement[]> {
    const at = newcomer.start_on;
    const displaced: Displacement[] = [];
    for (const holder of holders) {
      const warrants = await this.end(tx, holder, at, 'Replaced', reason);
      displaced.push({
        term: endingOf(holder, at),
        warrants: warrantUndo(warrants, at, await latestSignature(tx)),
        reason,
      });
    }
    await tx.update(Term, newcomer, { displaced: [...newcomer.displaced, ...displaced] }, false);
    return displaced;
  }

  /** For a successor withdrawn before their start. Returns the terms that got their ends back. */
  async restore(tx: Transaction, office: Office, withdrawn: Term): Promise<Restoration[]> {
    const restored: Restoration[] = [];
    for (const { term: undo, warrants, reason } of withdrawn.displaced) {
      const cut = (await tx.find(Term, { id: undo.id }, { lock: true }))!;
      if (cut.ended_as !== 'Replaced' || !isStillEnded(cut, undo)) continue;
      const whole = { ...cut, ...undone<Term>(undo) };
      const changes = {
        ...undone<Term>(undo),
        sole: office.only_one_per_branch,
        recorded_status: termStatus(whole, tx.now),
      };
      const term = await tx.update(Term, cut, changes, { action: 'restored' });
      await this.grants.align(tx, office, [term], 'The successor was withdrawn.');
      const unsigned = await restoreWarrants(tx, warrants, reason);
      // Someone appointed since may start before the restored end, and takes the withdrawn successor's place.
      const [next] = office.only_one_per_branch ? await this.overlapping(tx, term) : [];
      if (next) await this.displace(tx, next, [term], 'Replaced by a later appointment.');
      restored.push({ term: (await tx.find(Term, { id: term.id }))!, unsigned });
    }
    return restored;
  }
}
