import { Button, Checkbox, Group, Text } from '@mantine/core';
import { useNavigate } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  Chooser,
  type ChooserProps,
  count,
  Empty,
  Form,
  formatDay,
  ProseField,
  Reasons,
  Row,
  Rows,
  StatusBadge,
  TextField,
  useDates,
  useField,
} from '@chancery/ui';

type Candidate = Schemas['RosterCandidate'];
type Line = Schemas['RosterLine'];

/** Whatever names the subject, of any kind. */
const keyOf = ({ start_on: _start, expires_on: _end, ...subject }: Line) => JSON.stringify(subject);

export function PeriodChooser(props: ChooserProps<string>) {
  const periods = useApi('/warrant-periods').data?.filter(({ status }) => status !== 'previous') ?? [];
  const choices = periods.toReversed().map(({ id, name, start_date, end_date }) => ({
    value: id,
    label: `${name} (${formatDay(start_date)} – ${formatDay(end_date)})`,
  }));
  return <Chooser label="Period" placeholder="The one that includes today" clearable {...props} choices={choices} />;
}

/** The form's `warrants`: a tick for each candidate, and the reasons where there can be none. */
export function CandidatesField({ candidates }: { candidates: Candidate[] }) {
  const dates = useDates();
  const { value: lines, onChange, error } = useField<Line[]>('warrants');
  const able = candidates.filter(({ reasons }) => !reasons.length).map(({ line }) => line);
  return (
    <div>
      <Group justify="space-between">
        <Text fw={500}>{count(lines.length, 'warrant')} chosen</Text>
        <Button variant="default" size="xs" onClick={() => onChange(lines.length ? [] : able)}>
          {lines.length ? 'Choose none' : 'Choose all'}
        </Button>
      </Group>
      {error && (
        <Text c="var(--bad)" size="sm" role="alert">
          {error}
        </Text>
      )}
      <Rows>
        {candidates.map(({ line, name, member, start_on, expires_on, reasons }) => {
          const others = lines.filter((other) => keyOf(other) !== keyOf(line));
          const label = `${member.sca_name}, as ${name}`;
          if (reasons.length || !start_on) {
            return (
              <Row key={keyOf(line)} title={label} aside={<StatusBadge status="Cannot be warranted" tone="bad" />}>
                <Reasons reasons={reasons} />
              </Row>
            );
          }
          return (
            <li key={keyOf(line)}>
              <Checkbox
                size="md"
                label={label}
                description={dates.span({ start_on, expires_on })}
                checked={others.length < lines.length}
                onChange={(event) => onChange(event.currentTarget.checked ? [...others, line] : others)}
              />
            </li>
          );
        })}
      </Rows>
    </div>
  );
}

export function NoCandidates() {
  return (
    <Empty title="Nothing lacks a warrant">
      A role or an office that needs one appears here once it is granted or filled.
    </Empty>
  );
}

/** Makes a roster of these candidates, with all who qualify chosen at first. */
export function RosterBuilder({ candidates, name = '' }: { candidates: Candidate[]; name?: string }) {
  const navigate = useNavigate();
  if (!candidates.length) return <NoCandidates />;
  return (
    <Form
      initial={{ name, warrants: candidates.filter(({ reasons }) => !reasons.length).map(({ line }) => line) }}
      submitLabel="Send for signatures"
      submit={(body) => api.post('/warrant-rosters', { body })}
      onDone={({ id }) => navigate(`/warrant-rosters/${id}`)}
    >
      <TextField name="name" label="Roster name" required />
      <ProseField name="description" label="A note for the signers" />
      <CandidatesField candidates={candidates} />
    </Form>
  );
}
