import { Injectable } from '@nestjs/common';
import { DateTime } from 'luxon';
import { BranchTrees } from '@chancery/branches/api';
import { clockAt, Gathering, gatheringInPath, ScheduleItem, todayAt } from '@chancery/gatherings/api';
import {
  Actor,
  allowed,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  count,
  Database,
  type DetailExtension,
  DETAILS,
  Reader,
  sql,
} from '@chancery/platform';
import { AwardAbilities, HOLD_COURT, SEE_BESTOWALS } from '../award-abilities';
import { BESTOWAL_TABLES, TODOS_LEFT } from '../bestowals/bestowal';
import { arrangeable, schedulable, visible } from '../bestowals/bestowal-reach';
import { ReadBestowals } from '../bestowals/read-bestowals';
import { LOOKS_LIKE_COURT } from '../bestowals/venue';
import { AgendaItem } from './agenda-item';
import { AgendaCourt, AgendaEntry, CourtAgenda, CourtGathering } from './court-shapes';

type Line = Pick<ScheduleItem, 'id' | 'public_id' | 'display_title' | 'start_datetime' | 'end_datetime'> & {
  is_court: boolean;
};

/** Each item starts as the one before it ends. Only those that the reader sees take time, or a gap would betray the rest. */
function timed(entries: Omit<AgendaEntry, 'starts_at'>[], zone: string, now: Date, line?: Line): AgendaCourt {
  const instant = (time: string) => DateTime.fromISO(time, { zone });
  const after = (minutes: number) =>
    line ? clockAt(instant(line.start_datetime).plus({ minutes }).toJSDate(), zone) : null;
  let minutes = 0;
  const items = entries.map((entry) => ({ ...entry, starts_at: after((minutes += entry.minutes) - entry.minutes) }));
  const allotted = line?.end_datetime
    ? instant(line.end_datetime).diff(instant(line.start_datetime)).as('minutes')
    : Infinity;
  return {
    id: line?.public_id ?? null,
    name: line?.display_title ?? 'Roaming court',
    starts_at: after(0),
    begun: Boolean(line && line.start_datetime <= clockAt(now, zone)),
    ends_at: after(minutes),
    minutes,
    minutes_over: Math.max(0, minutes - allotted),
    items,
  };
}

@Injectable()
@Contributes(DETAILS)
@Contributes(ATTENTION)
export class ReadAgendas implements DetailExtension, AttentionSource {
  readonly subject = 'gathering';

  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly bestowals: ReadBestowals,
  ) {}

  /** Whether the actor has a part in this gathering's courts: by a branch at or above it, or by an award given there. */
  async takesPart(
    reader: Reader,
    actor: Actor,
    { id, branch_id }: Gathering,
    as: 'reader' | 'arranger',
  ): Promise<boolean> {
    const abilities = (as === 'reader' ? SEE_BESTOWALS : HOLD_COURT).filter((ability) => actor.can(ability));
    if (!abilities.length) return false;
    const places = [branch_id, ...(await this.trees.get(reader)).ancestors(branch_id).map((branch) => branch.id)];
    if (abilities.some((ability) => places.some((place) => actor.can(ability, place)))) return true;
    const theirs = as === 'reader' ? visible(actor) : arrangeable(actor);
    return reader.exists(
      sql`${BESTOWAL_TABLES} WHERE s.gathering_id = ${id} AND s.status <> 'cancelled' AND ${theirs}`,
    );
  }

  async extend(actor: Actor, gathering: Gathering) {
    return { actions: allowed({ view_court: await this.takesPart(this.db, actor, gathering, 'reader') }) };
  }

  gatherings(actor: Actor): Promise<CourtGathering[]> {
    return this.db
      .rows(sql`SELECT g.public_id AS id, g.name, g.first_day, count(*) AS open, sum(cardinality(${TODOS_LEFT})) AS todos_left
      FROM ${BESTOWAL_TABLES} WHERE s.status = 'open' AND g.id IS NOT NULL AND ${visible(actor)} GROUP BY g.id ORDER BY g.first_day, g.id`);
  }

  async agenda(actor: Actor, id: string): Promise<CourtAgenda> {
    const { db } = this;
    const gathering = await gatheringInPath(db, id);
    const bestowals = await this.bestowals.where(actor, sql`s.gathering_id = ${gathering.id}`);
    const seesBlocks = await this.takesPart(db, actor, gathering, 'reader');
    const items = await db.rows<
      AgendaItem & { ref: string | null }
    >(sql`SELECT i.*, s.public_id AS ref FROM awards_agenda_items i
      LEFT JOIN awards_bestowals s ON s.id = i.bestowal_id WHERE i.gathering_id = ${gathering.id} ORDER BY i.position, i.id`);
    const entriesOf = (courtId: number | null) =>
      items.flatMap(({ public_id: id, court_id, kind, title, minutes, ref }) => {
        const bestowal = bestowals.find((one) => one.id === ref) ?? null;
        if (court_id !== courtId || !(ref ? bestowal : seesBlocks)) return [];
        return [
          { id, kind, title: bestowal?.recipient_name ?? title!, minutes: bestowal?.minutes ?? minutes!, bestowal },
        ];
      });
    const lines = await db.rows<Line>(sql`SELECT c.*, ${LOOKS_LIKE_COURT} AS is_court FROM gathering_schedule c
      WHERE c.gathering_id = ${gathering.id} ORDER BY c.start_datetime, c.id`);
    const courts = lines.filter((line) => line.is_court || entriesOf(line.id).length);
    const arrange = await this.takesPart(db, actor, gathering, 'arranger');
    const begun = todayAt(gathering, actor.calendar.now) >= gathering.first_day;
    return {
      id: gathering.public_id,
      name: gathering.name,
      first_day: gathering.first_day,
      courts: [...courts, undefined].map((line) =>
        timed(entriesOf(line?.id ?? null), gathering.timezone, actor.calendar.now, line),
      ),
      actions: allowed({
        arrange,
        bestow: actor.can(AwardAbilities.decide) && !gathering.cancelled_at,
        record: begun && bestowals.some(({ actions }) => actions.includes('arrange')),
      }),
    };
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!HOLD_COURT.some((ability) => actor.can(ability))) return [];
    const { unscheduled, unrecorded } = (await this.db.prepared.first<Record<string, number>>(sql`SELECT
        count(*) FILTER (WHERE s.occasion IS NULL AND ${schedulable(actor)}) AS unscheduled,
        count(*) FILTER (WHERE g.ends_at <= ${actor.calendar.now}) AS unrecorded
      FROM ${BESTOWAL_TABLES} WHERE s.status = 'open' AND ${arrangeable(actor)}`))!;
    const line = (title: string, detail: string): AttentionItem[] => [
      { kind: 'act', title, detail, path: '/awards/court' },
    ];
    return [
      ...(unscheduled ? line(`Schedule ${count(unscheduled, 'award')}`, 'Decided, and waiting for a court.') : []),
      ...(unrecorded
        ? line('Record what was given in court', `${count(unrecorded, 'award')} at a gathering that is over.`)
        : []),
    ];
  }
}
