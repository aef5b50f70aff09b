import {
  type Calendar,
  count,
  type Dated,
  extensionPoint,
  gaps,
  type Obstacle,
  type Reader,
  type Window,
  windowOf,
} from '@chancery/platform';
import { DIRECT_GRANT, type Grant } from '../grants/grant';

/** An approved or pending warrant, as far as access is concerned. */
export interface Backing extends Dated {
  member_id: number;
  subject_type: string;
  subject_id: number;
  /** Null once approved. */
  signatures_missing: number | null;
}

/** The port through which access asks the warrants domain what backs these members' grants. */
export interface BackingSource {
  backingOf(reader: Reader, memberIds: number[]): Promise<Backing[]>;
}
export const WARRANT_BACKING = extensionPoint<BackingSource>('warrant backing');

/** A warrant is for the grant itself, or for the record that gave the grant. */
export function backs({ subject_type, subject_id }: Backing, grant: Grant): boolean {
  if (subject_type === DIRECT_GRANT) return subject_id === grant.id;
  return subject_type === grant.source_type && subject_id === grant.source_id;
}

/** One obstacle for each span that no approved warrant covers. */
export function warrantGaps(warrants: Backing[], title: string): Obstacle[] {
  const approved = warrants.filter(({ signatures_missing }) => signatures_missing === null);
  return gaps(approved.map(windowOf)).map((gap) => {
    const pending = warrants.find(
      (warrant) => warrant.signatures_missing !== null && windowOf(warrant).end > gap.start,
    );
    return {
      code: gapCode(gap, pending),
      window: gap,
      explain: (calendar) => explainGap(gap, pending, title, calendar),
    };
  });
}

function gapCode(gap: Window, pending?: Backing): string {
  if (gap.start > -Infinity) return 'WARRANT_ENDED';
  if (gap.end < Infinity) return 'WARRANT_NOT_STARTED';
  return pending ? 'WARRANT_PENDING' : 'WARRANT_MISSING';
}

function explainGap(gap: Window, pending: Backing | undefined, title: string, calendar: Calendar): string {
  const waits = pending && `waits for ${count(pending.signatures_missing!, 'more signature')}`;
  const starts =
    gap.end < Infinity &&
    `${gap.end > calendar.now.getTime() ? 'starts' : 'started'} on ${calendar.formatStart(gap.end)}`;
  const next = starts || waits;
  if (gap.start === -Infinity) {
    return next
      ? `The warrant as ${title} ${next}.`
      : `The role ${title} needs a warrant, and has none. An officer can request one.`;
  }
  const ends = `${gap.start > calendar.now.getTime() ? 'ends' : 'ended'} on ${calendar.formatEnd(gap.start)}`;
  return `The warrant as ${title} ${ends}. ${next ? `A new one ${next}.` : 'An officer can request a new one.'}`;
}
