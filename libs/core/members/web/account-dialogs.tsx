import { Text } from '@mantine/core';
import { useNavigate } from 'react-router-dom';
import { api } from '@chancery/api-client';
import { ChoiceField, FormDialog, ProseField, ReasonDialog } from '@chancery/ui';
import type { MemberProps } from './member-words';

export const MEANINGS: Record<string, string> = {
  active: 'Active: signs in and holds permissions',
  inactive: 'Inactive: cannot sign in',
  suspended: 'Suspended: sees only their own record',
  expired: 'Expired: sees only their own record',
};

export function ChangeStatus({ member }: MemberProps) {
  const reviewing = member.account_status === 'aged_up';
  return (
    <FormDialog
      title={reviewing ? `Review ${member.sca_name} as an adult` : `Change ${member.sca_name}’s account`}
      submitLabel="Save status"
      initial={{ account_status: member.next_statuses[0]!, reason: reviewing ? 'Reviewed as an adult.' : '' }}
      submit={(body) => api.post('/members/{id}/status', { path: { id: member.public_id }, body })}
      done="The status is changed."
    >
      <Text>The change takes effect at once, and they are sent the reason.</Text>
      <ChoiceField
        name="account_status"
        label="New status"
        choices={member.next_statuses.map((value) => ({ value, label: MEANINGS[value] ?? value }))}
      />
      <ProseField name="reason" label="Reason" required />
    </FormDialog>
  );
}

export function DeleteMember({ member }: MemberProps) {
  const navigate = useNavigate();
  return (
    <ReasonDialog
      title={`Delete ${member.sca_name}?`}
      submitLabel="Delete member"
      submit={({ reason }) => api.delete('/members/{id}', { path: { id: member.public_id }, query: { reason } })}
      onDone={() => navigate('/member-queues?tab=deleted')}
    >
      They lose every permission and leave all lists. Their history stays, and they can be restored.
    </ReasonDialog>
  );
}

export function RestoreMember({ member }: MemberProps) {
  return (
    <FormDialog
      title={`Restore ${member.sca_name}?`}
      submitLabel="Restore member"
      initial={{ reason: '' }}
      submit={({ reason }) =>
        api.post('/members/{id}/restore', { path: { id: member.public_id }, body: { reason: reason || undefined } })
      }
      done="Restored."
    >
      <Text>The account returns to the status that it had, with any roles that have not ended.</Text>
      <ProseField name="reason" label="Reason" />
    </FormDialog>
  );
}

export function EraseMember({ member }: MemberProps) {
  const navigate = useNavigate();
  return (
    <ReasonDialog
      title={`Erase ${member.sca_name} for good?`}
      submitLabel="Erase for good"
      submit={({ reason }) => api.post('/members/{id}/erase', { path: { id: member.public_id }, body: { reason } })}
      done="The member is erased."
      onDone={() => navigate('/members')}
    >
      Their name and personal details go from every record, from the audit log and from sent mail. That an office was
      held or a warrant signed remains, without the name. This cannot be undone. Backups made before today still hold
      everything.
    </ReasonDialog>
  );
}
