import { IANAZone } from 'luxon';
import {
  clockAt,
  Gathering,
  GatheringActivity,
  type GatheringDates,
  gatheringDates,
  GatheringType,
  Offering,
  ScheduleItem,
  UsualActivity,
} from '@chancery/gatherings/api';
import { DomainError, sql } from '@chancery/platform';
import type { Move } from '../moving/move';
import { numberWithin, once, publicIds, uniqueNames } from '../moving/repairs';
import { leave, type Row } from '../moving/row';
import { bringAttendances, bringStaff } from './gathering-people';

const DAY_MS = 86_400_000;

function datesOf(row: Row, usualZone: string): GatheringDates {
  const given = row.text('timezone') ?? usualZone;
  const zone =
    /^[a-z]/i.test(given) && IANAZone.isValidZone(given)
      ? given
      : row.repaired('had an unknown time zone, and now has the kingdom’s', usualZone);
  const start = row.instant('start_date') ?? leave('it has no start');
  let end = row.instant('end_date') ?? start;
  if (end < start) end = row.repaired('ended before it started, and now ends as it starts', start);
  // KMP has no whole days, and writes a date as midnight UTC.
  const wholeDays = [start, end].every((instant) => instant.getTime() % DAY_MS === 0);
  const [from = '', to = ''] = [start, end].map((at) =>
    wholeDays ? at.toISOString().slice(0, 10) : clockAt(at, zone),
  );
  try {
    // In the hour that comes twice, a later instant can show an earlier time.
    return gatheringDates(from, to < from ? from : to, zone);
  } catch (error) {
    throw error instanceof DomainError ? leave('its dates cannot be read') : error;
  }
}

function placeOf(row: Row) {
  const [latitude = null, longitude = null] = ['latitude', 'longitude'].map((name) => row.text(name));
  if (latitude === null && longitude === null) return {};
  return Math.abs(Number(latitude ?? NaN)) <= 90 && Math.abs(Number(longitude ?? NaN)) <= 180
    ? { latitude: Number(latitude), longitude: Number(longitude) }
    : row.repaired('had impossible coordinates, and now has none', {});
}

export function linkOf(row: Row, column: string): string | null {
  const url = row.text(column);
  return url === null || /^https?:\/\/\S+$/i.test(url)
    ? url
    : row.repaired(`${column} was no web address, and is now empty`, null);
}

async function bringCatalogue(move: Move): Promise<void> {
  const [typeName, activityName, firstPair] = [uniqueNames(), uniqueNames(), once('the type already has the activity')];
  await move.bring('gathering_types', GatheringType, (row) => ({
    name: typeName(row),
    description: row.text('description'),
    color: /^#[\da-f]{6}$/.test(row.word('color')) ? row.word('color') : undefined,
    clonable: row.flag('clonable', true),
    deleted: row.instant('deleted'),
  }));
  await move.bring('gathering_activities', GatheringActivity, (row) => ({
    name: activityName(row),
    description: row.text('description'),
    is_circle: row.flag('is_circle'),
    deleted: row.instant('deleted'),
  }));
  await move.add('gathering_type_gathering_activities', UsualActivity, (row) => ({
    ...firstPair({
      gathering_type_id: row.needs('gathering_type_id', 'gathering_types'),
      gathering_activity_id: row.needs('gathering_activity_id', 'gathering_activities'),
    }),
    not_removable: row.flag('not_removable'),
  }));
}

async function bringProgramme(move: Move, zones: Map<number, string>): Promise<void> {
  const firstPair = once('the gathering already has the activity');
  await move.bring(
    'gatherings_gathering_activities',
    Offering,
    (row) => ({
      ...firstPair({
        gathering_id: row.needs('gathering_id', 'gatherings'),
        gathering_activity_id: row.needs('gathering_activity_id', 'gathering_activities'),
      }),
      position: row.int('sort_order') ?? 0,
      not_removable: row.flag('not_removable'),
      custom_description: row.text('custom_description'),
    }),
    numberWithin('gathering_id'),
  );
  await move.bring('gathering_scheduled_activities', ScheduleItem, (row) => {
    const gathering_id = row.needs('gathering_id', 'gatherings');
    const zone = zones.get(gathering_id) ?? move.calendar.zone;
    const start_datetime = clockAt(row.instant('start_datetime') ?? leave('it has no start'), zone);
    const end = row.flag('has_end_time', true) ? row.instant('end_datetime') : null;
    const end_datetime = end && clockAt(end, zone);
    return {
      gathering_id,
      gathering_activity_id: row.flag('is_other') ? null : row.ref('gathering_activity_id', 'gathering_activities'),
      display_title: row.text('display_title') ?? row.repaired('had no title, and is now Untitled', 'Untitled'),
      description: row.text('description'),
      start_datetime,
      end_datetime:
        end_datetime && end_datetime <= start_datetime
          ? row.repaired('did not end after it started, and now has no end', null)
          : end_datetime,
      pre_register: row.flag('pre_register'),
    };
  });
  const outside = sql`SELECT s.id FROM gathering_schedule s JOIN gatherings g ON g.id = s.gathering_id
    WHERE left(s.start_datetime, length(g.start_date)) COLLATE "C" NOT BETWEEN g.start_date AND g.end_date ORDER BY s.id`;
  move.remark('gathering_scheduled_activities', 'starts outside its gathering', await move.tx.column(outside));
}

export async function bringGatherings(move: Move): Promise<void> {
  await bringCatalogue(move);
  const [kingdom] = await move.tx.column<number>(
    sql`SELECT id FROM branches WHERE parent_id IS NULL ORDER BY type = 'Kingdom' DESC, id LIMIT 1`,
  );
  const [publicIdOf, zones] = [publicIds(), new Map<number, string>()];
  await move.bring('gatherings', Gathering, (row, id) => {
    const [dates, public_page_enabled] = [datesOf(row, move.calendar.zone), row.flag('public_page_enabled', true)];
    // Before 1.5, the feed held every gathering that had a public page.
    const published = row.flag('published', public_page_enabled);
    zones.set(id, dates.timezone);
    return {
      gathering_type_id: row.needs('gathering_type_id', 'gathering_types'),
      branch_id:
        move.has('branches', row.int('branch_id')) || !kingdom
          ? row.needs('branch_id', 'branches')
          : row.repaired('was hosted by a branch that is gone, and is now the kingdom’s', kingdom),
      public_id: publicIdOf(row),
      name: row.text('name') ?? row.repaired('had no name, and is named by its id', `Gathering ${id}`),
      description: row.text('description'),
      ...dates,
      location: row.text('location'),
      ...placeOf(row),
      website_url: linkOf(row, 'website_url'),
      preregister_url: linkOf(row, 'preregister_url'),
      preregister_closes_on: row.day('preregister_closes_on'),
      public_page_enabled,
      published_on: published ? (row.instant('published_on') ?? row.stamps().created) : null,
      published_by: published ? row.ref('published_by', 'members') : null,
      cancelled_at: row.instant('cancelled_at'),
      cancellation_reason: row.text('cancellation_reason'),
      deleted: row.instant('deleted'),
    };
  });
  await bringProgramme(move, zones);
  await bringStaff(move);
  await bringAttendances(move);
}
