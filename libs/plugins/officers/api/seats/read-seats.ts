import { Injectable } from '@nestjs/common';
import { type Actor, allowed, Database, groupBy, notEnded, sql } from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { appliesAt } from '../offices/office';
import { OfficeReaches } from '../terms/office-reach';
import { lineReader, ReadTerms, SEE_TERMS, summariseTerm } from '../terms/read-terms';
import type { BranchSeat } from './seat-shapes';

@Injectable()
export class ReadSeats {
  constructor(
    private readonly db: Database,
    private readonly terms: ReadTerms,
    private readonly reaches: OfficeReaches,
  ) {}

  /** Every office that the branch can have, filled or not. */
  async atBranch(actor: Actor, branchId: string): Promise<BranchSeat[]> {
    const reach = await this.reaches.of(this.db, actor);
    const { establishment, tree } = reach;
    const branch = tree.inPath(branchId);
    actor.requireAny(SEE_TERMS, branch.id);
    const lineOf = lineReader(reach, await this.terms.currentFrom(actor, reach, branch.id));
    const live = await this.terms.where(
      actor,
      sql`t.branch_id = ${branch.id} AND ${notEnded('t', actor.calendar.now)}`,
    );
    const termsOf = groupBy(
      live.map((term) => summariseTerm(term, actor, reach)),
      (term) => term.office_id,
    );
    return [...establishment.offices.values()]
      .filter((office) => appliesAt(office, branch) || termsOf.has(office.id))
      .map((office) => {
        const terms = termsOf.get(office.id) ?? [];
        const open = branch.active && appliesAt(office, branch);
        return {
          office_id: office.id,
          office_name: office.name,
          department_name: establishment.departments.get(office.department_id)?.name ?? '',
          required: open && office.required_office,
          is_deputy: office.deputy_to_id !== null,
          vacant: !terms.some(({ status, in_good_standing }) => status === 'Current' && in_good_standing),
          reports_to: lineOf({ office, branch }),
          terms,
          actions: allowed({ appoint: open && reach.may(OfficerAbilities.appoint, { office, branch }) }),
        };
      });
  }
}
