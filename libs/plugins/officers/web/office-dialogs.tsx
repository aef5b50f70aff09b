import { Stack } from '@mantine/core';
import { useEffect, useEffectEvent } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { GrantedRoleField } from '@chancery/rbac/web';
import {
  CheckField,
  ChoiceField,
  ChoicesField,
  choicesOf,
  count,
  editing,
  FieldRow,
  FormDialog,
  Notice,
  NumberField,
  TextField,
  useField,
  valuesOf,
} from '@chancery/ui';

const EDITED = [
  'name',
  'department_id',
  'term_length',
  'requires_warrant',
  'required_office',
  'only_one_per_branch',
  'can_skip_report',
  'is_royal_progress',
  'reports_to_id',
  'deputy_to_id',
  'grants_role_id',
  'applicable_branch_types',
  'default_contact_address',
] as const;

export function DepartmentDialog({ department }: { department?: Schemas['DepartmentWithOffices'] }) {
  return (
    <FormDialog<Schemas['DepartmentInput'], unknown>
      title={department ? `Edit ${department.name}` : 'Add a department'}
      submitLabel={department ? 'Save' : 'Add department'}
      {...(department
        ? editing('/officers/departments/{id}', { id: department.id }, department, (record) =>
            valuesOf(record, ['name', 'domain']),
          )
        : { initial: { name: '' }, submit: (body) => api.post('/officers/departments', { body }) })}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <TextField
        name="domain"
        label="E-mail domain"
        description="For office addresses at a branch that has no domain."
      />
    </FormDialog>
  );
}

type Saved = Schemas['OfficeDetail'] & Partial<Pick<Schemas['ChangedOffice'], 'recalculated'>>;

function savedWords({ recalculated }: Saved): string {
  const { updated_count, current_count, upcoming_count } = recalculated ?? {};
  return updated_count
    ? `Saved. ${count(updated_count, 'holder')} updated: ${current_count} current, ${upcoming_count} upcoming.`
    : 'Saved.';
}

export function useRoleNeedsWarrant(roleId: number | null | undefined): boolean {
  return useApi('/access/catalogue').data?.warranted_role_ids.includes(roleId ?? 0) ?? false;
}

/** Ticks itself when a role that needs a warrant is chosen. */
function WarrantField({ roleId, savedRoleId }: { roleId?: number | null; savedRoleId?: number | null }) {
  const needed = useRoleNeedsWarrant(roleId);
  const { value, onChange } = useField<boolean>('requires_warrant');
  const tick = useEffectEvent(() => onChange(true));
  useEffect(() => {
    if (needed && roleId !== savedRoleId) tick();
  }, [needed, roleId, savedRoleId]);
  return (
    <>
      <CheckField
        name="requires_warrant"
        label="Needs a warrant"
        description="An appointment then sends one to the signers."
      />
      {needed && !value && (
        <Notice tone="waiting">
          Its role works only with a warrant. Unless this is ticked, a new officer has no power until someone requests
          one.
        </Notice>
      )}
    </>
  );
}

export function OfficeDialog({
  office,
  departmentId = 0,
}: {
  office?: Schemas['OfficeDetail'];
  departmentId?: number;
}) {
  const departments = useApi('/officers/establishment').data ?? [];
  const types = useApi('/branches/tree').data?.types ?? [];
  const others = choicesOf(departments.flatMap(({ offices }) => offices).filter(({ id }) => id !== office?.id));
  const blank = {
    name: '',
    department_id: departmentId,
    term_length: 24,
    only_one_per_branch: true,
    applicable_branch_types: [],
  };
  return (
    <FormDialog<Schemas['OfficeInput'], Saved>
      wide
      title={office ? `Edit ${office.name}` : 'Add an office'}
      submitLabel={office ? 'Save' : 'Add office'}
      {...(office
        ? editing('/officers/offices/{id}', { id: office.id }, office, (record) => valuesOf(record, EDITED))
        : { initial: blank, submit: (body) => api.post('/officers/offices', { body }) })}
      done={office ? savedWords : ({ name }) => `${name} is added.`}
    >
      {({ deputy_to_id, grants_role_id }) => (
        <>
          <FieldRow>
            <TextField name="name" label="Name" required data-autofocus />
            <ChoiceField name="department_id" label="Department" required choices={choicesOf(departments)} />
            <ChoiceField
              name="deputy_to_id"
              label="Deputy to"
              description="An office at the same branch."
              clearable
              choices={others}
            />
            <ChoiceField
              name="reports_to_id"
              label="Reports to"
              description="An office at a branch above."
              clearable
              choices={others}
              disabled={Boolean(deputy_to_id)}
            />
            <GrantedRoleField description="A change reaches current and upcoming holders at once." />
            <ChoicesField
              name="applicable_branch_types"
              label="Branch types"
              description="Empty for every type."
              choices={types}
            />
            <NumberField name="term_length" label="Term in months" description="0 is open-ended." required />
            <TextField
              name="default_contact_address"
              label="Mailbox"
              description="The part of its address before the @."
            />
          </FieldRow>
          <Stack gap="xs">
            <WarrantField roleId={grants_role_id} savedRoleId={office?.grants_role_id} />
            <CheckField
              name="only_one_per_branch"
              label="One holder at a time"
              description="Appointing someone ends the last holder’s term."
            />
            <CheckField
              name="required_office"
              label="Every branch must have one"
              description="Where there is none, it shows as a vacancy."
            />
            <CheckField
              name="can_skip_report"
              label="Go over an empty seat"
              description="If the office above is vacant, this one reports further up. If this one is vacant, those below do."
            />
            <CheckField
              name="is_royal_progress"
              label="Makes royal progresses"
              description="Its holder can announce a visit on the public calendar."
            />
          </Stack>
        </>
      )}
    </FormDialog>
  );
}
