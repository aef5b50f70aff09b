import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  Cache,
  type CacheStore,
  Database,
  sql,
  steadySpan,
  type Timed,
  whileTrue,
} from '@chancery/platform';
import { Establishments, keyOfSeat, type Seat, seatKey } from '../offices/establishment';
import { fillsSeat, TERM_TABLES } from '../terms/read-terms';
import { warrantStateSql } from '../terms/term';

interface Gaps {
  /** The `seatKey` of each seat that is filled. */
  filled: Set<string>;
  /** The required seats that nobody fills, in the order of their branches' names. */
  vacant: Seat[];
  /** The branch of each officer who lacks a warrant. */
  unwarranted: number[];
}

/** What the whole kingdom lacks. Every officer's Home asks, and it changes seldom. It decides no question of access. */
@Injectable()
export class SeatGaps {
  private readonly store: CacheStore<Timed<Gaps>>;

  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly establishments: Establishments,
    cache: Cache,
  ) {
    const groups = [
      'officers_terms',
      'warrants',
      'member_standing',
      'general',
      'permission_structure',
      'branch_structure',
    ] as const;
    this.store = cache.store({ name: 'vacancies and missing warrants', groups, most: 1 });
  }

  now({ calendar }: Actor): Promise<Gaps> {
    const { now } = calendar;
    return whileTrue(this.store, 'all', now, async () => {
      const window = await steadySpan(this.db, now, [
        ...[sql`officers_officers`, sql`warrants`].flatMap(
          (table) =>
            [
              [table, 'start_on'],
              [table, 'expires_on'],
            ] as const,
        ),
        [TERM_TABLES, 'm.account_expires_at'],
      ]);
      const held = await this.db.rows<{ office_id: number; branch_id: number; missing: boolean }>(sql`
        SELECT t.office_id, t.branch_id, ${warrantStateSql(now)} = 'Missing' AS missing FROM ${TERM_TABLES} WHERE ${fillsSeat(calendar)}`);
      const [tree, establishment] = [await this.trees.get(), await this.establishments.get()];
      const filled = new Set(held.map(seatKey));
      const vacant = tree.all
        .filter(({ active }) => active)
        .flatMap((branch) => establishment.officesAt(branch).map((office) => ({ office, branch })))
        .filter((seat) => seat.office.required_office && !filled.has(keyOfSeat(seat)));
      return {
        window,
        value: { filled, vacant, unwarranted: held.filter(({ missing }) => missing).map(({ branch_id }) => branch_id) },
      };
    });
  }
}
