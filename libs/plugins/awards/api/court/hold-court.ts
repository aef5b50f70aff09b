import { Injectable } from '@nestjs/common';
import { dayOf, Gathering, gatheringInPath, ScheduleItem, todayAt } from '@chancery/gatherings/api';
import {
  Actor,
  byId,
  conflict,
  Database,
  type Day,
  forbidden,
  invalidField,
  notFound,
  PlaceInput,
  raise,
  sql,
  Transaction,
} from '@chancery/platform';
import { BESTOWAL_TABLES, UNSCHEDULED } from '../bestowals/bestowal';
import { visible } from '../bestowals/bestowal-reach';
import { Bestowing } from '../bestowals/bestowing';
import { lockBestowals } from '../bestowals/change-bestowals';
import { courtInField, requireDayHasCome } from '../bestowals/venue';
import { RANKING } from '../recommendations/recommendation';
import { AGENDA, AgendaItem } from './agenda-item';
import { AgendaBlockInput, CourtReport } from './court-shapes';
import { ReadAgendas } from './read-agendas';

/** The day of its court; for a roaming one, the gathering's latest day so far. Neither is later than today is there. */
function dayGiven(gathering: Gathering, now: Date, court?: ScheduleItem): Day {
  const today = todayAt(gathering, now);
  const planned = court ? dayOf(court.start_datetime) : gathering.last_day;
  return planned < today ? planned : today;
}

@Injectable()
export class HoldCourt {
  constructor(
    private readonly db: Database,
    private readonly agendas: ReadAgendas,
    private readonly bestowing: Bestowing,
  ) {}

  addBlock(actor: Actor, id: string, { court_id, ...block }: AgendaBlockInput): Promise<void> {
    return this.at(actor, id, async (tx, gathering) => {
      const court = await courtInField(tx, gathering, court_id);
      await AGENDA.append(tx, { ...block, gathering_id: gathering.id, court_id: court?.id ?? null });
    });
  }

  removeBlock(actor: Actor, id: string, public_id: string): Promise<void> {
    return this.at(actor, id, async (tx, { id: gathering_id }) =>
      AGENDA.remove(
        tx,
        (await tx.find(AgendaItem, { public_id, gathering_id, bestowal_id: null })) ?? raise(notFound('Block')),
      ),
    );
  }

  /** A place counts only the items that the actor can see. */
  move(actor: Actor, id: string, itemId: string, place: PlaceInput): Promise<void> {
    return this.at(actor, id, async (tx, gathering) => {
      await AGENDA.takeTurn(tx);
      const seen =
        await tx.rows<AgendaItem>(sql`SELECT * FROM awards_agenda_items i WHERE gathering_id = ${gathering.id}
        AND (bestowal_id IS NULL OR EXISTS (SELECT FROM ${BESTOWAL_TABLES} WHERE s.id = i.bestowal_id AND ${visible(actor)})) ORDER BY position`);
      const item = seen.find(({ public_id }) => public_id === itemId) ?? raise(notFound('Agenda item'));
      const others = seen.filter((one) => one !== item && one.court_id === item.court_id).map((one) => one.public_id);
      const neighbour = place.before ?? place.after;
      if (neighbour !== undefined && !others.includes(neighbour))
        throw conflict('MOVED_MEANWHILE', 'That item is no longer in this court. Look at the agenda again.');
      const before = place.position && others[place.position - 1];
      await AGENDA.move(tx, item, place.position ? (before ? { before } : { to: 'bottom' }) : place);
    });
  }

  /** All of it, or none. What was recorded already stays as it is, so sending it twice is harmless. */
  record(actor: Actor, id: string, { given, postponed = [], given_on }: CourtReport): Promise<void> {
    if (given.some((one) => postponed.includes(one)))
      throw invalidField('postponed', 'An award is either given or postponed.');
    return this.at(actor, id, async (tx, gathering) => {
      const bestowals = await lockBestowals(tx, [...given, ...postponed]);
      if (given.length) requireDayHasCome(tx, given_on ?? gathering.first_day, gathering);
      const courts = byId(await tx.findAll(ScheduleItem, { gathering_id: gathering.id }));
      for (const bestowal of bestowals) {
        const here = bestowal.gathering_id === gathering.id && bestowal.status !== 'cancelled';
        const wasGiven = given.includes(bestowal.public_id);
        if (wasGiven && !here)
          throw conflict(
            'MOVED_MEANWHILE',
            `The award to ${bestowal.recipient_name} is not on this agenda. Look at it again.`,
          );
        if (!here || bestowal.status === 'given') continue;
        const day = given_on ?? dayGiven(gathering, tx.now, courts.get(bestowal.court_id ?? 0));
        await this.bestowing.change(tx, bestowal, wasGiven ? { status: 'given', given_on: day } : UNSCHEDULED);
      }
    });
  }

  private at(actor: Actor, id: string, work: (tx: Transaction, gathering: Gathering) => Promise<void>): Promise<void> {
    return this.db.command(actor, async (tx) => {
      await RANKING.takeTurn(tx);
      const gathering = await gatheringInPath(tx, id);
      if (!(await this.agendas.takesPart(tx, actor, gathering, 'arranger')))
        throw forbidden('You hold no court at this gathering. Schedule an award there first.');
      await work(tx, gathering);
    });
  }
}
