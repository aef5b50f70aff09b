// The rules that a warrant must meet, when it is requested and again when it is approved.
import type { Member } from '@chancery/members/api';
import { type Calendar, formatDay, phaseOf, type Reason, windowOf } from '@chancery/platform';
import { type Period, periodOn, periodWindow } from '../periods/period';
import type { WarrantSubject } from '../warrant-subjects';

export interface Term {
  start_on: Date;
  expires_on: Date;
}

export interface WarrantRequest {
  subject: WarrantSubject;
  /** The subject's own dates, unless given. */
  start_on?: Date;
  expires_on?: Date;
}

export interface Candidate {
  /** Missing if the member has been deleted. */
  member?: Member;
  unwarrantable: Reason[];
}

export const later = (a: Date, b: Date): Date => (a > b ? a : b);

/** Cuts the requested window to its period and to its subject. Without a period there is only the reason. */
export function fitToPeriod(request: WarrantRequest, periods: readonly Period[], calendar: Calendar) {
  const { subject } = request;
  const start = later(request.start_on ?? subject.start_on, subject.start_on);
  const day = calendar.dayOf(later(start, calendar.now));
  const period = periodOn(periods, day);
  if (!period)
    return { reason: { code: 'NO_WARRANT_PERIOD', message: `No warrant period includes ${formatDay(day)}.` } };
  const bounds = periodWindow(period, calendar);
  const end = Math.min(request.expires_on?.getTime() ?? Infinity, windowOf(subject).end, bounds.expires_on.getTime());
  return { period, term: { start_on: later(start, bounds.start_on), expires_on: new Date(end) } };
}

/** Why the membership does not last as long as the warrant, if it does not. */
export function membershipShortfall({ membership_expires_on: lastDay }: Member, end: Date, calendar: Calendar) {
  if (!lastDay || calendar.endOf(lastDay) >= end) return undefined;
  return `The membership ends on ${formatDay(lastDay)}, before the warrant does on ${calendar.formatEnd(end)}.`;
}

export function reasonsAgainst(
  subject: WarrantSubject | undefined,
  term: Term | undefined,
  { member, unwarrantable }: Candidate,
  mustCoverTerm: boolean,
  calendar: Calendar,
): Reason[] {
  if (!member) return [{ code: 'ACCOUNT_NOT_ACTIVE', message: 'The account is deleted.' }];
  if (!subject || phaseOf(subject, calendar.now) === 'previous') {
    return [{ code: 'SUBJECT_ENDED', message: 'The role or office has ended.' }, ...unwarrantable];
  }
  if (!term) return unwarrantable;
  const start = later(term.start_on, calendar.now);
  if (term.expires_on <= start) {
    const message =
      term.expires_on <= calendar.now ? 'The warrant’s end has passed.' : 'The warrant would end before it starts.';
    return [{ code: 'WARRANT_EMPTY', message }, ...unwarrantable];
  }
  const covered = mustCoverTerm ? term.expires_on : new Date(start.getTime() + 1);
  const lapsed = unwarrantable.some(({ code }) => code === 'MEMBERSHIP_LAPSED');
  const short =
    !lapsed && membershipShortfall(member, covered, calendar) && membershipShortfall(member, term.expires_on, calendar);
  return [...unwarrantable, ...(short ? [{ code: 'MEMBERSHIP_TOO_SHORT', message: short }] : [])];
}
