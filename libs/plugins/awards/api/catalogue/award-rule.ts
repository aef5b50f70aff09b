import { Injectable } from '@nestjs/common';
import { Actor, Contributes, Reach, sql } from '@chancery/platform';
import { POWER_RULES, type PowerChange, type PowerRule } from '@chancery/rbac/api';
import { AwardAbilities, HOLD_COURT, SEE_RECOMMENDATIONS } from '../award-abilities';
import { awardsOpenTo } from '../recommendations/recommendation-reach';
import { AWARD_TABLES } from './award';

/** An award's branch and level say who reaches its recommendations, so nobody changes them in their own favour. */
@Injectable()
@Contributes(POWER_RULES)
export class AwardRule implements PowerRule {
  readonly tables = ['awards_levels', 'awards_awards'];

  async review(change: PowerChange): Promise<void> {
    const { actor, tx, before } = change;
    const readers = [actor];
    const id = actor.personId;
    if (id !== null && actor.kind !== 'member')
      readers.push(new Actor({ kind: 'member', id, name: actor.name }, await before.holdingsOf(id), tx.calendar));
    for (const reader of readers) {
      for (const abilities of [SEE_RECOMMENDATIONS, [AwardAbilities.decide], HOLD_COURT]) {
        const reach = Reach.union(abilities.map((ability) => reader.reach(ability)));
        const open = sql`SELECT w.id FROM ${AWARD_TABLES} WHERE ${awardsOpenTo(reader, reach)}`;
        const had = new Set(await before.reader.column<number>(open));
        if ((await tx.column<number>(open)).some((award) => !had.has(award)))
          actor.requireSuperUser('open an award’s recommendations to themselves');
      }
    }
  }
}
