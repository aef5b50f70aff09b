import { Button, SimpleGrid, TextInput } from '@mantine/core';
import { useEffect, useState } from 'react';
import { useApi } from '@chancery/api-client';
import {
  choicesOf,
  Chooser,
  Empty,
  formatDay,
  Loaded,
  Page,
  PageTurner,
  Row,
  Rows,
  Section,
  useCan,
  useDates,
  usePage,
  useUrlState,
} from '@chancery/ui';
import { WarrantBadge } from './term-words';

const LINES = 100;

export default function ReportsPage() {
  const dates = useDates();
  const [{ report: wanted, on = dates.today, only }, set] = useUrlState<'report' | 'on' | 'only' | 'page'>();
  const catalogue = useApi('/access/catalogue').data;
  const reports = [
    {
      value: 'department-roster' as const,
      label: 'Department roster',
      of: 'Department',
      may: useCan('officers.view'),
      choices: useApi('/officers/establishment').data,
    },
    {
      value: 'role-holders' as const,
      label: 'Role holders',
      of: 'Role',
      may: useCan('roles.view'),
      choices: catalogue?.roles,
    },
    {
      value: 'permission-holders' as const,
      label: 'Permission holders',
      of: 'Permission',
      may: useCan('roles.view'),
      choices: catalogue?.permissions,
    },
  ];
  const open = reports.filter(({ may }) => may);
  const report = open.find(({ value }) => value === wanted) ?? open[0] ?? reports[0]!;
  const { page } = usePage();
  // The screen shows a page at a time, and paper takes the whole report.
  const [printing, setPrinting] = useState(false);
  const lines = useApi(`/officers/reports/${report.value}`, {
    query: { on, id: Number(only) || undefined, ...(printing ? {} : { page, limit: LINES }) },
  });
  const { isFetching, isSuccess } = lines;
  useEffect(() => {
    if (!printing || isFetching || !isSuccess) return;
    // Some browsers return from print() before they have drawn the pages.
    const done = () => setPrinting(false);
    addEventListener('afterprint', done);
    print();
    return () => removeEventListener('afterprint', done);
  }, [printing, isFetching, isSuccess]);
  const paged = !printing && (page > 1 || lines.data?.length === LINES);
  return (
    <Page
      title={report.label}
      about={`On ${formatDay(on)}${paged ? `, page ${page}` : ''}`}
      actions={
        <Button
          variant="default"
          loading={printing && isFetching}
          onClick={() => (paged ? setPrinting(true) : print())}
        >
          Print
        </Button>
      }
    >
      <SimpleGrid cols={{ base: 1, sm: 3 }} className="no-print">
        <Chooser
          label="Report"
          choices={open.map(({ value, label }) => ({ value, label }))}
          value={report.value}
          onChange={(next) => set({ report: next, only: null, page: null })}
        />
        <Chooser
          key={report.value}
          label={report.of}
          placeholder="All"
          clearable
          choices={choicesOf<number>(report.choices)}
          value={Number(only) || null}
          onChange={(next) => set({ only: next, page: null })}
        />
        <TextInput
          label="On day"
          type="date"
          defaultValue={on}
          onChange={(event) => set({ on: event.currentTarget.value, page: null })}
        />
      </SimpleGrid>
      <Loaded query={lines}>
        {(found) => (
          <>
            {!found.length && (
              <Section>
                <Empty title={page > 1 ? 'That is everyone' : 'Nobody, on that day'} />
              </Section>
            )}
            {[...new Set(found.map(({ heading }) => heading))].map((heading) => (
              <Section key={heading} title={heading}>
                <Rows>
                  {found
                    .filter((line) => line.heading === heading)
                    .map(({ member, held_as, expires_on, warrant_state }, index) => (
                      <Row key={index} title={member.sca_name} aside={<WarrantBadge state={warrant_state} />}>
                        {held_as}
                        {expires_on && `, through ${dates.end(expires_on)}`}
                      </Row>
                    ))}
                </Rows>
              </Section>
            ))}
            {paged && <PageTurner full={found.length === LINES} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
