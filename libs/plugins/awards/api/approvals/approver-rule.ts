import { Injectable } from '@nestjs/common';
import { Actor, Contributes, Database } from '@chancery/platform';
import { POWER_RULES, PowerChange, type PowerRule, RANK_SOURCES, type RankSource } from '@chancery/rbac/api';
import { awardsDecidedBy } from '../bestowals/read-bestowals';
import { Approvers } from './approvers';

/** An approver reads an award's recommendations and decides them, so nobody makes themselves one. */
@Injectable()
@Contributes(POWER_RULES)
@Contributes(RANK_SOURCES)
export class ApproverRule implements PowerRule, RankSource {
  readonly tables = ['awards_steps', 'awards_awards', 'member_roles', 'branches'];

  constructor(
    private readonly db: Database,
    private readonly approvers: Approvers,
  ) {}

  async review({ actor, tx, before }: PowerChange): Promise<void> {
    const id = actor.personId;
    const written = tx.powerWrites.tables.filter((table) => this.tables.includes(table));
    if (id === null || (written.join() === 'member_roles' && !tx.powerWrites.members(written).has(id))) return;
    const has = await this.approvers.awardsOf(tx, tx.calendar, id);
    if (!has.length) return;
    const person = new Actor({ kind: 'member', id, name: actor.name }, await before.holdingsOf(id), tx.calendar);
    const had = [
      ...(await this.approvers.awardsOf(before.reader, tx.calendar, id)),
      ...(await awardsDecidedBy(before.reader, person)),
    ];
    if (has.some((award) => !had.includes(award)))
      actor.requireSuperUser('open an award’s recommendations to themselves');
  }

  /** Whoever could take over an approver's account could answer for them. */
  async exceeds(actor: Actor, memberId: number): Promise<boolean> {
    const theirs = await this.approvers.standingAt(actor.calendar, memberId);
    if (!theirs.length || actor.personId === memberId) return false;
    const decided = await awardsDecidedBy(this.db, actor);
    return theirs.some((award) => !decided.includes(award));
  }
}
