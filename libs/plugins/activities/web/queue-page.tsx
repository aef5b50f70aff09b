import { useApi } from '@chancery/api-client';
import { Empty, Loaded, Page, Section } from '@chancery/ui';
import { ApprovalCard } from './approval-card';

export default function QueuePage() {
  return (
    <Page narrow title="My queue" about="Requests that wait for your answer, the oldest first.">
      <Loaded query={useApi('/activities/approvals')}>
        {(approvals) =>
          approvals.length ? (
            approvals.map((approval) => <ApprovalCard key={approval.id} approval={approval} />)
          ) : (
            <Section>
              <Empty title="Your queue is empty">
                When a member names you as their approver, the request appears here and you get a mail.
              </Empty>
            </Section>
          )
        }
      </Loaded>
    </Page>
  );
}
