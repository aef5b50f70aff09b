import { Injectable } from '@nestjs/common';
import {
  actsFor,
  type Member,
  OWN_DATA,
  type OwnDataSource,
  TIMELINE,
  type TimelineBar,
  type TimelineSource,
} from '@chancery/members/api';
import { type Actor, Contributes, Database, pick } from '@chancery/platform';
import { Warrant, warrantStatus } from './warrant';
import { WarrantAbilities } from './warrant-settings';

@Injectable()
@Contributes(TIMELINE)
@Contributes(OWN_DATA)
export class WarrantTimeline implements TimelineSource, OwnDataSource {
  constructor(private readonly db: Database) {}

  async bars(actor: Actor, member: Member): Promise<TimelineBar[]> {
    const warrants = await this.db.prepared.findAll(Warrant, {
      member_id: member.id,
      decision: ['Approved', 'Pending'],
    });
    return warrants
      .filter(({ branch_id }) => actsFor(actor, member) || actor.can(WarrantAbilities.view, branch_id))
      .map((warrant) => ({
        group: 'Warrants',
        label: warrant.name,
        status: warrantStatus(warrant, actor.calendar.now),
        ...pick(warrant, ['start_on', 'expires_on']),
      }));
  }

  async ownData({ calendar }: Actor, member: Member) {
    const warrants = (await this.db.prepared.findAll(Warrant, { member_id: member.id })).map((warrant) => ({
      ...pick(warrant, ['name', 'start_on', 'expires_on', 'approved_on', 'end_reason']),
      status: warrantStatus(warrant, calendar.now),
    }));
    return { warrants };
  }
}
