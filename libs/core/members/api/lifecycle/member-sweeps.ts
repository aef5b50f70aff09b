// These record what the dates have already decided, and send the mail.
import { Injectable } from '@nestjs/common';
import {
  type Actor,
  between,
  Contributes,
  count,
  Database,
  EVERY_MORNING,
  type JobHandler,
  JOBS,
  setting,
  sql,
  Subjects,
} from '@chancery/platform';
import { IN_GOOD_STANDING } from '../account-status';
import { isAdultSql } from '../age';
import { Member } from '../member';
import { MemberMail } from '../member-mail';

/** Triggers of the members migration read this by name, to keep `account_expires_at`. */
export const EXPIRE_AFTER_DAYS = setting.integer(
  'Member.ExpireAfterInactiveDays',
  0,
  'An account expires after this many days without use. 0 is never.',
  { label: 'Days until an idle account expires', subject: Subjects.members, check: between(0, 36_500) },
);

@Injectable()
@Contributes(JOBS)
export class AgeUp implements JobHandler {
  readonly name = 'members.age-up';
  readonly description = 'Records who has turned 18, ends their guardian’s link and tells them.';
  readonly cron = EVERY_MORNING;

  constructor(private readonly db: Database) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const due = sql`${isAdultSql('members', tx.calendar)} AND is_minor_account AND (account_status = 'active' OR guardian_id IS NOT NULL)`;
      const members = await tx.findAll(Member, due, { lock: true });
      const changes = members.map((member): [Member, Partial<Member>] => [
        member,
        { guardian_id: null, account_status: member.account_status === 'active' ? 'aged_up' : undefined },
      ]);
      await tx.updateAll(Member, changes, { action: 'aged up', reason: 'Turned 18.' });
      for (const member of members) if (member.account_status === 'active') tx.mail(MemberMail.agedUp, member, {});
      return `${count(members.length, 'member')} came of age.`;
    });
  }
}

@Injectable()
@Contributes(JOBS)
export class ExpireAccounts implements JobHandler {
  readonly name = 'members.expire-accounts';
  readonly description = 'Records the accounts that have expired for want of use, and tells their members.';
  readonly cron = EVERY_MORNING;

  constructor(private readonly db: Database) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const members = await tx.findAll(
        Member,
        sql`account_status = ANY(${IN_GOOD_STANDING}) AND account_expires_at <= ${tx.now}`,
        { lock: true },
      );
      const reason = 'It has not been used for a long time. An officer can renew it.';
      const changes = members.map((member): [Member, Partial<Member>] => [member, { account_status: 'expired' }]);
      await tx.updateAll(Member, changes, { action: 'status changed', reason });
      // Those who never used the account may not know that it exists.
      for (const member of members)
        if (member.last_active_at) tx.mail(MemberMail.statusChanged, member, { status: 'expired', reason });
      return `${count(members.length, 'account')} expired.`;
    });
  }
}
