import { Injectable } from '@nestjs/common';
import {
  accountStatusOf,
  checkBackgroundCheck,
  guards,
  maySignIn,
  Member,
  MemberAbilities,
  verifyReach,
} from '@chancery/members/api';
import { Contributes, forbidden } from '@chancery/platform';
import type { PowerChange, RowChange } from './power-change';
import { POWER_RULES, type PowerRule } from './power-rule';

/** What `members.verify` is made for. */
const VERIFIED = ['membership_expires_on', 'membership_verified_at', 'background_check_expires_on'];
const STATUS = ['account_status', 'deleted'];
/** Watched for other rules' sake. No permission has a condition on them. */
const IDLE = ['email_address', 'branch_id', 'guardian_id'];

/** A member's record holds the conditions of their permissions and of their sign-in. */
@Injectable()
@Contributes(POWER_RULES)
export class MemberRule implements PowerRule {
  readonly tables = ['members'];

  async review(change: PowerChange): Promise<void> {
    for (const member of await change.rows(Member)) {
      const { before, after } = member;
      if (!before) continue;
      await change.about(before.id, async () => {
        const status = (one: Member) => accountStatusOf(one, change.tx.calendar);
        if (!after || status(before) !== status(after) || member.changed.some((name) => STATUS.includes(name))) {
          change.requireNotOwn(before.id, 'change the status of their own account');
          await change.requireRank(before.id, 'change the account');
        }
        if (after) await (change.isOwn(before.id) ? this.own(change, before, after) : this.another(change, member));
      });
    }
  }

  private own({ actor }: PowerChange, before: Member, after: Member): void {
    const verifies = (after.membership_verified_at ?? 0) > (before.membership_verified_at ?? 0);
    if (verifies || (after.membership_expires_on ?? '') > (before.membership_expires_on ?? ''))
      actor.requireSuperUser('verify their own membership');
    checkBackgroundCheck(actor, before, after.background_check_expires_on);
  }

  private async another(change: PowerChange, { before, row: after, changed }: RowChange<Member>): Promise<void> {
    const { actor } = change;
    const { id, branch_id } = before!;
    const isGuardian = guards(actor, before!);
    const seesAt = (place: number | null) => actor.can(MemberAbilities.viewPrivate, place);
    if (!isGuardian && !seesAt(branch_id) && seesAt(after.branch_id)) {
      const message = 'Moving this member there would open their private details to you. Ask another officer to do it.';
      throw forbidden(message, [{ code: 'OPENS_PRIVATE_RECORD', message }]);
    }
    const conditions = changed.filter((name) => !IDLE.includes(name));
    if (!conditions.length) return;
    const madeFor = (name: string) =>
      VERIFIED.includes(name)
        ? actor.can(MemberAbilities.verify, branch_id)
        : name === 'guardian_consented_at' && isGuardian;
    const locksOut = maySignIn(before!, actor.calendar) && !maySignIn(after, actor.calendar);
    if (!conditions.every(madeFor) && (locksOut || (await change.loses(id))))
      await change.requireRank(id, `make a change that takes away the ${locksOut ? 'sign-in' : 'powers'}`);
    if (!isGuardian && !verifyReach(actor).covers(branch_id) && (await change.gains(id)))
      await change.requireRank(id, 'make a change that adds to the powers');
  }
}

@Injectable()
@Contributes(POWER_RULES)
export class BarRule implements PowerRule {
  readonly tables = ['warrant_bars'];

  async review(change: PowerChange): Promise<void> {
    const id = [...change.tx.powerWrites.members(this.tables)];
    for (const member of await change.tx.findAll(Member, { id }, { withDeleted: true })) {
      change.requireNotOwn(member.id, 'change a bar on themselves');
      if (!change.actor.can(MemberAbilities.bar, member.branch_id)) await change.requireRank(member.id, 'change a bar');
    }
  }
}
