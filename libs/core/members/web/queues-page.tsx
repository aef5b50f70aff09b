import { useApi } from '@chancery/api-client';
import { DialogButton, Empty, Page, Row, Section, UrlTabs, useCan, useDates, PagedRows, usePage } from '@chancery/ui';
import { ChangeStatus, EraseMember, RestoreMember } from './account-dialogs';
import { MemberLink } from './member-picker';
import { born, joined, legalName, type MemberProps } from './member-words';
import { VerificationActions } from './verification';

const QUEUES = [
  {
    key: 'verification',
    label: 'To verify',
    none: 'Nobody waits to be verified',
    empty: 'Members appear here when they register or send a card.',
  },
  {
    key: 'age-up',
    label: 'Turned 18',
    none: 'Nobody waits for review as an adult',
    empty: 'Minors appear here when they come of age.',
  },
  {
    key: 'deleted',
    label: 'Deleted',
    none: 'No member is deleted',
    empty: 'Deleted members can be restored from here.',
  },
] as const;

type Queue = (typeof QUEUES)[number];

function Waiting({ member, queue }: MemberProps & { queue: Queue['key'] }) {
  const dates = useDates();
  const buttons = {
    verification: <VerificationActions member={member} officerOnly />,
    'age-up': member.actions.includes('change_status') && (
      <DialogButton label="Review" size="xs">
        <ChangeStatus member={member} />
      </DialogButton>
    ),
    deleted: (
      <>
        {member.actions.includes('erase') && (
          <DialogButton label="Erase" size="xs">
            <EraseMember member={member} />
          </DialogButton>
        )}
        {member.actions.includes('restore') && (
          <DialogButton label="Restore" size="xs">
            <RestoreMember member={member} />
          </DialogButton>
        )}
      </>
    ),
  };
  const facts = [
    member.branch?.name,
    legalName(member),
    queue === 'age-up' && born(member),
    member.is_minor && `Under 18, ${member.guardian_consented ? 'with' : 'without'} consent`,
    member.card_type && 'Card sent',
    member.review_requested_at && `Asked ${dates.start(member.review_requested_at)}`,
  ];
  return (
    <Row title={queue === 'deleted' ? member.sca_name : <MemberLink member={member} />} aside={buttons[queue]}>
      {joined(facts, ' · ')}
    </Row>
  );
}

function QueueList({ queue }: { queue: Queue }) {
  const query = useApi('/members/queue', { query: { queue: queue.key, ...usePage() } });
  return (
    <Section>
      <PagedRows query={query} empty={<Empty title={queue.none}>{queue.empty}</Empty>}>
        {(member) => <Waiting key={member.id} member={member} queue={queue.key} />}
      </PagedRows>
    </Section>
  );
}

export default function QueuesPage() {
  const queues = useCan('members.edit') ? QUEUES : QUEUES.slice(0, 1);
  return (
    <Page title="Verification">
      <UrlTabs
        tabs={queues.map((queue, order) => ({
          key: queue.key,
          label: queue.label,
          order,
          content: <QueueList queue={queue} />,
        }))}
      />
    </Page>
  );
}
