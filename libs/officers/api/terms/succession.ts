import { Injectable } from '@nestjs/common';
import { endingOf, endings, isStillEnded, sql, type Transaction, undone } from '@chancery/platform';
import { endWarrantsOf, restoreWarrants, type Warrant, warrantUndo } from '@chancery/warrants/api';
import type { Office } from '../offices/office';
import { type Displacement, subjectOf, Term, termStatus } from './term';
import { TermGrants } from './term-grants';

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
  async overlapping(tx: Transaction, { id, office_id, branch_id, start_on, expires_on }: Term): Promise<Term[]> {
    const sharing = sql`office_id = ${office_id} AND branch_id = ${branch_id} AND id <> ${id}
      AND tstzrange(start_on, expires_on) && tstzrange(${start_on}, ${expires_on})`;
    return (await tx.findAll(Term, sharing, { lock: true })).sort(
      (a, b) => a.start_on.getTime() - b.start_on.getTime(),
    );
  }

  /** Ends the holders at the newcomer's start, and notes on the newcomer how to put them back. */
  async displace(tx: Transaction, newcomer: Term, holders: Term[], reason: string): Promise<Displacement[]> {
    const at = newcomer.start_on;
    const displaced: Displacement[] = [];
    for (const holder of holders) {
      const warrants = await this.end(tx, holder, at, 'Replaced', reason);
      displaced.push({ term: endingOf(holder, at), warrants: warrantUndo(warrants, at), reason });
    }
    await tx.update(Term, newcomer, { displaced: [...newcomer.displaced, ...displaced] }, false);
    return displaced;
  }

  /** For a successor withdrawn before their start. Returns the terms that got their ends back. */
  async restore(tx: Transaction, office: Office, withdrawn: Term): Promise<Term[]> {
    const restored: Term[] = [];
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
      await restoreWarrants(tx, warrants, reason);
      // Someone appointed since may start before the restored end, and takes the withdrawn successor's place.
      const [next] = office.only_one_per_branch ? await this.overlapping(tx, term) : [];
      if (next) await this.displace(tx, next, [term], 'Replaced by a later appointment.');
      restored.push((await tx.find(Term, { id: term.id }))!);
    }
    return restored;
  }
}
