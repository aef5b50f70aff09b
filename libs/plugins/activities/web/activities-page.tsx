import { Stack } from '@mantine/core';
import { IconList, IconPencil, IconPlus, IconTrash, IconUsers } from '@tabler/icons-react';
import { useApi } from '@chancery/api-client';
import { Grid, type GridProps, type GridRow } from '@chancery/grid-views/web';
import { count, DialogButton, Notice, Page, TextLink, UrlTabs, useCan } from '@chancery/ui';
import { ActivityDialog, DeleteActivity, DeleteGroup, EditActivity, GroupDialog, RotateKeys } from './activity-dialogs';

const named = ({ id, name }: GridRow) => ({ id: String(id), name: String(name) });

const ACTIVITY_ACTIONS: GridProps['actions'] = {
  edit: { label: 'Edit', icon: IconPencil, dialog: ({ id }) => <EditActivity id={String(id)} /> },
  holders: {
    label: 'Who holds it',
    icon: IconUsers,
    to: ({ id }) => `/activities/authorizations?filter[activity_id][]=${id}`,
  },
  delete: { label: 'Delete', icon: IconTrash, dialog: (row) => <DeleteActivity {...named(row)} /> },
};

const GROUP_ACTIONS: GridProps['actions'] = {
  edit: { label: 'Rename', icon: IconPencil, dialog: (row) => <GroupDialog group={named(row)} /> },
  add_activity: {
    label: 'Add an activity',
    icon: IconPlus,
    dialog: ({ id }) => <ActivityDialog groupId={String(id)} />,
  },
  activities: {
    label: 'Its activities',
    icon: IconList,
    to: ({ id }) => `/activities?filter[activity_group_id][]=${id}`,
  },
  delete: { label: 'Delete', icon: IconTrash, dialog: (row) => <DeleteGroup {...named(row)} /> },
};

function Shortages() {
  const short = useApi('/activities/activities').data?.filter(({ warning }) => warning) ?? [];
  if (!short.length) return null;
  return (
    <Notice tone="waiting" title={`${count(short.length, 'activity has', 'activities have')} too few approvers`}>
      {short.map(({ id, name }, index) => (
        <span key={id}>
          {index > 0 && ', '}
          <TextLink to={`/activities/${id}`} underline="always">
            {name}
          </TextLink>
        </span>
      ))}
    </Notice>
  );
}

export default function ActivitiesPage() {
  const manages = useCan('activities.manage');
  const hasGroups = Boolean(useApi('/activities/groups').data?.length);
  const activities = (
    <Stack>
      <Shortages />
      <Grid
        gridKey="Activities.index.main"
        actions={ACTIVITY_ACTIONS}
        empty="Add a group, such as Rapier, and then its activities."
      />
    </Stack>
  );
  const groups = (
    <Grid
      gridKey="ActivityGroups.index.main"
      name="groups"
      actions={GROUP_ACTIONS}
      toolbar={{ filter: false, column_picker: false, add_views: false }}
      empty="A group gathers activities on a member’s card, as Rapier does."
    />
  );
  return (
    <Page
      title="Activities"
      about="What members can be authorized for, and who approves."
      actions={
        manages && (
          <>
            <DialogButton label="Rotate the card key">
              <RotateKeys />
            </DialogButton>
            <DialogButton label="Add a group" variant={hasGroups ? 'default' : 'filled'}>
              <GroupDialog />
            </DialogButton>
            {hasGroups && (
              <DialogButton label="Add an activity" variant="filled">
                <ActivityDialog />
              </DialogButton>
            )}
          </>
        )
      }
    >
      <UrlTabs
        tabs={[
          { key: 'activities', label: 'Activities', order: 0, content: activities },
          { key: 'groups', label: 'Groups', order: 1, content: groups },
        ]}
      />
    </Page>
  );
}
