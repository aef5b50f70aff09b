import { Injectable } from '@nestjs/common';
import { inGoodStandingSql } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  Database,
  type Finder,
  FINDERS,
  type Found,
  inNameOrder,
  matchesName,
  type Search,
  sql,
} from '@chancery/platform';
import { isInForce } from '../authorizations/authorization';
import { authorizationReach } from '../authorizations/read-authorizations';

/** What a fighter is authorized for, by their name. */
@Injectable()
@Contributes(FINDERS)
export class CardFinder implements Finder {
  readonly label = 'Authorizations';
  readonly order = 25;

  constructor(private readonly db: Database) {}

  async find(actor: Actor, { text, most }: Search): Promise<Found[]> {
    const reach = authorizationReach(actor);
    if (reach.isEmpty) return [];
    const held = sql`activities_authorizations a JOIN activities_activities v ON v.id = a.activity_id
      WHERE a.member_id = m.id AND ${isInForce('a', actor.calendar.now)} AND ${inGoodStandingSql('m', actor.calendar)}`;
    return this.db
      .rows(sql`SELECT m.sca_name || '’s card' AS label, '/activities/card/' || m.public_id AS path, 'card' AS icon,
        COALESCE((SELECT string_agg(DISTINCT v.name::text, ', ') FROM ${held}), 'No current authorizations') AS about
      FROM members m WHERE m.deleted IS NULL AND ${matchesName(sql`m.search_name`, text)} AND ${reach.sql('m.branch_id')}
        AND EXISTS (SELECT FROM activities_authorizations WHERE member_id = m.id)
      ORDER BY ${inNameOrder('m.sca_name')}, m.id LIMIT ${most}`);
  }
}
