import { Checkbox, Fieldset, SimpleGrid, Stack } from '@mantine/core';
import { useNavigate } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  editingWith,
  FieldRow,
  FormDialog,
  labelsIn,
  Loaded,
  NumberField,
  sentenceCase,
  TextField,
  useField,
  useSession,
  valuesOf,
} from '@chancery/ui';
import { byDomain } from './permission-words';

const SCOPES = [
  { value: 'Branch Only', label: 'Branch Only: the grant’s branch' },
  { value: 'Branch and Children', label: 'Branch and Children: it and all below' },
  { value: 'Global', label: 'Global: the whole kingdom' },
];

const BLANK: Required<Schemas['PermissionInput']> = {
  name: '',
  abilities: [],
  scoping_rule: 'Branch and Children',
  requires_warrant: false,
  require_active_membership: false,
  require_active_background_check: false,
  require_min_age: 0,
  is_super_user: false,
};

const EDITED = Object.keys(BLANK) as (keyof typeof BLANK)[];

/** An age that was rubbed out is any age. */
const withAge = <V extends Partial<typeof BLANK>>(values: V): V =>
  values.require_min_age === null ? { ...values, require_min_age: 0 } : values;

function AbilityFields({ global }: { global: boolean }) {
  const query = useApi('/abilities');
  const words = labelsIn((query.data ?? []).map(({ name, label }) => ({ value: name, label })));
  const { value, onChange } = useField<string[]>('abilities', { label: 'A holder may', words });
  return (
    <Loaded query={query}>
      {(abilities) => (
        <Checkbox.Group
          value={value}
          onChange={onChange}
          label="A holder may"
          description="Choose none for a permission that only marks approvers."
        >
          <SimpleGrid cols={{ base: 1, sm: 2 }} mt="xs">
            {byDomain(abilities).map(([domain, group]) => (
              <Fieldset key={domain} legend={domain}>
                <Stack gap="xs">
                  {group.map(({ name, label, kingdom_wide }) => (
                    <Checkbox
                      key={name}
                      value={name}
                      label={sentenceCase(label)}
                      description={kingdom_wide && !global ? 'Counts only with the Global scope.' : undefined}
                    />
                  ))}
                </Stack>
              </Fieldset>
            ))}
          </SimpleGrid>
        </Checkbox.Group>
      )}
    </Loaded>
  );
}

export function PermissionDialog({ permission }: { permission?: Schemas['PermissionDetail'] }) {
  const navigate = useNavigate();
  const superUser = useSession().me?.is_super_user;
  return (
    <FormDialog<typeof BLANK, Schemas['PermissionDetail']>
      wide
      title={permission ? `Edit ${permission.name}` : 'Add a permission'}
      submitLabel={permission ? 'Save' : 'Add permission'}
      {...(permission
        ? editingWith(
            '/permissions/{id}',
            { id: permission.id },
            permission,
            (record) => valuesOf(record, EDITED),
            ({ body, ...request }) => api.patch('/permissions/{id}', { ...request, body: withAge(body) }),
          )
        : { initial: BLANK, submit: (values) => api.post('/permissions', { body: withAge(values) }) })}
      onDone={({ id }) => permission ?? navigate(`/permissions/${id}`)}
    >
      {({ scoping_rule, is_super_user }) => (
        <>
          <FieldRow>
            <TextField name="name" label="Name" required data-autofocus />
            <ChoiceField name="scoping_rule" label="Scope" choices={SCOPES} />
          </FieldRow>
          <Fieldset legend="It holds only while the member has">
            <FieldRow>
              <Stack gap="xs">
                <CheckField name="requires_warrant" label="A warrant for the role" />
                <CheckField name="require_active_membership" label="A current membership" />
                <CheckField name="require_active_background_check" label="A current background check" />
              </Stack>
              <NumberField name="require_min_age" label="An age of at least" description="0 for any age." />
            </FieldRow>
          </Fieldset>
          {superUser && (
            <CheckField
              name="is_super_user"
              label="Super user"
              description="Carries every ability, present and future."
            />
          )}
          {!is_super_user && <AbilityFields global={scoping_rule === 'Global'} />}
        </>
      )}
    </FormDialog>
  );
}
