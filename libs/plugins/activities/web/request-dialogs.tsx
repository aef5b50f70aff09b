import { useEffect } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  ChoiceField,
  ChoicesField,
  choicesOf,
  Chooser,
  ConfirmDialog,
  count,
  FormDialog,
  Loaded,
  Notice,
  ReasonDialog,
  StoryDialog,
  useField,
} from '@chancery/ui';

export const approverChoices = (members: Schemas['MemberName'][]) =>
  members.map(({ public_id, sca_name }) => ({ value: public_id, label: sca_name }));

function ApproversField({
  memberId,
  activity,
  renewal,
}: {
  memberId: string;
  activity: Schemas['ActivityDetail'];
  renewal: boolean;
}) {
  const { value, onChange, error } = useField<string[]>('approver_ids');
  const needed = renewal ? activity.num_required_renewers : activity.num_required_authorizors;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- another activity has other approvers
  useEffect(() => onChange([]), [activity.id]);
  return (
    <Loaded query={useApi('/activities/approvers', { query: { member_id: memberId, activity_id: activity.id } })}>
      {(eligible) => {
        const choices = approverChoices(eligible);
        if (eligible.length < needed) {
          return (
            <Notice tone="waiting">
              This needs {count(needed, 'approver')}, and the branch has {eligible.length}. Ask its marshal.
            </Notice>
          );
        }
        if (activity.approval_mode === 'parallel') {
          return (
            <ChoicesField
              name="approver_ids"
              label="Approvers"
              description={`Choose at least ${needed}. All are asked at once.`}
              required
              choices={choices}
            />
          );
        }
        const description = needed > 1 ? `This needs ${needed} approvals. Each approver names the next.` : undefined;
        return (
          <Chooser
            label="Approver"
            description={description}
            required
            choices={choices}
            value={value[0]}
            onChange={(id) => onChange(id ? [id] : [])}
            error={error}
          />
        );
      }}
    </Loaded>
  );
}

export function RequestAuthorization({ memberId, renewing }: { memberId: string; renewing?: Schemas['NamedRef'] }) {
  const activities = useApi('/activities/activities').data ?? [];
  return (
    <FormDialog
      title={renewing ? `Renew ${renewing.name}` : 'Request an authorization'}
      submitLabel="Send the request"
      initial={{
        member_id: memberId,
        activity_id: renewing?.id ?? '',
        approver_ids: [],
        is_renewal: Boolean(renewing),
      }}
      submit={(body) => api.post('/activities/authorizations', { body })}
      done={({ approvals }) =>
        `The request is with ${approvals.map(({ approver }) => approver.sca_name).join(' and ')}.`
      }
    >
      {({ activity_id }) => {
        const activity = activities.find(({ id }) => id === activity_id);
        return (
          <>
            {!renewing && <ChoiceField name="activity_id" label="Activity" required choices={choicesOf(activities)} />}
            {activity && <ApproversField memberId={memberId} activity={activity} renewal={Boolean(renewing)} />}
          </>
        );
      }}
    </FormDialog>
  );
}

export function Retract({ id }: { id: string }) {
  return (
    <ConfirmDialog
      title="Retract this request?"
      submitLabel="Retract"
      done="The request is retracted."
      submit={() => api.post('/activities/authorizations/{id}/retract', { path: { id } })}
    >
      It leaves the approvers’ queues, and any approvals so far are lost.
    </ConfirmDialog>
  );
}

export function Revoke({ id }: { id: string }) {
  return (
    <ReasonDialog
      dated
      title="Revoke this authorization"
      submitLabel="Revoke"
      done="The authorization is revoked."
      submit={(body) => api.post('/activities/authorizations/{id}/revoke', { path: { id }, body })}
    >
      The member is told, and loses any role that it gave. Printed cards fail for it once a marshal’s checker has had
      signal.
    </ReasonDialog>
  );
}

export const AuthorizationStory = ({ id }: { id: string }) => (
  <StoryDialog query={useApi('/activities/authorizations/{id}/story', { path: { id } })} />
);
