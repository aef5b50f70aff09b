import { api, type Schemas, useApi } from '@chancery/api-client';
import { GrantedRoleField, PermissionField } from '@chancery/rbac/web';
import {
  CheckField,
  ChoiceField,
  choicesOf,
  ConfirmDialog,
  Dialog,
  editing,
  Failure,
  FieldRow,
  FormDialog,
  NumberField,
  TextField,
  valuesOf,
} from '@chancery/ui';

const EDITED = [
  'name',
  'activity_group_id',
  'term_length',
  'term_unit',
  'permission_id',
  'grants_role_id',
  'minimum_age',
  'maximum_age',
  'num_required_authorizors',
  'num_required_renewers',
  'approval_mode',
] as const;

const MODES = [
  { value: 'sequential', label: 'In turn: each approver names the next' },
  { value: 'parallel', label: 'All at once' },
];

export function GroupDialog({ group }: { group?: Schemas['NamedRef'] }) {
  return (
    <FormDialog<Schemas['GroupInput'], unknown>
      title={group ? `Rename ${group.name}` : 'Add a group'}
      submitLabel={group ? 'Save' : 'Add group'}
      {...(group
        ? editing('/activities/groups/{id}', { id: group.id }, group, ({ name }) => ({ name }))
        : { initial: { name: '' }, submit: (body) => api.post('/activities/groups', { body }) })}
    >
      <TextField name="name" label="Name" required data-autofocus />
    </FormDialog>
  );
}

export function ActivityDialog({ activity, groupId = '' }: { activity?: Schemas['ActivityDetail']; groupId?: string }) {
  const groups = useApi('/activities/groups').data;
  const blank: Schemas['ActivityInput'] = {
    name: '',
    activity_group_id: groupId,
    term_length: 48,
    term_unit: 'months',
    num_required_authorizors: 1,
    num_required_renewers: 1,
    approval_mode: 'sequential',
  };
  return (
    <FormDialog<Schemas['ActivityInput'], unknown>
      wide
      title={activity ? `Edit ${activity.name}` : 'Add an activity'}
      submitLabel={activity ? 'Save' : 'Add activity'}
      {...(activity
        ? editing('/activities/activities/{id}', { id: activity.id }, activity, (record) => valuesOf(record, EDITED))
        : { initial: blank, submit: (body) => api.post('/activities/activities', { body }) })}
    >
      <FieldRow>
        <TextField name="name" label="Name" required data-autofocus />
        <ChoiceField name="activity_group_id" label="Group" required choices={choicesOf(groups)} />
        <NumberField name="term_length" label="Term" required />
        <ChoiceField name="term_unit" label="Counted in" choices={['days', 'months']} />
        <NumberField name="minimum_age" label="Minimum age" />
        <NumberField name="maximum_age" label="Maximum age" />
        <PermissionField
          name="permission_id"
          label="Approved by holders of"
          description="At the member’s home branch."
          clearable
        />
        <GrantedRoleField description="For as long as the authorization lasts. Requests that wait keep the role that they were made with." />
        <NumberField name="num_required_authorizors" label="Approvals for a new request" required />
        <NumberField name="num_required_renewers" label="Approvals for a renewal" required />
      </FieldRow>
      <ChoiceField name="approval_mode" label="Approvers are asked" choices={MODES} />
    </FormDialog>
  );
}

export function EditActivity({ id }: { id: string }) {
  const { data, error } = useApi('/activities/activities/{id}', { path: { id } });
  if (data) return <ActivityDialog activity={data} />;
  return (
    error && (
      <Dialog title="Edit an activity">
        <Failure error={error} />
      </Dialog>
    )
  );
}

export function DeleteActivity({ id, name, onDone }: Schemas['NamedRef'] & { onDone?(): void }) {
  return (
    <ConfirmDialog
      title={`Delete ${name}?`}
      submitLabel="Delete"
      submit={() => api.delete('/activities/activities/{id}', { path: { id } })}
      onDone={onDone}
    >
      Nobody can request it again. Past authorizations stay on record.
    </ConfirmDialog>
  );
}

export function DeleteGroup({ id, name }: Schemas['NamedRef']) {
  return (
    <ConfirmDialog
      title={`Delete ${name}?`}
      submitLabel="Delete"
      submit={() => api.delete('/activities/groups/{id}', { path: { id } })}
    >
      It has no activities.
    </ConfirmDialog>
  );
}

export function RotateKeys() {
  return (
    <FormDialog
      title="Sign cards with a new key"
      submitLabel="Rotate the key"
      initial={{ distrust_old_keys: false }}
      submit={(body) => api.post('/activities/card-keys/rotate', { body })}
      done="New cards are signed with a new key."
    >
      Marshals must open “Check a card” once with signal before they can check the new cards offline.
      <CheckField
        name="distrust_old_keys"
        label="Also make every existing card fail"
        description="For a key that has leaked. Members must reopen or reprint their cards."
      />
    </FormDialog>
  );
}
