import { SimpleGrid, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useApi } from '@chancery/api-client';
import { Loaded, Page, Section, useUrlState } from '@chancery/ui';
import { PeriodChooser, RosterBuilder } from './roster-builder';

export default function NewRosterPage() {
  const [{ period, from, search }, set] = useUrlState<'period' | 'from' | 'search'>();
  const setSearch = useDebouncedCallback((text: string) => set({ search: text }), 300);
  const candidates = useApi('/warrant-rosters/candidates', { query: { period_id: period, from, search, limit: 1000 } });
  return (
    <Page
      title="New roster"
      about="These roles and offices need a warrant, and have none approved or pending."
      back={{ to: '/warrant-rosters', label: 'Rosters' }}
    >
      <Section>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <PeriodChooser value={period} onChange={(next) => set({ period: next, from: null })} />
          <TextInput
            type="search"
            label="Only those matching"
            placeholder="A member, role or branch"
            defaultValue={search}
            onChange={(event) => setSearch(event.currentTarget.value)}
          />
        </SimpleGrid>
      </Section>
      <Section>
        <Loaded query={candidates}>
          {(found) => <RosterBuilder key={JSON.stringify(found.map(({ line }) => line))} candidates={found} />}
        </Loaded>
      </Section>
    </Page>
  );
}
