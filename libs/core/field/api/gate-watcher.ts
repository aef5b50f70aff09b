import { Injectable } from '@nestjs/common';
import { type Gathering, GATHERING_WATCHERS, type GatheringWatcher } from '@chancery/gatherings/api';
import { conflict, Contributes, sql, type Transaction } from '@chancery/platform';
import { STANDING } from './sign-ins.controller';

@Injectable()
@Contributes(GATHERING_WATCHERS)
export class GateWatcher implements GatheringWatcher {
  /** What they recorded until now may still be on their phone. */
  async losingSteward(tx: Transaction, { id }: Gathering, memberId: number): Promise<void> {
    await tx.rows(
      sql`UPDATE field_packs SET steward_until = ${tx.now} WHERE gathering_id = ${id} AND member_id = ${memberId}`,
    );
  }

  async deleting(tx: Transaction, { id, name }: Gathering): Promise<void> {
    if (!tx.actor.isSuperUser && (await tx.exists(sql`field_records r WHERE r.gathering_id = ${id} AND ${STANDING}`)))
      throw conflict(
        'HAS_SIGN_INS',
        `People have signed in at ${name}, so only a super user deletes it. You can cancel it instead.`,
      );
  }
}
