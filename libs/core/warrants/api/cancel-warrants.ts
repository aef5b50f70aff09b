import { Injectable } from '@nestjs/common';
import {
  type Actor,
  asLocked,
  conflict,
  Contributes,
  Database,
  type EndInput,
  hasEnded,
  invalid,
  notFound,
  raise,
  recordInPath,
  sql,
  type Sql,
  type Transaction,
} from '@chancery/platform';
import { DIRECT_GRANT, type Grant, GRANT_ENDINGS, type GrantEndListener } from '@chancery/rbac/api';
import { endWarrantsOf, shorten, withdraw } from './end-warrants';
import { Roster } from './rosters/roster';
import { namesOneSubject, WAYS_TO_NAME } from './subject-name';
import { Warrant, warrantStatus } from './warrant';
import { mailHolders, WarrantMail } from './warrant-mail';
import { WarrantAbilities } from './warrant-settings';
import type { SubjectEndInput } from './warrant-shapes';
import { forSubjects, WarrantSubjects } from './warrant-subjects';

const endOf = (tx: Transaction, { expires_on }: EndInput) => (expires_on ? tx.calendar.endOf(expires_on) : tx.now);

@Injectable()
@Contributes(GRANT_ENDINGS)
export class CancelWarrants implements GrantEndListener {
  constructor(
    private readonly db: Database,
    private readonly subjects: WarrantSubjects,
  ) {}

  /** Withdraws a pending warrant, or deactivates an approved one. */
  cancel(actor: Actor, publicId: string, input: EndInput): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const warrant = await this.lock(tx, publicId);
      if (warrant.decision === 'Pending') {
        actor.requireAny([WarrantAbilities.cancel, WarrantAbilities.request], warrant.branch_id);
        return withdraw(tx, [warrant], 'Cancelled', input.reason);
      }
      actor.require(WarrantAbilities.cancel, warrant.branch_id);
      if (warrant.decision !== 'Approved' || hasEnded(tx, warrant)) throw this.decided(warrant, tx);
      const changes = shorten(tx, [warrant], endOf(tx, input), 'Deactivated', input.reason);
      await this.forewarn(tx, await tx.updateAll(Warrant, changes, { action: 'deactivated', reason: input.reason }));
      await this.countOrder(tx, sql`id = ${warrant.id}`);
    });
  }

  /** Strikes one warrant from its pending roster. */
  decline(actor: Actor, publicId: string, reason: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const warrant = await this.lock(tx, publicId);
      actor.require(WarrantAbilities.approve, warrant.branch_id);
      if (warrant.decision !== 'Pending') throw this.decided(warrant, tx);
      await withdraw(tx, [warrant], 'Declined', reason);
      await mailHolders(tx, WarrantMail.declined, await tx.findAll(Warrant, { id: warrant.id }));
    });
  }

  /** Returns the ids of the warrants that changed. */
  cancelBySubject(actor: Actor, input: SubjectEndInput): Promise<number[]> {
    if (!namesOneSubject(input)) throw invalid(`Give ${WAYS_TO_NAME}.`);
    return this.db.command(actor, async (tx) => {
      const subject = (await this.subjects.named(tx, [input]))[0] ?? raise(notFound('Grant or term'));
      actor.require(WarrantAbilities.cancel, subject.branch_id);
      const ended = await endWarrantsOf(tx, [subject], endOf(tx, input), 'Deactivated', input.reason);
      await this.countOrder(tx, forSubjects([subject]));
      const id = ended.map((warrant) => warrant.id);
      await this.forewarn(tx, await tx.findAll(Warrant, { id, decision: 'Approved' }));
      return id;
    });
  }

  async grantsEnded(tx: Transaction, grants: Grant[], at: Date, reason: string): Promise<void> {
    await endWarrantsOf(
      tx,
      grants.map(({ id }) => ({ subject_type: DIRECT_GRANT, subject_id: id })),
      at,
      'Deactivated',
      reason,
    );
  }

  /** The sweep tells of an end once it has come. */
  private forewarn(tx: Transaction, warrants: Warrant[]): Promise<void> {
    return mailHolders(
      tx,
      WarrantMail.endsEarly,
      warrants.filter((warrant) => !hasEnded(tx, warrant)),
    );
  }

  /** It holds even for a warrant that a succession has already cut shorter, which would otherwise come back. */
  private async countOrder(tx: Transaction, warrants: Sql): Promise<void> {
    await tx.rows(sql`UPDATE warrants SET end_orders = end_orders + 1 WHERE ${warrants}`);
  }

  private async lock(tx: Transaction, publicId: string): Promise<Warrant> {
    await tx.findAll(Roster, sql`id = (SELECT warrant_roster_id FROM warrants WHERE public_id = ${publicId})`, {
      lock: true,
    });
    return recordInPath(tx, Warrant, publicId, 'Warrant');
  }

  private decided(warrant: Warrant, tx: Transaction) {
    return conflict(
      'WARRANT_DECIDED',
      `This warrant is already ${warrantStatus(warrant, asLocked(tx, warrant)).toLowerCase()}.`,
    );
  }
}
