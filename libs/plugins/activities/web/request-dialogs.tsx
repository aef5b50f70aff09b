import { api, type Schemas, useApi } from '@chancery/api-client';
import { ConfirmDialog, ReasonDialog, StoryDialog } from '@chancery/ui';

export const approverChoices = (members: Schemas['MemberName'][]) =>
  members.map(({ public_id, sca_name }) => ({ value: public_id, label: sca_name }));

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
