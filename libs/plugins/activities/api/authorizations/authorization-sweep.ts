import { Injectable } from '@nestjs/common';
import { isInGoodStanding, Member } from '@chancery/members/api';
import {
  type Actor,
  byId,
  Contributes,
  count,
  Database,
  endsSoon,
  hashToken,
  HOURLY_BY_DAY,
  type JobHandler,
  JOBS,
  newToken,
  Settings,
  sql,
  type Transaction,
} from '@chancery/platform';
import { ENDING_NOTICE_DAYS, REMIND_AFTER_DAYS } from '../activity-settings';
import { Activity } from '../catalogue/activity';
import { Approval, Authorization, authorizationStatus, authorizationStatusSql, isOpen } from './authorization';
import { AuthorizationMail, tellMember } from './authorization-mail';
import { endRequests } from './open-request';

const TABLE = 'activities_authorizations';

/** Each authorization with its member and activity's name, leaving out deleted members. */
async function withNames(tx: Transaction, authorizations: Authorization[]) {
  const members = byId(await tx.findAll(Member, { id: authorizations.map(({ member_id }) => member_id) }));
  const activities = byId(await tx.findAll(Activity, {}, { withDeleted: true }));
  return authorizations
    .filter(({ member_id }) => members.has(member_id))
    .map((one) => ({ ...one, member: members.get(one.member_id)!, activity: activities.get(one.activity_id)!.name }));
}

@Injectable()
@Contributes(JOBS)
export class AuthorizationSweep implements JobHandler {
  readonly name = 'activities.sweep';
  readonly description =
    'Records lapsed requests and ended authorizations, and sends reminders and notices, each once.';
  readonly cron = HOURLY_BY_DAY;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const behind = sql`recorded_status IN ('Pending', 'Approved') AND recorded_status <> ${authorizationStatusSql(TABLE, tx.now)}`;
      const due = await tx.findAll(Authorization, behind, { lock: true });
      const lapsed = due.filter(({ decision }) => decision === 'Pending');
      await endRequests(tx, lapsed, 'Expired');
      for (const { member, activity } of await withNames(tx, lapsed))
        await tellMember(tx, AuthorizationMail.lapsed, member, activity);
      const ended = due.filter(({ decision }) => decision !== 'Pending');
      await tx.updateAll(
        Authorization,
        ended.map((one) => [one, { recorded_status: authorizationStatus(one, tx.now) }]),
        { action: 'status recorded' },
      );
      await this.remindApprovers(tx);
      await this.giveNotice(tx);
      return `Recorded ${count(due.length, 'authorization')}.`;
    });
  }

  private async remindApprovers(tx: Transaction): Promise<void> {
    const days = this.settings.get(REMIND_AFTER_DAYS);
    if (!days) return;
    const overdue = await tx.findAll(
      Approval,
      sql`answer IS NULL AND reminded_on IS NULL AND created <= ${new Date(tx.now.getTime() - days * 86_400_000)}
      AND EXISTS (SELECT FROM activities_authorizations a WHERE a.id = authorization_id AND ${isOpen('a', tx.now)})`,
      { lock: true },
    );
    const requests = byId(
      await withNames(
        tx,
        await tx.findAll(Authorization, { id: overdue.map((approval) => approval.authorization_id) }),
      ),
    );
    const approvers = byId(await tx.findAll(Member, { id: overdue.map(({ approver_id }) => approver_id) }));
    const reminded = overdue.map((approval): [Approval, Partial<Approval>] => {
      const [token, request, approver] = [
        newToken(),
        requests.get(approval.authorization_id),
        approvers.get(approval.approver_id),
      ];
      if (request && approver && isInGoodStanding(request.member, tx.calendar)) {
        tx.mail(
          AuthorizationMail.overdue,
          approver,
          { member: request.member.sca_name, activity: request.activity, token },
          { secret: ['token'] },
        );
      }
      return [approval, { reminded_on: tx.now, reminder_token_hash: hashToken(token) }];
    });
    await tx.updateAll(Approval, reminded, false);
  }

  private async giveNotice(tx: Transaction): Promise<void> {
    const ending = await tx.findAll(
      Authorization,
      sql`recorded_status = 'Approved' AND ended_as IS NULL
      AND ${endsSoon(TABLE, tx.now, this.settings.get(ENDING_NOTICE_DAYS))} AND NOT EXISTS (SELECT FROM activities_authorizations again
        WHERE (again.member_id, again.activity_id) = (activities_authorizations.member_id, activities_authorizations.activity_id) AND ${isOpen('again', tx.now)})`,
    );
    for (const { id, member, activity, expires_on } of await withNames(tx, ending)) {
      // Nor is their guardian asked to renew what cannot be renewed.
      if (!isInGoodStanding(member, tx.calendar)) continue;
      await tellMember(
        tx,
        AuthorizationMail.ending,
        member,
        activity,
        `It ends on ${tx.calendar.formatEnd(expires_on!)}.`,
        { once: `authorization ${id} ending` },
      );
    }
  }
}
