import { Injectable } from '@nestjs/common';
import { branchRef } from '@chancery/branches/api';
import { findMember, inGoodStandingSql, type MemberName, memberNameSql, nameForSql } from '@chancery/members/api';
import {
  type Actor,
  allowed,
  type Calendar,
  Database,
  Details,
  type DetailSubject,
  groupBy,
  inPhase,
  kmpStamps,
  notEnded,
  notFound,
  Page,
  phaseOf,
  pick,
  raise,
  type Reader,
  sql,
  type Sql,
} from '@chancery/platform';
import { WarrantAbilities } from '@chancery/warrants/api';
import { OfficerAbilities } from '../officer-abilities';
import { keyOfSeat, type Seat, seatKey } from '../offices/establishment';
import { type OfficeReach, OfficeReaches } from './office-reach';
import { Term, TERM_SOURCE, termDays, termStatus, termStatusSql, warrantStateSql } from './term';
import type { ReportingLine, TermDetail, TermQuery, TermSummary } from './term-shapes';

declare module '@chancery/platform' {
  interface DetailSubjects {
    term: DetailSubject;
  }
}

export const TERM_TABLES = sql`officers_officers t JOIN officers_offices o ON o.id = t.office_id JOIN members m ON m.id = t.member_id`;

/** The terms, in `TERM_TABLES`, that fill their seats: in force, and held by someone in good standing. */
export const fillsSeat = (calendar: Calendar): Sql =>
  sql`${inPhase('t', 'current', calendar.now)} AND ${inGoodStandingSql('m', calendar)}`;

export type TermRow = Term & {
  member: MemberName;
  /** The holder's name for a public list. */
  listed_name: string;
  in_good_standing: boolean;
  office_name: string;
  warrant_state: string;
};

const { view, appoint, release, edit } = OfficerAbilities;
export const SEE_TERMS = [view, appoint, release, edit] as const;

export function summariseTerm(term: TermRow, actor: Actor, reach: OfficeReach): TermSummary {
  const { now } = actor.calendar;
  const [office, branch] = [reach.establishment.offices.get(term.office_id), reach.tree.get(term.branch_id)!];
  const live = office !== undefined && phaseOf(term, now) !== 'previous';
  const may = (ability: typeof view) => live && reach.may(ability, { office, branch });
  const mayRequest =
    term.in_good_standing &&
    (term.member_id === actor.memberId || actor.can(WarrantAbilities.request, branch.id) || may(appoint));
  return {
    ...pick(term, [
      'id',
      'member_id',
      'member',
      'office_id',
      'office_name',
      'deputy_description',
      'email_address',
      'warrant_state',
      'in_good_standing',
    ]),
    ...termDays(term, actor.calendar),
    member_name: term.member.sca_name,
    branch_id: branch.public_id,
    branch: branchRef(branch),
    status: termStatus(term, now),
    actions: allowed({
      edit: may(edit),
      release: may(release),
      end_warrants:
        live && ['Active', 'Pending'].includes(term.warrant_state) && actor.can(WarrantAbilities.cancel, branch.id),
      request_warrant: live && mayRequest && term.warrant_state === 'Missing',
      renew_warrant: live && mayRequest && term.warrant_state === 'Active',
    }),
  };
}

/** Reads reporting lines against a set of current terms, which must include those at the seats' ancestors. */
export function lineReader({ establishment, tree }: OfficeReach, current: TermRow[]) {
  const holders = groupBy(current, seatKey);
  return (seat: Seat): ReportingLine | null => {
    const line = establishment.lineOf(seat, tree, (candidate) => holders.has(keyOfSeat(candidate)));
    if (!line) return null;
    const members = (holders.get(keyOfSeat(line)) ?? []).map(({ member }) => member);
    return {
      office_id: line.office.id,
      office_name: line.office.name,
      branch: branchRef(line.branch),
      holders: members,
    };
  };
}

@Injectable()
export class ReadTerms {
  constructor(
    private readonly db: Database,
    private readonly reaches: OfficeReaches,
    private readonly details: Details,
  ) {}

  /** The terms that meet a condition on `TERM_TABLES`. The caller supplies the reach. */
  where(actor: Actor, condition: Sql, reader: Reader = this.db): Promise<TermRow[]> {
    return reader.rows(
      sql`SELECT ${this.columns(actor)} FROM ${TERM_TABLES} WHERE ${condition} ORDER BY t.start_on, t.id`,
    );
  }

  /** The terms that fill the seats of a branch and those above it. */
  currentFrom(actor: Actor, { tree }: OfficeReach, branchId: number): Promise<TermRow[]> {
    const branches = [branchId, ...tree.ancestors(branchId).map(({ id }) => id)];
    return this.where(actor, sql`t.branch_id = ANY(${branches}) AND ${fillsSeat(actor.calendar)}`);
  }

  async list(actor: Actor, query: TermQuery): Promise<Page<TermSummary>> {
    const { now } = actor.calendar;
    const reach = await this.reaches.of(this.db, actor);
    const memberId = query.member_id && ((await findMember(this.db, query.member_id))?.id ?? -1);
    const where = sql.and(
      sql`m.deleted IS NULL`,
      memberId !== actor.memberId && actor.require(view).sql('t.branch_id'),
      memberId && sql`t.member_id = ${memberId}`,
      query.branch && sql`t.branch_id = ${reach.tree.byPublicId(query.branch)?.id ?? 0}`,
      query.office_id !== undefined && sql`t.office_id = ${query.office_id}`,
      query.status ? sql`lower(${termStatusSql('t', now)}) = ${query.status.toLowerCase()}` : notEnded('t', now),
    );
    const page = await Page.read<TermRow>(
      this.db,
      { select: this.columns(actor), from: TERM_TABLES, where, order: sql`t.id DESC` },
      query,
    );
    return page.map((term) => summariseTerm(term, actor, reach));
  }

  async detail(actor: Actor, id: number): Promise<TermDetail> {
    const term =
      (await this.db.first<
        TermRow & Pick<TermDetail, 'member_role_id' | 'warrant_roster_id'>
      >(sql`SELECT ${this.columns(actor)},
        (SELECT public_id FROM member_roles WHERE id = t.grant_id) AS member_role_id,
        (SELECT r.public_id FROM warrants w JOIN warrant_rosters r ON r.id = w.warrant_roster_id
          WHERE w.subject_type = ${TERM_SOURCE} AND w.subject_id = t.id ORDER BY w.id DESC LIMIT 1) AS warrant_roster_id
        FROM ${TERM_TABLES} WHERE t.id = ${id}`)) ?? raise(notFound('Officer record'));
    if (term.member_id !== actor.memberId) actor.requireAny([...SEE_TERMS, WarrantAbilities.request], term.branch_id);
    const reach = await this.reaches.of(this.db, actor);
    const office = reach.establishment.offices.get(term.office_id);
    const lineOf = lineReader(reach, await this.currentFrom(actor, reach, term.branch_id));
    const line = office ? lineOf({ office, branch: reach.tree.get(term.branch_id)! }) : null;
    return this.details.extend(actor, 'term', term, {
      ...summariseTerm(term, actor, reach),
      ...pick(term, ['member_role_id', 'warrant_roster_id']),
      ...kmpStamps(term),
      revoked_reason: term.end_reason,
      reports_to: line,
      reports_to_office_id: line?.office_id ?? null,
      reports_to_branch_id: line?.branch.id ?? null,
    });
  }

  private columns(actor: Actor): Sql {
    const { calendar } = actor;
    return sql`${this.db.columnsOf(Term, 't')}, ${memberNameSql('t.member_id')} AS member, o.name AS office_name,
      ${warrantStateSql(calendar.now)} AS warrant_state, ${inGoodStandingSql('m', calendar)} AS in_good_standing,
      ${nameForSql(actor, 'm').sca_name} AS listed_name`;
  }
}
