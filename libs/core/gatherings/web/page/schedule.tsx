import { Text, Title } from '@mantine/core';
import { Fragment } from 'react';
import { api, type Schemas } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  choicesOf,
  DialogButton,
  editingWith,
  formatDay,
  FormDialog,
  ProseField,
  Row,
  Rows,
  Section,
  StatusBadge,
  TextField,
  valuesOf,
} from '@chancery/ui';
import { ClockField, endOn } from '../clock-field';
import type { Gathering } from '../gathering-record';
import { timeOf, weekdayName } from '../gathering-words';
import { LineButtons } from './line-buttons';

type Item = Schemas['ScheduleItemDetail'];
const ROUTE = '/gatherings/{id}/schedule/{item_id}';
const EDITED = [
  'display_title',
  'start_datetime',
  'end_datetime',
  'gathering_activity_id',
  'description',
  'pre_register',
] as const;

function ItemDialog({
  gathering: { id, activities, schedule, first_day },
  item,
}: {
  gathering: Gathering;
  item?: Item;
}) {
  const initial = { display_title: '', start_datetime: schedule.at(-1)?.start_datetime.slice(0, 10) ?? first_day };
  const ended = ({ start_datetime, end_datetime }: Schemas['ScheduleItemInput']) => ({
    end_datetime: endOn(start_datetime, end_datetime),
  });
  return (
    <FormDialog<Schemas['ScheduleItemInput'], unknown>
      title={item ? `Edit ${item.display_title}` : 'Add to the schedule'}
      submitLabel="Save"
      {...(item
        ? editingWith(
            ROUTE,
            { id, item_id: item.id },
            item,
            (record): Schemas['ScheduleItemInput'] => valuesOf(record, EDITED),
            ({ body, ...request }, whole) => api.patch(ROUTE, { ...request, body: { ...body, ...ended(whole) } }),
          )
        : {
            initial,
            submit: (values) =>
              api.post('/gatherings/{id}/schedule', { path: { id }, body: { ...values, ...ended(values) } }),
          })}
    >
      <TextField name="display_title" label="What" required data-autofocus />
      <ClockField name="start_datetime" label="Starts" required />
      <ClockField name="end_datetime" label="Ends" description="The day can stay empty if it is the same." />
      <ChoiceField
        name="gathering_activity_id"
        label="Activity"
        placeholder="Something else"
        clearable
        choices={choicesOf(activities)}
      />
      <ProseField name="description" label="Details" />
      <CheckField name="pre_register" label="People must register beforehand" />
    </FormDialog>
  );
}

export function Schedule({ gathering }: { gathering: Gathering }) {
  const { id, schedule } = gathering;
  const runs = gathering.actions.includes('edit');
  const dayOf = (item: Item) => item.start_datetime.slice(0, 10);
  if (!runs && !schedule.length) return null;
  return (
    <Section
      title="Schedule"
      actions={
        runs && (
          <DialogButton label="Add a line" size="xs">
            <ItemDialog gathering={gathering} />
          </DialogButton>
        )
      }
    >
      {!schedule.length && <Text c="dimmed">Say when the gate opens, and when court is.</Text>}
      {[...new Set(schedule.map(dayOf))].map((day) => (
        <Fragment key={day}>
          <Title order={3}>
            {weekdayName(day)} {formatDay(day)}
          </Title>
          <Rows>
            {schedule
              .filter((item) => dayOf(item) === day)
              .map((item) => (
                <Row
                  key={item.id}
                  lead={<span className="schedule-time">{timeOf(item.start_datetime)}</span>}
                  title={
                    <>
                      {runs && (
                        <LineButtons
                          name={item.display_title}
                          consequence="It leaves the schedule."
                          remove={() => api.delete(ROUTE, { path: { id, item_id: item.id } })}
                        >
                          <ItemDialog gathering={gathering} item={item} />
                        </LineButtons>
                      )}
                      {item.display_title}{' '}
                      {runs && item.outside && <StatusBadge status="Outside the dates" tone="waiting" />}
                    </>
                  }
                >
                  {[
                    item.end_datetime && `Until ${timeOf(item.end_datetime)}`,
                    item.pre_register && 'Register beforehand',
                    item.description,
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                </Row>
              ))}
          </Rows>
        </Fragment>
      ))}
    </Section>
  );
}
