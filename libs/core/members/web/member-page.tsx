import { Group } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import { DialogButton, Loaded, Page, Slot, StatusBadge, UrlTabs, useCan, useSession, useSlot } from '@chancery/ui';
import { EditMember } from './member-dialogs';
import { Overview } from './member-overview';
import { joined, type MemberProps } from './member-words';

function Member({ member }: MemberProps) {
  const tabs = useSlot('member.tabs', member);
  return (
    <Page
      title={joined([member.title, member.sca_name])}
      back={useCan('members.view') && { to: '/members', label: 'Members' }}
      about={
        <Group gap="sm">
          {member.branch && <BranchLink branch={member.branch} />}
          {joined([member.pronouns, member.pronunciation], ' · ')}
          <StatusBadge status={member.account_status} />
        </Group>
      }
      actions={
        <>
          <Slot name="member.actions" record={member} />
          {member.actions.includes('edit') && (
            <DialogButton label="Edit">
              <EditMember member={member} />
            </DialogButton>
          )}
        </>
      }
    >
      <UrlTabs
        tabs={[{ key: 'overview', label: 'Overview', order: 0, content: <Overview member={member} /> }, ...tabs]}
      />
    </Page>
  );
}

export default function MemberPage() {
  const { me } = useSession();
  const member = useApi('/members/{id}', { path: { id: useParams().id ?? me!.public_id } });
  return (
    <Loaded page query={member}>
      {(loaded) => <Member member={loaded} />}
    </Loaded>
  );
}
