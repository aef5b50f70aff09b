import { Checkbox, SimpleGrid } from '@mantine/core';
import { api, useApi, useCommand } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import { Chooser, Empty, Failure, Page, PagedRows, Section, useCan, usePage, useUrlState } from '@chancery/ui';
import { LapseRow } from './lapse-row';

function DigestSwitch() {
  const digest = useApi('/forecast/digest');
  const choose = useCommand((enabled: boolean) =>
    api.put('/forecast/digest', { body: { enabled } }).then(() => digest.refetch()),
  );
  return (
    <>
      <Checkbox
        label="Mail me a weekly digest when something is coming"
        checked={(choose.isPending ? choose.variables : digest.data?.enabled) ?? false}
        onChange={(event) => choose.mutate(event.currentTarget.checked)}
      />
      {choose.error && <Failure error={choose.error} />}
    </>
  );
}

export default function ForecastPage() {
  const [{ days: wanted, branch }, set] = useUrlState<'days' | 'branch' | 'page'>();
  const days = Number(wanted) || 90;
  const oversees = useCan('access.check');
  const spans = [...new Set([30, 60, 90, 180, 365, days])]
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: `The next ${value} days` }));
  const entries = useApi('/forecast', { query: { days, branch_id: branch, ...usePage() } });
  return (
    <Page
      title="Forecast"
      about={
        oversees
          ? 'If nobody acts: who in your reach loses which power, and what is left uncovered.'
          : 'If nobody acts: which of your powers and authorizations stop, when and why.'
      }
    >
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <Chooser label="Looking at" choices={spans} value={days} onChange={(next) => set({ days: next, page: null })} />
        {oversees && (
          <BranchChooser
            label="Branch and those below"
            placeholder="All in reach"
            clearable
            value={branch}
            onChange={(next) => set({ branch: next, page: null })}
          />
        )}
      </SimpleGrid>
      <Section>
        <PagedRows
          query={entries}
          empty={
            <Empty title={`Nothing stops in the next ${days} days`}>
              Look further ahead. What you hold, and when it ends, is on Home.
            </Empty>
          }
        >
          {(entry, index) => <LapseRow key={index} entry={entry} />}
        </PagedRows>
      </Section>
      <DigestSwitch />
    </Page>
  );
}
