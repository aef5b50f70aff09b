import { Group, Stack } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import {
  DialogButton,
  Facts,
  formatDay,
  Loaded,
  monthName,
  Notice,
  Page,
  Reasons,
  Section,
  Slot,
  StatusBadge,
  UrlTabs,
  useCan,
  useSession,
  useSlot,
} from '@chancery/ui';
import { EditMember, VerifyMembership } from './member-dialogs';

type Props = { member: Schemas['MemberDetail'] };

const joined = (parts: unknown[], separator = ' ') => parts.filter(Boolean).join(separator);

function Overview({ member }: Props) {
  const { membership_expires_on: membership, background_check_expires_on: check } = member;
  const verify = member.actions.includes('verify_membership') && (
    <DialogButton label="Verify membership" size="xs">
      <VerifyMembership member={member} />
    </DialogButton>
  );
  return (
    <Stack>
      <Slot name="member.panels" record={member} />
      <Section title="Standing" actions={verify}>
        {member.warrantable ? (
          <Notice tone="good" title="Warrantable" />
        ) : (
          <Notice tone="waiting" title="Not warrantable">
            <Reasons reasons={member.warrantable_reasons ?? []} />
          </Notice>
        )}
        <Facts
          facts={{
            'Membership number': member.membership_number,
            'Membership ends':
              membership && `${formatDay(membership)}${member.membership_verified ? '' : ' (not verified)'}`,
            'Background check ends': check && formatDay(check),
          }}
        />
      </Section>
      {member.email_address !== undefined && (
        <Section title="Private details">
          <Facts
            facts={{
              'Legal name': joined([member.first_name, member.middle_name, member.last_name]),
              'E-mail': member.email_address,
              Phone: member.phone_number,
              Address: joined([member.street_address, member.city, member.state, member.zip], ', '),
              Born: joined([member.birth_month && monthName(member.birth_month), member.birth_year]),
            }}
          />
        </Section>
      )}
    </Stack>
  );
}

function Member({ member }: Props) {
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
