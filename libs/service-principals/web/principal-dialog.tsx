import { useNavigate } from 'react-router-dom';
import { api, type Schemas } from '@chancery/api-client';
import { CheckField, FormDialog, ProseField, TextField } from '@chancery/ui';

export function PrincipalDialog({ principal }: { principal?: Schemas['PrincipalSummary'] }) {
  const navigate = useNavigate();
  return (
    <FormDialog
      title={principal ? `Edit ${principal.name}` : 'Add a service principal'}
      submitLabel="Save"
      initial={{
        name: principal?.name ?? '',
        description: principal?.description,
        is_active: principal?.is_active ?? true,
        ip_allowlist: principal?.ip_allowlist.join('\n') ?? '',
      }}
      submit={({ ip_allowlist, ...fields }) => {
        const body = { ...fields, ip_allowlist: ip_allowlist.split(/[\s,]+/).filter(Boolean) };
        return principal
          ? api.patch('/service-principals/{id}', { path: { id: principal.id }, body })
          : api.post('/service-principals', { body });
      }}
      onDone={({ id }) => navigate(`/service-principals/${id}`)}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <ProseField name="description" label="What it does, and who looks after it" />
      <ProseField
        name="ip_allowlist"
        label="Allowed addresses"
        description="One a line, such as 192.0.2.7 or 2001:db8::/32. Empty allows every address."
      />
      {principal && (
        <CheckField name="is_active" label="Active" description="While this is off, none of its tokens works." />
      )}
    </FormDialog>
  );
}
