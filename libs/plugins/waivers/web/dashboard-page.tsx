import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  addDays,
  Columns,
  count,
  Empty,
  Loaded,
  monthName,
  Page,
  PagedRows,
  Row,
  Rows,
  Section,
  UrlTabs,
  useCan,
  usePage,
  useSession,
  useUrlState,
} from '@chancery/ui';
import { standingRow } from './standing-rows';
import { WaiverRow } from './waiver-row';

const FIRST_SHOWN = 6;

function Queue({
  title,
  none,
  queue: { total, gatherings },
}: {
  title: string;
  none: string;
  queue: Schemas['WaiverQueue'];
}) {
  const [all, setAll] = useState(false);
  const shown = all ? gatherings : gatherings.slice(0, FIRST_SHOWN);
  return (
    <Section title={total ? `${title} (${total})` : title}>
      {total ? <Rows>{shown.map(standingRow)}</Rows> : <Text c="dimmed">{none}</Text>}
      {shown.length < total &&
        (all ? (
          <Text size="sm" c="dimmed">
            These are the first {shown.length}. The rest are under By month.
          </Text>
        ) : (
          <Button variant="default" aria-label={`Show more: ${title}`} onClick={() => setAll(true)}>
            Show more
          </Button>
        ))}
    </Section>
  );
}

function Overview({ board }: { board: Schemas['WaiverDashboard'] }) {
  const aside = (
    <>
      {board.worst_branches.length > 0 && (
        <Section title="Branches most behind">
          <Rows>
            {board.worst_branches.map(({ id, name, overdue }) => (
              <Row key={id} title={name}>
                {count(overdue, 'gathering')} overdue
              </Row>
            ))}
          </Rows>
        </Section>
      )}
      <Queue title="Recently closed" none="None was closed in the last 30 days." queue={board.closed} />
      {board.types.length > 0 && (
        <Section title="Totals by type">
          <Rows>
            {board.types.map(({ id, name, uploads, exemptions, declined }) => (
              <Row key={id} title={name}>
                {count(uploads, 'scan')} · {count(exemptions, 'exemption')} · {declined} declined
              </Row>
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
  return (
    <Columns aside={aside}>
      <Queue title="Overdue" none="Nothing from the last 90 days is overdue." queue={board.overdue} />
      <Queue title="Ready to close" none="No gathering is marked ready." queue={board.ready} />
      <Queue title="In progress" none="No open gathering has sent anything." queue={board.in_progress} />
      <Queue title="Due" none="Nothing is owed in the next 30 days." queue={board.due} />
    </Columns>
  );
}

const Dashboard = () => <Loaded query={useApi('/waivers/dashboard')}>{(board) => <Overview board={board} />}</Loaded>;

function Month() {
  const { today } = useSession().site;
  const [address, set] = useUrlState<'month'>();
  const month = /^[12]\d{3}-(0[1-9]|1[0-2])$/.test(address.month ?? '') ? address.month! : today.slice(0, 7);
  const step = (label: string, days: number) => (
    <Button variant="default" onClick={() => set({ month: addDays(`${month}-01`, days).slice(0, 7) })}>
      {label}
    </Button>
  );
  return (
    <Section
      title={`${monthName(Number(month.slice(5)))} ${month.slice(0, 4)}`}
      actions={
        <Group gap="xs">
          {step('Earlier', -1)}
          {step('Later', 31)}
        </Group>
      }
    >
      <Loaded query={useApi('/waivers/calendar', { query: { month } })}>
        {(all) =>
          all.length ? (
            <>
              <Text c="dimmed">
                {['missing', 'partial', 'complete', 'closed']
                  .map((word) => `${all.filter(({ status }) => status === word).length} ${word}`)
                  .join(' · ')}
              </Text>
              <Rows>{all.map(standingRow)}</Rows>
            </>
          ) : (
            <Empty title="No gathering of this month owes waivers" />
          )
        }
      </Loaded>
    </Section>
  );
}

function Search() {
  const [address, set] = useUrlState<'search' | 'page'>();
  const [typed, setTyped] = useState(address.search ?? '');
  const [search] = useDebouncedValue(typed, 250);
  const found = useApi('/waivers/gatherings', { query: { search, ...usePage() } }, { keepPrevious: true });
  return (
    <Section>
      <TextInput
        type="search"
        label="Gathering, place or branch"
        description="Deleted gatherings that have waivers are found too."
        value={typed}
        onChange={({ currentTarget: { value } }) => {
          setTyped(value);
          set({ search: value, page: null });
        }}
      />
      <PagedRows query={found} empty={<Empty title="No gathering with waivers matches" />}>
        {standingRow}
      </PagedRows>
    </Section>
  );
}

function Destruction() {
  return (
    <Section title="Due for destruction">
      <Stack gap="sm">
        <Text c="dimmed">
          These scans are past their retention. Each stays until you destroy it, and a hold stops that.
        </Text>
        <PagedRows query={useApi('/waivers/retention', { query: usePage() })} empty={<Empty title="Nothing is due" />}>
          {(waiver) => <WaiverRow key={waiver.id} waiver={waiver} apart />}
        </PagedRows>
      </Stack>
    </Section>
  );
}

export default function DashboardPage() {
  const tabs = [
    { key: 'overview', label: 'Overview', order: 0, content: <Dashboard /> },
    { key: 'month', label: 'By month', order: 1, content: <Month /> },
    { key: 'search', label: 'Search', order: 2, content: <Search /> },
    ...(useCan('waivers.manage')
      ? [{ key: 'destruction', label: 'Destruction', order: 3, content: <Destruction /> }]
      : []),
  ];
  return (
    <Page title="Waivers">
      <UrlTabs tabs={tabs} />
    </Page>
  );
}
