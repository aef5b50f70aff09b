import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Gathering, gatheringInPath } from '@chancery/gatherings/api';
import { findByPublicId, inGoodStandingSql, isAdultSql } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  Database,
  type Limit,
  notFound,
  raise,
  type Sql,
  sql,
  Throttle,
} from '@chancery/platform';
import { FieldJobs, ownPack, packExpiry, takerOf } from './field-jobs';
import { Pack } from './field-record';
import type { FieldNews, FieldPack, HeardRecord, PackMember } from './field-shapes';

const DOWNLOADS: Limit = { name: 'field packs', most: 60, minutes: 60 };
const MOST_NEWS = 2000;

/** What a device is told: a whole pack before it leaves, and what has changed whenever it has signal. */
@Injectable()
export class Packs {
  constructor(
    private readonly db: Database,
    private readonly jobs: FieldJobs,
    private readonly trees: BranchTrees,
    private readonly throttle: Throttle,
  ) {}

  /** As JSON text, in parts. PostgreSQL writes the members, so a large kingdom is never objects here. */
  async take(actor: Actor, id: string): Promise<string[]> {
    const gathering = await gatheringInPath(this.db, id);
    const jobs = await this.requireOpen(actor, gathering);
    if (gathering.cancelled_at) throw conflict('WRONG_STATE', 'This gathering is cancelled.');
    await this.throttle.take(DOWNLOADS, `${actor.kind} ${actor.id}`);
    const pack = await this.db.command(actor, (tx) =>
      tx.insert(
        Pack,
        { gathering_id: gathering.id, ...takerOf(actor), ...jobs },
        { action: 'downloaded', label: `The field pack for ${gathering.name}` },
      ),
    );

    const { authorizer } = this.jobs;
    const head: Omit<FieldPack, 'members'> = {
      id: pack.public_id,
      gathering: { id, name: gathering.name },
      timezone: gathering.timezone,
      issued_at: pack.created,
      expires_at: packExpiry(gathering),
      works_gate: jobs.works_gate,
      branches: (await this.trees.get()).all.map(({ id: number, name }) => ({ number, name })),
      activities: (await authorizer?.activities(actor)) ?? [],
      card_trust: (await authorizer?.cardTrust(actor)) ?? null,
    };
    // In name order, which also packs best.
    const [members] = await this.db.column<
      string | null
    >(sql`SELECT string_agg(entry::text, ',' ORDER BY search_name COLLATE "C")
      FROM (${this.membersSql(actor, gathering, jobs.works_gate, sql`TRUE`)}) listed`);
    return [`${JSON.stringify(head).slice(0, -1)},"members":[`, members ?? '', ']}'];
  }

  async member(actor: Actor, packId: string, publicId: string): Promise<PackMember> {
    const { gathering, works_gate } = await this.inUse(actor, packId);
    const member = await findByPublicId(this.db, publicId);
    const found = await this.db.first<{ entry: PackMember }>(
      this.membersSql(actor, gathering, works_gate, sql`m.id = ${member?.id ?? 0}`),
    );
    return found?.entry ?? raise(notFound('Member'));
  }

  /** Whoever only authorizes learns which members are on site, and nothing of newcomers, age or membership. */
  async news(actor: Actor, packId: string, after = 0): Promise<FieldNews> {
    const { gathering, works_gate: gate } = await this.inUse(actor, packId);
    const rows = await this.db.rows<
      HeardRecord & { id: number }
    >(sql`SELECT r.id, r.key, r.kind, r.at, m.public_id AS member_id, r.name,
        r.is_minor AND ${gate} AS is_minor, r.is_member AND ${gate} AS is_member, r.undone_key AS undoes
      FROM field_records r LEFT JOIN members m ON m.id = r.member_id
      WHERE r.gathering_id = ${gathering.id} AND r.id > ${after} AND NOT r.refused AND r.kind <> 'authorization' AND (${gate} OR r.name IS NULL)
      ORDER BY r.id LIMIT ${MOST_NEWS}`);
    const records = rows.map(({ id: _id, ...record }) => record);
    const state = { expires_at: packExpiry(gathering), cancelled: gathering.cancelled_at !== null };
    return {
      ...state,
      now: actor.calendar.now,
      cursor: rows.at(-1)?.id ?? after,
      more: rows.length === MOST_NEWS,
      records,
    };
  }

  private async inUse(actor: Actor, packId: string) {
    const pack = await ownPack(this.db, actor, packId);
    const gathering = (await this.db.find(Gathering, { id: pack.gathering_id })) ?? raise(notFound('Gathering'));
    return { gathering, ...(await this.requireOpen(actor, gathering)) };
  }

  private async requireOpen(actor: Actor, gathering: Gathering) {
    const jobs = await this.jobs.requireAny(actor, gathering);
    if (packExpiry(gathering) <= actor.calendar.now)
      throw conflict('WRONG_STATE', 'This gathering ended over a week ago.');
    return jobs;
  }

  /** A date is given only where it falls within the pack's life, so a pack tells how things stand there and no more. */
  private membersSql(actor: Actor, gathering: Gathering, gate: boolean, where: Sql): Sql {
    const { calendar } = actor;
    const { authorizer } = this.jobs;
    const expiry = packExpiry(gathering);
    const theDay = gathering.starts_at > calendar.now ? calendar.at(gathering.starts_at) : calendar;
    const minor = sql`${gate} AND NOT ${isAdultSql('m', theDay)}`;
    const member = sql`${gate} AND m.membership_verified_at IS NOT NULL AND m.membership_expires_on >= ${theDay.today}`;
    const withheld = authorizer?.withheldSql(actor) ?? sql`FALSE`;
    const held = authorizer?.heldSql(actor) ?? sql`SELECT 0 AS member_id, 0 AS activity, now() AS expires_on`;
    const ifSo = (condition: Sql, value = sql`TRUE`) => sql`CASE WHEN ${condition} THEN ${value} END`;
    return sql`SELECT m.search_name, json_strip_nulls(json_build_object(
        'id', m.public_id, 'name', m.sca_name, 'branch', m.branch_id,
        'lapsed', ${ifSo(sql`NOT ${inGoodStandingSql('m', calendar)}`)},
        'standing_until', ${ifSo(sql`${inGoodStandingSql('m', calendar)} AND m.account_expires_at < ${expiry}`, sql`m.account_expires_at`)},
        'holds', ${ifSo(sql`NOT (${withheld})`, sql`h.holds`)}, 'withheld', ${ifSo(withheld)}, 'other_ids', merged.ids,
        'minor', ${ifSo(minor)}, 'guardian', ${ifSo(minor, sql`(SELECT public_id FROM members WHERE id = m.guardian_id)`)},
        'member', ${ifSo(member)},
        'member_until', ${ifSo(sql`${member} AND m.membership_expires_on < ${gathering.last_day}`, sql`m.membership_expires_on`)})) AS entry
      FROM members m
      LEFT JOIN (SELECT member_id, json_agg(json_build_object('activity', activity, 'until', ${ifSo(sql`expires_on < ${expiry}`, sql`expires_on`)})) AS holds
        FROM (${held}) held GROUP BY member_id) h ON h.member_id = m.id
      LEFT JOIN (SELECT merged_into_id, json_agg(public_id) AS ids FROM members WHERE deleted IS NOT NULL GROUP BY merged_into_id) merged
        ON merged.merged_into_id = m.id
      WHERE m.deleted IS NULL AND m.account_status <> 'unverified' AND ${where}`;
  }
}
