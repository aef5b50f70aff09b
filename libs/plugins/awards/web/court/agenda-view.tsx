import { Group, Stack, Text } from '@mantine/core';
import { api, type Schemas, useCommand } from '@chancery/api-client';
import {
  ChoiceField,
  ConfirmDialog,
  count,
  DialogButton,
  FieldRow,
  FormDialog,
  LinkButton,
  Notice,
  NumberField,
  type Place,
  Rows,
  Section,
  sentenceCase,
  SortableList,
  StatusBadge,
  TextField,
  TextLink,
} from '@chancery/ui';
import { awardTitle } from '../award-title';
import { AddBestowal, EditBestowal } from '../bestowals/bestowal-dialogs';
import { Todos } from '../bestowals/todos';
import { type Agenda, type Court, courtSpan, hourOf } from './court-words';
import './court.css';

type Entry = Schemas['AgendaEntry'];

function AgendaLine({
  agenda,
  entry: { id, title, kind, starts_at, minutes, bestowal },
}: {
  agenda: Agenda;
  entry: Entry;
}) {
  const courts = agenda.courts.flatMap((court) => (court.id ? [{ value: court.id, label: court.name }] : []));
  return (
    <div className="agenda-line">
      <div>
        <Text fw={600}>
          {starts_at && <span className="agenda-time">{hourOf(starts_at)} </span>}
          {bestowal ? <TextLink to={`/awards/bestowals/${bestowal.id}`}>{title}</TextLink> : title}
        </Text>
        <Text size="xs" c="dimmed">
          {[
            bestowal ? awardTitle(bestowal) : sentenceCase(kind),
            `${minutes} min`,
            bestowal?.expected && 'will be there',
            bestowal?.out_of_standing && 'not in good standing',
          ]
            .filter(Boolean)
            .join(' · ')}
        </Text>
      </div>
      {bestowal?.status === 'given' && <StatusBadge status="given" />}
      {bestowal?.status === 'open' && <Todos bestowal={bestowal} />}
      {bestowal?.actions.includes('arrange') && (
        <DialogButton label="Edit" size="xs" aria-label={`Edit ${title}`}>
          <EditBestowal bestowal={bestowal} courts={courts} />
        </DialogButton>
      )}
      {!bestowal && agenda.actions.includes('arrange') && (
        <DialogButton label="Remove" size="xs" aria-label={`Remove ${title}`}>
          <ConfirmDialog
            title={`Remove ${title}?`}
            submitLabel="Remove"
            submit={() => api.delete('/awards/courts/{id}/items/{item_id}', { path: { id: agenda.id, item_id: id } })}
          >
            What follows it starts {count(minutes, 'minute')} earlier.
          </ConfirmDialog>
        </DialogButton>
      )}
    </div>
  );
}

function CourtActions({ agenda: { id, name, actions }, court }: { agenda: Agenda; court: Court }) {
  return (
    <>
      {actions.includes('bestow') && (
        <DialogButton label="Add an award" size="xs">
          <AddBestowal at={{ gathering_id: id, occasion: name, court_id: court.id, court_name: court.name }} />
        </DialogButton>
      )}
      {actions.includes('arrange') && court.id && (
        <DialogButton label="Add a break or business" size="xs">
          <FormDialog<Schemas['AgendaBlockInput'], unknown>
            title={`Add to ${court.name}`}
            submitLabel="Add"
            initial={{ kind: 'business', title: '', minutes: 5, court_id: court.id }}
            submit={(body) => api.post('/awards/courts/{id}/items', { path: { id }, body })}
          >
            <TextField name="title" label="Title" required data-autofocus />
            <FieldRow>
              <ChoiceField
                name="kind"
                label="Kind"
                choices={['business', 'break'].map((value) => ({ value, label: sentenceCase(value) }))}
              />
              <NumberField name="minutes" label="Minutes" required />
            </FieldRow>
          </FormDialog>
        </DialogButton>
      )}
    </>
  );
}

export function AgendaView({ agenda }: { agenda: Agenda }) {
  const { id, courts, actions } = agenda;
  const move = useCommand(({ item_id, body }: { item_id: string; body: Place }) =>
    api.post('/awards/courts/{id}/items/{item_id}/move', {
      path: { id, item_id },
      body: body as Schemas['PlaceInput'],
    }),
  );
  const line = (entry: Entry) => <AgendaLine agenda={agenda} entry={entry} />;
  return (
    <Stack gap="lg" className="agenda">
      {courts.some(({ items }) => items.length) && (
        <Group gap="xs" className="no-print">
          {actions.includes('record') && (
            <LinkButton to={`/awards/court/${id}/record`} variant="filled">
              Record what was given
            </LinkButton>
          )}
          <LinkButton to={`/awards/court/${id}/print`}>Herald’s copy</LinkButton>
        </Group>
      )}
      {courts.map((court) => (
        <Section key={court.id ?? ''} title={court.name} actions={<CourtActions agenda={agenda} court={court} />}>
          <Text size="sm" c="dimmed">
            {court.id || court.items.length
              ? courtSpan(court)
              : 'For awards that are given outside a court on the schedule.'}
          </Text>
          {court.minutes_over > 0 && (
            <Notice
              tone="waiting"
              title={`It runs ${count(court.minutes_over, 'minute')} past its end on the schedule.`}
            />
          )}
          {actions.includes('arrange') ? (
            <SortableList
              items={court.items}
              nameOf={({ title }) => title}
              onMove={(item, body) => move.mutateAsync({ item_id: item.id, body })}
            >
              {line}
            </SortableList>
          ) : (
            <Rows>
              {court.items.map((entry) => (
                <li key={entry.id}>{line(entry)}</li>
              ))}
            </Rows>
          )}
        </Section>
      ))}
    </Stack>
  );
}
