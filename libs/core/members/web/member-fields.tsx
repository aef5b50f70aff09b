import { BranchField } from '@chancery/branches/web';
import { ChoiceField, FieldRow, monthName, NumberField, TextField } from '@chancery/ui';

const MONTHS = Array.from({ length: 12 }, (_, index) => ({ value: index + 1, label: monthName(index + 1) }));

export const NameFields = () => (
  <FieldRow>
    <TextField name="sca_name" label="SCA name" required data-autofocus />
    <BranchField name="branch_id" label="Home branch" required only={(branch) => branch.can_have_members} />
  </FieldRow>
);

export const BirthFields = (props: { required?: boolean; disabled?: boolean; description?: string }) => (
  <FieldRow>
    <ChoiceField name="birth_month" label="Birth month" choices={MONTHS} clearable={!props.required} {...props} />
    <NumberField name="birth_year" label="Birth year" {...props} />
  </FieldRow>
);

export const LegalNameFields = () => (
  <FieldRow columns={3}>
    <TextField name="first_name" label="Legal first name" />
    <TextField name="middle_name" label="Middle name" />
    <TextField name="last_name" label="Last name" />
  </FieldRow>
);

export const AddressFields = ({ autoFocus }: { autoFocus?: boolean }) => (
  <>
    <TextField name="street_address" label="Street address" data-autofocus={autoFocus} />
    <FieldRow columns={3}>
      <TextField name="city" label="City" />
      <TextField name="state" label="State or region" />
      <TextField name="zip" label="Postcode" />
    </FieldRow>
  </>
);

export const PostalFields = () => (
  <>
    <LegalNameFields />
    <AddressFields />
  </>
);
