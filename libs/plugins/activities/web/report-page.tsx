import { SimpleGrid, Stack, TextInput } from '@mantine/core';
import { lazy } from 'react';
import { useApi } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import {
  choicesOf,
  Chooser,
  count,
  Empty,
  Facts,
  formatDay,
  Loaded,
  Page,
  PagedRows,
  Row,
  Section,
  UrlTabs,
  useDates,
  usePage,
  useUrlState,
} from '@chancery/ui';

const ReportCharts = lazy(() => import('./report-charts'));

export default function ReportPage() {
  const dates = useDates();
  const [{ on = dates.today, branch, activity }, set] = useUrlState<'on' | 'branch' | 'activity' | 'page'>();
  const query = { on, branch_id: branch, activity_id: activity };
  const report = useApi('/activities/report', { query });
  const holders = useApi('/activities/authorizations', { query: { ...query, ...usePage() } });
  const authorized = (
    <Stack>
      {Boolean(report.data?.totals.length) && (
        <Section>
          <Facts
            facts={Object.fromEntries(
              report.data!.totals.map((total) => [total.activity, count(total.members, 'member')]),
            )}
          />
        </Section>
      )}
      <Section>
        <PagedRows query={holders} empty={<Empty title="Nobody, on that day" />}>
          {({ id, member, activity: held, branch_name, expires_on }) => (
            <Row key={id} title={member.sca_name} aside={expires_on && `through ${dates.end(expires_on)}`}>
              {held.name} · {branch_name}
            </Row>
          )}
        </PagedRows>
      </Section>
    </Stack>
  );
  return (
    <Page title="Who is authorized" about={`On ${formatDay(on)}`}>
      <SimpleGrid cols={{ base: 1, sm: 3 }} className="no-print">
        <TextInput
          label="On day"
          type="date"
          defaultValue={on}
          onChange={(event) => set({ on: event.currentTarget.value, page: null })}
        />
        <BranchChooser
          label="Branch and those below"
          placeholder="All in reach"
          clearable
          value={branch}
          onChange={(next) => set({ branch: next, page: null })}
        />
        <Chooser
          label="Activity"
          placeholder="All"
          clearable
          choices={choicesOf(useApi('/activities/activities').data)}
          value={activity}
          onChange={(next) => set({ activity: next, page: null })}
        />
      </SimpleGrid>
      <UrlTabs
        keeping={['on', 'branch', 'activity']}
        tabs={[
          { key: 'members', label: 'Members', order: 1, content: authorized },
          {
            key: 'approvals',
            label: 'Approvals over twelve months',
            order: 2,
            content: (
              <Stack>
                <Loaded query={report}>{(loaded) => <ReportCharts report={loaded} />}</Loaded>
              </Stack>
            ),
          },
        ]}
      />
    </Page>
  );
}
