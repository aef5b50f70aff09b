import { Group } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import { DialogButton, Loaded, RecordPage, StatusBadge, useCan, useSession } from '@chancery/ui';
import { EditMember } from './member-dialogs';
import { Overview } from './member-overview';
import { joined, type MemberProps } from './member-words';
import { Photo, PhotoButton } from './photo';

declare module '@chancery/ui' {
  interface PageRecords {
    /** `holds` names the groups in which their timeline has any bar. */
    member: Schemas['MemberDetail'] & { holds?: string[] };
  }
}

function Member({ member }: MemberProps) {
  const holds = useApi('/members/{id}/timeline', { path: { id: member.public_id } }).data?.map(({ group }) => group);
  return (
    <RecordPage
      kind="member"
      record={{ ...member, holds }}
      placesPanels
      words={[]}
      title={joined([member.title, member.sca_name])}
      lead={member.photo_url && <Photo member={member} />}
      back={useCan('members.view') && { to: '/members', label: 'Members' }}
      about={
        <Group gap="sm">
          {member.branch && <BranchLink branch={member.branch} />}
          {joined([member.pronouns, member.pronunciation], ' · ')}
          <StatusBadge status={member.account_status} />
        </Group>
      }
      actions={
        member.actions.includes('edit') && (
          <>
            <DialogButton label="Edit">
              <EditMember member={member} />
            </DialogButton>
            <PhotoButton member={member} />
          </>
        )
      }
    >
      <Overview member={member} />
    </RecordPage>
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
