import { Injectable } from '@nestjs/common';
import { Grids } from '@chancery/grid-views/api';
import {
  Calendar,
  Contributes,
  Log,
  sql,
  START_UP,
  type StartUp,
  TIME_ZONE,
  type Transaction,
} from '@chancery/platform';
import { bringFeature, dormantFeatures } from './features';
import { learnLiveRows } from './moving/live-rows';
import { continueIds } from './moving/make-room';
import { Move } from './moving/move';
import { Staging } from './moving/staging';
import { reviveAbilities } from './tables/access';
import { bringSavedViews } from './tables/saved-views';
import { storedSetting } from './tables/settings';

/** Brings to life the rows that an earlier release had no use for, by the steps of the import itself. */
@Injectable()
@Contributes(START_UP)
export class Revival implements StartUp {
  constructor(
    private readonly grids: Grids,
    private readonly log: Log,
  ) {}

  async startUp(tx: Transaction): Promise<void> {
    const dormant = await dormantFeatures(tx);
    if (!dormant.length) return;
    await tx.rows(sql`SET LOCAL statement_timeout = 0`);
    for (const name of dormant) {
      const revived = await this.attempt(tx, name, async (move) => {
        await bringFeature(move, name);
        await reviveAbilities(move);
        // A view may filter by the rows of any step.
        if (name === dormant.at(-1)) await bringSavedViews(move, this.grids);
      });
      // Those after it may refer to its rows.
      if (!revived) return;
    }
  }

  /** A fault must not keep the kingdom from starting: the rows stay in the archive, and the next start tries again. */
  private async attempt(tx: Transaction, name: string, work: (move: Move) => Promise<void>): Promise<boolean> {
    await tx.flush();
    await tx.rows(sql`SAVEPOINT revival`);
    try {
      const move = new Move(tx, await Staging.ofArchive(tx), tx.calendar, () => undefined, true);
      move.calendar = new Calendar(tx.now, await storedSetting(move, TIME_ZONE));
      await learnLiveRows(move);
      await work(move);
      await move.staging.consume([...move.reports.keys()]);
      await continueIds(tx);
      await tx.flush();
      const rows = move.importedRows;
      tx.audit({ action: 'revived', entity_type: 'kmp_archive', label: name, after: rows });
      if (Object.keys(rows).length) this.log.info(`Brought KMP’s ${name} out of the archive`, { rows });
      return true;
    } catch (error) {
      await tx.rows(sql`ROLLBACK TO SAVEPOINT revival`);
      tx.discardUnflushed();
      this.log.error(
        `KMP’s ${name} could not be brought out of the archive, and will be tried at the next start`,
        error,
      );
      return false;
    }
  }
}
