import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  INBOX,
  type InboxAnswer,
  type InboxField,
  type InboxGroup,
  type InboxItem,
  type InboxSource,
  REASON_FIELD,
} from '@chancery/platform';
import type { ApprovalDetail } from './authorization-shapes';
import { ReadAuthorizations } from './read-authorizations';

const NOTES: InboxField = { name: 'notes', label: 'Notes, which the member can read', type: 'prose' };

function itemOf({ id, requested_on, needs_next_approver, authorization }: ApprovalDetail): InboxItem {
  const {
    member,
    in_good_standing,
    activity,
    branch_name,
    is_renewal,
    approval_count,
    approvals_required,
    approvals,
    role,
    role_branch,
  } = authorization;
  const path = `/activities/approvals/${id}`;
  const approver = (name: string, label: string): InboxField => ({
    name,
    label,
    type: 'member',
    required: true,
    choices_from: `${path}/next-approvers`,
  });
  const last = approval_count + 1 >= approvals_required;
  const gives = role && `Gives the role ${role.name}${role_branch ? ` at ${role_branch.name}` : ''}`;
  const answered = approvals.filter(({ responded_on }) => responded_on);
  const approve: InboxAnswer = {
    key: 'approve',
    label: 'Approve',
    tone: 'yes',
    path: `${path}/approve`,
    fields: [...(needs_next_approver ? [approver('next_approver_id', 'Next approver')] : []), NOTES],
    effect: last
      ? 'Yours is the last approval. The authorization starts at once.'
      : 'The request needs more approvals after yours.',
  };
  return {
    key: id,
    title: `${member.sca_name}: ${activity.name}`,
    detail: [
      is_renewal && 'Renewal',
      branch_name,
      approvals_required > 1 && `${approval_count} of ${approvals_required} approvals`,
      gives,
    ]
      .filter(Boolean)
      .join(' · '),
    since: new Date(requested_on),
    path: null,
    lines: [
      ...(in_good_standing ? [] : ['Their account is not in good standing. The request can wait, or be denied.']),
      ...(gives ? [`${gives}.`] : []),
      ...answered.map((one) => `${one.status} by ${one.approver.sca_name}${one.notes ? `: ${one.notes}` : '.'}`),
    ],
    answers: [
      {
        key: 'forward',
        label: 'Pass on',
        path: `${path}/forward`,
        fields: [approver('approver_id', 'New approver'), NOTES],
        effect: 'This counts as neither an approval nor a denial.',
      },
      {
        key: 'deny',
        label: 'Deny',
        tone: 'no',
        path: `${path}/deny`,
        fields: [REASON_FIELD],
        effect: 'This ends the request. The member is sent your reason, and can ask again.',
      },
      ...(in_good_standing ? [approve] : []),
    ],
  };
}

@Injectable()
@Contributes(INBOX)
export class ApprovalInbox implements InboxSource {
  constructor(private readonly authorizations: ReadAuthorizations) {}

  async inbox(actor: Actor, limit: number): Promise<InboxGroup[]> {
    if (actor.agentId === null) return [];
    const { rows, total } = await this.authorizations.queue(actor, { limit });
    return [{ label: 'Requests for authorization', total, path: '/activities/queue', items: rows.map(itemOf) }];
  }
}
