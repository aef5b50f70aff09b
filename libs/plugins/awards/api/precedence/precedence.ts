import { Injectable } from '@nestjs/common';
import { inGoodStandingSql, isAdultSql, namesEverSql } from '@chancery/members/api';
import {
  Cache,
  CacheStore,
  Calendar,
  Database,
  inNameOrder,
  Page,
  sql,
  type Timed,
  whileTrue,
} from '@chancery/platform';
import { BESTOWAL_TABLES, RECIPIENT } from '../bestowals/bestowal';
import { unspaced } from '../recommendations/recommendation-reach';
import { HeldAward, PrecedenceEntry, PrecedenceQuery } from './precedence-shapes';

declare module '@chancery/platform' {
  interface CacheGroups {
    awards_precedence: true;
  }
}

interface Ranked {
  entry: PrecedenceEntry;
  /** The name, folded for search. */
  key: string;
}

const MOST_WORDS = 10;

/** The whole order is worked out once and kept. Triggers outdate it when a given award or one of its holders changes. */
@Injectable()
export class Precedence {
  private readonly orders: CacheStore<Timed<Ranked[]>>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.orders = cache.store({
      name: 'order of precedence',
      groups: ['awards_precedence'],
      most: 1,
      minutes: 24 * 60,
    });
  }

  async page(calendar: Calendar, { search, award_id, ...paging }: PrecedenceQuery): Promise<Page<PrecedenceEntry>> {
    let found = await this.order(calendar);
    if (search) {
      const [folded = ''] = await this.db.column<string>(sql`SELECT fold_name(${search})`);
      const words = folded.split(/\s+/).slice(0, MOST_WORDS);
      found = found.filter(({ key }) => words.every((word) => key.includes(word)));
    }
    if (award_id) found = found.filter(({ entry }) => entry.awards.some(({ id }) => id === award_id));
    return Page.of(found, paging).map(({ entry }) => entry);
  }

  /** Nothing for someone who is left out, as for someone who holds nothing. */
  async awardsOf(calendar: Calendar, publicId: string): Promise<HeldAward[]> {
    return (await this.order(calendar)).find(({ entry }) => entry.member_id === publicId)?.entry.awards ?? [];
  }

  /** People come of age as a month begins, so the month is the key. */
  private order(calendar: Calendar): Promise<Ranked[]> {
    return whileTrue(this.orders, calendar.today.slice(0, 7), calendar.now, () => this.load(calendar));
  }

  /** It holds until a listed member's account expires. */
  private async load(calendar: Calendar): Promise<Timed<Ranked[]>> {
    const withheld = sql`(${isAdultSql('m', calendar)} IS FALSE OR m.id IN (SELECT member_id FROM awards_opt_outs))`;
    // A typed name that a minor or an objector bears or bore is probably theirs, so it is left out too.
    const rows = await this.db.rows<PrecedenceEntry & { key: string; expires: Date | null }>(sql`
      SELECT min(name) AS sca_name, name_key(min(name)) AS key, min(public_id) AS member_id, min(expires) AS expires,
        json_agg(json_build_object('id', award_id, 'name', award_name, 'level_name', level_name, 'specialty', specialty, 'given_on', given_on)
          ORDER BY position DESC, given_on, award_name) AS awards
      FROM (
        SELECT COALESCE(s.member_id::text, '"' || fold_name(s.recipient_name)) AS person, ${RECIPIENT} AS name, m.public_id,
          m.account_expires_at AS expires, w.public_id AS award_id, w.name AS award_name, l.name AS level_name, l.position, s.specialty, s.given_on
        FROM ${BESTOWAL_TABLES} WHERE s.status = 'given' AND CASE WHEN s.member_id IS NULL
          THEN ${unspaced(sql`s.recipient_name`)} NOT IN (SELECT ${unspaced(sql`name`)}
            FROM members m, LATERAL (${namesEverSql(sql`m.id`)}) borne WHERE ${withheld})
          ELSE ${inGoodStandingSql('m', calendar)} AND NOT ${withheld} END
      ) held GROUP BY person
      ORDER BY max(position) DESC, (array_agg(given_on ORDER BY position DESC, given_on))[1], ${inNameOrder('min(name)')}, person`);
    const end = rows.reduce((soonest, { expires }) => Math.min(soonest, expires?.getTime() ?? Infinity), Infinity);
    return {
      value: rows.map(({ key, sca_name, member_id, awards }, index) => ({
        key,
        entry: { rank: index + 1, sca_name, member_id, awards },
      })),
      // A request that began a moment before this one may share its answer.
      window: { start: calendar.now.getTime() - 60_000, end },
    };
  }
}
