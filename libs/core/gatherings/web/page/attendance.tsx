import { Button, Spoiler, Text } from '@mantine/core';
import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  DialogButton,
  Failure,
  FormDialog,
  Row,
  Rows,
  Section,
  StatusBadge,
  TextField,
  valuesOf,
} from '@chancery/ui';
import type { Gathering } from '../gathering-record';

type Own = Schemas['OwnAttendance'];
const ROUTE = '/gatherings/{id}/attendances/{member_id}';
const pathOf = ({ id }: Gathering, { member_id }: Own) => ({ id, member_id: String(member_id) });

function RsvpDialog({ gathering, own, self }: { gathering: Gathering; own: Own; self: boolean }) {
  const offices = self ? gathering.progress_offices : [];
  return (
    <FormDialog<Schemas['AttendanceInput'], unknown>
      title={self ? 'I am coming' : `${own.sca_name} is coming`}
      submitLabel="Save"
      initial={valuesOf(own, [
        'share_with_kingdom',
        'share_with_hosting_group',
        'share_with_crown',
        'public_note',
        'is_royal_progress',
      ])}
      submit={(body) => api.put(ROUTE, { path: pathOf(gathering, own), body })}
    >
      {({ is_royal_progress }) => (
        <>
          <Text>Nobody sees this unless you share it. You will be mailed if the gathering moves or is cancelled.</Text>
          <CheckField name="share_with_hosting_group" label="Tell the hosts" description="It helps them to plan." />
          <CheckField name="share_with_crown" label="Tell the Crown" description="They may have business in court." />
          {!own.is_minor && (
            <CheckField
              name="share_with_kingdom"
              label="Tell every member"
              description="The hosts and the Crown among them."
            />
          )}
          {(offices.length > 0 || own.is_royal_progress) && (
            <CheckField
              name="is_royal_progress"
              label="This is a royal progress"
              description="The public calendar announces it."
            />
          )}
          {is_royal_progress && offices.length > 1 && (
            <ChoiceField
              name="progress_office_id"
              label="As"
              choices={offices.map((one) => ({ value: one.id, label: `${one.office_name} of ${one.branch_name}` }))}
            />
          )}
          <TextField name="public_note" label="A note for those whom you tell" />
        </>
      )}
    </FormDialog>
  );
}

function sharing({ share_with_kingdom, share_with_hosting_group, share_with_crown, is_royal_progress }: Own): string {
  if (is_royal_progress) return 'A royal progress, which everyone sees';
  if (share_with_kingdom) return 'Every member can see it';
  const told = [share_with_hosting_group && 'the hosts', share_with_crown && 'the Crown'].filter(Boolean);
  return told.length ? `Shared with ${told.join(' and ')}` : 'Shared with nobody';
}

/** The reader's own RSVP, and their children's. */
export function Rsvps({ gathering }: { gathering: Gathering }) {
  const open = gathering.actions.includes('rsvp');
  const withdraw = useCommand((own: Own) => api.delete(ROUTE, { path: pathOf(gathering, own) }));
  const people = gathering.household.filter(({ attending }) => open || attending);
  return (
    people.length > 0 && (
      <Section title={open ? 'Are you coming?' : 'Your RSVP'}>
        <Rows>
          {people.map((own) => {
            const self = own === gathering.household[0];
            const label = own.attending ? 'Change' : self ? 'I am coming' : 'Is coming';
            return (
              <Row
                key={own.member_id}
                title={
                  <>
                    {own.sca_name} {own.attending && <StatusBadge status="Going" tone="good" />}
                  </>
                }
                aside={
                  <>
                    <DialogButton
                      label={label}
                      aria-label={self ? undefined : `${label}: ${own.sca_name}`}
                      variant={self && !own.attending ? 'filled' : 'default'}
                      task={self ? 'rsvp' : undefined}
                    >
                      <RsvpDialog gathering={gathering} own={own} self={self} />
                    </DialogButton>
                    {own.attending && (
                      <Button
                        variant="default"
                        aria-label={`Withdraw: ${own.sca_name}`}
                        onClick={() => withdraw.mutate(own)}
                      >
                        Withdraw
                      </Button>
                    )}
                  </>
                }
              >
                {own.attending && sharing(own)}
              </Row>
            );
          })}
        </Rows>
        {withdraw.error && <Failure error={withdraw.error} />}
      </Section>
    )
  );
}

export function Attendees({ gathering: { id } }: { gathering: Gathering }) {
  const all = useApi('/gatherings/{id}/attendances', { path: { id }, query: { limit: 1000 } }).data ?? [];
  return (
    all.length > 0 && (
      <Section title={`Who is coming (${all.length})`}>
        <Text size="xs" c="dimmed">
          Only those who have shared it with you.
        </Text>
        <Spoiler maxHeight={260} showLabel="Show all" hideLabel="Show fewer">
          <Rows>
            {all.map((one) => (
              <Row key={one.member_id} title={one.member.sca_name}>
                {[
                  one.is_royal_progress ? `Royal progress: ${one.progress_office_name}` : one.branch?.name,
                  one.public_note,
                ]
                  .filter(Boolean)
                  .join(' · ')}
              </Row>
            ))}
          </Rows>
        </Spoiler>
      </Section>
    )
  );
}
