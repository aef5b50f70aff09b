import { Button, Group, Table } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type AnswerOf, type ApiError, call } from '@chancery/api-client';
import { Empty, kingdomDates, LinkButton, Loaded, PrintButton, Section, type SlotProps } from '@chancery/ui';
import './sheet.css';

const ROUTE = '/gatherings/{id}/sign-ins';

export default function SignIns({ record: { id, timezone } }: SlotProps<'gathering.tabs'>) {
  const { moment } = kingdomDates(timezone);
  const query = useQuery<AnswerOf<typeof ROUTE, 'get'>, ApiError>({
    queryKey: [ROUTE, id],
    queryFn: () => call('get', ROUTE, { path: { id }, query: { limit: 20_000 } }),
    refetchInterval: 10_000,
  });
  return (
    <Loaded query={query}>
      {({ data: people, meta: { counts } }) => (
        <Section title={`${counts.total} signed in`}>
          <Group gap="xs" className="no-print">
            {people.length > 0 && (
              <Button component="a" variant="default" href={`/api/v1/gatherings/${id}/sign-ins/export`}>
                Export
              </Button>
            )}
            {people.length > 0 && <PrintButton />}
            <LinkButton to={`/gatherings/${id}/gate-sheet`}>A blank sheet</LinkButton>
          </Group>
          {people.length ? (
            <>
              <Group gap="xs" style={{ columnGap: '2rem' }}>
                {Object.entries({
                  Adults: counts.adults,
                  Minors: counts.minors,
                  Members: counts.members,
                  Others: counts.others,
                }).map(([label, total]) => (
                  <div key={label}>
                    <span className="eyebrow">{label}</span> <b>{total}</b>
                  </div>
                ))}
              </Group>
              <Table.ScrollContainer minWidth={560} type="native" tabIndex={0} role="region" aria-label="Sign-ins">
                <table className="gate-sheet">
                  <thead>
                    <tr>
                      {['Name', 'Branch', 'Signed in', 'Member', 'Minor, with'].map((name) => (
                        <th key={name} scope="col">
                          {name}
                        </th>
                      ))}
                    </tr>
                  </thead>
                  <tbody>
                    {people.map((one, index) => (
                      <tr key={index}>
                        <th scope="row">{one.name}</th>
                        <td>{one.branch_name}</td>
                        <td>{moment(one.at)}</td>
                        <td>{one.is_member ? 'Yes' : 'No'}</td>
                        <td>{one.is_minor && (one.adult_name ?? 'No adult recorded')}</td>
                      </tr>
                    ))}
                  </tbody>
                </table>
              </Table.ScrollContainer>
            </>
          ) : (
            <Empty title="Nobody is signed in yet">Sign-ins appear here once the gate’s devices have had signal.</Empty>
          )}
        </Section>
      )}
    </Loaded>
  );
}
