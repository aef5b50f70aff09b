import { Injectable } from '@nestjs/common';
import { Gathering, GATHERING_WATCHERS, type GatheringWatcher, ScheduleItem } from '@chancery/gatherings/api';
import { Contributes, Transaction } from '@chancery/platform';
import { Bestowal, UNSCHEDULED } from '../bestowals/bestowal';
import { Bestowing } from '../bestowals/bestowing';
import { RANKING } from '../recommendations/recommendation';
import { AGENDA, AgendaItem } from './agenda-item';

/** It never refuses: whoever changes the gathering may be the one who is to be surprised there. */
@Injectable()
@Contributes(GATHERING_WATCHERS)
export class CourtWatcher implements GatheringWatcher {
  constructor(private readonly bestowing: Bestowing) {}

  /** Its business goes to the roaming court, in the same order. */
  async removingItem(tx: Transaction, { id: gathering_id }: Gathering, { id: court_id }: ScheduleItem): Promise<void> {
    if (!(await tx.find(AgendaItem, { gathering_id, court_id }))) return;
    await RANKING.takeTurn(tx);
    const items = await tx.findAll(AgendaItem, { gathering_id, court_id });
    for (const item of items.sort((a, b) => a.position - b.position)) {
      if (item.bestowal_id)
        await this.bestowing.change(tx, (await tx.find(Bestowal, { id: item.bestowal_id }))!, { court_id: null });
      else await AGENDA.move(tx, item, { to: 'bottom' }, { court_id: null });
    }
  }

  /** What was not given waits to be scheduled again. */
  async cancelling(tx: Transaction, { id: gathering_id }: Gathering): Promise<void> {
    const open = { gathering_id, status: 'open' as const };
    if (!(await tx.find(Bestowal, open))) return;
    await RANKING.takeTurn(tx);
    for (const bestowal of await tx.findAll(Bestowal, open)) await this.bestowing.change(tx, bestowal, UNSCHEDULED);
  }

  /** What was given keeps the gathering's name. */
  async deleting(tx: Transaction, gathering: Gathering): Promise<void> {
    await this.cancelling(tx, gathering);
    for (const bestowal of await tx.findAll(Bestowal, { gathering_id: gathering.id }))
      await this.bestowing.change(tx, bestowal, { gathering_id: null, court_id: null });
  }
}
