import { Injectable } from '@nestjs/common';
import { type BranchTree, BranchTrees } from '@chancery/branches/api';
import { type Actor, Config, Database, invalidField, matchesName, Page, type Sql, sql } from '@chancery/platform';
import { ownMemberId } from './attendance/own-attendance';
import { namedBy } from './catalogue/find-entries';
import type { Gathering } from './gathering';
import { onDaysSql } from './gathering-access';
import { landingUrl, webAddress } from './gathering-links';
import type { GatheringQuery, GatheringSummary } from './gathering-shapes';

/** On the public calendar. A closed branch's gatherings are in no public list. */
export const PUBLISHED = sql`g.published_on IS NOT NULL AND g.branch_id IN (SELECT id FROM branches WHERE active)`;

export const WITH_TYPE = sql`gatherings g JOIN gathering_types t ON t.id = g.gathering_type_id`;

type Listed = Pick<Gathering, 'public_id' | 'public_page_enabled' | 'branch_id'> &
  Omit<GatheringSummary, 'id' | 'branch' | 'gathering_type' | 'public_url'> & {
    type_id: string;
    type_name: string;
    color: string;
  };

/** A month comes whole, however busy it is. */
const PAGE_SIZES = { usual: 1000, most: 2000 };

@Injectable()
export class ListGatherings {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly config: Config,
  ) {}

  /** In the order of their starts. */
  async list(actor: Actor, query: GatheringQuery, also: Sql = sql`TRUE`): Promise<Page<GatheringSummary>> {
    const { from, to, search, only, gathering_type_id: type } = query;
    if (from && to && to < from) throw invalidField('to', 'The end is before the start.');
    const tree = await this.trees.get();
    const branch = query.branch_id && tree.inField(query.branch_id);
    const me = ownMemberId(actor);
    const attending = sql`g.id IN (SELECT gathering_id FROM gathering_attendances WHERE member_id = ${me})`;
    const mine = sql`${attending} OR g.id IN (SELECT gathering_id FROM gathering_staff WHERE member_id = ${actor.memberId})`;

    const page = await Page.read<Listed>(
      this.db,
      {
        select: sql`g.public_id, g.name, g.branch_id, g.start_date, g.end_date, g.timezone, g.first_day, g.last_day, g.location,
          g.public_page_enabled, g.website_url, g.published_on IS NOT NULL AS published, g.cancelled_at IS NOT NULL AS cancelled,
          t.public_id AS type_id, t.name::text AS type_name, t.color, ${attending} AS attending`,
        from: WITH_TYPE,
        where: sql.and(
          onDaysSql('g', from, to),
          also,
          branch && sql`g.branch_id = ANY(${query.below ? tree.subtree(branch.id) : [branch.id]})`,
          type && namedBy('t', [type]),
          search && matchesName(sql`g.search_name`, search),
          only === 'mine' && mine,
          only === 'near' && sql`${mine} OR ${PUBLISHED} OR g.branch_id = ANY(${await this.homeLine(actor, tree)})`,
        ),
        order: sql`g.first_day, g.start_date COLLATE "C", g.id`,
      },
      query,
      PAGE_SIZES,
    );
    return page.map(({ public_id, public_page_enabled, branch_id, type_id, type_name, color, ...rest }) => ({
      id: public_id,
      ...rest,
      branch: tree.ref(branch_id)!,
      gathering_type: { id: type_id, name: type_name, color },
      public_url: landingUrl(this.config.publicUrl, { public_id, public_page_enabled }),
      website_url: webAddress(rest.website_url),
    }));
  }

  /** The reader's branch, and those above it. */
  private async homeLine({ memberId }: Actor, tree: BranchTree): Promise<number[]> {
    const [home] = await this.db.column<number | null>(sql`SELECT branch_id FROM members WHERE id = ${memberId}`);
    return home ? [home, ...tree.ancestors(home).map(({ id }) => id)] : [];
  }
}
