import { useNavigate } from 'react-router-dom';
import { api, type Schemas } from '@chancery/api-client';
import { CheckField, editingWith, FormDialog, ProseField, TextField } from '@chancery/ui';

const editedValues = (principal?: Schemas['PrincipalSummary']) => ({
  name: principal?.name ?? '',
  description: principal?.description,
  is_active: principal?.is_active ?? true,
  ip_allowlist: principal?.ip_allowlist.join('\n') ?? '',
});
type Values = ReturnType<typeof editedValues>;

const asBody = <V extends Partial<Values>>({ ip_allowlist, ...fields }: V) => ({
  ...fields,
  ip_allowlist: ip_allowlist?.split(/[\s,]+/).filter(Boolean),
});

export function PrincipalDialog({ principal }: { principal?: Schemas['PrincipalSummary'] }) {
  const navigate = useNavigate();
  return (
    <FormDialog<Values, Schemas['PrincipalSummary']>
      title={principal ? `Edit ${principal.name}` : 'Add a service principal'}
      submitLabel="Save"
      {...(principal
        ? editingWith(
            '/service-principals/{id}',
            { id: principal.id },
            principal,
            editedValues,
            ({ body, ...request }) => api.patch('/service-principals/{id}', { ...request, body: asBody(body) }),
          )
        : { initial: editedValues(), submit: (values) => api.post('/service-principals', { body: asBody(values) }) })}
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
