import { Anchor, Button, Group, Stack, Text } from '@mantine/core';
import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import {
  ChoiceField,
  Columns,
  DialogButton,
  Empty,
  Failure,
  formatDay,
  FormDialog,
  Loaded,
  ProseField,
  Rows,
  Section,
  StatusBadge,
  useDates,
  useSession,
} from '@chancery/ui';
import { Capture } from './capture/capture';
import { StandingBadge } from './standing-rows';
import { WaiverRow } from './waiver-row';
import './waivers.css';

type Props = { waivers: Schemas['GatheringWaivers'] };

const STEPS = { ready: 'Mark ready to close', close: 'Close', unready: 'Not ready yet', reopen: 'Reopen' };
type Step = keyof typeof STEPS;

function Closing({ waivers: { id, actions, ...waivers } }: Props) {
  const dates = useDates();
  const take = useCommand((step: Step) => api.post(`/waivers/gatherings/{id}/${step}`, { path: { id } }));
  const { closed_at, ready_at, missing, due_on } = waivers;
  const late = due_on < useSession().site.today;
  const main = ready_at ? 'close' : !missing.length && 'ready';
  return (
    <Section title="Closing" actions={<StandingBadge standing={{ id, ...waivers }} />}>
      {missing.length > 0 && (
        <Text>
          Still missing: {missing.join(', ')}.{' '}
          {!closed_at && `${late ? 'That was' : 'That is'} due by ${formatDay(due_on)}.`}
        </Text>
      )}
      <Text c="dimmed" size="sm">
        {closed_at
          ? `Closed on ${dates.start(closed_at)}.`
          : ready_at
            ? `Marked ready on ${dates.start(ready_at)}. The waiver secretary checks and closes them.`
            : 'Once every sheet is sent, mark them ready. The waiver secretary then checks and closes them.'}
      </Text>
      <Group gap="xs" className="no-print">
        {(Object.keys(STEPS) as Step[])
          .filter((step) => actions.includes(step))
          .map((step) => (
            <Button
              key={step}
              variant={step === main ? 'filled' : 'default'}
              disabled={take.isPending}
              onClick={() => take.mutate(step)}
            >
              {STEPS[step]}
            </Button>
          ))}
      </Group>
      {take.error && <Failure error={take.error} />}
    </Section>
  );
}

function Owed({ waivers: { id, uploads }, owed }: Props & { owed: Schemas['WaiverOwed'] }) {
  const { waiver_type_id, name, actions, form_url, satisfied } = owed;
  const sent = uploads.filter((one) => one.waiver_type_id === waiver_type_id);
  return (
    <Section
      title={name}
      actions={
        <StatusBadge
          status={owed.exempt ? 'Exempt' : satisfied ? 'Sent' : 'Missing'}
          tone={satisfied ? 'good' : 'bad'}
        />
      }
    >
      {(owed.description || form_url) && (
        <Text size="sm" c="dimmed">
          {owed.description}{' '}
          {form_url && (
            <Anchor inherit underline="always" href={form_url} rel="noreferrer">
              Blank form
            </Anchor>
          )}
        </Text>
      )}
      {sent.length > 0 && (
        <Rows>
          {sent.map((one) => (
            <WaiverRow key={one.id} waiver={one} />
          ))}
        </Rows>
      )}
      <Capture gathering={id} type={waiver_type_id} open={actions.includes('upload')} satisfied={satisfied}>
        {actions.includes('exempt') && !satisfied && (
          <DialogButton label="There are none">
            <FormDialog
              title={`Exempt from ${name}`}
              submitLabel="Record the exemption"
              initial={{ reason: '', notes: '' }}
              submit={(values) =>
                api.post('/waivers/gatherings/{id}/exemptions', { path: { id }, body: { ...values, waiver_type_id } })
              }
            >
              <ChoiceField name="reason" label="Reason" required choices={owed.exemption_reasons} />
              <ProseField name="notes" label="Notes" />
            </FormDialog>
          </DialogButton>
        )}
      </Capture>
    </Section>
  );
}

export function WaiversOf({ waivers }: Props) {
  const { requirements, uploads, cancelled, deleted } = waivers;
  const others = uploads.filter(
    (one) => !requirements.some(({ waiver_type_id }) => waiver_type_id === one.waiver_type_id),
  );
  return (
    <Columns
      aside={(requirements.length > 0 || uploads.length > 0 || waivers.ready_at) && <Closing waivers={waivers} />}
    >
      <Stack gap="lg">
        {requirements.map((owed) => (
          <Owed key={owed.waiver_type_id} waivers={waivers} owed={owed} />
        ))}
        {!requirements.length && (
          <Section>
            <Empty title="This gathering owes no waivers">
              {deleted
                ? 'It has been deleted.'
                : cancelled
                  ? 'It is cancelled.'
                  : 'None of its activities asks for any.'}
            </Empty>
          </Section>
        )}
        {others.length > 0 && (
          <Section title="Kept, though not asked for">
            <Rows>
              {others.map((one) => (
                <WaiverRow key={one.id} waiver={one} typed />
              ))}
            </Rows>
          </Section>
        )}
      </Stack>
    </Columns>
  );
}

export default function GatheringWaivers({ record: { id } }: { record: { id: string } }) {
  return (
    <Loaded query={useApi('/waivers/gatherings/{id}', { path: { id } })}>
      {(waivers) => <WaiversOf key={id} waivers={waivers} />}
    </Loaded>
  );
}
