import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { onDaysSql } from '@chancery/gatherings/api';
import {
  type Actor,
  addDays,
  addMonths,
  byName,
  Database,
  groupBy,
  matchesName,
  Page,
  type Reach,
  Settings,
  sql,
} from '@chancery/platform';
import { presentStanding } from '../read-waivers';
import { type Standing, standings } from '../requirements';
import { COMPLIANCE_DAYS } from '../waiver';
import { waiverReach } from '../waiver-access';
import type { WaiverStanding } from '../waiver-shapes';
import type { WaiverDashboard, WaiverQueue, WaiverSearch, WaiverTypeTally } from './overview-shapes';

export const DAYS_BACK = 90;
const DAYS_AHEAD = 30;
const CLOSED_DAYS = 30;
const MOST_LISTED = 50;

/** The closures, as `c`, that wait for a secretary with this reach. */
export const readyIn = (reach: Reach) => sql`waivers_closures c JOIN gatherings g ON g.id = c.gathering_id
  WHERE c.closed_at IS NULL AND g.deleted IS NULL AND ${reach.sql('g.branch_id')}`;

@Injectable()
export class WaiverOverview {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly settings: Settings,
  ) {}

  async dashboard(actor: Actor): Promise<WaiverDashboard> {
    const { db } = this;
    const { calendar } = actor;
    const day = (days: number) => addDays(calendar.today, days);
    const reach = waiverReach(actor);
    const [tree, open, ready, closed, types] = await Promise.all([
      this.trees.get(),
      standings(
        db,
        sql`${onDaysSql('g', day(-DAYS_BACK), day(DAYS_AHEAD))} AND c.id IS NULL AND ${reach.sql('g.branch_id')}`,
      ),
      db.column<number>(sql`SELECT g.id FROM ${readyIn(reach)} ORDER BY c.ready_at, g.id`),
      db.column<number>(sql`SELECT g.id FROM waivers_closures c JOIN gatherings g ON g.id = c.gathering_id
        WHERE c.closed_at >= ${calendar.startOf(day(-CLOSED_DAYS))} AND ${reach.sql('g.branch_id')}
        ORDER BY c.closed_at DESC, g.id`),
      this.totalsByType(reach),
    ]);
    const queue = (all: Standing[], total = all.length): WaiverQueue => ({
      total,
      gatherings: all.slice(0, MOST_LISTED).map((one) => presentStanding(one, tree)),
    });
    const queueOf = async (ids: number[]) => queue(await this.inOrder(ids.slice(0, MOST_LISTED)), ids.length);
    const lateBefore = day(-this.settings.get(COMPLIANCE_DAYS));
    const owing = open.filter(({ missing }) => missing.length);
    const overdue = owing.filter(({ last_day }) => last_day < lateBefore);
    return {
      overdue: queue(overdue),
      due: queue(owing.filter(({ last_day }) => last_day >= lateBefore)),
      ready: await queueOf(ready),
      in_progress: queue(open.filter(({ owed, sent_type_ids }) => owed.length && sent_type_ids.length)),
      closed: await queueOf(closed),
      worst_branches: [...groupBy(overdue, ({ branch_id }) => branch_id)]
        .map(([id, late]) => ({ ...tree.ref(id)!, overdue: late.length }))
        .sort((a, b) => b.overdue - a.overdue || byName(a, b))
        .slice(0, 10),
      types,
    };
  }

  async month(actor: Actor, month = actor.calendar.today.slice(0, 7)): Promise<WaiverStanding[]> {
    const days = onDaysSql('g', `${month}-01`, addDays(addMonths(`${month}-01`, 1), -1));
    const all = await standings(this.db, sql`${days} AND ${waiverReach(actor).sql('g.branch_id')}`);
    const tree = await this.trees.get();
    return all.filter(({ status }) => status !== 'none').map((one) => presentStanding(one, tree));
  }

  /** Gatherings that owe waivers or have any, however old, and also if they were deleted. */
  async search(actor: Actor, { search, deleted, ...paging }: WaiverSearch): Promise<Page<WaiverStanding>> {
    const where = sql.and(
      waiverReach(actor).sql('g.branch_id'),
      deleted !== undefined && sql`(g.deleted IS NOT NULL) = ${deleted}`,
      search &&
        sql.or(
          matchesName(sql`g.search_name`, search),
          sql`g.branch_id IN (SELECT id FROM branches WHERE ${matchesName(sql`name_key(name)`, search)})`,
        ),
      sql`g.id IN (SELECT gathering_id FROM waivers_uploads) OR g.deleted IS NULL AND g.cancelled_at IS NULL
        AND g.id IN (SELECT gathering_id FROM gathering_offerings WHERE gathering_activity_id = ANY(ARRAY(
          SELECT gathering_activity_id FROM waivers_requirements r
          JOIN waivers_types t ON t.id = r.waiver_type_id AND t.is_active AND t.deleted IS NULL)))`,
    );
    // What has begun comes first, from the latest back, since little can have been sent for the rest.
    const { today } = actor.calendar;
    const order = sql`g.first_day > ${today}, abs(g.first_day - ${today}::date), g.id`;
    const page = await Page.readOnce<{ id: number }>(
      this.db,
      { select: sql`g.id`, from: sql`gatherings g`, where, order },
      paging,
    );
    const [found, tree] = [await this.inOrder(page.rows.map(({ id }) => id)), await this.trees.get()];
    return page.withRows(found.map((one) => presentStanding(one, tree)));
  }

  private async inOrder(ids: number[]): Promise<Standing[]> {
    const found = ids.length ? await standings(this.db, sql`g.id = ANY(${ids})`) : [];
    return found.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  }

  private async totalsByType(reach: Reach): Promise<WaiverTypeTally[]> {
    const totals = await this.db
      .rows<WaiverTypeTally>(sql`SELECT t.public_id AS id, t.name, uploads, exemptions, declined
      FROM waivers_types t JOIN (SELECT waiver_type_id, count(declined_at) AS declined,
          count(*) FILTER (WHERE declined_at IS NULL AND exemption_reason IS NULL) AS uploads,
          count(exemption_reason) FILTER (WHERE declined_at IS NULL) AS exemptions
        FROM waivers_uploads
        WHERE ${sql.and(!reach.everywhere && sql`gathering_id IN (SELECT id FROM gatherings WHERE ${reach.sql('branch_id')})`)}
        GROUP BY 1) w ON w.waiver_type_id = t.id`);
    return totals.sort(byName);
  }
}
