import { SimpleGrid } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import { choicesOf, Chooser, Empty, Loaded, Page, Section, useUrlState } from '@chancery/ui';
import { PeriodChooser, RosterBuilder } from '@chancery/warrants/web';

export default function DepartmentRosterPage() {
  const [{ department, period }, set] = useUrlState<'department' | 'period'>();
  const departments = useApi('/officers/establishment').data;
  const chosen = departments?.find(({ id }) => String(id) === department);
  const periodName = useApi('/warrant-periods').data?.find(({ id }) => id === period)?.name;
  const candidates = useApi(
    '/officers/roster-candidates',
    { query: { department_id: Number(department), period_id: period, limit: 1000 } },
    { enabled: Boolean(chosen) },
  );
  const name = [chosen?.name, periodName].filter(Boolean).join(', ');
  return (
    <Page
      title="Warrant a department"
      about="One roster for all of a department’s officers who lack a warrant for a period."
    >
      <Section>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <Chooser
            label="Department"
            choices={choicesOf(departments)}
            value={chosen?.id}
            onChange={(next) => set({ department: next })}
          />
          <PeriodChooser value={period} onChange={(next) => set({ period: next })} />
        </SimpleGrid>
      </Section>
      <Section>
        {chosen ? (
          <Loaded query={candidates}>{(found) => <RosterBuilder key={name} name={name} candidates={found} />}</Loaded>
        ) : (
          <Empty title="Choose a department" />
        )}
      </Section>
    </Page>
  );
}
