import { Injectable } from '@nestjs/common';
import { type Actor, Actors, conflict, Database, type Transaction } from '@chancery/platform';
import { accountStatusOf } from '../account-status';
import { accountStatusFor } from '../disclosure';
import { memberInPath } from '../find-member';
import { type AccountStatus, Member, MemberAbilities } from '../member';
import { MemberMail } from '../member-mail';
import { dropCards } from './membership-card';

/** Where an officer can take an account. Any can be deleted, and only time makes one `aged_up`. */
export const TRANSITIONS: Record<AccountStatus, readonly AccountStatus[]> = {
  unverified: ['active', 'inactive'],
  active: ['inactive', 'suspended', 'expired'],
  aged_up: ['active', 'inactive', 'suspended'],
  inactive: ['active'],
  suspended: ['active', 'inactive'],
  expired: ['active', 'inactive'],
  deleted: [],
};

@Injectable()
export class Transitions {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
  ) {}

  async mayManage(actor: Actor, member: Member): Promise<boolean> {
    const own = actor.personId === member.id;
    return (
      actor.can(MemberAbilities.edit, member.branch_id) &&
      (own ? actor.isSuperUser : this.actors.outranks(actor, member.id))
    );
  }

  change(actor: Actor, ref: string, to: AccountStatus, reason: string): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const changed = await this.move(tx, await memberInPath(tx, ref, { lock: true }), to, reason);
      tx.mail(MemberMail.statusChanged, changed, { status: to, reason });
      return changed;
    });
  }

  async move(tx: Transaction, member: Member, to: AccountStatus, reason: string): Promise<Member> {
    tx.actor.require(MemberAbilities.edit, member.branch_id);
    const from = accountStatusOf(member, tx.calendar);
    const shown = accountStatusFor(tx.actor, member);
    if (!TRANSITIONS[shown].includes(to))
      throw conflict(
        'WRONG_STATE',
        `An account that is ${shown.replace('_', ' ')} cannot become ${to.replace('_', ' ')}.`,
      );
    const changes = {
      account_status: to,
      ...(to === 'active' && { last_active_at: tx.now }),
      ...(to === 'active' && from === 'aged_up' && { is_minor_account: false, guardian_id: null }),
    };
    // The status that was read may not have been recorded yet.
    const note = { action: 'status changed', reason, before: { account_status: from }, after: { account_status: to } };
    return tx.update(Member, { ...member, account_status: from }, changes, note);
  }

  delete(actor: Actor, ref: string, reason?: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      actor.require(MemberAbilities.edit, member.branch_id);
      await dropCards(tx, [member.id]);
      const changes = {
        account_status: 'deleted',
        status_before_deletion: member.account_status,
        deleted: tx.now,
      } as const;
      await tx.update(Member, member, changes, { action: 'deleted', reason });
    });
  }

  /** Back to the status that it had, so that deleting is no way to lift a suspension. */
  restore(actor: Actor, ref: string, reason?: string): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true, withDeleted: true });
      actor.require(MemberAbilities.edit, member.branch_id);
      if (member.erased_at) throw conflict('WRONG_STATE', 'This member was erased, which cannot be undone.');
      if (!member.deleted) throw conflict('WRONG_STATE', 'This member is not deleted.');
      const changes = {
        account_status: member.status_before_deletion ?? 'active',
        status_before_deletion: null,
        deleted: null,
      };
      return tx.update(Member, member, changes, { action: 'restored', reason });
    });
  }
}
