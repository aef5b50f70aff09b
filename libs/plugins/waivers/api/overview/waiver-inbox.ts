import { Injectable } from '@nestjs/common';
import { stewardsSql } from '@chancery/gatherings/api';
import {
  type Actor,
  addDays,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  type Badge,
  BADGES,
  Cache,
  type CacheStore,
  Contributes,
  count,
  Database,
  formatDay,
  INBOX,
  type InboxAnswer,
  type InboxGroup,
  type InboxItem,
  type InboxSource,
  listed,
  sql,
} from '@chancery/platform';
import { type Standing, standings } from '../requirements';
import { pastRetention } from '../uploads/keep-scans';
import { WaiverAbilities } from '../waiver';
import { DAYS_BACK, readyIn } from './waiver-overview';

const READY = { key: 'ready', label: 'Mark ready', effect: 'The waiver secretary is asked to check and close them.' };
const CLOSE = { key: 'close', label: 'Close', effect: 'Its stewards can send no more, unless you reopen it.' };

function itemOf(gathering: Standing, since: Date | null, answer?: Omit<InboxAnswer, 'path'>): InboxItem {
  const { public_id: id, name, last_day, missing } = gathering;
  const state = missing.length ? `Missing: ${listed(missing.map((type) => type.name))}` : 'Nothing is missing';
  return {
    key: id,
    title: name,
    detail: `${formatDay(last_day)} · ${state}`,
    since,
    path: `/gatherings/${id}?tab=waivers`,
    lines: [`${state}.`],
    answers: answer ? [{ ...answer, tone: 'yes', path: `/waivers/gatherings/${id}/${answer.key}` }] : [],
  };
}

/** For someone who is no steward and manages no waivers, none of this reads the database. */
@Injectable()
@Contributes(INBOX)
@Contributes(BADGES)
@Contributes(ATTENTION)
export class WaiverInbox implements InboxSource, Badge, AttentionSource {
  readonly path = '/waivers';
  private readonly stewards: CacheStore<Set<number>>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.stewards = cache.store({ name: 'stewards', groups: ['stewards'], most: 1 });
  }

  async inbox(actor: Actor, most: number): Promise<InboxGroup[]> {
    return (await Promise.all([this.toSend(actor, most), this.toClose(actor, most)])).flat();
  }

  async count(actor: Actor): Promise<number> {
    return actor.can(WaiverAbilities.manage) ? this.db.prepared.count(readyIn(actor.reach(WaiverAbilities.manage))) : 0;
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!actor.can(WaiverAbilities.manage)) return [];
    const due = await this.db.prepared.count(
      sql`waivers_uploads w WHERE ${pastRetention(actor)} AND w.hold_reason IS NULL`,
    );
    const title = `Destroy ${count(due, 'scan')} of waivers`;
    return due
      ? [{ kind: 'act', title, detail: 'The time for keeping is over.', path: '/waivers?tab=destruction' }]
      : [];
  }

  private async toSend(actor: Actor, most: number): Promise<InboxGroup[]> {
    const { agentId, calendar } = actor;
    const all = sql`SELECT DISTINCT member_id FROM gathering_staff WHERE is_steward`;
    if (
      agentId === null ||
      !(await this.stewards.get('all', async () => new Set(await this.db.column(all)))).has(agentId)
    )
      return [];
    // Apart, so that the plan always starts from the steward's few gatherings.
    const theirs = await this.db.column<number>(sql`SELECT id FROM gatherings g WHERE ${stewardsSql(actor, 'g.id')}
      AND starts_at <= ${calendar.now} AND last_day >= ${addDays(calendar.today, -DAYS_BACK)}`);
    const begun = theirs.length ? await standings(this.db, sql`g.id = ANY(${theirs}) AND c.id IS NULL`) : [];
    const owing = begun.filter(({ owed }) => owed.length);
    const items = owing.slice(0, most).map((one) => {
      const since = calendar.startOf(one.last_day < calendar.today ? one.last_day : calendar.today);
      return itemOf(one, since, one.missing.length ? undefined : READY);
    });
    return [{ label: 'Waivers to send', total: owing.length, path: null, items }];
  }

  private async toClose(actor: Actor, most: number): Promise<InboxGroup[]> {
    const total = await this.count(actor);
    if (!total) return [];
    const first = sql`SELECT g.id FROM ${readyIn(actor.reach(WaiverAbilities.manage))} ORDER BY c.ready_at LIMIT ${most}`;
    const ready = await standings(this.db, sql`g.id = ANY(ARRAY(${first}))`);
    const items = ready.map((one) => itemOf(one, one.ready_at, CLOSE));
    return [{ label: 'Waivers to close', total, path: this.path, items }];
  }
}
