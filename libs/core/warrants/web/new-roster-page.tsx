import { Button, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api, useApi } from '@chancery/api-client';
import {
  count,
  Empty,
  Form,
  formatDay,
  Loaded,
  matchesName,
  Notice,
  Page,
  ProseField,
  Section,
  TextField,
  useDates,
  useUrlState,
} from '@chancery/ui';
import { type Candidate, CandidateRows, keyOf, NoCandidates, qualifies, type Ticks } from './candidates';
import { PeriodChooser } from './roster-builder';

const MOST = 1000;

const matches = ({ member, name, group }: Candidate, search: string) =>
  matchesName(`${member.sca_name} ${name} ${group}`, search);

function Groups({ candidates, ...ticks }: Ticks & { candidates: Candidate[] }) {
  return [...new Set(candidates.map(({ group }) => group))].sort().map((name) => {
    const rows = candidates.filter(({ group }) => group === name);
    const able = rows.filter(qualifies);
    const all = able.every(ticks.isChosen);
    const label = all ? 'Choose none' : 'Choose all';
    const button = able.length > 0 && (
      <Button variant="default" size="xs" aria-label={`${label}: ${name}`} onClick={() => ticks.choose(able, !all)}>
        {label}
      </Button>
    );
    return (
      <Section key={name} title={name} actions={button}>
        <CandidateRows candidates={[...able, ...rows.filter((row) => !qualifies(row))]} {...ticks} />
      </Section>
    );
  });
}

function Tally({ chosen, hidden, choose }: Pick<Ticks, 'choose'> & { chosen: Candidate[]; hidden: number }) {
  const own = chosen.filter(({ stops_you_signing }) => stops_you_signing);
  return (
    <>
      <b>{count(chosen.length, 'warrant')} chosen</b>
      {hidden > 0 && `, ${hidden} of them outside the filter`}
      {own.length > 0 && (
        <Text size="xs">
          It holds your own warrant, so you will not be able to sign it.{' '}
          <Button variant="subtle" size="compact-xs" onClick={() => choose(own, false)}>
            Leave mine out
          </Button>
        </Text>
      )}
    </>
  );
}

export default function NewRosterPage() {
  const navigate = useNavigate();
  const [{ period, from, search: linked = '' }, set] = useUrlState<'period' | 'from' | 'search'>();
  // A link that names someone starts with only them chosen. After that, the filter changes no tick.
  const [firstSearch] = useState(linked);
  const [search, setSearch] = useState(linked);
  const [ticked, setTicked] = useState<Record<string, boolean>>({});

  const query = { period_id: period, from, limit: MOST };
  const listed = useApi('/warrant-rosters/candidates', { query });
  const cut = listed.data?.length === MOST;
  const named = useApi(
    '/warrant-rosters/candidates',
    { query: { ...query, search: firstSearch } },
    { enabled: cut && firstSearch !== '' },
  );
  const candidates = [
    ...new Map([...(listed.data ?? []), ...(named.data ?? [])].map((one) => [keyOf(one.line), one])).values(),
  ];

  const ticks: Ticks = {
    isChosen: (one) => qualifies(one) && (ticked[keyOf(one.line)] ?? matches(one, firstSearch)),
    choose: (some, chosen) =>
      setTicked({ ...ticked, ...Object.fromEntries(some.map(({ line }) => [keyOf(line), chosen])) }),
  };
  const chosen = candidates.filter(ticks.isChosen);
  const shown = candidates.filter((one) => matches(one, search));

  return (
    <Page
      title="Renew warrants"
      about="These offices and roles need a warrant, and have none approved or waiting. Those that you tick go to the signers as one roster."
      back={{ to: '/warrant-rosters', label: 'Rosters' }}
    >
      <Form
        initial={{ name: `Warrants of ${formatDay(useDates().today)}`, description: '' }}
        waiting={listed.isPending}
        submitLabel="Send for signatures"
        submit={(heading) =>
          api.post('/warrant-rosters', { body: { ...heading, warrants: chosen.map(({ line }) => line) } })
        }
        onDone={({ id }) => navigate(`/warrant-rosters/${id}`)}
        bar={
          <Tally chosen={chosen} hidden={chosen.filter((one) => !matches(one, search)).length} choose={ticks.choose} />
        }
      >
        <Section>
          <SimpleGrid cols={{ base: 1, sm: 2 }}>
            <TextField name="name" label="Roster name" required />
            <ProseField name="description" label="A note for the signers" minRows={1} />
            <PeriodChooser value={period} onChange={(next) => set({ period: next, from: null })} />
            <TextInput
              type="search"
              label="Show only"
              placeholder="A member, office, branch or department"
              value={search}
              onChange={(event) => setSearch(event.currentTarget.value)}
              onBlur={() => set({ search })}
              onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
            />
          </SimpleGrid>
        </Section>
        {cut && <Notice>These are the first {count(MOST, 'warrant')}. The rest appear once these are sent.</Notice>}
        <Loaded query={listed}>
          {() =>
            shown.length ? (
              <Groups candidates={shown} {...ticks} />
            ) : (
              <Section>{candidates.length ? <Empty title="Nobody matches" /> : <NoCandidates />}</Section>
            )
          }
        </Loaded>
      </Form>
    </Page>
  );
}
