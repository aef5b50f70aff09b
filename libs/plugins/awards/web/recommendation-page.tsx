import { Group, Text } from '@mantine/core';
import { useNavigate, useParams } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { MemberField, MemberLink } from '@chancery/members/web';
import { Notes } from '@chancery/notes/web';
import {
  ConfirmDialog,
  DialogButton,
  editing,
  Facts,
  formatDay,
  FormDialog,
  Loaded,
  ProseField,
  RecordPage,
  Row,
  Rows,
  Section,
  StatusBadge,
  useDates,
  valuesOf,
} from '@chancery/ui';
import { ReviewSections } from './approvals/review-sections';
import { AwardFields } from './award-fields';
import { RecommendationRows } from './recommendation-rows';
import { StateDialog } from './state-dialog';

declare module '@chancery/ui' {
  interface PageRecords {
    recommendation: Schemas['RecommendationDetail'];
  }
}

type Props = { recommendation: Schemas['RecommendationDetail'] };

function Actions({ recommendation }: Props) {
  const { id, state, nominee_name, member_id, occasion } = recommendation;
  const navigate = useNavigate();
  return (
    <>
      <DialogButton label="Change state" variant="filled">
        <StateDialog
          title={`Move ${nominee_name}`}
          change={{ ids: [id], state, from_state: state, occasion: occasion ?? undefined }}
          about={{ award_id: recommendation.award.id, member_id }}
        />
      </DialogButton>
      <DialogButton label="Edit">
        <FormDialog
          title="Edit the recommendation"
          submitLabel="Save"
          {...editing('/awards/recommendations/{id}', { id }, recommendation, (record) => ({
            ...valuesOf(record, ['member_id', 'specialty', 'court_notes']),
            award_id: record.award.id,
          }))}
        >
          <MemberField
            name="member_id"
            label="Nominee"
            description="Link a typed name to a member, so that the award shows on their page."
            known={member_id ? { public_id: member_id, sca_name: nominee_name } : undefined}
          />
          <AwardFields />
          <ProseField name="court_notes" label="For court" />
        </FormDialog>
      </DialogButton>
      <DialogButton label="Delete">
        <ConfirmDialog
          title="Delete this recommendation?"
          submitLabel="Delete"
          submit={() =>
            api.delete('/awards/recommendations/{id}', { path: { id } }).then(() => navigate('/awards/board'))
          }
        >
          This is for spam and mistakes. To turn one down, move it to No Action, which keeps the record. Its award goes
          with it, unless that was given at a gathering or others recommend it.
        </ConfirmDialog>
      </DialogButton>
    </>
  );
}

function Recommendation({ recommendation }: Props) {
  const dates = useDates();
  const { id, nominee_name, member_id, award, specialty, given_on, alike, log } = recommendation;
  return (
    <RecordPage
      kind="recommendation"
      record={recommendation}
      title={nominee_name}
      back={{ to: '/awards/board', label: 'Board' }}
      about={
        <Group gap="xs">
          {award.name}
          {specialty && ` (${specialty})`}
          <StatusBadge status={recommendation.state} />
        </Group>
      }
      actions={recommendation.actions.includes('change_state') && <Actions recommendation={recommendation} />}
    >
      <Section title={`From ${recommendation.requester_name}`}>
        <Text style={{ whiteSpace: 'pre-line' }}>{recommendation.reason}</Text>
        <Facts
          facts={{
            Nominee: member_id ? (
              <MemberLink member={{ public_id: member_id, sca_name: nominee_name }} />
            ) : (
              'A typed name, not linked to a member'
            ),
            Level: recommendation.level_name,
            Contact: [recommendation.contact_email, recommendation.contact_phone].filter(Boolean).join(', '),
            'For court': recommendation.court_notes ?? undefined,
            Occasion: recommendation.occasion ?? undefined,
            'Given on': given_on ? formatDay(given_on) : undefined,
            'Why no action': recommendation.close_reason ?? undefined,
          }}
        />
      </Section>
      <ReviewSections id={id} />
      {alike.length > 0 && (
        <Section title="Also recommended for this award by">
          <RecommendationRows recommendations={alike} />
        </Section>
      )}
      <Notes
        type="recommendation"
        id={id}
        audience="For those who can read this recommendation. Its author and the nominee cannot."
      />
      <Section title="State log">
        <Rows>
          {log.map(({ at, from_state, to_state, actor_name }, index) => (
            <Row key={index} title={from_state ? `${from_state} → ${to_state}` : to_state}>
              {actor_name}, {dates.moment(at)}
            </Row>
          ))}
        </Rows>
      </Section>
    </RecordPage>
  );
}

export default function RecommendationPage() {
  const recommendation = useApi('/awards/recommendations/{id}', { path: { id: useParams().id! } });
  return (
    <Loaded page query={recommendation}>
      {(loaded) => <Recommendation recommendation={loaded} />}
    </Loaded>
  );
}
