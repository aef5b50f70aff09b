import { useApi } from '@chancery/api-client';
import { DialogButton, Empty, PagedRows, Row, Section, StatusBadge, useDates, usePage } from '@chancery/ui';
import { AuthorizationStory } from './request-dialogs';

export function PastAnswers() {
  const dates = useDates();
  const answers = useApi('/activities/approvals', { query: { status: 'Answered', ...usePage() } });
  return (
    <Section>
      <PagedRows query={answers} empty={<Empty title="You have answered no request yet" />}>
        {({ id, status, responded_on, notes, authorization: { id: authorizationId, member, activity } }) => (
          <Row
            key={id}
            title={`${member.sca_name}: ${activity.name}`}
            aside={
              <>
                <StatusBadge status={status === 'Forwarded' ? 'passed on' : status} />
                <DialogButton
                  label="Who decided"
                  aria-label={`Who decided ${member.sca_name}’s ${activity.name}`}
                  size="xs"
                  variant="subtle"
                >
                  <AuthorizationStory id={authorizationId} />
                </DialogButton>
              </>
            }
          >
            {[responded_on && dates.start(responded_on), notes].filter(Boolean).join(' · ')}
          </Row>
        )}
      </PagedRows>
    </Section>
  );
}
