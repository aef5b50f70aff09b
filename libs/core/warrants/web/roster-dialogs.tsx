import { useState } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  ConfirmDialog,
  count,
  editing,
  FormDialog,
  Loaded,
  Notice,
  ProseField,
  ReasonDialog,
  TextField,
  valuesOf,
} from '@chancery/ui';
import { NoCandidates } from './candidates';
import { CandidatesField } from './roster-builder';

type Props = { roster: Schemas['RosterDetail'] };

const pendingOf = ({ warrants }: Props['roster']) => warrants.filter(({ status }) => status === 'Pending');

export function SignRoster({ roster: latest }: Props) {
  // What was on the page when the signer pressed the button, whatever is read in the meantime.
  const [roster] = useState(latest);
  const after = roster.approvals_required - roster.approval_count - 1;
  const warrants = count(pendingOf(roster).length, 'warrant');
  return (
    <ConfirmDialog
      destructive={false}
      title={`Sign “${roster.name}”`}
      submitLabel="Sign"
      done="You have signed."
      submit={() =>
        api.post('/warrant-rosters/{id}/approve', { path: { id: roster.id }, query: { version: roster.version } })
      }
    >
      {after > 0
        ? `You approve ${warrants}. Nothing changes until the roster has ${count(after, 'more signature')}.`
        : `Yours is the last signature. It approves ${warrants}, and each holder is told by mail.`}
    </ConfirmDialog>
  );
}

export function DeclineRoster({ roster }: Props) {
  return (
    <ReasonDialog
      title={`Decline “${roster.name}”`}
      submitLabel="Decline the roster"
      submit={({ reason }) => api.post('/warrant-rosters/{id}/decline', { path: { id: roster.id }, body: { reason } })}
    >
      This cancels {count(pendingOf(roster).length, 'pending warrant')}, and cannot be undone. Nobody loses a role or an
      office.
    </ReasonDialog>
  );
}

export function EditRoster({ roster }: Props) {
  return (
    <FormDialog
      title="Edit the roster"
      submitLabel="Save"
      {...editing('/warrant-rosters/{id}', { id: roster.id }, roster, (record) =>
        valuesOf(record, ['name', 'description']),
      )}
    >
      <TextField name="name" label="Roster name" required />
      <ProseField name="description" label="A note for the signers" />
    </FormDialog>
  );
}

export function AddWarrants({ roster }: Props) {
  const candidates = useApi('/warrant-rosters/candidates', {
    query: { period_id: pendingOf(roster)[0]?.warrant_period_id ?? undefined, limit: 1000 },
  });
  return (
    <FormDialog
      wide
      title="Add warrants"
      submitLabel="Add to the roster"
      initial={{ warrants: [] }}
      submit={(body) => api.post('/warrant-rosters/{id}/warrants', { path: { id: roster.id }, body })}
    >
      {roster.approval_count > 0 && <Notice tone="waiting">Those who have signed will have to sign again.</Notice>}
      <Loaded query={candidates}>
        {(found) => (found.length ? <CandidatesField candidates={found} /> : <NoCandidates />)}
      </Loaded>
    </FormDialog>
  );
}
