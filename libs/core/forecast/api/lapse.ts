import type { Branch } from '@chancery/branches/api';
import type { Member, MemberName } from '@chancery/members/api';
import {
  type Ability,
  type Calendar,
  contains,
  extensionPoint,
  type Obstacle,
  type Reach,
  type Reason,
  type Window,
} from '@chancery/platform';

export interface Remedy {
  label: string;
  path: string;
  /** The link is offered to a reader who has one of these at the branch. */
  needs: Ability[];
  branch_id: number | null;
  /** It is offered to the member themselves as well. */
  selfService?: boolean;
}

export interface Cause extends Reason {
  /** The member whose record or warrant it lies in. Each reader is then told only what they may know of them. */
  about?: Member;
}

/** Something that works now, or will, and then stops. */
export interface Lapse {
  /** `power`: a member loses it. `cover`: a branch is left without someone that it needs. */
  kind: 'power' | 'cover';
  at: number;
  title: string;
  /** For a power: the permissions that stop. */
  permissions?: string[];
  member?: MemberName;
  /** Whoever may check access at any of these sees it, and so does its member. */
  branch_ids: (number | null)[];
  causes: Cause[];
  remedy?: Remedy;
}

/** What to look at: the time from now to the horizon, at these branches and for this member wherever they serve. */
export interface Outlook {
  calendar: Calendar;
  horizon: Date;
  reach: Reach;
  memberId: number | null;
}

export interface LapseSource {
  lapses(outlook: Outlook): Promise<Lapse[]>;
}
export const LAPSES = extensionPoint<LapseSource>('lapses');

/** How the grants that one kind of record gives are renewed. */
export interface GrantRenewal {
  readonly source_type: string;
  renewal(member: Member, branch: Branch | undefined, sourceId: number | null): Remedy;
}
export const GRANT_RENEWALS = extensionPoint<GrantRenewal>('grant renewals');

/** The ends of these merged windows that the outlook sees. */
export const endsWithin = (windows: readonly Window[], { calendar, horizon }: Outlook): number[] =>
  windows.map(({ end }) => end).filter((end) => end > calendar.now.getTime() && end <= horizon.getTime());

export function causesAt(obstacles: readonly Obstacle[], at: number, calendar: Calendar): Reason[] {
  return obstacles
    .filter(({ window }) => contains(window, at))
    .map(({ code, explain }) => ({ code, message: explain(calendar) }));
}
