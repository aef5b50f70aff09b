import { Stack } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import { Empty, Loaded, Page, Section, UrlTabs } from '@chancery/ui';
import { ApprovalCard } from './approval-card';
import { PastAnswers } from './past-answers';

function Waiting() {
  return (
    <Stack>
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
    </Stack>
  );
}

export default function QueuePage() {
  const tabs = [
    { key: 'waiting', label: 'Waiting', order: 0, content: <Waiting /> },
    { key: 'answered', label: 'My past answers', order: 1, content: <PastAnswers /> },
  ];
  return (
    <Page narrow title="My queue" about="The requests that were sent to you.">
      <UrlTabs tabs={tabs} />
    </Page>
  );
}
