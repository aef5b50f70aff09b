import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  Database,
  type Finder,
  FINDERS,
  formatDay,
  type Found,
  matchesName,
  type Search,
  sql,
} from '@chancery/platform';
import { LANDING_PATH } from './gathering-links';
import { PUBLISHED } from './list-gatherings';

/** What is coming, the soonest first, and then what is past. A repeating gathering is found once. */
@Injectable()
@Contributes(FINDERS)
export class GatheringFinder implements Finder {
  readonly label = 'Gatherings';
  readonly order = 35;

  constructor(private readonly db: Database) {}

  async find({ kind, calendar: { today } }: Actor, { text, most }: Search): Promise<Found[]> {
    const visitor = kind === 'anonymous';
    const found = await this.db.rows<{
      id: string;
      name: string;
      first_day: string;
      branch: string;
      cancelled: boolean;
    }>(sql`SELECT * FROM (
        SELECT DISTINCT ON (COALESCE(g.series::text, g.public_id)) g.public_id AS id, g.name, g.first_day, b.name::text AS branch,
          g.cancelled_at IS NOT NULL AS cancelled, g.last_day < ${today} AS past, abs(g.first_day - ${today}::date) AS days
        FROM gatherings g JOIN branches b ON b.id = g.branch_id
        WHERE g.deleted IS NULL AND ${matchesName(sql`g.search_name`, text)} AND ${visitor ? sql`${PUBLISHED} AND g.public_page_enabled` : sql`TRUE`}
        ORDER BY COALESCE(g.series::text, g.public_id), past, days) nearest
      ORDER BY past, days, id LIMIT ${most}`);
    return found.map(({ id, name, first_day, branch, cancelled }) => ({
      label: name,
      about: `${formatDay(first_day)}, ${branch}${cancelled ? ' (cancelled)' : ''}`,
      path: `/${visitor ? LANDING_PATH : 'gatherings'}/${id}`,
      icon: 'calendar',
    }));
  }
}
