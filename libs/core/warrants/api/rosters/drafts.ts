import { Injectable } from '@nestjs/common';
import { Member, reasonsFor, Warrantability } from '@chancery/members/api';
import {
  type Actor,
  byId,
  type Calendar,
  type Reader,
  type Reason,
  Settings,
  Transaction,
  unique,
} from '@chancery/platform';
import { Period } from '../periods/period';
import { MEMBERSHIP_MUST_COVER_TERM } from '../warrant-settings';
import type { WarrantSubject } from '../warrant-subjects';
import { type Candidate, fitToPeriod, reasonsAgainst, type Term, type WarrantRequest } from './qualify';

/** What a request would become. It can be put on a roster if there are no reasons. */
export interface Draft {
  subject: WarrantSubject;
  member?: Member;
  period?: Period;
  term?: Term;
  reasons: Reason[];
}

/** What stands against a draft, as this actor may be told it. */
export const toldAgainst = (actor: Actor, member: Member | undefined, reasons: Reason[]): Reason[] =>
  member ? reasonsFor(actor, member, reasons) : reasons;

@Injectable()
export class Drafts {
  constructor(
    private readonly warrantability: Warrantability,
    private readonly settings: Settings,
  ) {}

  async of(reader: Reader, requests: WarrantRequest[], calendar: Calendar): Promise<Draft[]> {
    const periods = await reader.findAll(Period);
    const candidate = await this.candidates(
      reader,
      requests.map(({ subject }) => subject.member_id),
      calendar,
    );
    return requests.map((request) => {
      const { subject } = request;
      const { period, term, reason } = fitToPeriod(request, periods, calendar);
      const holder = candidate(subject.member_id);
      const reasons = [...(reason ? [reason] : []), ...this.reasons(subject, term, holder, calendar)];
      return { subject, member: holder.member, period, term, reasons };
    });
  }

  /** In a transaction the members stay locked, so that their standing holds and their warrants change one at a time. */
  async candidates(reader: Reader, memberIds: number[], calendar: Calendar): Promise<(id: number) => Candidate> {
    const members = await reader.findAll(Member, { id: unique(memberIds) }, { lock: reader instanceof Transaction });
    const reasons = await this.warrantability.reasons(reader, members, calendar);
    const found = byId(members);
    return (id) => ({ member: found.get(id), unwarrantable: reasons.get(id) ?? [] });
  }

  reasons(
    subject: WarrantSubject | undefined,
    term: Term | undefined,
    candidate: Candidate,
    calendar: Calendar,
  ): Reason[] {
    return reasonsAgainst(subject, term, candidate, this.settings.get(MEMBERSHIP_MUST_COVER_TERM), calendar);
  }
}
