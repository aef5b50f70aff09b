import { useNavigate } from 'react-router-dom';
import { api, ApiError } from '@chancery/api-client';
import {
  CheckField,
  DayField,
  editing,
  editingWith,
  FieldRow,
  FormDialog,
  NumberField,
  ProseField,
  TextField,
  valuesOf,
} from '@chancery/ui';
import { AddressFields, BirthFields, LegalNameFields, NameFields, PostalFields } from './member-fields';
import type { Member, MemberProps } from './member-words';

const EDITED = [
  'sca_name',
  'title',
  'pronouns',
  'pronunciation',
  'shared_address',
  'birth_month',
  'birth_year',
  'background_check_expires_on',
] as const;

const CONTACT = [
  'street_address',
  'city',
  'state',
  'zip',
  'phone_number',
  'first_name',
  'middle_name',
  'last_name',
] as const;

const JsonField = (props: { name: string; label: string; description?: string }) => (
  <ProseField
    {...props}
    placeholder='{ "key": "value" }'
    styles={{ input: { fontFamily: 'monospace' } }}
    spellCheck={false}
  />
);

const EXTRA_INPUTS = { text: TextField, number: NumberField, date: DayField, bool: CheckField, json: JsonField };
const AUDIENCES = {
  public: 'Anyone can see this.',
  members: 'Members can see this.',
  officers: 'Officers can see this.',
  private: undefined,
};

function MemberFields({ member }: { member?: Member }) {
  const officer = !member || member.actions.includes('edit_as_officer');
  return (
    <>
      <NameFields />
      <FieldRow columns={3}>
        <TextField name="title" label="Title" />
        <TextField name="pronouns" label="Pronouns" />
        <TextField name="pronunciation" label="Pronunciation" />
      </FieldRow>
      {(!member || member.email_address !== undefined) && (
        <>
          <FieldRow>
            <TextField
              name="email_address"
              label="E-mail"
              type="email"
              required={member?.has_own_address}
              disabled={member && !member.actions.includes('change_email')}
              description={
                member?.actions.includes('change_email')
                  ? 'They are told at the old address.'
                  : member
                    ? 'Members change their own under Account.'
                    : 'Their own, to sign in with. Leave it empty if they have none.'
              }
            />
            {!member?.has_own_address && (
              <TextField
                name="shared_address"
                label="Family’s address"
                type="email"
                description="Their mail goes here while they have no address of their own, and no guardian."
              />
            )}
            {!member && <TextField name="phone_number" label="Phone" type="tel" />}
          </FieldRow>
          {!member && <PostalFields />}
          <BirthFields
            {...(!officer && member.birth_month && member.birth_year
              ? { disabled: true, description: 'An officer can correct this.' }
              : {})}
          />
          {officer && <DayField name="background_check_expires_on" label="Background check ends" />}
        </>
      )}
    </>
  );
}

export function AddMember() {
  const navigate = useNavigate();
  return (
    <FormDialog
      wide
      title="Add a member"
      submitLabel="Add member"
      initial={{ sca_name: '', email_address: '', branch_id: '' }}
      submit={(body) => api.post('/members', { body })}
      onDone={({ public_id }) => navigate(`/members/${public_id}`)}
    >
      <MemberFields />
    </FormDialog>
  );
}

// A key may hold a dot, which in a field's name would reach into an object.
const inForm = (key: string) => key.replaceAll('%', '%25').replaceAll('.', '%2E');
const editableExtras = ({ extra_fields }: Member) => extra_fields.filter(({ editable }) => editable);

const editedValues = (member: Member) => ({
  ...valuesOf(member, EDITED),
  email_address: member.has_own_address ? member.email_address : null,
  branch_id: member.branch_id ?? undefined,
  additional_info: Object.fromEntries(
    editableExtras(member).map(({ key, type, value }) => [
      inForm(key),
      type === 'json' && value !== null ? JSON.stringify(value, null, 2) : value,
    ]),
  ),
});

function parsed(name: string, text: unknown): unknown {
  try {
    return String(text ?? '').trim() ? JSON.parse(String(text)) : null;
  } catch (error) {
    const message = `This is not valid JSON: ${(error as Error).message}`;
    throw new ApiError(400, 'INVALID_PARAMETER', message, { fields: { [`additional_info.${name}`]: message } });
  }
}

function asStored({ extra_fields }: Member, values: Record<string, unknown>) {
  const isJson = (name: string) => extra_fields.some(({ key, type }) => type === 'json' && inForm(key) === name);
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      decodeURIComponent(name),
      isJson(name) ? parsed(name, value) : value,
    ]),
  );
}

export function EditMember({ member }: MemberProps) {
  return (
    <FormDialog
      wide
      title={`Edit ${member.sca_name}`}
      submitLabel="Save"
      {...editingWith('/members/{id}', { id: member.public_id }, member, editedValues, ({ body, ...request }) =>
        api.patch('/members/{id}', {
          ...request,
          body: { ...body, additional_info: body.additional_info && asStored(member, body.additional_info) },
        }),
      )}
      done="Saved."
    >
      <MemberFields member={member} />
      {editableExtras(member).map(({ key, label, type, level }) => {
        const Input = EXTRA_INPUTS[type];
        const numeric = type === 'number' && { allowDecimal: true, allowNegative: true };
        return (
          <Input
            key={key}
            name={`additional_info.${inForm(key)}`}
            label={label}
            description={member.is_minor ? undefined : AUDIENCES[level]}
            {...numeric}
          />
        );
      })}
    </FormDialog>
  );
}

export function EditContact({ member }: MemberProps) {
  return (
    <FormDialog
      wide
      title="Contact details"
      submitLabel="Save"
      done="Saved."
      {...editing('/members/{id}', { id: member.public_id }, member, (record) => valuesOf(record, CONTACT))}
    >
      <AddressFields autoFocus />
      <TextField name="phone_number" label="Phone" type="tel" />
      <LegalNameFields />
    </FormDialog>
  );
}
