import { Injectable } from '@nestjs/common';
import { branchRef, BranchTrees } from '@chancery/branches/api';
import { nameForSql } from '@chancery/members/api';
import { type Actor, anyNamed, Database, groupBy, Page, pick, sql, type Sql, unique } from '@chancery/platform';
import { Establishments, keyOfSeat, type Seat, seatKey } from '../offices/establishment';
import { appliesAt } from '../offices/office';
import { fillsSeat, TERM_TABLES } from '../terms/read-terms';
import { type Term, termDays } from '../terms/term';
import { SeatGaps } from './seat-gaps';
import type { ListedOfficer, ListedOfficersQuery, PublicHolder, PublicSeat } from './seat-shapes';

type Listed = Pick<
  Term,
  'office_id' | 'branch_id' | 'deputy_description' | 'email_address' | 'start_on' | 'expires_on'
> & { sca_name: string };

const MOST_WORDS = 10;

const columns = (actor: Actor) => sql`t.office_id, t.branch_id, t.deputy_description, t.email_address, t.start_on,
  t.expires_on, ${nameForSql(actor, 'm').sca_name} AS sca_name`;

const holderOf = (term: Listed, { calendar }: Actor): PublicHolder => ({
  ...pick(term, ['deputy_description', 'email_address', 'sca_name']),
  expires_on: termDays(term, calendar).expires_on,
});

/** A name that is withheld from the reader matches nothing, or a search would betray it. */
function matches(actor: Actor, word: string): Sql {
  const pattern = sql`(SELECT name_pattern(${word}))`;
  return sql.or(
    sql`m.search_name LIKE ${pattern} AND ${nameForSql(actor, 'm').public_id} <> ''`,
    sql`t.office_id = ${anyNamed('officers_offices', pattern)}`,
    sql`o.department_id = ${anyNamed('officers_departments', pattern)}`,
    sql`t.branch_id = ${anyNamed('branches', pattern)}`,
  );
}

/** Who holds each office now. Nothing in it is private. */
@Injectable()
export class ReadDirectory {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly establishments: Establishments,
    private readonly gaps: SeatGaps,
  ) {}

  async officers(
    actor: Actor,
    { branch_id, search = '', ...paging }: ListedOfficersQuery,
  ): Promise<Page<ListedOfficer>> {
    const [tree, { offices, departments }] = [await this.trees.get(), await this.establishments.get()];
    const branches = tree.all
      .filter(({ active, public_id }) => active && (!branch_id || public_id === branch_id))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'))
      .map(({ id }) => id);
    const officeIds = [...offices.keys()];
    const words = search.split(/\s+/).filter(Boolean).slice(0, MOST_WORDS);
    const page = await Page.readOnce<Listed>(
      this.db,
      {
        select: columns(actor),
        from: sql`${TERM_TABLES} JOIN unnest(${branches}::int[]) WITH ORDINALITY AS b(id, place) ON b.id = t.branch_id`,
        where: sql.and(
          fillsSeat(actor.calendar),
          sql`t.office_id = ANY(${officeIds})`,
          ...words.map((word) => matches(actor, word)),
        ),
        order: sql`b.place, array_position(${officeIds}::int[], t.office_id), t.start_on, t.id`,
      },
      paging,
    );
    return page.map((term) => {
      const office = offices.get(term.office_id)!;
      return {
        ...holderOf(term, actor),
        office_name: office.name,
        department_name: departments.get(office.department_id)?.name ?? '',
        branch: branchRef(tree.get(term.branch_id)!),
      };
    });
  }

  /** The filled seats, the required ones that are vacant, and all that those report to. */
  async seats(actor: Actor, departmentId?: number): Promise<PublicSeat[]> {
    const [tree, establishment] = [await this.trees.get(), await this.establishments.get()];
    const { filled } = await this.gaps.now(actor);
    const isFilled = (seat: Seat) => filled.has(keyOfSeat(seat));
    const isRequired = ({ office, branch }: Seat) => office.required_office && appliesAt(office, branch);
    const shown = [...establishment.offices.values()]
      .filter((office) => !departmentId || office.department_id === departmentId)
      .flatMap((office) => tree.all.filter(({ active }) => active).map((branch) => ({ office, branch })))
      .filter((seat) => isFilled(seat) || isRequired(seat));
    const seats = new Map(shown.map((seat) => [keyOfSeat(seat), seat]));
    const lines = new Map<string, Seat | undefined>();
    // A superior added here is reached by the same loop.
    for (const [key, seat] of seats) {
      const line = establishment.lineOf(seat, tree, isFilled);
      if (line && !seats.has(keyOfSeat(line))) seats.set(keyOfSeat(line), line);
      lines.set(key, line);
    }
    const officeIds = unique([...seats.values()].map(({ office }) => office.id));
    const holders = groupBy(
      await this.db.rows<Listed>(sql`SELECT ${columns(actor)} FROM ${TERM_TABLES}
        WHERE t.office_id = ANY(${officeIds}) AND ${fillsSeat(actor.calendar)} ORDER BY t.start_on, t.id`),
      seatKey,
    );
    const publicKey = ({ office, branch }: Seat) => `${office.id}-${branch.public_id}`;
    return [...seats].map(([key, seat]) => {
      const line = lines.get(key);
      return {
        key: publicKey(seat),
        reports_to_key: line ? publicKey(line) : null,
        office_id: seat.office.id,
        office_name: seat.office.name,
        department_id: seat.office.department_id,
        department_name: establishment.departments.get(seat.office.department_id)?.name ?? '',
        branch: branchRef(seat.branch),
        required: isRequired(seat),
        holders: (holders.get(key) ?? []).map((term) => holderOf(term, actor)),
      };
    });
  }
}
