import { Injectable } from '@nestjs/common';
import { byId, notEnded, phaseOf, sql, type Transaction } from '@chancery/platform';
import { Grant, Grants, Role } from '@chancery/rbac/api';
import { later } from '@chancery/warrants/api';
import type { Office } from '../offices/office';
import { Term, TERM_SOURCE } from './term';

/** Keeps each term's grant in step with the term and its office, in a fixed number of statements. */
@Injectable()
export class TermGrants {
  constructor(private readonly grants: Grants) {}

  /** Gives each term that has not ended a grant of the office's role, to the term's end. Any other role ends now. */
  async align(tx: Transaction, office: Office, terms: Term[], reason: string): Promise<void> {
    const role = office.grants_role_id === null ? undefined : await tx.find(Role, { id: office.grants_role_id });
    const live = terms.filter((term) => phaseOf(term, tx.now) !== 'previous');
    const held = byId(await tx.findAll(Grant, { id: live.flatMap(({ grant_id }) => grant_id ?? []) }, { lock: true }));
    const right = (term: Term) => role !== undefined && held.get(term.grant_id ?? 0)?.role_id === role.id;

    const inStep = live.filter(right).map((term): [Grant, Partial<Grant>] => {
      const grant = held.get(term.grant_id!)!;
      const { ended_at, ended_by, end_reason } = term;
      return [
        grant,
        { expires_on: term.expires_on && later(term.expires_on, grant.start_on), ended_at, ended_by, end_reason },
      ];
    });
    await tx.updateAll(Grant, inStep, { reason });

    const wrong = live.filter((term) => !right(term));
    await this.grants.end(
      tx,
      wrong.flatMap(({ grant_id }) => held.get(grant_id ?? 0) ?? []),
      tx.now,
      reason,
    );
    const given = await tx.insertAll(
      Grant,
      (role ? wrong : []).map(({ id, member_id, branch_id, start_on, expires_on }) => ({
        member_id,
        branch_id,
        expires_on,
        role_id: role!.id,
        start_on: later(start_on, tx.now),
        source_type: TERM_SOURCE,
        source_id: id,
      })),
      { action: 'granted', label: `${role?.name} as ${office.name}` },
    );
    await tx.updateAll(
      Term,
      wrong.map((term, index) => [term, { grant_id: given[index]?.id ?? null }]),
      false,
    );
  }

  /** A new term's grant covers the whole term, also where that began in the past. */
  async give(tx: Transaction, office: Office, term: Term): Promise<Term> {
    const role = office.grants_role_id === null ? undefined : await tx.find(Role, { id: office.grants_role_id });
    if (!role) return term;
    const { member_id, branch_id, start_on, expires_on } = term;
    const grant = {
      member_id,
      branch_id,
      start_on,
      expires_on,
      role_id: role.id,
      source_type: TERM_SOURCE,
      source_id: term.id,
    };
    const { id } = await tx.insert(Grant, grant, { action: 'granted', label: `${role.name} as ${office.name}` });
    return tx.update(Term, term, { grant_id: id }, false);
  }

  /** Ends every grant that these terms have held, since an end in the past may reach back to an earlier one. */
  async end(tx: Transaction, terms: Term[], at: Date, reason: string): Promise<void> {
    const theirs = sql`source_type = ${TERM_SOURCE} AND source_id = ANY(${terms.map(({ id }) => id)}) AND ${notEnded('member_roles', at)}`;
    await this.grants.end(tx, await tx.findAll(Grant, theirs, { lock: true }), at, reason);
  }
}
