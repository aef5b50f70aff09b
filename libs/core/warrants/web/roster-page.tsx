import { Group, Progress, Text } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { MemberLink } from '@chancery/members/web';
import {
  DialogButton,
  Loaded,
  Notice,
  PrintButton,
  Reasons,
  RecordPage,
  Row,
  Rows,
  Section,
  StatusBadge,
  Story,
  useCan,
  useDates,
} from '@chancery/ui';
import { AddWarrants, DeclineRoster, EditRoster, SignRoster } from './roster-dialogs';
import { CancelWarrant, StrikeWarrant, WarrantStory } from './warrant-dialogs';

declare module '@chancery/ui' {
  interface PageRecords {
    roster: Schemas['RosterDetail'];
  }
}

type Props = { roster: Schemas['RosterDetail'] };

function Signatures({ roster }: Props) {
  const dates = useDates();
  const { approval_count: have, approvals_required: need, actions } = roster;
  return (
    <Section title={`${have} of ${need} signatures`}>
      <Progress value={(100 * have) / need} aria-label="Signatures" />
      {roster.approvals.map(({ approver, approved_on }) => (
        <Text key={approver.id} size="sm">
          {approver.sca_name} signed on {dates.moment(approved_on)}.
        </Text>
      ))}
      {roster.can_still_sign.length > 0 && (
        <Text size="sm">Who can still sign: {roster.can_still_sign.join(', ')}.</Text>
      )}
      {roster.cannot_sign && (
        <Text size="sm" c="dimmed" className="no-print">
          {' '}
          {roster.cannot_sign}
        </Text>
      )}
      {actions.includes('decline') && (
        <Group gap="xs" grow maw={480}>
          <DialogButton label="Decline" size="md">
            <DeclineRoster roster={roster} />
          </DialogButton>
          {actions.includes('approve') && (
            <DialogButton label="Sign this roster" size="md" variant="filled" px="xs">
              <SignRoster roster={roster} />
            </DialogButton>
          )}
        </Group>
      )}
    </Section>
  );
}

function WarrantRow({ warrant }: { warrant: Schemas['WarrantDetail'] }) {
  const { id, member, status, actions } = warrant;
  const verb = actions.includes('decline') ? 'Strike' : status === 'Pending' ? 'Withdraw' : 'End';
  return (
    <Row
      title={
        <>
          <MemberLink member={member} />
        </>
      }
      aside={
        <>
          <StatusBadge status={status} />
          {status !== 'Pending' && (
            <DialogButton
              label="Who decided"
              aria-label={`Who decided ${member.sca_name}’s warrant`}
              size="xs"
              variant="subtle"
            >
              <WarrantStory id={id} />
            </DialogButton>
          )}
          {actions.length > 0 && (
            <DialogButton label={verb} aria-label={`${verb} ${member.sca_name}’s warrant`} size="xs">
              {verb === 'Strike' ? <StrikeWarrant id={id} /> : <CancelWarrant id={id} pending={status === 'Pending'} />}
            </DialogButton>
          )}
        </>
      }
    >
      <div>{warrant.name}</div>
      {useDates().span(warrant)}
      {warrant.end_reason && ` · ${warrant.end_reason}`}
    </Row>
  );
}

function Roster({ roster }: Props) {
  const dates = useDates();
  const listed = [useCan('warrants.view'), useCan('warrants.request'), useCan('warrants.approve')].includes(true);
  const story = useApi('/warrant-rosters/{id}/story', { path: { id: roster.id } });
  const editable = roster.actions.includes('edit');
  return (
    <RecordPage
      kind="roster"
      record={roster}
      title={roster.name}
      back={listed && { to: '/warrant-rosters', label: 'Rosters' }}
      about={
        <Group gap="xs">
          <StatusBadge status={roster.status} />
          Requested on {dates.start(roster.created)}
          {roster.created_by && ` by ${roster.created_by.sca_name}`}
        </Group>
      }
      actions={
        <>
          <PrintButton />
          {editable && (
            <DialogButton label="Edit">
              <EditRoster roster={roster} />
            </DialogButton>
          )}
        </>
      }
    >
      {roster.description && <Text style={{ whiteSpace: 'pre-line' }}>{roster.description}</Text>}
      {roster.decline_reason && (
        <Notice tone="past" title="Declined">
          {roster.decline_reason}
        </Notice>
      )}
      {roster.warnings.length > 0 && (
        <Notice tone="waiting">
          <Reasons reasons={roster.warnings} />
        </Notice>
      )}
      <Signatures roster={roster} />
      <Section
        title="Warrants"
        actions={
          editable && (
            <DialogButton label="Add warrants" size="xs">
              <AddWarrants roster={roster} />
            </DialogButton>
          )
        }
      >
        <Rows ledger>
          {roster.warrants.map((warrant) => (
            <WarrantRow key={warrant.id} warrant={warrant} />
          ))}
        </Rows>
      </Section>
      <Section title="Who decided">
        <Story query={story} />
      </Section>
    </RecordPage>
  );
}

export default function RosterPage() {
  const roster = useApi('/warrant-rosters/{id}', { path: { id: useParams().id! } });
  return (
    <Loaded page query={roster}>
      {(loaded) => <Roster roster={loaded} />}
    </Loaded>
  );
}
