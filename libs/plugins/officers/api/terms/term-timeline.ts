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
import { type Actor, Contributes, Database, sql } from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { termStatusSql } from './term';

@Injectable()
@Contributes(TIMELINE)
@Contributes(OWN_DATA)
export class TermTimeline implements TimelineSource, OwnDataSource {
  constructor(private readonly db: Database) {}

  async bars(actor: Actor, member: Member): Promise<TimelineBar[]> {
    const visible = sql.and(
      sql`t.member_id = ${member.id}`,
      !actsFor(actor, member) && actor.reach(OfficerAbilities.view).sql('t.branch_id'),
    );
    return this.db.prepared.rows(sql`SELECT 'Offices' AS "group", o.name || ' at ' || b.name AS label,
        ${termStatusSql('t', actor.calendar.now)} AS status, t.start_on, t.expires_on
      FROM officers_officers t JOIN officers_offices o ON o.id = t.office_id JOIN branches b ON b.id = t.branch_id
      WHERE ${visible} ORDER BY t.start_on, t.id`);
  }

  async ownData(actor: Actor, member: Member) {
    return {
      offices: (await this.bars(actor, member)).map(({ group: _group, label, ...term }) => ({
        office: label,
        ...term,
      })),
    };
  }
}
