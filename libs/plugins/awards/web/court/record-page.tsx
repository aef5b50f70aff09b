import { Group, Radio, VisuallyHidden } from '@mantine/core';
import { useNavigate } from 'react-router-dom';
import { api } from '@chancery/api-client';
import { Empty, Form, Row, Rows, Section, useField } from '@chancery/ui';
import { awardTitle } from '../award-title';
import { type Bestowal } from '../bestowals/bestowal-dialogs';
import { AgendaFrame } from './agenda-frame';
import { type Agenda } from './court-words';
const OUTCOMES = { given: 'Given', later: 'Not yet', postponed: 'Another day' };
type Outcome = keyof typeof OUTCOMES;

function OutcomeRow({ bestowal }: { bestowal: Bestowal }) {
  const { value = 'later', onChange } = useField<Outcome | undefined>(bestowal.id);
  const choice = (
    <Radio.Group
      label={<VisuallyHidden>{`${bestowal.recipient_name}, ${bestowal.award.name}`}</VisuallyHidden>}
      labelProps={{ display: 'block', m: 0 }}
      value={value}
      onChange={(next) => onChange(next as Outcome)}
    >
      <Group gap="md">
        {Object.entries(OUTCOMES).map(([outcome, label]) => (
          <Radio key={outcome} value={outcome} label={label} py={6} />
        ))}
      </Group>
    </Radio.Group>
  );
  return (
    <Row title={bestowal.recipient_name} aside={choice}>
      {awardTitle(bestowal)}
    </Row>
  );
}

function Report({ agenda: { id, courts } }: { agenda: Agenda }) {
  const navigate = useNavigate();

  const open = courts
    .map((court) => ({
      ...court,
      bestowals: court.items.flatMap(({ bestowal }) => (bestowal?.actions.includes('arrange') ? bestowal : [])),
    }))
    .filter(({ bestowals }) => bestowals.length);
  if (!open.length) return <Empty title="Nothing is left to record here" />;
  // Giving makes an award public, so one whose court is still ahead does not start as given.
  const initial = Object.fromEntries(
    open.flatMap(({ begun, bestowals }) =>
      bestowals.map((one): [string, Outcome] => [one.id, begun ? 'given' : 'later']),
    ),
  );
  return (
    <Form
      initial={initial}
      submitLabel="Record"
      submit={(outcomes) => {
        const those = (outcome: Outcome) => Object.keys(outcomes).filter((key) => outcomes[key] === outcome);
        return api.post('/awards/courts/{id}/record', {
          path: { id },
          body: { given: those('given'), postponed: those('postponed') },
        });
      }}
      done="Court is recorded."
      onDone={() => navigate(`/awards/court/${id}`)}
    >
      {open.map((court) => (
        <Section key={court.id ?? ''} title={court.name}>
          <Rows>
            {court.bestowals.map((bestowal) => (
              <OutcomeRow key={bestowal.id} bestowal={bestowal} />
            ))}
          </Rows>
        </Section>
      ))}
    </Form>
  );
}

export default function RecordCourtPage() {
  return (
    <AgendaFrame
      below
      title={({ name }) => `What was given at ${name}`}
      about="What was given becomes public. “Not yet” stays on the agenda, and “Another day” waits for a new court."
    >
      {(agenda) => <Report agenda={agenda} />}
    </AgendaFrame>
  );
}
