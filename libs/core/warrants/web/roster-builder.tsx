import { useNavigate } from 'react-router';
import { api, useApi } from '@chancery/api-client';
import { Chooser, type ChooserProps, Form, formatDay, Notice, ProseField, TextField, useField } from '@chancery/ui';
import { type Candidate, CandidateRows, keyOf, NoCandidates, qualifies } from './candidates';

export { NoCandidates };

export function PeriodChooser(props: ChooserProps<string>) {
  const periods = useApi('/warrant-periods').data?.filter(({ status }) => status !== 'previous') ?? [];
  const choices = periods.toReversed().map(({ id, name, start_date, end_date }) => ({
    value: id,
    label: `${name} (${formatDay(start_date)} – ${formatDay(end_date)})`,
  }));
  return <Chooser label="Period" placeholder="The one that includes today" clearable {...props} choices={choices} />;
}

/** The form's `warrants`. */
export function CandidatesField({ candidates }: { candidates: Candidate[] }) {
  const { value: lines, onChange, error } = useField<Candidate['line'][]>('warrants');
  const isChosen = ({ line }: Candidate) => lines.some((other) => keyOf(other) === keyOf(line));
  const choose = (some: Candidate[], chosen: boolean) =>
    onChange(candidates.filter((one) => (some.includes(one) ? chosen : isChosen(one))).map(({ line }) => line));
  return (
    <>
      {error && <Notice tone="bad">{error}</Notice>}
      <CandidateRows candidates={candidates} isChosen={isChosen} choose={choose} />
      {candidates.some((one) => one.stops_you_signing && isChosen(one)) && (
        <Notice tone="waiting">With your own warrant on it, you will not be able to sign this roster.</Notice>
      )}
    </>
  );
}

/** For a plugin's own page: makes a roster of these candidates, with all who qualify chosen at first. */
export function RosterBuilder({ candidates, name = '' }: { candidates: Candidate[]; name?: string }) {
  const navigate = useNavigate();
  if (!candidates.length) return <NoCandidates />;
  return (
    <Form
      initial={{ name, warrants: candidates.filter(qualifies).map(({ line }) => line) }}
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
