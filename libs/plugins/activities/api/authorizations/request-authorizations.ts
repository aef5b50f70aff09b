import { Injectable } from '@nestjs/common';
import { actsFor, Member, memberInField } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  count,
  Database,
  fieldRefusal,
  raise,
  type Reader,
  refusal,
  Settings,
  sql,
  type Transaction,
  unique,
  unknownReference,
} from '@chancery/platform';
import { ActivityAbilities, LAPSE_AFTER_DAYS } from '../activity-settings';
import { Activity, approvalsNeeded } from '../catalogue/activity';
import { Approvers } from '../catalogue/approvers';
import { Authorization, isInForce } from './authorization';
import { AuthorizationMail } from './authorization-mail';
import type { ApproversQuery, RequestInput } from './authorization-shapes';
import {
  ask,
  chosenFrom,
  endRequests,
  loadRequest,
  requireAge,
  requireGoodStanding,
  requireOpen,
} from './open-request';

export const ALREADY_PENDING = 'A request for this activity is already pending.';

export const activityInField = async (reader: Reader, public_id: string): Promise<Activity> =>
  (await reader.find(Activity, { public_id })) ?? raise(unknownReference('activity_id', 'activity'));

function requireAsker(actor: Actor, member: Member): void {
  if (!actsFor(actor, member)) actor.require(ActivityAbilities.requestForOthers, member.branch_id);
}

/** The lock makes a revocation at the same moment either come first, or find the renewal and deny it. */
async function requireRenewable(tx: Transaction, member: Member, activity: Activity): Promise<void> {
  const inForce = sql`member_id = ${member.id} AND activity_id = ${activity.id} AND ${isInForce('activities_authorizations', tx.now)}`;
  const held = await tx.findAll(Authorization, inForce, { lock: true });
  if (!held.length)
    throw refusal('NOTHING_TO_RENEW', `A renewal needs an authorization for ${activity.name} that is in force.`);
  if (held.every(({ ended_as }) => ended_as === 'Revoked')) {
    const message = `The authorization for ${activity.name} is revoked, with ${tx.calendar.formatEnd(held[0]!.expires_on!)} as its last day, so it cannot be renewed. Ask for a new one.`;
    throw refusal('REVOKED', message);
  }
}

@Injectable()
export class RequestAuthorizations {
  constructor(
    private readonly db: Database,
    private readonly approvers: Approvers,
    private readonly settings: Settings,
  ) {}

  async memberFor(reader: Reader, actor: Actor, ref: string): Promise<Member> {
    const member = await memberInField(reader, ref);
    requireAsker(actor, member);
    return member;
  }

  /** Refuses as the request itself would, so that the form can say why before anyone is chosen. */
  async prepare(reader: Reader, actor: Actor, { member_id, activity_id }: ApproversQuery) {
    const member = await this.memberFor(reader, actor, member_id);
    const activity = await activityInField(reader, activity_id);
    return { member, activity, eligible: await this.eligible(reader, actor, member, activity) };
  }

  request(actor: Actor, input: RequestInput): Promise<Authorization> {
    return this.db.command(actor, async (tx) => {
      const member = await this.memberFor(tx, actor, input.member_id);
      const activity = await activityInField(tx, input.activity_id);
      const suggested = (eligible: Member[]) =>
        unique(input.approver_ids.map((ref) => chosenFrom(eligible, ref, 'approver_ids')));
      const { authorization, chosen } = await this.open(tx, member, activity, input.is_renewal ?? false, suggested);
      await ask(
        tx,
        { authorization, member, activity },
        activity.approval_mode === 'parallel' ? chosen : chosen.slice(0, 1),
      );
      return authorization;
    });
  }

  /** Opens a request under every rule for one, and asks nobody. Without `choose`, its approvers come to it in person. */
  async open(
    tx: Transaction,
    member: Member,
    activity: Activity,
    is_renewal: boolean,
    choose?: (eligible: Member[]) => Member[],
  ) {
    const eligible = await this.eligible(tx, tx.actor, member, activity);
    const key = { member_id: member.id, activity_id: activity.id };
    const pending = await tx.find(Authorization, { ...key, decision: 'Pending' }, { lock: true });
    if (pending && pending.lapses_at > tx.now) throw conflict('DUPLICATE', ALREADY_PENDING);
    if (pending) await endRequests(tx, [pending], 'Expired');
    if (is_renewal) await requireRenewable(tx, member, activity);

    const needed = approvalsNeeded(activity, is_renewal);
    if (eligible.length < needed) {
      throw refusal(
        'TOO_FEW_APPROVERS',
        `${activity.name} needs ${count(needed, 'approver')}, and this member’s branch has ${eligible.length}.`,
      );
    }
    const chosen = choose?.(eligible) ?? [];
    const parallel = activity.approval_mode === 'parallel';
    const least = parallel ? needed : 1;
    if (choose && chosen.length < least)
      throw fieldRefusal('TOO_FEW_APPROVERS', 'approver_ids', `Choose at least ${count(least, 'approver')}.`);

    const authorization = await tx.insert(
      Authorization,
      {
        ...key,
        is_renewal,
        start_on: tx.now,
        expires_on: tx.now,
        lapses_at: new Date(tx.now.getTime() + this.settings.get(LAPSE_AFTER_DAYS) * 86_400_000),
        approvals_required: needed,
        approval_mode: activity.approval_mode,
        suggested_approver_ids: parallel ? [] : chosen.slice(1).map(({ id }) => id),
      },
      { action: 'requested', label: `${member.sca_name}: ${activity.name}` },
    );
    return { authorization, chosen };
  }

  private eligible(reader: Reader, actor: Actor, member: Member, activity: Activity): Promise<Member[]> {
    requireGoodStanding(actor, member, 'Nothing can be requested until it is active.');
    requireAge(actor, activity, member);
    return this.approvers.eligible(reader, activity, member, actor.calendar);
  }

  retract(actor: Actor, publicId: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const request = await loadRequest(tx, sql`public_id = ${publicId}`, 'Authorization');
      requireAsker(actor, request.member);
      requireOpen(request, tx.now);
      const closed = await endRequests(tx, [request.authorization], 'Retracted');
      for (const approver of await tx.findAll(Member, { id: closed.map(({ approver_id }) => approver_id) })) {
        tx.mail(AuthorizationMail.retracted, approver, {
          member: request.member.sca_name,
          activity: request.activity.name,
        });
      }
    });
  }
}
