import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  Database,
  INBOX,
  type InboxAnswer,
  type InboxGroup,
  type InboxItem,
  type InboxSource,
  REASON_FIELD,
} from '@chancery/platform';
import { Member } from '../member';
import { verifyReach } from '../member-rules';
import type { MemberDetail } from '../member-shapes';
import { guards } from '../privacy';
import { MemberQueues, type Queue } from './member-queues';

function verifying({ public_id, membership_number, membership_expires_on }: MemberDetail): InboxAnswer[] {
  const path = `/members/${public_id}`;
  return [
    {
      key: 'approve',
      label: 'No membership',
      path: `${path}/approve`,
      effect: 'Their record is approved, with no membership verified. They are told by mail.',
    },
    {
      key: 'reject',
      label: 'Reject',
      tone: 'no',
      path: `${path}/reject`,
      fields: [REASON_FIELD],
      effect: 'They are sent the reason, and any card is deleted.',
    },
    {
      key: 'verify',
      label: 'Verify',
      tone: 'yes',
      path: `${path}/verify-membership`,
      effect: 'Copy these from their membership card. They are told by mail, and the picture is deleted.',
      fields: [
        {
          name: 'membership_number',
          label: 'Membership number',
          type: 'text',
          required: true,
          value: membership_number,
        },
        {
          name: 'membership_expires_on',
          label: 'Last day of membership',
          type: 'day',
          required: true,
          value: membership_expires_on,
        },
      ],
    },
  ];
}

const reviewing = ({ public_id }: MemberDetail): InboxAnswer[] => [
  {
    key: 'review',
    label: 'Confirm as an adult',
    tone: 'yes',
    path: `/members/${public_id}/status`,
    body: { account_status: 'active', reason: 'Reviewed as an adult.' },
    effect: 'The account becomes an adult’s, which can hold a warrant. They are told by mail.',
  },
];

function itemOf(member: MemberDetail, answers: InboxAnswer[]): InboxItem {
  const { public_id, sca_name, branch, first_name, last_name, card_type } = member;
  const legalName = [first_name, last_name].filter(Boolean).join(' ');
  return {
    key: public_id,
    title: sca_name,
    detail: [branch?.name, legalName, card_type && 'Sent a membership card'].filter(Boolean).join(' · '),
    since: member.review_requested_at ?? null,
    path: `/members/${public_id}`,
    ...(card_type && {
      attachment: {
        label: `${sca_name}’s membership card`,
        url: `/api/v1/members/${public_id}/membership-card`,
        type: card_type,
      },
    }),
    answers,
  };
}

@Injectable()
@Contributes(INBOX)
export class MemberInbox implements InboxSource {
  constructor(
    private readonly db: Database,
    private readonly queues: MemberQueues,
  ) {}

  async inbox(actor: Actor, limit: number): Promise<InboxGroup[]> {
    const group = async (queue: Queue, label: string, action: string, answersOf: typeof verifying) => {
      const { rows, total } = await this.queues.list(actor, queue, { limit });
      const items = rows.map((member) => itemOf(member, member.actions.includes(action) ? answersOf(member) : []));
      return { label, total, path: `${this.queues.path}?tab=${queue}`, items };
    };
    const keeps = !verifyReach(actor).isEmpty;
    return Promise.all([
      this.consents(actor),
      ...(keeps
        ? [
            group('verification', 'Members to verify', 'answer_request', verifying),
            group('age-up', 'Members who have turned 18', 'change_status', reviewing),
          ]
        : []),
    ]);
  }

  private async consents(actor: Actor): Promise<InboxGroup> {
    const children = await this.db.findAll(Member, { guardian_id: actor.agentId ?? 0, guardian_consented_at: null });
    const items = children
      .filter((child) => guards(actor, child))
      .map(({ public_id, sca_name }): InboxItem => ({
        key: public_id,
        title: sca_name,
        detail: 'A minor signs in only with a guardian’s consent.',
        since: null,
        path: `/members/${public_id}`,
        answers: [
          {
            key: 'consent',
            label: 'Give consent',
            tone: 'yes',
            method: 'PUT',
            path: `/members/${public_id}/consent`,
            body: { given: true },
            effect: 'You agree that the kingdom keeps their record, and that they may sign in.',
          },
        ],
      }));
    return { label: 'Your consent', total: items.length, path: null, items };
  }
}
