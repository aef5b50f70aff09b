import { Group, Stack } from '@mantine/core';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  DialogButton,
  Empty,
  LinkButton,
  Loaded,
  Row,
  Rows,
  Section,
  type SlotProps,
  StatusBadge,
  useDates,
} from '@chancery/ui';
import { RequestAuthorization } from './request-authorization';
import { AuthorizationStory, Retract, Revoke } from './request-dialogs';

type Authorization = Schemas['AuthorizationDetail'];

function AuthorizationRow({ authorization }: { authorization: Authorization }) {
  const dates = useDates();
  const { id, activity, member, status, start_on, expires_on, approvals, actions, end_reason } = authorization;
  const button = (label: string) => ({ label, size: 'xs', 'aria-label': `${label} ${activity.name}` });
  const waitingFor = approvals
    .filter((approval) => approval.status === 'Pending')
    .map(({ approver }) => approver.sca_name);
  return (
    <Row
      title={activity.name}
      aside={
        <>
          <StatusBadge status={status} />
          <DialogButton {...button('Who decided')} variant="subtle">
            <AuthorizationStory id={id} />
          </DialogButton>
          {actions.includes('renew') && (
            <DialogButton {...button('Renew')}>
              <RequestAuthorization memberId={member.public_id} activityId={activity.id} />
            </DialogButton>
          )}
          {actions.includes('retract') && (
            <DialogButton {...button('Retract')}>
              <Retract id={id} />
            </DialogButton>
          )}
          {actions.includes('revoke') && (
            <DialogButton {...button('Revoke')}>
              <Revoke id={id} />
            </DialogButton>
          )}
        </>
      }
    >
      {start_on ? dates.span({ start_on, expires_on }) : `Requested on ${dates.start(authorization.requested_on)}`}
      {status === 'Pending' &&
        ` · ${authorization.approval_count} of ${authorization.approvals_required} approvals · With ${waitingFor.join(' and ')}`}
      {end_reason && ` · ${end_reason}`}
      {approvals
        .filter((one) => one.status === 'Approved' && one.notes)
        .map((one) => (
          <div key={one.id}>
            {one.approver.sca_name}: {one.notes}
          </div>
        ))}
    </Row>
  );
}

export default function MemberAuthorizations({ record: { public_id, actions } }: SlotProps<'member.tabs'>) {
  const dates = useDates();
  const headingOf = ({ status, start_on }: Authorization) => {
    if (status !== 'Approved') return status === 'Pending' ? 'Pending' : 'Previous';
    return dates.firstDay(start_on!) > dates.today ? 'Upcoming' : 'Current';
  };
  return (
    <Stack>
      <Group gap="xs">
        {actions.includes('request_authorization') && (
          <DialogButton label="Request an authorization" variant="filled">
            <RequestAuthorization memberId={public_id} />
          </DialogButton>
        )}
        <LinkButton to={`/activities/card/${public_id}`}>Card</LinkButton>
      </Group>
      <Loaded query={useApi('/activities/authorizations', { query: { member_id: public_id, limit: 200 } })}>
        {(all) => (
          <>
            {!all.length && (
              <Section>
                <Empty title="No authorizations yet">
                  A request goes to an approver, who answers it from their queue.
                </Empty>
              </Section>
            )}
            {['Current', 'Upcoming', 'Pending', 'Previous'].map((heading) => {
              const some = all.filter((one) => headingOf(one) === heading);
              return (
                some.length > 0 && (
                  <Section key={heading} title={heading}>
                    <Rows>
                      {some.map((one) => (
                        <AuthorizationRow key={one.id} authorization={one} />
                      ))}
                    </Rows>
                  </Section>
                )
              );
            })}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
