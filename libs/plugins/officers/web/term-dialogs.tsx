import { api, type Schemas } from '@chancery/api-client';
import { MemberField } from '@chancery/members/web';
import { EndAllWarrants } from '@chancery/rbac/web';
import {
  ConfirmDialog,
  DayField,
  DialogButton,
  editing,
  FieldRow,
  FormDialog,
  ProseField,
  TextField,
  useDates,
  valuesOf,
} from '@chancery/ui';
import { Consequences } from './consequences';

type Props = { term: Schemas['TermSummary'] };

const seatOf = ({ office_name, branch }: Props['term']) => `${office_name} at ${branch.name}`;

export function Appoint({
  seat,
  branch,
  from,
}: {
  seat: Schemas['BranchSeat'];
  branch: Schemas['NamedRef'];
  from?: string;
}) {
  const { today } = useDates();

  const initial = {
    office_id: seat.office_id,
    branch_id: branch.id,
    start_on: from ?? today,
  } as Schemas['AppointmentInput'];
  return (
    <FormDialog
      title={`Appoint ${seat.office_name} at ${branch.name}`}
      submitLabel="Appoint"
      initial={initial}
      submit={(body) => api.post('/officers/roster', { body })}
      done={({ member_name }) => `${member_name} is appointed.`}
    >
      {({ email_address: _, ...question }) => (
        <>
          <MemberField name="member_id" label="Member" required data-autofocus />
          <FieldRow>
            <DayField name="start_on" label="First day" description="Today or any other." required />
            <DayField name="expires_on" label="Last day" description="Empty for the usual term." />
          </FieldRow>
          {seat.is_deputy && <TextField name="deputy_description" label="Deputy for" placeholder="Events" />}
          <TextField
            name="email_address"
            label="Office e-mail"
            description="Shown in the public directory. Empty for the office’s usual address."
            type="email"
          />
          {question.member_id && question.start_on && (
            <Consequences question={question} ask={(body) => api.post('/officers/roster/preview', { body })} />
          )}
        </>
      )}
    </FormDialog>
  );
}

function Release({ term }: Props) {
  const path = { id: term.id };
  return (
    <FormDialog
      destructive
      title={`Release ${term.member_name} as ${seatOf(term)}`}
      submitLabel="Release"
      initial={{ reason: '', expires_on: '' }}
      submit={({ reason, expires_on }) =>
        api.post('/officers/roster/{id}/release', { path, body: { reason, expires_on: expires_on || undefined } })
      }
      done={`${term.member_name} is released.`}
    >
      {({ expires_on }) => (
        <>
          <ProseField name="reason" label="Reason" required data-autofocus />
          <DayField name="expires_on" label="Last day" description="Leave it empty to release them this instant." />
          <Consequences
            question={{ path, body: { reason: 'A preview.', expires_on: expires_on || undefined } }}
            ask={(request) => api.post('/officers/roster/{id}/release/preview', request)}
          />
        </>
      )}
    </FormDialog>
  );
}

function EditTerm({ term }: Props) {
  return (
    <FormDialog
      title={`Edit ${term.member_name}’s term`}
      submitLabel="Save"
      {...editing('/officers/roster/{id}', { id: term.id }, term, (record) =>
        valuesOf(record, ['deputy_description', 'email_address', 'expires_on']),
      )}
      done="Saved."
    >
      <TextField name="deputy_description" label="Deputy for" />
      <TextField name="email_address" label="Office e-mail" type="email" />
      <DayField
        name="expires_on"
        label="Last day"
        description="The role follows it. A longer term needs a new warrant for the added days."
      />
    </FormDialog>
  );
}

function RequestWarrant({ term }: Props) {
  return (
    <ConfirmDialog
      destructive={false}
      title={`Request a warrant as ${seatOf(term)}`}
      submitLabel="Request"
      submit={() => api.post('/officers/roster/{id}/request-warrant', { path: { id: term.id } })}
      done="The warrant is requested."
    >
      A roster with {term.member_name}’s next warrant goes to the signers.
    </ConfirmDialog>
  );
}

/** `brief` leaves the rarer actions to the term's own page. */
export function TermActions({ term, brief }: Props & { brief?: boolean }) {
  const may = (action: string) => term.actions.includes(action);
  const button = (label: string) => ({
    label,
    size: brief ? 'xs' : 'sm',
    'aria-label': brief ? `${label}: ${term.member_name}, ${term.office_name}` : undefined,
  });
  return (
    <>
      {may('request_warrant') && (
        <DialogButton {...button('Request warrant')} task={brief ? undefined : 'request-warrant'}>
          <RequestWarrant term={term} />
        </DialogButton>
      )}
      {may('renew_warrant') && !brief && (
        <DialogButton {...button('Request the next warrant')}>
          <RequestWarrant term={term} />
        </DialogButton>
      )}
      {may('end_warrants') && !brief && (
        <DialogButton {...button('End its warrants')}>
          <EndAllWarrants subject={{ officer_id: term.id }} />
        </DialogButton>
      )}
      {may('edit') && !brief && (
        <DialogButton {...button('Edit')}>
          <EditTerm term={term} />
        </DialogButton>
      )}
      {may('release') && (
        <DialogButton {...button('Release')}>
          <Release term={term} />
        </DialogButton>
      )}
    </>
  );
}
