import { Stack } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import { Grid } from '@chancery/grid-views/web';
import {
  count,
  DialogButton,
  Empty,
  formatDay,
  Loaded,
  Page,
  Row,
  Rows,
  Section,
  TextLink,
  UrlTabs,
  useCan,
  useUrlState,
} from '@chancery/ui';
import { awardTitle } from '../award-title';
import { AddBestowal, ScheduleBestowal } from '../bestowals/bestowal-dialogs';
import { OccasionList } from '../occasion-list';
function Unscheduled() {
  const open = useApi('/awards/bestowals', { query: { status: 'open', unscheduled: true, limit: 200 } }).data ?? [];
  if (!open.length) return null;
  return (
    <Section title="Waiting for a court">
      <Rows>
        {open.map((bestowal) => (
          <Row
            key={bestowal.id}
            title={<TextLink to={`/awards/bestowals/${bestowal.id}`}>{bestowal.recipient_name}</TextLink>}
            aside={
              bestowal.actions.includes('schedule') && (
                <DialogButton label="Schedule" size="xs" aria-label={`Schedule ${bestowal.recipient_name}`}>
                  <ScheduleBestowal bestowal={bestowal} />
                </DialogButton>
              )
            }
          >
            {awardTitle(bestowal)}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}

function Courts() {
  return (
    <Stack gap="lg">
      <Section title="Courts to hold">
        <Loaded query={useApi('/awards/courts')}>
          {(gatherings) =>
            gatherings.length ? (
              <Rows>
                {gatherings.map(({ id, name, first_day, open, todos_left }) => (
                  <Row key={id} title={<TextLink to={`/awards/court/${id}`}>{name}</TextLink>}>
                    {formatDay(first_day)} · {count(open, 'award')} ·{' '}
                    {todos_left ? `${count(todos_left, 'to-do')} left` : 'all ready'}
                  </Row>
                ))}
              </Rows>
            ) : (
              <Empty title="No award is scheduled at a gathering">Schedule one, and its agenda appears here.</Empty>
            )
          }
        </Loaded>
      </Section>
      <Unscheduled />
    </Stack>
  );
}

export default function CourtPage() {
  const [{ occasion }] = useUrlState<'occasion'>();
  const reads = [useCan('awards.view'), useCan('awards.decide')];
  const add = reads[1] && (
    <DialogButton label="Add an award" variant="filled">
      <AddBestowal />
    </DialogButton>
  );
  return (
    <Page title="Court" actions={add}>
      <UrlTabs
        tabs={[
          { key: 'courts', label: 'Courts', order: 1, content: <Courts /> },
          {
            key: 'bestowals',
            label: 'Bestowals',
            order: 2,
            content: <Grid gridKey="Bestowals.index.main" empty="Add an award, or schedule a recommendation." />,
          },
          // An address that names an occasion opens at its list.
          ...(reads.includes(true)
            ? [{ key: 'occasions', label: 'By occasion', order: occasion ? 0 : 3, content: <OccasionList /> }]
            : []),
        ]}
      />
    </Page>
  );
}
