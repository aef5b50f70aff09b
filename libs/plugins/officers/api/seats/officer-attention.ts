import { Injectable } from '@nestjs/common';
import {
  type Actor,
  addDays,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  count,
  Database,
  formatDay,
  groupBy,
  listed,
  notEnded,
  sql,
} from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { type OfficeReach, OfficeReaches } from '../terms/office-reach';
import { ReadTerms, summariseTerm } from '../terms/read-terms';
import type { TermSummary } from '../terms/term-shapes';
import { SeatGaps } from './seat-gaps';

const MOST_BRANCHES = 5;
const FIRST_OFFICES: AttentionItem = {
  kind: 'act',
  title: 'Add your offices',
  detail: 'Start with a department. Officers are then appointed from each branch’s page.',
  path: '/officers/offices',
};

function ownTerm(term: TermSummary, today: string): AttentionItem {
  const item = { title: `${term.office_name} at ${term.branch.name}`, path: `/officers/terms/${term.id}` };
  const starts = term.status === 'Upcoming' ? `starts on ${formatDay(term.start_on)} and ` : '';
  const dates = `Your term ${starts}${term.expires_on ? `ends on ${formatDay(term.expires_on)}` : 'has no end set'}.`;
  if (!term.in_good_standing)
    return {
      ...item,
      kind: 'warn',
      detail: `The office counts as vacant until your account is active again. ${dates}`,
    };
  if (term.warrant_state === 'Missing')
    return {
      ...item,
      kind: 'act',
      path: `${item.path}?do=request-warrant`,
      remedy: 'Request it',
      detail: `This office needs a warrant. Request yours. ${dates}`,
    };
  if (term.warrant_state === 'Pending')
    return { ...item, kind: 'hold', detail: `${dates} Your warrant waits for signatures.` };
  return { ...item, kind: term.expires_on && term.expires_on <= addDays(today, 30) ? 'warn' : 'hold', detail: dates };
}

@Injectable()
@Contributes(ATTENTION)
export class OfficerAttention implements AttentionSource {
  constructor(
    private readonly db: Database,
    private readonly terms: ReadTerms,
    private readonly reaches: OfficeReaches,
    private readonly gaps: SeatGaps,
  ) {}

  async attention(actor: Actor): Promise<AttentionItem[]> {
    const { now, today } = actor.calendar;
    const [reach, own] = await Promise.all([
      this.reaches.of(this.db.prepared, actor),
      this.terms.where(actor, sql`t.member_id = ${actor.memberId} AND ${notEnded('t', now)}`, this.db.prepared),
    ]);
    return [
      ...own.map((term) => ownTerm(summariseTerm(term, actor, reach), today)),
      ...(actor.can(OfficerAbilities.manage) &&
      reach.tree.all.length &&
      !reach.establishment.offices.size &&
      !(await this.db.exists(sql`officers_offices`))
        ? [{ ...FIRST_OFFICES, inInbox: actor.isSuperUser }]
        : []),
      ...(actor.can(OfficerAbilities.view) ? await this.missingWarrants(actor) : []),
      ...(actor.can(OfficerAbilities.appoint) ? await this.vacancies(actor, reach) : []),
    ];
  }

  private async missingWarrants(actor: Actor): Promise<AttentionItem[]> {
    const reach = actor.reach(OfficerAbilities.view);
    const missing = (await this.gaps.now(actor)).unwarranted.filter((branchId) => reach.covers(branchId)).length;
    const title = `${count(missing, 'officer has', 'officers have')} no warrant`;
    return missing
      ? [
          {
            kind: 'warn',
            title,
            detail: 'None is approved or pending for their term.',
            path: '/officers?view=sys-unwarranted',
          },
        ]
      : [];
  }

  private async vacancies(actor: Actor, reach: OfficeReach): Promise<AttentionItem[]> {
    const vacant = (await this.gaps.now(actor)).vacant.filter((seat) => reach.may(OfficerAbilities.appoint, seat));
    const branches = [...groupBy(vacant, ({ branch }) => branch)];
    const items = branches.slice(0, MOST_BRANCHES).map(([branch, seats]): AttentionItem => ({
      kind: 'warn',
      title: `${branch.name} has ${count(seats.length, 'required office')} vacant`,
      detail: `It has no ${listed(seats.slice(0, 4).map(({ office }) => office.name))}${seats.length > 4 ? ', among others' : ''}.`,
      path: `/branches/${branch.public_id}?tab=officers`,
    }));
    const more = branches.length - MOST_BRANCHES;
    const rest = {
      title: `${count(more, 'more branch has', 'more branches have')} vacancies`,
      detail: 'The reporting chart shows them all.',
    };
    return more > 0 ? [...items, { ...rest, kind: 'warn', path: '/officers/chart' }] : items;
  }
}
