import { useNavigate } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { CheckField, ChoicesField, choicesOf, FormDialog, ProseField, TextField, valuesOf } from '@chancery/ui';

export function RoleDialog({ role }: { role?: Schemas['RoleDetail'] }) {
  const navigate = useNavigate();
  const permissions = useApi('/access/catalogue').data?.permissions;
  return (
    <FormDialog<Schemas['RoleInput'], Schemas['RoleDetail']>
      title={role ? `Edit ${role.name}` : 'Add a role'}
      submitLabel={role ? 'Save' : 'Add role'}
      initial={
        role
          ? valuesOf(role, ['name', 'description', 'permission_ids', 'bars_warrants'])
          : { name: '', permission_ids: [] }
      }
      submit={(body) =>
        role ? api.patch('/roles/{id}', { path: { id: role.id }, body }) : api.post('/roles', { body })
      }
      onDone={({ id }) => role ?? navigate(`/roles/${id}`)}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <ChoicesField name="permission_ids" label="Permissions" searchable choices={choicesOf(permissions)} />
      <ProseField name="description" label="Description" />
      <CheckField name="bars_warrants" label="Its holders may hold no warrant" />
    </FormDialog>
  );
}
