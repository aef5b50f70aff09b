import { Gathering, GatheringActivity, ScheduleItem, todayAt } from '@chancery/gatherings/api';
import { type Day, fieldRefusal, raise, Reader, Sql, sql, Transaction, unknownReference } from '@chancery/platform';
import { Award } from '../catalogue/award';

/** The gatherings, under `g`, at which an award that names these activities can be given. */
export const offersAny = (activityIds: number[]): Sql =>
  activityIds.length
    ? sql`EXISTS (SELECT FROM gathering_offerings o WHERE o.gathering_id = g.id AND o.gathering_activity_id = ANY(${activityIds}))`
    : sql`TRUE`;

/** The lines of a schedule, under `c`, that are courts without anyone having said so. */
export const LOOKS_LIKE_COURT = sql`(c.display_title ~* '\\mcourt\\M' OR EXISTS (SELECT FROM gathering_activities act
  WHERE act.id = c.gathering_activity_id AND (act.name ~* '\\mcourt\\M'
    OR EXISTS (SELECT FROM awards_awards WHERE act.id = ANY(gathering_activity_ids) AND deleted IS NULL))))`;

export async function courtInField(reader: Reader, { id }: Gathering, public_id?: string | null) {
  if (!public_id) return undefined;
  const court = await reader.find(ScheduleItem, { public_id, gathering_id: id });
  return court ?? raise(unknownReference('court_id', 'line in that gathering’s schedule'));
}

/** A bestowal's fields for being at a gathering. Without an award nothing is asked of the place, as for recording the past. */
export async function venueAt(tx: Transaction, gathering: Gathering, courtRef?: string | null, award?: Award) {
  const court = await courtInField(tx, gathering, courtRef);
  const activityIds = award?.gathering_activity_ids ?? [];
  if (award && gathering.cancelled_at)
    throw fieldRefusal(
      'GATHERING_CANCELLED',
      'gathering_id',
      `${gathering.name} is cancelled. Choose another gathering.`,
    );
  const offered = await tx.exists(sql`gatherings g WHERE g.id = ${gathering.id} AND ${offersAny(activityIds)}`);
  const activity = court?.gathering_activity_id;
  if (!offered || (activityIds.length && activity && !activityIds.includes(activity))) {
    const names = (await tx.findAll(GatheringActivity, { id: activityIds }, { withDeleted: true })).map(
      ({ name }) => name,
    );
    throw fieldRefusal(
      'NOT_GIVEN_THERE',
      offered ? 'court_id' : 'gathering_id',
      `${award!.name} is given only at: ${names.join(', ')}. Choose a place that has one of these.`,
    );
  }
  return { gathering_id: gathering.id, court_id: court?.id ?? null, occasion: gathering.name };
}

/** A gathering's own clock says whether a day has come there. */
export function requireDayHasCome(tx: Transaction, day: Day, gathering?: Gathering): void {
  if (day > (gathering ? todayAt(gathering, tx.now) : tx.calendar.today))
    throw fieldRefusal('NOT_YET', 'given_on', 'That day has not come yet.');
}
