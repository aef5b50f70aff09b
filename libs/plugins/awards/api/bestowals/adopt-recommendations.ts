import { Injectable } from '@nestjs/common';
import { Contributes, Settings, sql, START_UP, type StartUp, Transaction } from '@chancery/platform';
import { Stages } from '../recommendations/stages';
import { STATE_GROUPS, type StateGroup } from '../recommendations/states';
import { adoption } from './adoption';

/** For recommendations that were written past the commands, or whose state has come to mean a bestowal. */
export async function adoptRecommendations(tx: Transaction, groups: StateGroup[]): Promise<void> {
  await tx.rows(sql`SELECT set_config('chancery.open_states', ${new Stages(groups).open}::text[]::text, TRUE)`);
  for (const statement of adoption(`current_setting('chancery.open_states')::text[]`))
    await tx.rows(sql.raw(statement));
}

/** The migration knows only the two states that every kingdom has. The rest are a setting. */
@Injectable()
@Contributes(START_UP)
export class AdoptRecommendations implements StartUp {
  constructor(private readonly settings: Settings) {}

  startUp(tx: Transaction): Promise<void> {
    return adoptRecommendations(tx, this.settings.get(STATE_GROUPS));
  }
}
