import { Injectable } from '@nestjs/common';
import { memberName } from '@chancery/members/api';
import {
  type Actor,
  Database,
  inNameOrder,
  matchesName,
  notEnded,
  Page,
  raise,
  Settings,
  type Sql,
  sql,
  unknownReference,
} from '@chancery/platform';
import { Period, periodWindow } from '../periods/period';
import { writeName } from '../subject-name';
import { ALLOW_SELF_APPROVAL, WarrantAbilities } from '../warrant-settings';
import { type WarrantSubject, WarrantSubjects } from '../warrant-subjects';
import { Drafts, toldAgainst } from './drafts';
import { later } from './qualify';
import type { CandidateQuery, RosterCandidate } from './roster-shapes';

/** Of subjects `s` and their members `m`, those in reach that no warrant covers from this instant. */
export const lacksWarrant = (actor: Actor, from: Date): Sql =>
  sql`s.needs_warrant AND m.deleted IS NULL AND ${notEnded('s', from)} AND ${actor.require(WarrantAbilities.request).sql('s.branch_id')}
    AND NOT EXISTS (SELECT FROM warrants w WHERE (w.subject_type, w.subject_id) = (s.subject_type, s.subject_id)
      AND w.decision IN ('Pending', 'Approved') AND tstzrange(w.start_on, w.expires_on) @> GREATEST(s.start_on, ${from}))`;

/** The roles and offices in reach that need a warrant for a period, with what each warrant would be. */
@Injectable()
export class RosterCandidates {
  constructor(
    private readonly db: Database,
    private readonly subjects: WarrantSubjects,
    private readonly drafts: Drafts,
    private readonly settings: Settings,
  ) {}

  /** `narrowing` is a further condition on the subjects, `s`. */
  async list(actor: Actor, query: CandidateQuery, narrowing?: Sql): Promise<Page<RosterCandidate>> {
    const { calendar } = actor;
    const period = query.period_id
      ? ((await this.db.find(Period, { public_id: query.period_id })) ??
        raise(unknownReference('period_id', 'warrant period')))
      : undefined;
    const whole = period && periodWindow(period, calendar);
    const window =
      whole && query.from ? { ...whole, start_on: later(whole.start_on, calendar.startOf(query.from)) } : whole;
    const from = later(window?.start_on ?? calendar.now, calendar.now);
    const { kinds } = this.subjects;
    const where = sql.and(
      lacksWarrant(actor, from),
      window && sql`s.start_on < ${window.expires_on}`,
      query.search && matchesName(sql`m.search_name || ' ' || name_key(s.name)`, query.search),
      narrowing,
    );
    const tables = sql`(${sql.join(
      kinds.map(
        ({
          subjects,
        }) => sql`SELECT subject_type, subject_id, ref::text, member_id, branch_id, name, start_on, expires_on,
          needs_warrant FROM (${subjects}) s`,
      ),
      ' UNION ALL ',
    )}) s JOIN members m ON m.id = s.member_id`;
    // Inside the union, a heading would be looked up for every subject in the kingdom.
    const headings = kinds.map(
      ({ type, subjects, group = sql`'Granted roles'` }) =>
        sql`WHEN ${type} THEN (SELECT (${group})::text FROM (${subjects}) s WHERE s.subject_id = line.id)`,
    );
    const select = sql`s.*, (SELECT CASE line.type ${sql.join(headings, ' ')} END
      FROM (SELECT s.subject_type, s.subject_id) line(type, id)) AS heading`;
    const order = sql`${inNameOrder('s.name')}, s.subject_type, s.subject_id`;
    const page = await Page.read<WarrantSubject & { heading: string }>(
      this.db,
      { select, from: tables, where, order },
      query,
      {
        usual: 200,
        most: 1000,
      },
    );
    const dates = period && { start_on: query.from ?? period.start_date, expires_on: period.end_date };
    const drafts = await this.drafts.of(
      this.db,
      page.rows.map((subject) => ({ subject, ...window })),
      calendar,
    );
    const barredByOwn = actor.can(WarrantAbilities.approve) && !this.settings.get(ALLOW_SELF_APPROVAL);
    return page.withRows(
      drafts.map(({ subject, member, term, reasons }, index) => ({
        line: { ...writeName(subject, kinds), ...dates },
        name: subject.name,
        group: page.rows[index]!.heading,
        stops_you_signing: barredByOwn && subject.member_id === actor.memberId,
        member: memberName(member!),
        start_on: term ? later(term.start_on, calendar.now) : null,
        expires_on: term?.expires_on ?? null,
        reasons: toldAgainst(actor, member, reasons),
      })),
    );
  }
}
