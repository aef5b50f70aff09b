// The steps that requesting, answering and retracting share.
import { isInGoodStanding, Member, reasonFor, standingReason } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  fieldRefusal,
  hashToken,
  newToken,
  notFound,
  raise,
  type Reader,
  refusal,
  type Sql,
  Transaction,
} from '@chancery/platform';
import { Activity, ageFault } from '../catalogue/activity';
import { Approval, Authorization, authorizationStatus } from './authorization';
import { AuthorizationMail } from './authorization-mail';

export interface Request {
  authorization: Authorization;
  member: Member;
  activity: Activity;
  approvals: Approval[];
}

/** In a transaction the authorization is locked, which makes every decision on it take its turn. */
export async function loadRequest(reader: Reader, where: Sql, what: string): Promise<Request> {
  const authorization =
    (await reader.find(Authorization, where, { lock: reader instanceof Transaction })) ?? raise(notFound(what));
  return {
    authorization,
    member: (await reader.find(Member, { id: authorization.member_id })) ?? raise(notFound('Member')),
    activity: (await reader.find(Activity, { id: authorization.activity_id }, { withDeleted: true }))!,
    approvals: await reader.findAll(Approval, { authorization_id: authorization.id }),
  };
}

export function requireOpen({ authorization }: Request, now: Date): void {
  const status = authorizationStatus(authorization, now);
  if (status !== 'Pending') throw conflict('REQUEST_CLOSED', `This request is already ${status.toLowerCase()}.`);
}

export function requireGoodStanding(actor: Actor, member: Member, consequence: string): void {
  if (isInGoodStanding(member, actor.calendar)) return;
  const { code, message } = standingReason(actor, member);
  throw refusal(code, `${message} ${consequence}`);
}

export function requireAge(actor: Actor, activity: Activity, member: Member): void {
  const fault = ageFault(activity, member, actor.calendar);
  if (!fault) return;
  const { code, message } = reasonFor(actor, member, fault);
  throw refusal(code, message);
}

export function chosenFrom(eligible: Member[], ref: string, field: string): Member {
  const message = 'That member cannot approve this request. Choose from the eligible approvers.';
  return (
    eligible.find(({ id, public_id }) => ref === String(id) || ref === public_id) ??
    raise(fieldRefusal('APPROVER_NOT_ELIGIBLE', field, message))
  );
}

export async function ask(
  tx: Transaction,
  { authorization, member, activity }: Omit<Request, 'approvals'>,
  approvers: Member[],
): Promise<void> {
  for (const approver of approvers) {
    const token = newToken();
    const approval = { authorization_id: authorization.id, approver_id: approver.id, token_hash: hashToken(token) };
    await tx.insert(Approval, approval, {
      action: 'asked',
      label: `${approver.sca_name}, for ${member.sca_name}: ${activity.name}`,
    });
    tx.mail(
      AuthorizationMail.asked,
      approver,
      { member: member.sca_name, activity: activity.name, token },
      { secret: ['token'] },
    );
  }
}

/** Takes the requests out of the queues of those who have not answered, and returns those approvals. */
export async function closeQueues(tx: Transaction, authorizations: Authorization[]): Promise<Approval[]> {
  const waiting = await tx.findAll(Approval, { authorization_id: authorizations.map(({ id }) => id), answer: null });
  return tx.updateAll(
    Approval,
    waiting.map((approval) => [approval, { answer: 'Closed' }]),
    false,
  );
}

/** Ends requests without an authorization. */
export async function endRequests(
  tx: Transaction,
  requests: Authorization[],
  decision: 'Denied' | 'Retracted' | 'Expired',
  reason: string | null = null,
) {
  const changes = {
    decision,
    recorded_status: decision,
    ended_at: tx.now,
    ended_by: tx.actor.memberId,
    end_reason: reason,
  };
  await tx.updateAll(
    Authorization,
    requests.map((request) => [request, changes]),
    { action: decision.toLowerCase(), reason },
  );
  return closeQueues(tx, requests);
}
