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
import { type Actor, allowed, Contributes, Database, type DetailExtension, DETAILS, sql } from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { AUTHORIZATION_TABLES, authorizationStatusSql } from './authorization';
import { authorizationReach } from './read-authorizations';

export const maySee = (actor: Actor, member: Member) =>
  actsFor(actor, member) || authorizationReach(actor).covers(member.branch_id);

/** What authorizations add to a member's page and download. */
@Injectable()
@Contributes(DETAILS)
@Contributes(TIMELINE)
@Contributes(OWN_DATA)
export class MemberAuthorizations implements DetailExtension, TimelineSource, OwnDataSource {
  readonly subject = 'member';

  constructor(private readonly db: Database) {}

  extend(actor: Actor, member: Member) {
    const mayAsk = actsFor(actor, member) || actor.can(ActivityAbilities.requestForOthers, member.branch_id);
    return { actions: allowed({ view_authorizations: maySee(actor, member), request_authorization: mayAsk }) };
  }

  async bars(actor: Actor, member: Member): Promise<TimelineBar[]> {
    if (!maySee(actor, member)) return [];
    return this.db.prepared
      .rows(sql`SELECT 'Authorizations' AS "group", v.name AS label, ${authorizationStatusSql('a', actor.calendar.now)} AS status,
      a.start_on, a.expires_on FROM ${AUTHORIZATION_TABLES} WHERE a.member_id = ${member.id} AND a.decision = 'Approved' ORDER BY a.start_on`);
  }

  async ownData({ calendar }: Actor, member: Member) {
    const authorizations = await this.db
      .rows(sql`SELECT v.name AS activity, ${authorizationStatusSql('a', calendar.now)} AS status,
      a.created AS requested_on, a.start_on, a.expires_on, a.end_reason FROM ${AUTHORIZATION_TABLES} WHERE a.member_id = ${member.id} ORDER BY a.id`);
    return { authorizations };
  }
}
