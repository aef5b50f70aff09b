import { Text } from '@mantine/core';
import { useNavigate } from 'react-router-dom';
import { api, type Schemas } from '@chancery/api-client';
import { BranchField } from '@chancery/branches/web';
import { ChoiceField, DayField, FieldRow, FormDialog, monthName, NumberField, TextField, valuesOf } from '@chancery/ui';

type Member = Schemas['MemberDetail'];

const MONTHS = Array.from({ length: 12 }, (_, index) => ({ value: index + 1, label: monthName(index + 1) }));
const EDITED = [
  'sca_name',
  'title',
  'pronouns',
  'pronunciation',
  'email_address',
  'phone_number',
  'first_name',
  'middle_name',
  'last_name',
  'street_address',
  'city',
  'state',
  'zip',
  'birth_month',
  'birth_year',
  'background_check_expires_on',
] as const;

function MemberFields({ withPrivate }: { withPrivate: boolean }) {
  return (
    <>
      <FieldRow>
        <TextField name="sca_name" label="SCA name" required data-autofocus />
        <BranchField name="branch_id" label="Home branch" required only={(branch) => branch.can_have_members} />
      </FieldRow>
      <FieldRow columns={3}>
        <TextField name="title" label="Title" />
        <TextField name="pronouns" label="Pronouns" />
        <TextField name="pronunciation" label="Pronunciation" />
      </FieldRow>
      {withPrivate && (
        <>
          <FieldRow>
            <TextField name="email_address" label="E-mail" type="email" required />
            <TextField name="phone_number" label="Phone" type="tel" />
          </FieldRow>
          <FieldRow columns={3}>
            <TextField name="first_name" label="Legal first name" />
            <TextField name="middle_name" label="Middle name" />
            <TextField name="last_name" label="Last name" />
          </FieldRow>
          <TextField name="street_address" label="Street address" />
          <FieldRow columns={3}>
            <TextField name="city" label="City" />
            <TextField name="state" label="State or region" />
            <TextField name="zip" label="Postcode" />
          </FieldRow>
          <FieldRow columns={3}>
            <ChoiceField name="birth_month" label="Birth month" choices={MONTHS} clearable />
            <NumberField name="birth_year" label="Birth year" />
            <DayField name="background_check_expires_on" label="Background check ends" />
          </FieldRow>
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
      <MemberFields withPrivate />
    </FormDialog>
  );
}

export function EditMember({ member }: { member: Member }) {
  return (
    <FormDialog
      wide
      title={`Edit ${member.sca_name}`}
      submitLabel="Save"
      initial={{ ...valuesOf(member, EDITED), branch_id: member.branch_id ?? undefined }}
      submit={(body) => api.patch('/members/{id}', { path: { id: member.public_id }, body })}
      done="Saved."
    >
      <MemberFields withPrivate={member.email_address !== undefined} />
    </FormDialog>
  );
}

export function VerifyMembership({ member }: { member: Member }) {
  return (
    <FormDialog
      title="Verify the membership"
      submitLabel="Verify"
      initial={{
        membership_number: member.membership_number ?? '',
        membership_expires_on: member.membership_expires_on ?? '',
      }}
      submit={(body) => api.post('/members/{id}/verify-membership', { path: { id: member.public_id }, body })}
      done="The membership is verified."
    >
      <Text>Copy these from {member.sca_name}’s membership card.</Text>
      <TextField name="membership_number" label="Membership number" required data-autofocus />
      <DayField name="membership_expires_on" label="Last day of membership" required />
    </FormDialog>
  );
}
