import { Injectable } from '@nestjs/common';
import {
  Actor,
  Contributes,
  Database,
  formatDay,
  INBOX,
  type InboxGroup,
  type InboxItem,
  type InboxSource,
  REASON_FIELD,
  sql,
} from '@chancery/platform';
import { Bestowing } from '../bestowals/bestowing';
import { NOMINEE, Recommendation, RECOMMENDATION_TABLES } from '../recommendations/recommendation';
import { readable } from '../recommendations/recommendation-reach';
import { type ApprovalCase, ApprovalCases, type Nomination } from './approval-cases';
import { Feedback } from './approval-step';
import { AskFeedback, FEEDBACK_TABLES } from './ask-feedback';

const saidBy = ({ reason, requester_name }: Pick<Recommendation, 'reason' | 'requester_name'>) =>
  `${requester_name}: ${reason}`;

function approvalItem({ recommendations, current, steps }: ApprovalCase, opens: number[]): InboxItem {
  const [{ id, public_id, nominee, award_name, created }] = recommendations as [Nomination];
  const { step, approvals, required } = current!;
  const last = approvals + 1 >= required && steps.filter(({ status }) => status !== 'passed').length === 1;
  const path = `/awards/recommendations/${public_id}`;
  return {
    key: public_id,
    title: `${nominee}: ${award_name}`,
    detail: required > 1 ? `${step.label} · ${approvals} of ${required} approvals` : step.label,
    since: created,
    path: opens.includes(id) ? path : null,
    lines: recommendations.map(saidBy),
    answers: [
      {
        key: 'decline',
        label: 'Decline',
        tone: 'no',
        path: `${path}/decline`,
        fields: [REASON_FIELD],
        effect: 'This closes the recommendation. The nominee is never told.',
      },
      {
        key: 'approve',
        label: 'Approve',
        tone: 'yes',
        path: `${path}/approve`,
        fields: [{ name: 'comment', label: 'Comment', type: 'prose' }],
        effect: last
          ? 'Yours is the last approval. The award then waits for a court.'
          : 'It needs more approvals after yours.',
      },
    ],
  };
}

function strandedItem({ recommendations }: ApprovalCase, state?: string): InboxItem {
  const [{ public_id, nominee, award_name, created }] = recommendations as [Nomination];
  const path = `/awards/recommendations/${public_id}`;
  const [ids, effect] = [recommendations.map((one) => one.public_id), 'The award then waits for a court.'];
  return {
    key: public_id,
    title: `${nominee}: ${award_name}`,
    detail: 'Its steps are passed, and nobody is left to approve it.',
    since: created,
    path,
    answers: state
      ? [
          {
            key: 'bestow',
            label: 'Send to court',
            tone: 'yes',
            path: '/awards/recommendations/state',
            body: { ids, state },
            effect,
          },
        ]
      : [],
  };
}

type Question = Feedback & Pick<Nomination, 'nominee' | 'award_name' | 'reason'> & { asker: string | null };

const feedbackItem = ({
  public_id,
  nominee,
  award_name,
  reason,
  message,
  asker,
  due_on,
  created,
}: Question): InboxItem => ({
  key: public_id,
  title: `${nominee}: ${award_name}`,
  detail: [asker && `Asked by ${asker}`, due_on && `by ${formatDay(due_on)}`, 'in confidence']
    .filter(Boolean)
    .join(', '),
  since: created,
  path: null,
  lines: [...(message ? [message] : []), `The recommendation says: ${reason}`],
  answers: [
    {
      // Each answer is about one person, so no two are sent together.
      key: `answer ${public_id}`,
      label: 'Answer',
      tone: 'yes',
      path: `/awards/feedback/${public_id}/answer`,
      fields: [{ name: 'response', label: 'Your opinion', type: 'prose', required: true }],
      effect: 'Only those who decide this award read it.',
    },
  ],
});

@Injectable()
@Contributes(INBOX)
export class AwardsInbox implements InboxSource {
  constructor(
    private readonly db: Database,
    private readonly cases: ApprovalCases,
    private readonly feedback: AskFeedback,
    private readonly bestowing: Bestowing,
  ) {}

  async inbox(actor: Actor, most: number): Promise<InboxGroup[]> {
    if (actor.agentId === null) return [];
    const cases = await this.cases.awaiting(this.db, actor);
    const shown = cases.slice(0, most);
    const ids = shown.map(({ recommendations }) => recommendations[0]!.id);
    const opens = ids.length
      ? await this.db.column<number>(
          sql`SELECT r.id FROM ${RECOMMENDATION_TABLES} WHERE r.id = ANY(${ids}) AND ${readable(actor)}`,
        )
      : [];
    const questions = await this.db.prepared
      .rows<Question>(sql`SELECT f.*, ${NOMINEE} AS nominee, w.name AS award_name, r.reason,
      (SELECT sca_name FROM members WHERE id = f.created_by) AS asker FROM ${FEEDBACK_TABLES} WHERE ${this.feedback.awaiting(actor)} ORDER BY f.id`);
    const stranded = await this.cases.stranded(this.db, actor);
    return [
      {
        label: 'Approved awards',
        total: stranded.length,
        path: null,
        items: stranded.slice(0, most).map((one) => strandedItem(one, this.bestowing.stages.scheduling[0])),
      },
      {
        label: 'Awards to approve',
        total: cases.length,
        path: null,
        items: shown.map((one) => approvalItem(one, opens)),
      },
      {
        label: 'Feedback on awards',
        total: questions.length,
        path: null,
        items: questions.slice(0, most).map(feedbackItem),
      },
    ];
  }
}
