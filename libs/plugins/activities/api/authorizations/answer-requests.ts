import { Injectable } from '@nestjs/common';
import { actsFor, type Member } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  count,
  Database,
  fieldRefusal,
  forbidden,
  type Reader,
  sql,
  type Transaction,
  unique,
} from '@chancery/platform';
import { Role } from '@chancery/rbac/api';
import { ActivityAbilities } from '../activity-settings';
import { Approvers } from '../catalogue/approvers';
import { Approval } from './authorization';
import { AuthorizationMail, tellMember } from './authorization-mail';
import type { ApproveInput, ForwardInput } from './authorization-shapes';
import { AuthorizationTerms } from './authorization-terms';
import {
  ask,
  chosenFrom,
  closeQueues,
  endRequests,
  loadRequest,
  type Request,
  requireAge,
  requireGoodStanding,
  requireOpen,
} from './open-request';

type Asked = Request & { approval: Approval };

/** An approver holds the permission at the member's home, and where the role would be if they have moved since. */
const placesOf = ({ member, authorization }: Request) =>
  unique([member.branch_id, ...(authorization.role_id ? [authorization.branch_id] : [])]);

@Injectable()
export class AnswerRequests {
  constructor(
    private readonly db: Database,
    private readonly approvers: Approvers,
    private readonly terms: AuthorizationTerms,
  ) {}

  approve(actor: Actor, publicId: string, { next_approver_id, notes }: ApproveInput): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const asked = await this.loadForApprover(tx, publicId);
      const { authorization } = asked;
      if (!(await this.count(tx, asked, notes)) || authorization.approval_mode === 'parallel') return;
      const others = await this.others(tx, actor, asked);
      const next =
        next_approver_id ?? authorization.suggested_approver_ids.find((id) => others.some((other) => other.id === id));
      if (!next)
        throw fieldRefusal(
          'NEXT_APPROVER_NEEDED',
          'next_approver_id',
          'This request needs another approval. Name the next approver.',
        );
      await this.passTo(tx, asked, chosenFrom(others, String(next), 'next_approver_id'));
    });
  }

  /** An approval by someone who saw the member pass, whether or not they were asked. Returns how many more it needs. */
  async approveInPerson(tx: Transaction, request: Request): Promise<number> {
    const { authorization, member, activity } = request;
    const approver_id = tx.actor.requireMember('approve a request');
    const waiting = request.approvals.filter(({ answer }) => !answer);
    const approval =
      waiting.find((one) => one.approver_id === approver_id) ??
      (await tx.insert(Approval, { authorization_id: authorization.id, approver_id }, false));
    const asked = { ...request, approval, approvals: unique([...request.approvals, approval]) };
    await this.requireApprover(tx, asked);
    const lacking = await this.count(tx, asked, 'Passed in person.');
    if (!lacking) return 0;

    const others = waiting.some((one) => one !== approval) ? [] : await this.others(tx, tx.actor, asked);
    const next = others.find(({ id }) => authorization.suggested_approver_ids.includes(id));
    if (next) await this.passTo(tx, asked, next);
    else
      await tellMember(
        tx,
        AuthorizationMail.progress,
        member,
        activity.name,
        `${tx.actor.name} has approved it in person. It needs ${count(lacking, 'more approval')}.`,
      );
    return lacking;
  }

  deny(actor: Actor, publicId: string, reason: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const asked = await this.loadForApprover(tx, publicId);
      await this.answer(tx, asked, 'Denied', reason);
      await endRequests(tx, [asked.authorization], 'Denied', reason);
      const role = (await tx.find(Role, { id: asked.authorization.role_id ?? 0 }))?.name;
      await tellMember(tx, AuthorizationMail.denied, asked.member, asked.activity.name, reason, { role });
    });
  }

  /** Hands the question to someone else unanswered: by the approver, or by whoever manages the queues. */
  forward(actor: Actor, publicId: string, { approver_id, notes }: ForwardInput): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const asked = await this.loadForForwarder(tx, actor, publicId);
      const next = chosenFrom(await this.others(tx, actor, asked), approver_id, 'approver_id');
      await this.answer(tx, asked, 'Forwarded', notes);
      await this.passTo(tx, asked, next);
    });
  }

  /** Those whom this approval can go to next, with the member's own suggestions first. */
  async nextApprovers(actor: Actor, publicId: string): Promise<Member[]> {
    const asked = await this.loadForForwarder(this.db, actor, publicId);
    const suggested = ({ id }: Member) => Number(asked.authorization.suggested_approver_ids.includes(id));
    return (await this.others(this.db, actor, asked)).sort((a, b) => suggested(b) - suggested(a));
  }

  private async load(reader: Reader, publicId: string): Promise<Asked> {
    const request = await loadRequest(
      reader,
      sql`id = (SELECT authorization_id FROM activities_approvals WHERE public_id = ${publicId})`,
      'Approval',
    );
    return { ...request, approval: request.approvals.find((approval) => approval.public_id === publicId)! };
  }

  /** The approver is checked again, since they may have lost the permission after being asked. */
  private async loadForApprover(tx: Transaction, publicId: string): Promise<Asked> {
    const asked = await this.load(tx, publicId);
    if (asked.approval.approver_id !== tx.actor.memberId) throw forbidden('This request was sent to another approver.');
    this.requireWaiting(asked, tx.now);
    await this.requireApprover(tx, asked);
    return asked;
  }

  private async requireApprover(tx: Transaction, asked: Asked): Promise<void> {
    if (actsFor(tx.actor, asked.member)) throw forbidden('You cannot answer your own or your child’s request.');
    const power = await this.approvers.power(tx, asked.activity);
    for (const place of placesOf(asked)) tx.actor.require(power, place);
  }

  /** Counts an approval, and starts the authorization if it is the last. Returns how many more it needs. */
  private async count(tx: Transaction, asked: Asked, notes?: string | null): Promise<number> {
    const { authorization, member, activity, approvals } = asked;
    requireGoodStanding(
      tx.actor,
      member,
      `Nothing can be approved for ${member.sca_name}. The request can wait until it is active, or be denied.`,
    );
    await this.answer(tx, asked, 'Approved', notes);
    const lacking =
      authorization.approvals_required - approvals.filter(({ answer }) => answer === 'Approved').length - 1;
    if (lacking > 0) return lacking;
    requireAge(tx.actor, activity, member);
    await closeQueues(tx, [authorization]);
    await this.terms.start(tx, asked);
    return 0;
  }

  private async loadForForwarder(reader: Reader, actor: Actor, publicId: string): Promise<Asked> {
    const asked = await this.load(reader, publicId);
    if (asked.approval.approver_id !== actor.agentId)
      actor.require(ActivityAbilities.manageQueues, asked.member.branch_id);
    this.requireWaiting(asked, actor.calendar.now);
    return asked;
  }

  private requireWaiting(asked: Asked, now: Date): void {
    requireOpen(asked, now);
    if (asked.approval.answer)
      throw conflict('ALREADY_ANSWERED', `This has already been ${asked.approval.answer.toLowerCase()}.`);
  }

  /** Eligible, and neither waiting on this request nor having approved it. */
  private async others(reader: Reader, actor: Actor, asked: Asked): Promise<Member[]> {
    const { activity, member, approvals } = asked;
    const involved = approvals.filter(({ answer }) => answer !== 'Forwarded').map(({ approver_id }) => approver_id);
    const lists: Member[][] = [];
    for (const branch_id of placesOf(asked))
      lists.push(await this.approvers.eligible(reader, activity, { ...member, branch_id }, actor.calendar));
    return lists[0]!.filter(
      ({ id }) => !involved.includes(id) && lists.every((list) => list.some((one) => one.id === id)),
    );
  }

  private async answer(
    tx: Transaction,
    { approval, member, activity }: Asked,
    answer: NonNullable<Approval['answer']>,
    notes?: string | null,
  ) {
    await tx.update(
      Approval,
      approval,
      { answer, notes, responded_on: tx.now },
      { action: answer.toLowerCase(), label: `${member.sca_name}: ${activity.name}` },
    );
  }

  private async passTo(tx: Transaction, asked: Asked, next: Member): Promise<void> {
    await ask(tx, asked, [next]);
    await tellMember(
      tx,
      AuthorizationMail.progress,
      asked.member,
      asked.activity.name,
      `It is now with ${next.sca_name}.`,
    );
  }
}
