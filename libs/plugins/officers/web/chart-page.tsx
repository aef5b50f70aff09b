import { Text } from '@mantine/core';
import { type Schemas, useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import { Chooser, Empty, Loaded, Page, Section, StatusBadge, useUrlState } from '@chancery/ui';
import './chart.css';

type Seat = Schemas['PublicSeat'];

function Branching({ seats, under }: { seats: Seat[]; under: Seat[] }) {
  if (!under.length) return null;
  return (
    <ul className="chart">
      {under.map(({ key, office_name, branch, holders, required }) => (
        <li key={key}>
          <div className="sheet seat" data-vacant={holders.length ? undefined : ''}>
            {holders.length ? (
              <Text fw={600}>{holders.map(({ sca_name }) => sca_name).join(', ')}</Text>
            ) : (
              <StatusBadge status="Vacant" tone={required ? 'bad' : 'past'} />
            )}
            <Text size="sm" c="dimmed">
              {office_name} at <BranchLink branch={branch} />
            </Text>
          </div>
          <Branching seats={seats} under={seats.filter(({ reports_to_key }) => reports_to_key === key)} />
        </li>
      ))}
    </ul>
  );
}

export default function ChartPage() {
  const [{ department }, set] = useUrlState<'department'>();
  return (
    <Page title="Reporting chart" about="Who reports to whom today, with the required offices that are vacant.">
      <Loaded query={useApi('/officers/directory')}>
        {(seats) => {
          const departments = new Map(seats.map((seat) => [seat.department_id, seat.department_name]));
          const chosen = departments.has(Number(department)) ? Number(department) : seats[0]?.department_id;
          const own = new Set(seats.filter((seat) => seat.department_id === chosen).map(({ key }) => key));
          if (chosen === undefined)
            return (
              <Section>
                <Empty title="Nobody has been appointed yet" />
              </Section>
            );
          return (
            <>
              <Chooser
                label="Department"
                maw={416}
                choices={[...departments].map(([value, label]) => ({ value, label }))}
                value={chosen}
                onChange={(next) => set({ department: next })}
              />
              <Branching
                seats={seats}
                under={seats.filter(({ key, reports_to_key }) => own.has(key) && !own.has(reports_to_key ?? ''))}
              />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
