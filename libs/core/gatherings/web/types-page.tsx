import { Button, ColorSwatch } from '@mantine/core';
import { type ReactNode } from 'react';
import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import {
  CheckField,
  ChoicesField,
  choicesOf,
  Columns,
  ConfirmDialog,
  DialogButton,
  editing,
  Empty,
  Failure,
  FormDialog,
  Loaded,
  Page,
  ProseField,
  Row,
  Rows,
  Section,
  TextField,
  valuesOf,
} from '@chancery/ui';

function TypeDialog({ type }: { type?: Schemas['GatheringTypeDetail'] }) {
  const activities = choicesOf(useApi('/gathering-activities').data);
  const initial = { name: '', color: '#24507f', clonable: true, activity_ids: [], fixed_activity_ids: [] };
  return (
    <FormDialog<Schemas['GatheringTypeInput'], unknown>
      title={type ? `Edit ${type.name}` : 'Add a type'}
      submitLabel="Save"
      {...(type
        ? editing('/gathering-types/{id}', { id: type.id }, type, (record) =>
            valuesOf(record, ['name', 'description', 'color', 'clonable', 'activity_ids', 'fixed_activity_ids']),
          )
        : { initial, submit: (body) => api.post('/gathering-types', { body }) })}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <ProseField name="description" label="Description" />
      <TextField name="color" label="Colour in the calendar" type="color" />
      <ChoicesField
        name="activity_ids"
        label="Usual activities"
        description="A new gathering starts with these."
        choices={activities}
      />
      <ChoicesField
        name="fixed_activity_ids"
        label="Fixed activities"
        description="It gets these too, and cannot drop them."
        choices={activities}
      />
      <CheckField name="clonable" label="Its gatherings can be cloned" />
    </FormDialog>
  );
}

function ActivityDialog({ activity }: { activity?: Schemas['GatheringActivityDetail'] }) {
  return (
    <FormDialog<Schemas['GatheringActivityInput'], unknown>
      title={activity ? `Edit ${activity.name}` : 'Add an activity'}
      submitLabel="Save"
      {...(activity
        ? editing('/gathering-activities/{id}', { id: activity.id }, activity, (record) =>
            valuesOf(record, ['name', 'description', 'is_circle']),
          )
        : { initial: { name: '' }, submit: (body) => api.post('/gathering-activities', { body }) })}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <ProseField name="description" label="Description" description="A steward can reword it for one gathering." />
      <CheckField name="is_circle" label="It is an order’s circle" />
    </FormDialog>
  );
}

function Buttons({
  list,
  entry: { id, name },
  children,
}: {
  list: 'types' | 'activities';
  entry: Schemas['NamedRef'];
  children: ReactNode;
}) {
  return (
    <>
      <DialogButton label="Edit" size="xs" aria-label={`Edit ${name}`}>
        {children}
      </DialogButton>
      <DialogButton label="Delete" size="xs" aria-label={`Delete ${name}`}>
        <ConfirmDialog
          title={`Delete ${name}?`}
          submitLabel="Delete"
          submit={() => api.delete(`/gathering-${list}/{id}`, { path: { id } })}
        >
          It can be deleted only if no gathering has it.
        </ConfirmDialog>
      </DialogButton>
    </>
  );
}

function NoTypes() {
  const adopt = useCommand(() => api.post('/gathering-types/starters'));
  return (
    <Empty title="There are no types yet">
      <Button loading={adopt.isPending} onClick={() => adopt.mutate(undefined)}>
        Adopt the starter types
      </Button>
      {adopt.error && <Failure error={adopt.error} />}
    </Empty>
  );
}

export default function TypesPage() {
  const activities = (
    <Section
      title="Activities"
      actions={
        <DialogButton label="Add an activity">
          <ActivityDialog />
        </DialogButton>
      }
    >
      <Loaded query={useApi('/gathering-activities')}>
        {(all) => (
          <Rows>
            {all.map((one) => (
              <Row
                key={one.id}
                title={one.name}
                aside={
                  <Buttons list="activities" entry={one}>
                    <ActivityDialog activity={one} />
                  </Buttons>
                }
              >
                {one.description}
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
  return (
    <Page title="Types of gathering">
      <Columns aside={activities}>
        <Section
          title="Types"
          actions={
            <DialogButton label="Add a type">
              <TypeDialog />
            </DialogButton>
          }
        >
          <Loaded query={useApi('/gathering-types')}>
            {(all) =>
              all.length ? (
                <Rows>
                  {all.map((one) => (
                    <Row
                      key={one.id}
                      title={one.name}
                      lead={<ColorSwatch color={one.color} size={20} />}
                      aside={
                        <Buttons list="types" entry={one}>
                          <TypeDialog type={one} />
                        </Buttons>
                      }
                    >
                      {one.description}
                    </Row>
                  ))}
                </Rows>
              ) : (
                <NoTypes />
              )
            }
          </Loaded>
        </Section>
      </Columns>
    </Page>
  );
}
