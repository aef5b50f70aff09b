import { Button, Group, Stack } from '@mantine/core';
import { DialogButton, Facts, formatDay, LinkButton, Notice, Reasons, Section, Slot } from '@chancery/ui';
import { ChangeStatus, DeleteMember, EraseMember } from './account-dialogs';
import { EditContact } from './member-dialogs';
import { Guardian, Wards } from './member-family';
import { born, extraFacts, joined, legalName, type MemberProps } from './member-words';
import { RemovePhoto } from './photo';
import { Timeline } from './timeline';
import { VerificationActions } from './verification';
import { WarrantBars } from './warrant-bars';

function Standing({ member }: MemberProps) {
  const { membership_expires_on: membership, background_check_expires_on: check } = member;
  return (
    <Section title="Standing" actions={<VerificationActions member={member} />}>
      {member.review_requested_at && <Notice title="Waiting for an officer’s verification" />}

      <Facts
        facts={{
          'Membership number': member.membership_number,
          'Membership ends':
            membership && `${formatDay(membership)}${member.membership_verified ? '' : ' (not verified)'}`,
          'Background check ends': check ? formatDay(check) : undefined,
          'Can hold a warrant': member.warrantable ? (
            'Yes'
          ) : (
            <>
              Not at present. <Reasons reasons={member.warrantable_reasons ?? []} />
            </>
          ),
        }}
      />
    </Section>
  );
}

function Contact({ member }: MemberProps) {
  const edit = member.actions.includes('edit') && (
    <DialogButton label="Change" aria-label="Change contact details" task="contact" size="xs">
      <EditContact member={member} />
    </DialogButton>
  );
  return (
    <Section title="Contact details" actions={edit}>
      <Facts
        facts={{
          'Legal name': legalName(member),
          'E-mail': member.has_own_address
            ? member.email_address
            : `None of their own, so they cannot sign in.${member.shared_address ? ` They share ${member.shared_address}.` : ''}`,
          Phone: member.phone_number,
          Address: joined([member.street_address, member.city, member.state, member.zip], ', '),
          Born: born(member),
        }}
      />
    </Section>
  );
}

export function Overview({ member }: MemberProps) {
  const may = (action: string) => member.actions.includes(action);
  const extras = member.extra_fields.filter(({ value }) => value !== null);
  return (
    <Stack>
      <Standing member={member} />
      {member.email_address !== undefined && <Contact member={member} />}
      {member.is_minor && <Guardian member={member} />}
      <Wards member={member} />
      <Timeline memberId={member.public_id} />
      {extras.length > 0 && (
        <Section title="More">
          <Facts facts={extraFacts(extras)} />
        </Section>
      )}
      <Slot name="member.panels" record={member} />
      {may('bar') && <WarrantBars member={member} />}
      <Group gap="xs" className="no-print">
        <LinkButton to={`/people/${member.public_id}`}>Profile</LinkButton>
        {may('edit') && member.photo_url && <RemovePhoto member={member} />}
        {may('download_data') && (
          <Button component="a" variant="default" href={`/api/v1/members/${member.public_id}/data`} download>
            Download all data
          </Button>
        )}
        {may('change_status') && (
          <DialogButton label={member.account_status === 'aged_up' ? 'Review as an adult' : 'Change status'}>
            <ChangeStatus member={member} />
          </DialogButton>
        )}
        {may('merge') && (
          <LinkButton to={`/member-duplicates?keep=${member.public_id}`}>Merge with a duplicate</LinkButton>
        )}
        {may('erase') && (
          <DialogButton label="Erase">
            <EraseMember member={member} />
          </DialogButton>
        )}
        {may('delete') && (
          <DialogButton label="Delete">
            <DeleteMember member={member} />
          </DialogButton>
        )}
      </Group>
    </Stack>
  );
}
