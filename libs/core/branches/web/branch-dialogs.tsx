import { Button, CloseButton, Group, Text } from '@mantine/core';
import { useNavigate } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  ConfirmDialog,
  editing,
  editingWith,
  FormDialog,
  TextField,
  useField,
  valuesOf,
} from '@chancery/ui';
import { BranchField } from './branch-picker';

type Branch = Schemas['BranchDetail'];

function LinkFields() {
  const { value: links, onChange } = useField<Branch['links']>('links', {
    label: 'Links',
    words: (all) => all.map(({ type, url }) => `${type}: ${url}`).join('\n'),
  });
  return (
    <>
      {links.map((_, index) => (
        <Group key={index} gap="xs" wrap="nowrap" align="flex-start">
          <TextField name={`links.${index}.type`} label="Kind of link" w={110} />
          <TextField name={`links.${index}.url`} label="Address" type="url" flex={1} />
          <CloseButton
            mt={28}
            aria-label={`Remove link ${index + 1}`}
            onClick={() => onChange(links.toSpliced(index, 1))}
          />
        </Group>
      ))}
      <Button
        variant="default"
        size="xs"
        w="fit-content"
        onClick={() => onChange([...links, { type: 'website', url: '' }])}
      >
        Add a link
      </Button>
    </>
  );
}

function BranchFields({ withParent }: { withParent?: boolean }) {
  const types = useApi('/branches/tree').data?.types ?? [];
  return (
    <>
      <TextField name="name" label="Name" required data-autofocus />
      <ChoiceField name="type" label="Type" required choices={types} />
      {withParent && (
        <BranchField name="parent_id" label="Part of" description="Leave it empty for a kingdom." clearable />
      )}
      <TextField name="location" label="Location" />
      <TextField name="domain" label="E-mail domain" description="Office addresses end in it." />
      <CheckField name="can_have_members" label="Members can call it their home branch" />
      <LinkFields />
    </>
  );
}

export function AddBranch({ parentId = null }: { parentId?: string | null }) {
  const navigate = useNavigate();
  return (
    <FormDialog
      title="Add a branch"
      submitLabel="Add branch"
      initial={{ name: '', type: '', parent_id: parentId, can_have_members: true, links: [] }}
      submit={(body) => api.post('/branches', { body })}
      onDone={({ id }) => navigate(`/branches/${id}`)}
    >
      <BranchFields withParent />
    </FormDialog>
  );
}

export function EditBranch({ branch }: { branch: Branch }) {
  return (
    <FormDialog
      title={`Edit ${branch.name}`}
      submitLabel="Save"
      {...editing('/branches/{id}', { id: branch.id }, branch, (record) =>
        valuesOf(record, ['name', 'type', 'location', 'domain', 'can_have_members', 'links']),
      )}
      done="Saved."
    >
      <BranchFields />
    </FormDialog>
  );
}

export function MoveBranch({ branch }: { branch: Branch }) {
  const { id, name } = branch;
  return (
    <FormDialog
      title={`Move ${name}`}
      submitLabel="Move"
      {...editingWith(
        '/branches/{id}',
        { id },
        branch,
        ({ parent_id }) => ({ parent_id }),
        ({ path }, body) => api.post('/branches/{id}/move', { path, body }),
      )}
      done="Moved."
    >
      <Text>
        Its own branches move with it. At once, officers above the old place lose their reach over it, and those above
        the new place gain it.
      </Text>
      <BranchField name="parent_id" label="Part of" clearable only={(other) => other.id !== id} />
    </FormDialog>
  );
}

export function SwitchBranch({ branch: { id, name, active } }: { branch: Branch }) {
  const verb = active ? 'Deactivate' : 'Reactivate';
  return (
    <ConfirmDialog
      title={`${verb} ${name}?`}
      submitLabel={verb}
      destructive={active}
      submit={() => api.patch('/branches/{id}', { path: { id }, body: { active: !active } })}
    >
      {active
        ? 'It leaves the public list and takes no new members, branches or grants. Its members, officers and history stay.'
        : 'It returns to the public list, and can take members again.'}
    </ConfirmDialog>
  );
}

export function DeleteBranch({ branch: { id, name } }: { branch: Branch }) {
  const navigate = useNavigate();
  const submit = async () => {
    await api.delete('/branches/{id}', { path: { id } });
    await navigate('/branches');
  };
  return (
    <ConfirmDialog title={`Delete ${name}?`} submitLabel="Delete" submit={submit} done={`${name} is deleted.`}>
      This is for a branch that was added by mistake, and cannot be undone. One with members or history can only be
      deactivated.
    </ConfirmDialog>
  );
}
