import { Group, Text } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { DialogButton, Section, useDates } from '@chancery/ui';
import { Approve, Deny, Forward } from './answer-dialogs';

/** One request, with its answers under a thumb. */
export function ApprovalCard({ approval, onDone }: { approval: Schemas['ApprovalDetail']; onDone?(): void }) {
  const dates = useDates();
  const { member, activity, branch_name, is_renewal, approvals, approval_count, approvals_required } =
    approval.authorization;
  const { role, role_branch, in_good_standing } = approval.authorization;
  const named = (label: string) => ({ label, 'aria-label': `${label}: ${member.sca_name}, ${activity.name}` });
  return (
    <Section
      title={member.sca_name}
      actions={
        <DialogButton {...named('Pass on')} size="xs">
          <Forward id={approval.id} onDone={onDone} />
        </DialogButton>
      }
    >
      <div>
        <Text fw={600}>
          {activity.name}
          {is_renewal && ' (renewal)'}
        </Text>
        <Text size="sm" c="dimmed">
          {[
            branch_name,
            `Asked on ${dates.start(approval.requested_on)}`,
            approvals_required > 1 && `${approval_count} of ${approvals_required} approvals`,
          ]
            .filter(Boolean)
            .join(' · ')}
        </Text>
        {role && (
          <Text size="sm">
            Approving also gives the role <b>{role.name}</b>
            {role_branch && ` at ${role_branch.name}`}.
          </Text>
        )}
        {!in_good_standing && (
          <Text size="sm">Their account is not in good standing. The request can wait, or be denied.</Text>
        )}
        {approvals
          .filter(({ responded_on }) => responded_on)
          .map(({ id, approver, status, notes }) => (
            <Text key={id} size="sm" c="dimmed">
              {status} by {approver.sca_name}
              {notes && `: ${notes}`}
            </Text>
          ))}
      </div>
      <Group grow gap="xs">
        <DialogButton {...named('Deny')} size="md">
          <Deny approval={approval} onDone={onDone} />
        </DialogButton>
        {in_good_standing && (
          <DialogButton {...named('Approve')} size="md" variant="filled">
            <Approve approval={approval} onDone={onDone} />
          </DialogButton>
        )}
      </Group>
    </Section>
  );
}
