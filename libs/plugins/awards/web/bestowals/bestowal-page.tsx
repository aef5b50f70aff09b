import { Group, Text } from '@mantine/core';
import { useNavigate, useParams } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { MemberLink } from '@chancery/members/web';
import {
  ConfirmDialog,
  DialogButton,
  Facts,
  formatDay,
  FormDialog,
  Loaded,
  Notice,
  Page,
  ReasonDialog,
  Section,
  StatusBadge,
  TextField,
  TextLink,
} from '@chancery/ui';
import { awardTitle } from '../award-title';
import { RecommendationRows } from '../recommendation-rows';
import { EditBestowal, ScheduleBestowal } from './bestowal-dialogs';
import { Todos } from './todos';
type Props = { bestowal: Schemas['BestowalRecord'] };

function Actions({ bestowal }: Props) {
  const { id, actions } = bestowal;
  const navigate = useNavigate();
  return (
    <>
      {actions.includes('schedule') && (
        <DialogButton label="Schedule" variant="filled">
          <ScheduleBestowal bestowal={bestowal} />
        </DialogButton>
      )}
      {(actions.includes('edit') || actions.includes('arrange')) && (
        <DialogButton label="Edit">
          <EditBestowal bestowal={bestowal} />
        </DialogButton>
      )}
      {actions.includes('schedule') ? (
        <DialogButton label="Cancel the award">
          <ReasonDialog
            title="Cancel this award?"
            submitLabel="Cancel the award"
            submit={({ reason }) => api.post('/awards/bestowals/{id}/cancel', { path: { id }, body: { reason } })}
          >
            It leaves its agenda, and its recommendations return to the board’s first column.
          </ReasonDialog>
        </DialogButton>
      ) : (
        actions.includes('delete') && (
          <DialogButton label="Delete">
            <ConfirmDialog
              title="Delete this award?"
              submitLabel="Delete"
              submit={() =>
                api.delete('/awards/bestowals/{id}', { path: { id } }).then(() => navigate('/awards/court'))
              }
            >
              This is for mistakes. It leaves the member’s record and the order of precedence.
            </ConfirmDialog>
          </DialogButton>
        )
      )}
    </>
  );
}

function BestowalView({ bestowal }: Props) {
  const { id, member_id, recipient_name, status, gathering_id, occasion, court_name, given_on, recommendations } =
    bestowal;
  const prose = (text: string | null) => (text ? <Text style={{ whiteSpace: 'pre-line' }}>{text}</Text> : undefined);
  const place = gathering_id ? (
    <TextLink to={`/awards/court/${gathering_id}`}>
      {occasion}, {court_name ?? 'roaming court'}
    </TextLink>
  ) : (
    occasion
  );
  const addTodo = bestowal.actions.includes('arrange') && (
    <DialogButton label="Add a to-do" size="xs">
      <FormDialog
        title="Add a to-do"
        submitLabel="Add"
        initial={{ title: '', done: false }}
        submit={(body) => api.post('/awards/bestowals/{id}/todos', { path: { id }, body })}
      >
        <TextField name="title" label="What is to be done" required data-autofocus />
      </FormDialog>
    </DialogButton>
  );
  return (
    <Page
      title={recipient_name}
      back={{ to: '/awards/court', label: 'Court' }}
      about={
        <Group gap="xs">
          {awardTitle(bestowal)}
          <StatusBadge
            status={status !== 'open' ? status : occasion ? 'scheduled' : 'waiting for a court'}
            tone={status === 'open' && !occasion ? 'waiting' : undefined}
          />
        </Group>
      }
      actions={<Actions bestowal={bestowal} />}
    >
      {status === 'open' && <Notice title={`${recipient_name} sees nothing of this until it is given.`} />}
      <Section>
        <Facts
          facts={{
            Recipient: member_id ? (
              <MemberLink member={{ public_id: member_id, sca_name: recipient_name }} />
            ) : (
              'A typed name, not linked to a member'
            ),
            Level: bestowal.level_name,
            Where: place,
            Standing: bestowal.out_of_standing ? 'They are not in good standing' : undefined,
            Attendance: bestowal.expected ? 'They have told the Crown that they will be there' : undefined,
            'Given on': given_on ? formatDay(given_on) : undefined,
            'To be read out': prose(bestowal.herald_notes),
            'Crown’s notes': prose(bestowal.crown_notes),
            'Why cancelled': prose(bestowal.cancel_reason),
          }}
        />
      </Section>
      {status === 'open' && (
        <Section title="To-dos" actions={addTodo}>
          <Todos bestowal={bestowal} />
        </Section>
      )}
      {recommendations.length > 0 && (
        <Section title="Recommended by">
          <RecommendationRows recommendations={recommendations} />
        </Section>
      )}
    </Page>
  );
}

export default function BestowalPage() {
  return (
    <Loaded page query={useApi('/awards/bestowals/{id}', { path: { id: useParams().id! } })}>
      {(bestowal) => <BestowalView bestowal={bestowal} />}
    </Loaded>
  );
}
