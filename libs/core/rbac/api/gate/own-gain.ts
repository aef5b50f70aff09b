import { Injectable } from '@nestjs/common';
import { CONTACT_OBSTACLES } from '@chancery/members/api';
import { Actor, type Obstacle, Registry } from '@chancery/platform';
import { ACCOUNT_CONDITIONS } from '../access/account-conditions';
import { CATALOGUE_TABLES } from './catalogue-rule';
import { GRANT_ALONE } from './compare-holdings';
import type { PowerChange } from './power-change';

/** The tables in which one row can change what many hold. */
export const KINGDOM_TABLES = [...CATALOGUE_TABLES, 'branches', 'settings'];

/** Only a super user holds more after their own act than before it, by whatever means. */
@Injectable()
export class OwnGain {
  constructor(private readonly registry: Registry) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx } = change;
    const id = actor.personId;
    if (id === null || change.ownGainAllowed || (actor.kind === 'member' && actor.isSuperUser)) return;
    if (!tx.powerWrites.members().has(id) && !tx.powerWrites.tables.some((one) => KINGDOM_TABLES.includes(one))) return;
    // Members may always give their own contact details, and set up a second factor.
    const mendable = [
      ...CONTACT_OBSTACLES,
      ...this.registry.all(ACCOUNT_CONDITIONS).map(({ obstacle }) => obstacle.code),
    ];
    const beyondThem = ({ code }: Obstacle) => !mendable.includes(code);
    if (!(await change.gains(id, beyondThem)) && !(await change.gains(id, GRANT_ALONE))) return;
    const person = new Actor({ kind: 'member', id, name: actor.name }, await change.before.holdingsOf(id), tx.calendar);
    person.requireSuperUser(
      actor.kind === 'member' ? 'add to their own power' : 'add to their own power through a token that they issued',
    );
  }
}
