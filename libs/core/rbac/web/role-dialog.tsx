import { useNavigate } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  CheckField,
  ChoicesField,
  choicesOf,
  editing,
  FormDialog,
  ProseField,
  TextField,
  valuesOf,
} from '@chancery/ui';

export function RoleDialog({ role }: { role?: Schemas['RoleDetail'] }) {
  const navigate = useNavigate();
  const permissions = useApi('/access/catalogue').data?.permissions;
  return (
    <FormDialog<Schemas['RoleInput'], Schemas['RoleDetail']>
      title={role ? `Edit ${role.name}` : 'Add a role'}
      submitLabel={role ? 'Save' : 'Add role'}
      {...(role
        ? editing('/roles/{id}', { id: role.id }, role, (record) =>
            valuesOf(record, ['name', 'description', 'permission_ids', 'bars_warrants']),
          )
        : { initial: { name: '', permission_ids: [] }, submit: (body) => api.post('/roles', { body }) })}
      onDone={({ id }) => role ?? navigate(`/roles/${id}`)}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <ChoicesField name="permission_ids" label="Permissions" searchable choices={choicesOf(permissions)} />
      <ProseField name="description" label="Description" />
      <CheckField name="bars_warrants" label="Its holders may hold no warrant" />
    </FormDialog>
  );
}
