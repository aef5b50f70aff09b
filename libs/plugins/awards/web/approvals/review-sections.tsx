import { api, type Schemas, useApi } from '@chancery/api-client';
import { MemberField } from '@chancery/members/web';
import {
  ConfirmDialog,
  DayField,
  DialogButton,
  formatDay,
  FormDialog,
  Notice,
  ProseField,
  ReasonDialog,
  Row,
  Rows,
  Section,
  StatusBadge,
  TextLink,
  type Tone,
} from '@chancery/ui';
import { RecommendationRows } from '../recommendation-rows';
type Props = { id: string; review: Schemas['RecommendationReview'] };

const TONES: Record<string, Tone> = {
  passed: 'good',
  waiting: 'waiting',
  blocked: 'bad',
  declined: 'bad',
  ahead: 'past',
};

function Steps({ id, review: { steps, actions } }: Props) {
  const answers = actions.includes('approve') && (
    <>
      <DialogButton label="Approve" variant="filled">
        <FormDialog
          title="Approve this award"
          submitLabel="Approve"
          initial={{ comment: '' }}
          submit={(body) => api.post('/awards/recommendations/{id}/approve', { path: { id }, body })}
        >
          <ProseField name="comment" label="Comment" />
        </FormDialog>
      </DialogButton>
      <DialogButton label="Decline">
        <ReasonDialog
          title="Decline this award?"
          submitLabel="Decline"
          submit={({ reason }) => api.post('/awards/recommendations/{id}/decline', { path: { id }, body: { reason } })}
        >
          This closes the recommendation. The nominee is never told.
        </ReasonDialog>
      </DialogButton>
    </>
  );
  return (
    <Section title="Approval" actions={answers}>
      <Rows>
        {steps.map(({ label, status, approvals, required, blocked_reason, awaited, verdicts }, index) => (
          <Row
            key={index}
            title={required > 1 ? `${label}: ${approvals} of ${required}` : label}
            aside={<StatusBadge status={status} tone={TONES[status]} />}
          >
            {verdicts.map(({ approver_name, approved, comment }, place) => (
              <div key={place}>
                {approved ? 'Approved' : 'Declined'} by {approver_name}
                {comment ? `: ${comment}` : '.'}
              </div>
            ))}
            {awaited.length > 0 && <div>Waiting for {awaited.join(', ')}.</div>}
            {blocked_reason}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}

function FeedbackList({ id, review: { feedback, actions } }: Props) {
  const ask = actions.includes('ask_feedback') && (
    <DialogButton label="Ask for feedback" size="xs">
      <FormDialog
        title="Ask for feedback"
        submitLabel="Ask"
        initial={{ member_id: '', message: '', due_on: '' }}
        submit={(body) => api.post('/awards/recommendations/{id}/feedback', { path: { id }, body })}
      >
        <MemberField
          name="member_id"
          label="Whom"
          description="They see the nominee, the award and the reason, but not who wrote it."
          required
        />
        <ProseField name="message" label="Your question" />
        <DayField name="due_on" label="Answer by" />
      </FormDialog>
    </DialogButton>
  );
  const retract = (request: Schemas['AwardFeedback']) => (
    <DialogButton label="Retract" size="xs" aria-label={`Retract the request to ${request.asked_name}`}>
      <ConfirmDialog
        title="Retract the request?"
        submitLabel="Retract"
        submit={() => api.delete('/awards/feedback/{id}', { path: { id: request.id } })}
      >
        It leaves the inbox of {request.asked_name}.
      </ConfirmDialog>
    </DialogButton>
  );
  if (!ask && !feedback.length) return null;
  return (
    <Section title="Feedback" actions={ask}>
      {feedback.length > 0 && (
        <Rows>
          {feedback.map((one) => (
            <Row key={one.id} title={one.asked_name} aside={!one.responded_on && retract(one)}>
              {one.response ?? `No answer yet${one.due_on ? `. Due on ${formatDay(one.due_on)}` : ''}.`}
            </Row>
          ))}
        </Rows>
      )}
    </Section>
  );
}

export function ReviewSections({ id }: { id: string }) {
  const review = useApi('/awards/recommendations/{id}/review', { path: { id } }).data;
  if (!review) return null;
  const ungroup = review.actions.includes('ungroup') && (
    <DialogButton label="Ungroup" size="xs">
      <ConfirmDialog
        title="Take this out of its group?"
        submitLabel="Ungroup"
        submit={() => api.post('/awards/recommendations/{id}/ungroup', { path: { id } })}
      >
        If it leads the group, the others each go their own way.
      </ConfirmDialog>
    </DialogButton>
  );
  return (
    <>
      {review.bestowal_id && (
        <Notice tone="good" title="It is decided.">
          <TextLink to={`/awards/bestowals/${review.bestowal_id}`} underline="always">
            Open its court, words and to-dos
          </TextLink>
        </Notice>
      )}
      {review.already.map(({ id, given_on }) => (
        <Notice
          key={id}
          title={
            given_on
              ? `They were given this award on ${formatDay(given_on)}.`
              : 'This award is on record or planned for them already.'
          }
        >
          <TextLink to={`/awards/bestowals/${id}`} underline="always">
            Open that award
          </TextLink>
        </Notice>
      ))}
      {review.steps.length > 0 && <Steps id={id} review={review} />}
      <FeedbackList id={id} review={review} />
      {review.grouped.length > 0 && (
        <Section title="Grouped with" actions={ungroup}>
          <RecommendationRows recommendations={review.grouped} />
        </Section>
      )}
    </>
  );
}
