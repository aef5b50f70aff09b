import { Box, Group, Text } from '@mantine/core';
import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import {
  ConfirmDialog,
  Dialog,
  DialogButton,
  Empty,
  Failure,
  Loaded,
  Notice,
  Page,
  type Place,
  Rows,
  Section,
  SortableList,
  useCan,
} from '@chancery/ui';
import { DepartmentDialog, OfficeDialog, useRoleNeedsWarrant } from './office-dialogs';

type Office = Schemas['OfficeDetail'];
type Department = Schemas['DepartmentWithOffices'];

function describe(office: Office): string {
  return [
    office.applicable_branch_types.join(', ') || 'Every branch',
    office.term_length ? `${office.term_length} months` : 'Open-ended',
    office.deputy_to
      ? `Deputy to ${office.deputy_to.name}`
      : office.reports_to && `Reports to ${office.reports_to.name}`,
    office.grants_role && `Grants ${office.grants_role.name}`,
    office.required_office && 'Required',
    office.requires_warrant && 'Needs a warrant',
  ]
    .filter(Boolean)
    .join(' · ');
}

function OfficeLine({ office, manages }: { office: Office; manages?: boolean }) {
  const powerless = useRoleNeedsWarrant(office.grants_role_id) && !office.requires_warrant;
  return (
    <Group gap="xs" flex={1} miw={0}>
      <Box flex="1 1 14rem">
        <Text fw={500}>{office.name}</Text>
        <Text size="sm" c="dimmed">
          {describe(office)}{' '}
        </Text>
        {powerless && (
          <Notice tone="waiting">
            Its role works only with a warrant, but appointments do not request one. Tick “Needs a warrant”.
          </Notice>
        )}
      </Box>
      {manages && (
        <>
          <DialogButton label="Edit" aria-label={`Edit ${office.name}`} size="xs">
            <OfficeDialog office={office} />
          </DialogButton>
          <DialogButton label="Delete" aria-label={`Delete ${office.name}`} size="xs">
            <ConfirmDialog
              title={`Delete ${office.name}?`}
              submitLabel="Delete"
              submit={() => api.delete('/officers/offices/{id}', { path: { id: office.id } })}
            >
              Nobody can be appointed to it again. Past terms stay on record.
            </ConfirmDialog>
          </DialogButton>
        </>
      )}
    </Group>
  );
}

function useMove(path: '/officers/offices/{id}/move' | '/officers/departments/{id}/move') {
  const move = useCommand(({ id, body }: { id: number; body: Place }) => api.post(path, { path: { id }, body }));
  return {
    failure: move.error && <Failure error={move.error} />,
    onMove: <T extends { id: number }>({ id }: T, body: Place) => move.mutateAsync({ id, body }),
  };
}

function ManagedDepartment({ department }: { department: Department }) {
  const { id, name, offices } = department;
  const { failure, onMove } = useMove('/officers/offices/{id}/move');
  const actions = (
    <>
      <DialogButton label="Add an office" aria-label={`Add an office to ${name}`} size="xs">
        <OfficeDialog departmentId={id} />
      </DialogButton>
      <DialogButton label="Edit" aria-label={`Edit ${name}`} size="xs">
        <DepartmentDialog department={department} />
      </DialogButton>
      {!offices.length && (
        <DialogButton label="Delete" aria-label={`Delete ${name}`} size="xs">
          <ConfirmDialog
            title={`Delete ${name}?`}
            submitLabel="Delete"
            submit={() => api.delete('/officers/departments/{id}', { path: { id } })}
          >
            It has no offices.
          </ConfirmDialog>
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={name} actions={actions}>
      {failure}
      {offices.length ? (
        <SortableList items={offices} nameOf={(office) => office.name} onMove={onMove}>
          {(office) => <OfficeLine manages office={office} />}
        </SortableList>
      ) : (
        <Empty title="No offices yet">Add the most senior one first, so that the others can report to it.</Empty>
      )}
    </Section>
  );
}

function OrderDepartments({ departments }: { departments: Department[] }) {
  const { failure, onMove } = useMove('/officers/departments/{id}/move');
  return (
    <Dialog title="Order of departments">
      {failure}
      <SortableList items={departments} nameOf={({ name }) => name} onMove={onMove}>
        {({ name }) => name}
      </SortableList>
    </Dialog>
  );
}

export default function OfficesPage() {
  const manages = useCan('officers.manage_offices');
  const establishment = useApi('/officers/establishment');
  const actions = manages && (
    <>
      {(establishment.data?.length ?? 0) > 1 && (
        <DialogButton label="Order departments">
          <OrderDepartments departments={establishment.data!} />
        </DialogButton>
      )}
      <DialogButton label="Add a department" variant="filled">
        <DepartmentDialog />
      </DialogButton>
    </>
  );
  return (
    <Page title="Departments and offices" actions={actions}>
      <Loaded query={establishment}>
        {(departments) => (
          <>
            {!departments.length && (
              <Section>
                <Empty title="There are no departments yet">
                  Add one, such as the Seneschalate, and then its offices.
                </Empty>
              </Section>
            )}
            {departments.map((department) =>
              manages ? (
                <ManagedDepartment key={department.id} department={department} />
              ) : (
                <Section key={department.id} title={department.name}>
                  <Rows>
                    {department.offices.map((office) => (
                      <li key={office.id}>
                        <OfficeLine office={office} />
                      </li>
                    ))}
                  </Rows>
                </Section>
              ),
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
