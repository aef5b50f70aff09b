import { api, ApiError, type Schemas, useApi } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  Dialog,
  editingWith,
  FormDialog,
  Loaded,
  PasswordField,
  ProseField,
  TextField,
} from '@chancery/ui';

type SettingType = Schemas['SettingDetail']['type'];

const TYPES: { value: SettingType; label: string }[] = [
  { value: 'string', label: 'Text' },
  { value: 'boolean', label: 'Yes or no' },
  { value: 'integer', label: 'Whole number' },
  { value: 'yaml', label: 'YAML' },
  { value: 'json', label: 'JSON' },
];
const SWITCH = [
  { value: 'yes', label: 'Yes' },
  { value: 'no', label: 'No' },
];

function ValueField({
  type,
  secret,
  description,
}: {
  type: SettingType;
  secret: boolean;
  description?: string | null;
}) {
  const field = { name: 'value', label: 'Value', description };
  if (secret) return <PasswordField {...field} label="New value" autoComplete="off" />;
  if (type === 'boolean') return <ChoiceField {...field} choices={SWITCH} />;
  if (type === 'integer') return <TextField {...field} inputMode="numeric" />;
  if (type === 'string') return <ProseField {...field} minRows={1} />;
  return (
    <ProseField
      {...field}
      label={`Value, in ${type.toUpperCase()}`}
      minRows={5}
      spellCheck={false}
      styles={{ input: { fontFamily: 'monospace' } }}
    />
  );
}

const RETYPE = 'Type the secret again. It cannot be read back, so it is saved with every change.';

export function EditSetting({ name }: { name: string }) {
  const query = useApi('/settings/{name}', { path: { name } });
  // The form starts from what is stored now, never from an older answer.
  if (!query.data || !query.isFetchedAfterMount)
    return (
      query.error && (
        <Dialog title={name}>
          <Loaded query={query}>{() => null}</Loaded>
        </Dialog>
      )
    );
  const { type, secret, description, required } = query.data;
  return (
    <FormDialog
      title={name}
      {...editingWith(
        '/settings/{name}',
        { name },
        query.data,
        (setting) => ({ value: setting.text, description: setting.description }),
        async (request, { value }) => {
          if (secret && !value) throw new ApiError(400, 'MISSING_PARAMETER', RETYPE, { fields: { value: RETYPE } });
          return api.put('/settings/{name}', { ...request, body: { ...request.body, value } });
        },
      )}
      submitLabel="Save"
      done="The setting is saved."
    >
      <ValueField type={type} secret={secret} description={required ? description : undefined} />
      {!required && <TextField name="description" label="Description" />}
    </FormDialog>
  );
}

/** The route would as readily replace a setting of that name. */
export async function addSetting(typed: string, body: Schemas['SettingInput'], prefix = '') {
  const name = prefix + typed.trim();
  const existing = await api.get('/settings', { query: { prefix: name } });
  const fault = typed.trim()
    ? existing.some((other) => other.name === name) && 'That name is taken.'
    : 'This is required.';
  if (fault) throw new ApiError(400, 'INVALID_PARAMETER', fault, { fields: { name: fault } });
  return api.put('/settings/{name}', { path: { name }, body });
}

export function AddSetting() {
  const initial = { name: '', type: 'string' as SettingType, value: '', description: '', secret: false };
  const add = ({ name, description, ...body }: typeof initial) =>
    addSetting(name, { ...body, description: description || undefined });
  return (
    <FormDialog title="Add a setting" initial={initial} submitLabel="Add" submit={add} done="The setting is added.">
      {({ type, secret }) => (
        <>
          <TextField
            name="name"
            label="Name"
            description="Words joined by dots. The first is its group."
            placeholder="Herald.Motto"
            required
            data-autofocus
          />
          <ChoiceField name="type" label="Type" choices={TYPES} />
          <ValueField type={type} secret={secret} />
          <TextField name="description" label="Description" />
          <CheckField name="secret" label="Keep it secret: it can be replaced, but never read" />
        </>
      )}
    </FormDialog>
  );
}
