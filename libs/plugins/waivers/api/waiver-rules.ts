import {
  addDays,
  type Calendar,
  conflict,
  type DomainError,
  fieldRefusal,
  type Day,
  formatDay,
  refusal,
} from '@chancery/platform';
import type { Standing } from './requirements';
import { retentionDate } from './types/retention';
import type { Waiver, WaiverType } from './waiver';
import type { Rights } from './waiver-access';

// Each gives the refusal, if there is one. Commands throw it, and `actions` list what has none.

type Obstacle = DomainError | undefined;
const DECLINE_DAYS = 90;

export const isClosed = () =>
  conflict('WAIVERS_CLOSED', 'This gathering’s waivers are closed. Ask the waiver secretary to reopen them.');
const isDestroyed = () => conflict('DESTROYED', 'This scan has been destroyed.');
const hasNoScan = () => conflict('NO_SCAN', 'This is an exemption, which has no scan.');

export const isExempt = (waivers: Waiver[], type: WaiverType): boolean =>
  waivers.some((one) => one.waiver_type_id === type.id && one.exemption_reason !== null && !one.declined_at);

export function againstType(standing: Standing, type: WaiverType, waivers: Waiver[]): Obstacle {
  if (standing.cancelled || standing.deleted)
    return conflict(
      'NOTHING_OWED',
      `This gathering is ${standing.deleted ? 'deleted' : 'cancelled'}, so it owes no waivers.`,
    );
  if (!standing.owed.some(({ id }) => id === type.id))
    return fieldRefusal(
      'NOT_REQUIRED',
      'waiver_type_id',
      `None of this gathering’s activities asks for ${type.name}. Choose another type, or add the activity first.`,
    );
  return againstExempt(waivers, type);
}

export const againstExempt = (waivers: Waiver[], type: WaiverType): Obstacle =>
  isExempt(waivers, type)
    ? conflict('EXEMPT', `This gathering has an exemption from ${type.name}. Withdraw that first.`)
    : undefined;

/** Retention is fixed at upload, so a mistyped year would have this week's papers destroyed. */
export function againstLapsed({ retention_policy }: WaiverType, lastDay: Day, { today }: Calendar): Obstacle {
  const kept = retentionDate(retention_policy, lastDay, today);
  const message = `This gathering ended on ${formatDay(lastDay)}, so its waivers would be due for destruction already. Check its dates.`;
  return kept && kept < today ? refusal('PAST_RETENTION', message) : undefined;
}

export const againstUpload = (standing: Standing, type: WaiverType, waivers: Waiver[], rights: Rights): Obstacle =>
  standing.closed_at && !rights.manages ? isClosed() : againstType(standing, type, waivers);

export const againstExemption = (standing: Standing, type: WaiverType, waivers: Waiver[]): Obstacle =>
  standing.closed_at ? isClosed() : againstType(standing, type, waivers);

export function againstChange({ destroyed_at, declined_at }: Waiver): Obstacle {
  if (destroyed_at) return isDestroyed();
  return declined_at ? conflict('ALREADY_DECLINED', 'This has been declined already.') : undefined;
}

export function againstDecline(waiver: Waiver, calendar: Calendar): Obstacle {
  const late = calendar.today > addDays(calendar.dayOf(waiver.created), DECLINE_DAYS);
  const message = `This came more than ${DECLINE_DAYS} days ago, so it can no longer be declined. You can add a note.`;
  return againstChange(waiver) ?? (late ? refusal('TOO_LATE', message) : undefined);
}

export function againstWithdrawal(waiver: Waiver, { closed_at }: Pick<Standing, 'closed_at'>): Obstacle {
  if (waiver.exemption_reason === null)
    return conflict('NOT_AN_EXEMPTION', 'A scan cannot be withdrawn. Ask the waiver secretary to decline it.');
  return closed_at ? isClosed() : againstChange(waiver);
}

export function againstScan({ exemption_reason, destroyed_at }: Waiver): Obstacle {
  if (exemption_reason !== null) return hasNoScan();
  return destroyed_at ? isDestroyed() : undefined;
}

export function againstDestruction(waiver: Waiver, { today }: Calendar): Obstacle {
  const { retention_date: kept, hold_reason } = waiver;
  if (hold_reason !== null) return conflict('ON_HOLD', 'This scan is on hold. Lift the hold first.');
  if (kept === null || kept >= today)
    return refusal('NOT_DUE', `This must be kept ${kept ? `through ${formatDay(kept)}` : 'permanently'}.`);
  return againstScan(waiver);
}

export function refuse(obstacle: Obstacle): void {
  if (obstacle) throw obstacle;
}
