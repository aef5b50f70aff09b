import { Button } from '@mantine/core';
import { useState } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { MemberField } from '@chancery/members/web';
import {
  CheckField,
  Empty,
  Form,
  formatDay,
  Notice,
  Page,
  PagedRows,
  ProseField,
  Row,
  Section,
  StatusBadge,
  TextField,
  UrlTabs,
  useDates,
  usePage,
  useSession,
  useUrlState,
} from '@chancery/ui';
import { AwardFields } from './award-fields';

function RecommendForm() {
  const { me } = useSession();
  const [{ member, name }] = useUrlState<'member' | 'name'>();
  const [sent, setSent] = useState<Schemas['SubmittedRecommendation']>();
  if (sent) {
    return (
      <Section>
        <Notice tone="good" title="Thank you">
          Your recommendation of {sent.nominee_name} for the {sent.award.name} has been received. Please keep it from
          them.
        </Notice>
        <Button variant="default" onClick={() => setSent(undefined)}>
          Recommend someone else
        </Button>
      </Section>
    );
  }
  return (
    <Section>
      <Form<Schemas['RecommendationInput'] & { typed: boolean }, Schemas['SubmittedRecommendation']>
        initial={{ typed: false, member_id: member, award_id: '', reason: '' }}
        submitLabel="Send the recommendation"
        submit={({ typed, member_id, nominee_name, ...rest }) =>
          api.post('/awards/recommendations', { body: { ...rest, ...(typed ? { nominee_name } : { member_id }) } })
        }
        onDone={setSent}
      >
        {({ typed }) => (
          <>
            {typed ? (
              <TextField name="nominee_name" label="Their SCA name" required />
            ) : (
              <MemberField
                name="member_id"
                label="Whom do you recommend?"
                required
                known={member && name ? { public_id: member, sca_name: name } : undefined}
              />
            )}
            <CheckField name="typed" label="I cannot find them, and will type the name" />
            <AwardFields />
            <ProseField name="reason" label="Why do they deserve it?" minRows={4} required />
            <ProseField
              name="court_notes"
              label="For court"
              description="Which events they attend, whether they would mind being called up, and whom to warn."
            />
            {!me && <TextField name="requester_name" label="Your SCA name" required />}
            <TextField
              name="contact_email"
              label="Your e-mail"
              description="Those who weigh the recommendation see only the contact details that you give here."
              type="email"
              autoComplete="email"
              required={!me}
            />
            <TextField name="contact_phone" label="Your phone" type="tel" autoComplete="tel" />
          </>
        )}
      </Form>
    </Section>
  );
}

function Submitted() {
  const dates = useDates();
  return (
    <Section>
      <PagedRows
        query={useApi('/awards/recommendations/mine', { query: usePage() })}
        empty={<Empty title="You have not recommended anyone yet" />}
      >
        {({ id, nominee_name, award, reason, created, given_on }) => (
          <Row
            key={id}
            title={`${nominee_name}, for the ${award.name}`}
            aside={given_on && <StatusBadge status={`Given on ${formatDay(given_on)}`} tone="good" />}
          >
            Sent on {dates.start(created)}: {reason}
          </Row>
        )}
      </PagedRows>
    </Section>
  );
}

export default function RecommendPage() {
  const own = useSession().me ? [{ key: 'mine', label: 'What I have sent', order: 2, content: <Submitted /> }] : [];
  return (
    <Page narrow title="Recommend someone" about="Anyone may recommend anyone for an award. The nominee never sees it.">
      <UrlTabs tabs={[{ key: 'new', label: 'New', order: 1, content: <RecommendForm /> }, ...own]} />
    </Page>
  );
}
