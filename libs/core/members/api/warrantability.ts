import { Injectable } from '@nestjs/common';
import {
  type Calendar,
  contains,
  Contributes,
  type Dated,
  extensionPoint,
  groupBy,
  inPhase,
  type Obstacle,
  type Reader,
  type Reason,
  Registry,
  type Sql,
  sql,
  windowOf,
} from '@chancery/platform';
import type { Member } from './member';
import { recordIsWarrantableSql, warrantObstacles } from './standing';

/** A source of spans in which members may hold no warrant. */
export interface BarSource {
  /** A query for `member_id, start_on, expires_on, code, message`. */
  readonly bars: Sql;
}
export const WARRANT_BARS = extensionPoint<BarSource>('warrant bars');

type Bar = Dated & Reason & { member_id: number };

@Injectable()
@Contributes(WARRANT_BARS)
export class BarsOnRecord implements BarSource {
  // The reason for a bar is left out: everyone who prepares a roster reads this message.
  readonly bars = sql`SELECT member_id, start_on, expires_on, 'WARRANT_BAR' AS code,
    'A bar on warrants is on record.' AS message FROM warrant_bars`;
}

export function reasonsAt(obstacles: readonly Obstacle[], calendar: Calendar): Reason[] {
  return obstacles
    .filter(({ window }) => contains(window, calendar.now.getTime()))
    .map(({ code, explain }) => ({ code, message: explain(calendar) }));
}

/** Whether members may hold warrants, and every reason against it. */
@Injectable()
export class Warrantability {
  constructor(private readonly registry: Registry) {}

  /** For all time, by member id. */
  async obstacles(reader: Reader, members: Member[], calendar: Calendar): Promise<Map<number, Obstacle[]>> {
    const ids = members.map(({ id }) => id);
    const rows = await reader.rows<Bar>(sql`SELECT * FROM ${this.bars} WHERE member_id = ANY(${ids})`);
    const bars = groupBy(rows, (bar) => bar.member_id);
    const asObstacle = (bar: Bar) => ({ code: bar.code, window: windowOf(bar), explain: () => bar.message });
    return new Map(
      members.map((member) => [
        member.id,
        [...warrantObstacles(member, calendar), ...(bars.get(member.id) ?? []).map(asObstacle)],
      ]),
    );
  }

  /** For now, by member id. No reasons means warrantable. */
  async reasons(reader: Reader, members: Member[], calendar: Calendar): Promise<Map<number, Reason[]>> {
    const obstacles = await this.obstacles(reader, members, calendar);
    return new Map([...obstacles].map(([id, list]) => [id, reasonsAt(list, calendar)]));
  }

  /** Whether any bar is on record, at any time, for `members` under this alias. */
  everBarred(alias: string): Sql {
    return sql`EXISTS (SELECT FROM ${this.bars} WHERE bar.member_id = ${sql.raw(alias)}.id OFFSET 0)`;
  }

  /** The same answer as a condition on `members` under this alias. */
  sql(alias: string, calendar: Calendar): Sql {
    return sql`(${recordIsWarrantableSql(alias, calendar)} AND NOT EXISTS (SELECT FROM ${this.bars}
      WHERE bar.member_id = ${sql.raw(alias)}.id AND ${inPhase('bar', 'current', calendar.now)}))`;
  }

  private get bars(): Sql {
    return sql`(${sql.join(
      this.registry.all(WARRANT_BARS).map(({ bars }) => bars),
      ' UNION ALL ',
    )}) bar`;
  }
}
