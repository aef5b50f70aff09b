import { Button, Text } from '@mantine/core';
import { useNavigate, useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  count,
  DialogButton,
  Empty,
  Facts,
  LinkButton,
  Loaded,
  Notice,
  RecordPage,
  Row,
  Rows,
  Section,
  useUrlState,
} from '@chancery/ui';
import { DeleteActivity, EditActivity } from './activity-dialogs';

type Activity = Schemas['ActivityOverview'];

declare module '@chancery/ui' {
  interface PageRecords {
    activity: Activity;
  }
}

const APPROVERS = 50;

function agesOf({ minimum_age, maximum_age }: Activity): string {
  if (maximum_age !== null) return `${minimum_age ?? 0} to ${maximum_age}`;
  return minimum_age ? `${minimum_age} and over` : 'Any';
}

function Overview({ activity }: { activity: Activity }) {
  const { id, counts, approvers, term_length, term_unit } = activity;
  const [{ approvers: all }, set] = useUrlState<'approvers'>();
  return (
    <>
      <Section title="Its rules">
        <Facts
          facts={{
            Term: count(term_length, term_unit.slice(0, -1)),
            Ages: agesOf(activity),
            'Gives the role': activity.grants_role_name ?? 'None',
            'Approved by holders of': activity.permission_name ?? 'No permission yet',
            Approvals: `${activity.num_required_authorizors}, and ${activity.num_required_renewers} to renew`,
            'Approvers are asked': activity.approval_mode === 'parallel' ? 'All at once' : 'In turn',
          }}
        />
      </Section>
      {counts && (
        <Section
          title="Authorizations"
          actions={
            <LinkButton size="xs" to={`/activities/authorizations?filter[activity_id][]=${id}`}>
              Who holds it
            </LinkButton>
          }
        >
          <Facts facts={{ Current: counts.current, Pending: counts.pending, Upcoming: counts.upcoming }} />
          <Text size="xs" c="dimmed">
            Of members in good standing, at the branches that you look after.
          </Text>
        </Section>
      )}
      <Section title="Approvers for your branches">
        {approvers.length ? (
          <Rows>
            {approvers.map(({ public_id, sca_name, branches }) => (
              <Row key={public_id} title={sca_name}>
                For {branches.join(', ')}
              </Row>
            ))}
          </Rows>
        ) : (
          <Empty title="Nobody approves it at your branches" />
        )}
        {!all && approvers.length === APPROVERS && (
          <Button variant="default" onClick={() => set({ approvers: 'all' })}>
            Show every approver
          </Button>
        )}
      </Section>
    </>
  );
}

export default function ActivityPage() {
  const id = useParams().id!;
  const navigate = useNavigate();
  const [{ approvers: all }] = useUrlState<'approvers'>();
  return (
    <Loaded
      page
      query={useApi(
        '/activities/activities/{id}/overview',
        { path: { id }, query: { most_approvers: all ? undefined : APPROVERS } },
        { keepPrevious: Boolean(all) },
      )}
    >
      {(activity) => {
        const manages = activity.actions.includes('edit');
        return (
          <RecordPage
            kind="activity"
            record={activity}
            title={activity.name}
            about={activity.activity_group_name}
            back={(manages || activity.counts !== null) && { to: '/activities', label: 'Activities' }}
            notice={activity.warning && <Notice tone="waiting">{activity.warning}</Notice>}
            actions={
              manages && (
                <>
                  <DialogButton label="Edit">
                    <EditActivity id={id} />
                  </DialogButton>
                  <DialogButton label="Delete">
                    <DeleteActivity id={id} name={activity.name} onDone={() => navigate('/activities')} />
                  </DialogButton>
                </>
              )
            }
          >
            <Overview activity={activity} />
          </RecordPage>
        );
      }}
    </Loaded>
  );
}
