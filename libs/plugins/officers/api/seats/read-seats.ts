import { Injectable } from '@nestjs/common';
import { branchRef } from '@chancery/branches/api';
import { type Actor, allowed, Database, groupBy, notEnded, pick, sql } from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { keyOfSeat, type Seat, seatKey } from '../offices/establishment';
import { appliesAt } from '../offices/office';
import { OfficeReaches } from '../terms/office-reach';
import { fillsSeat, lineReader, ReadTerms, SEE_TERMS, summariseTerm } from '../terms/read-terms';
import { termDays } from '../terms/term';
import type { BranchSeat, PublicSeat } from './seat-shapes';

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

  /** The filled seats, the required ones that are vacant, and all that those report to. Nothing in it is private. */
  async directory(actor: Actor, departmentId?: number): Promise<PublicSeat[]> {
    const { establishment, tree } = await this.reaches.of(this.db, actor);
    const holders = groupBy(await this.terms.where(actor, fillsSeat(actor.calendar)), seatKey);
    const isFilled = (seat: Seat) => holders.has(keyOfSeat(seat));
    const isRequired = ({ office, branch }: Seat) => office.required_office && appliesAt(office, branch);
    const offices = [...establishment.offices.values()].filter(
      (office) => !departmentId || office.department_id === departmentId,
    );
    const shown = offices
      .flatMap((office) => tree.all.filter(({ active }) => active).map((branch) => ({ office, branch })))
      .filter((seat) => isFilled(seat) || isRequired(seat));
    const seats = new Map(shown.map((seat) => [keyOfSeat(seat), seat]));
    const publicKey = ({ office, branch }: Seat) => `${office.id}-${branch.public_id}`;
    const directory: PublicSeat[] = [];
    // A superior added here is reached by the same loop.
    for (const [key, seat] of seats) {
      const line = establishment.lineOf(seat, tree, isFilled);
      if (line && !seats.has(keyOfSeat(line))) seats.set(keyOfSeat(line), line);
      directory.push({
        key: publicKey(seat),
        reports_to_key: line ? publicKey(line) : null,
        office_id: seat.office.id,
        office_name: seat.office.name,
        department_id: seat.office.department_id,
        department_name: establishment.departments.get(seat.office.department_id)?.name ?? '',
        branch: branchRef(seat.branch),
        required: isRequired(seat),
        holders: (holders.get(key) ?? []).map((term) => ({
          ...pick(term, ['deputy_description', 'email_address']),
          sca_name: term.listed_name,
          expires_on: termDays(term, actor.calendar).expires_on,
        })),
      });
    }
    return directory;
  }
}
