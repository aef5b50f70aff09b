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
import { type Actor, Contributes, Database, type Dated, phaseOf, sql } from '@chancery/platform';
import { grantTitle } from './grant';
import { grantReach } from './read-grants';

const STATUSES = { upcoming: 'Upcoming', current: 'Current', previous: 'Ended' };

@Injectable()
@Contributes(TIMELINE)
@Contributes(OWN_DATA)
export class GrantTimeline implements TimelineSource, OwnDataSource {
  constructor(private readonly db: Database) {}

  async bars(actor: Actor, member: Member): Promise<TimelineBar[]> {
    return (await this.grantsOf(actor, member)).map(({ role, branch, start_on, expires_on }) => ({
      group: 'Roles',
      label: grantTitle(role, branch),
      status: STATUSES[phaseOf({ start_on, expires_on }, actor.calendar.now)],
      start_on,
      expires_on,
    }));
  }

  async ownData(actor: Actor, member: Member) {
    return { roles: await this.grantsOf(actor, member) };
  }

  private grantsOf(actor: Actor, member: Member) {
    const where = sql.and(
      sql`g.member_id = ${member.id}`,
      !actsFor(actor, member) && grantReach(actor).sql('g.branch_id'),
    );
    return this.db.prepared.rows<Dated & { role: string; branch: string | null }>(sql`
      SELECT r.name AS role, b.name AS branch, g.source_type, g.start_on, g.expires_on, g.end_reason
      FROM member_roles g JOIN roles r ON r.id = g.role_id LEFT JOIN branches b ON b.id = g.branch_id
      WHERE ${where} ORDER BY g.start_on, g.id`);
  }
}
