import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
import { api, type Schemas } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  DayField,
  DialogButton,
  FormDialog,
  ProseField,
  Section,
  TextField,
} from '@chancery/ui';
import { LaterField, REPEATS } from '../gathering-form';
import type { Gathering } from '../gathering-record';

type Props = { gathering: Gathering };

const SWITCHES = {
  publish: ['Publish', 'It goes on the public calendar, and into everyone’s subscription.'],
  unpublish: ['Unpublish', 'It leaves the public calendar and the subscriptions. Members still see it.'],
  cancel: [
    'Cancel the gathering',
    'It stays in the calendar, marked as cancelled. Those who are coming are mailed. Any awards planned there must be scheduled again, even if you take this back.',
  ],
  uncancel: ['Hold it after all', 'Those who were coming are mailed.'],
  delete: [
    'Delete',
    'It goes for good, and those who are coming are mailed. To keep it in the calendar, cancel it instead.',
  ],
} as const;

function Switch({ gathering, action }: Props & { action: keyof typeof SWITCHES }) {
  const navigate = useNavigate();
  const [label, consequence] = SWITCHES[action];
  function submit({ later, reason }: { later?: boolean; reason?: string }): Promise<unknown> {
    const request = { path: { id: gathering.id }, query: { later } };
    if (action === 'delete') return api.delete('/gatherings/{id}', request).then(() => navigate('/calendar'));
    return action === 'cancel'
      ? api.post('/gatherings/{id}/cancel', { ...request, body: { reason } })
      : api.post(`/gatherings/{id}/${action}`, request);
  }
  return (
    <FormDialog
      title={`${label}?`}
      submitLabel={label}
      destructive={action === 'cancel' || action === 'delete'}
      initial={{}}
      submit={submit}
    >
      <Text>{consequence}</Text>
      {action === 'cancel' && (
        <ProseField name="reason" label="Reason" description="Everyone sees it." data-autofocus />
      )}
      <LaterField gathering={gathering} />
    </FormDialog>
  );
}

function Clone({ gathering: { id, name } }: Props) {
  const navigate = useNavigate();
  return (
    <FormDialog
      title={`Clone ${name}`}
      submitLabel="Clone"
      initial={{ name, start_date: '', copy_activities: true, copy_staff: true, copy_schedule: true }}
      submit={(body) => api.post('/gatherings/{id}/clone', { path: { id }, body })}
      onDone={(clone) => void navigate(`/gatherings/${clone.id}`)}
    >
      <TextField name="name" label="Name" required />
      <DayField
        name="start_date"
        label="First day"
        description="It keeps its length and its times."
        required
        data-autofocus
      />
      <CheckField name="copy_activities" label="With its activities" />
      <CheckField name="copy_staff" label="With its staff" />
      <CheckField name="copy_schedule" label="With its schedule" />
    </FormDialog>
  );
}

function Repeat({ gathering: { id, name } }: Props) {
  return (
    <FormDialog<Schemas['GatheringRepeat'], Gathering>
      title={`Repeat ${name}`}
      submitLabel="Repeat"
      initial={{ every: 'week', until: '' }}
      submit={(body) => api.post('/gatherings/{id}/repeat', { path: { id }, body })}
      done={({ series }) => `It now has ${series.length} dates.`}
    >
      <Text>Each date gets this one’s times, staff and schedule, and can then be changed or cancelled alone.</Text>
      <ChoiceField name="every" label="Repeats" required choices={REPEATS} />
      <DayField name="until" label="Until" required />
    </FormDialog>
  );
}

/** What is done to a gathering seldom, kept away from what everyone reads. */
export function Running({ gathering }: Props) {
  const switching = (action: keyof typeof SWITCHES): [string, string, ReactNode] => [
    action,
    SWITCHES[action][0],
    <Switch key={action} gathering={gathering} action={action} />,
  ];
  const all: [action: string, label: string, dialog: ReactNode][] = [
    ...(['publish', 'unpublish'] as const).map(switching),
    ['clone', 'Clone', <Clone key="clone" gathering={gathering} />],
    ['repeat', 'Repeat', <Repeat key="repeat" gathering={gathering} />],
    ...(['cancel', 'uncancel', 'delete'] as const).map(switching),
  ];
  const offered = all.filter(([action]) => gathering.actions.includes(action));
  return (
    offered.length > 0 && (
      <div className="no-print">
        <Section title="Manage">
          <Group gap="xs">
            {offered.map(([action, label, dialog]) => (
              <DialogButton key={action} label={label}>
                {dialog}
              </DialogButton>
            ))}
          </Group>
        </Section>
      </div>
    )
  );
}
