import { Text } from '@mantine/core';
import { useEffect, useState } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { Dialog, Empty, formatDay, FormDialog, Loaded, PickField, Picks, useField, useUrlState } from '@chancery/ui';
import { approverChoices } from './request-dialogs';

type Activity = Schemas['OpenActivity'];

function ApproversField({
  memberId,
  activity: { id, approval_mode, approvals_required: needed },
}: {
  memberId: string;
  activity: Activity;
}) {
  const field = useField<string[]>('approver_ids');
  const several = approval_mode === 'parallel';
  // eslint-disable-next-line react-hooks/exhaustive-deps -- another activity has other approvers
  useEffect(() => field.onChange([]), [id]);
  const inSequence = needed > 1 ? `This needs ${needed} approvals. Each approver names the next.` : undefined;
  return (
    <Loaded query={useApi('/activities/approvers', { query: { member_id: memberId, activity_id: id } })}>
      {(eligible) => (
        <Picks
          {...field}
          several={several}
          label={several ? 'Approvers' : 'Approver'}
          description={several ? `Choose at least ${needed}. All are asked at once.` : inSequence}
          choices={approverChoices(eligible)}
        />
      )}
    </Loaded>
  );
}

const choiceOf = ({ id, name, is_renewal, held_through }: Activity) => ({
  value: id,
  label: name,
  about: is_renewal ? `A renewal${held_through ? `; held through ${formatDay(held_through)}` : ''}` : undefined,
});

/** Offers only what the member could be given. One that they hold is asked for as a renewal. */
export function RequestAuthorization({ memberId, activityId }: { memberId: string; activityId?: string }) {
  const linked = useUrlState<'activity'>()[0].activity;
  const query = useApi('/activities/open-activities', { query: { member_id: memberId } });
  const [open = query.data, keep] = useState<Activity[]>();
  if (!open?.length) {
    return (
      <Dialog title="Request an authorization">
        <Loaded query={query}>
          {() => (
            <Empty title="Nothing can be requested just now">
              An activity is offered when it suits the member’s age, has approvers for their branch, and is not already
              asked for. The marshal of the branch can tell you more.
            </Empty>
          )}
        </Loaded>
      </Dialog>
    );
  }
  const named = open.find(({ id }) => id === (activityId ?? linked));
  return (
    <FormDialog
      title={named?.is_renewal ? `Renew ${named.name}` : 'Request an authorization'}
      submitLabel="Send the request"
      initial={{ member_id: memberId, activity_id: named?.id ?? '', approver_ids: [] as string[] }}
      submit={(body) => {
        // The list changes once this is sent, and the form must outlast that.
        keep(open);
        const is_renewal = open.some(({ id, is_renewal: held }) => held && id === body.activity_id);
        return api.post('/activities/authorizations', { body: { ...body, is_renewal } });
      }}
      done={({ approvals }) =>
        `The request is with ${approvals.map(({ approver }) => approver.sca_name).join(' and ')}.`
      }
    >
      {({ activity_id }) => {
        const activity = open.find(({ id }) => id === activity_id);
        return (
          <>
            {named ? (
              !named.is_renewal && <Text fw={600}>{named.name}</Text>
            ) : (
              <PickField name="activity_id" label="Activity" choices={open.map(choiceOf)} />
            )}
            {activity && <ApproversField memberId={memberId} activity={activity} />}
          </>
        );
      }}
    </FormDialog>
  );
}
