import { Text } from '@mantine/core';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { ConfirmDialog, count, DialogButton, Empty, Loaded, Page, Row, Rows, Section, StatusBadge } from '@chancery/ui';
import { ActivityDialog, GroupDialog, RotateKeys } from './activity-dialogs';

type Activity = Schemas['ActivityDetail'];

function describe({
  term_length,
  term_unit,
  minimum_age,
  maximum_age,
  num_required_authorizors,
  num_required_renewers,
}: Activity): string {
  const ages =
    maximum_age === null ? minimum_age && `Ages ${minimum_age} and over` : `Ages ${minimum_age ?? 0} to ${maximum_age}`;
  return [
    `${term_length} ${term_unit}`,
    ages,
    `${count(num_required_authorizors, 'approval')}, ${num_required_renewers} to renew`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function ActivityRow({ activity }: { activity: Activity }) {
  const { id, name, warning } = activity;
  return (
    <Row
      title={name}
      aside={
        <>
          {warning && <StatusBadge status="Too few approvers" tone="waiting" />}
          <DialogButton label="Edit" aria-label={`Edit ${name}`} size="xs">
            <ActivityDialog activity={activity} />
          </DialogButton>
          <DialogButton label="Delete" aria-label={`Delete ${name}`} size="xs">
            <ConfirmDialog
              title={`Delete ${name}?`}
              submitLabel="Delete"
              submit={() => api.delete('/activities/activities/{id}', { path: { id } })}
            >
              Nobody can request it again. Past authorizations stay on record.
            </ConfirmDialog>
          </DialogButton>
        </>
      }
    >
      {describe(activity)}
      {warning && (
        <Text inherit c="var(--waiting)">
          {warning}
        </Text>
      )}
    </Row>
  );
}

function Group({ group, activities }: { group: Schemas['NamedRef']; activities: Activity[] }) {
  const { id, name } = group;
  const actions = (
    <>
      <DialogButton label="Add an activity" aria-label={`Add an activity to ${name}`} size="xs">
        <ActivityDialog groupId={id} />
      </DialogButton>
      <DialogButton label="Rename" aria-label={`Rename ${name}`} size="xs">
        <GroupDialog group={group} />
      </DialogButton>
      {!activities.length && (
        <DialogButton label="Delete" aria-label={`Delete ${name}`} size="xs">
          <ConfirmDialog
            title={`Delete ${name}?`}
            submitLabel="Delete"
            submit={() => api.delete('/activities/groups/{id}', { path: { id } })}
          >
            It has no activities.
          </ConfirmDialog>
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={name} actions={actions}>
      {activities.length ? (
        <Rows>
          {activities.map((activity) => (
            <ActivityRow key={activity.id} activity={activity} />
          ))}
        </Rows>
      ) : (
        <Empty title="No activities yet" />
      )}
    </Section>
  );
}

export default function ActivitiesPage() {
  const groups = useApi('/activities/groups').data;
  return (
    <Page
      title="Activities"
      about="What members can be authorized for, and who approves."
      actions={
        <>
          <DialogButton label="Rotate the card key">
            <RotateKeys />
          </DialogButton>
          <DialogButton label="Add a group" variant="filled">
            <GroupDialog />
          </DialogButton>
        </>
      }
    >
      {groups?.length === 0 && (
        <Section>
          <Empty title="There are no activities yet">Add a group, such as Rapier, and then its activities.</Empty>
        </Section>
      )}
      <Loaded query={useApi('/activities/activities')}>
        {(activities) =>
          groups?.map((group) => (
            <Group
              key={group.id}
              group={group}
              activities={activities.filter((one) => one.activity_group_id === group.id)}
            />
          ))
        }
      </Loaded>
    </Page>
  );
}
