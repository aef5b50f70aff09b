import { api, type Schemas, useApi } from '@chancery/api-client';
import { ChoiceField, FormDialog, Loaded, Notice, ProseField, ReasonDialog } from '@chancery/ui';
import { approverChoices } from './request-dialogs';

type Props = { approval: Schemas['ApprovalDetail']; onDone?(): void };

const about = ({ authorization: { member, activity } }: Props['approval']) => `${member.sca_name} for ${activity.name}`;

function NextApproverField({ id, name, label }: { id: string; name: string; label: string }) {
  return (
    <Loaded query={useApi('/activities/approvals/{id}/next-approvers', { path: { id } })}>
      {(eligible) =>
        eligible.length ? (
          <ChoiceField name={name} label={label} required choices={approverChoices(eligible)} />
        ) : (
          <Notice tone="waiting">Nobody else can approve this request at present.</Notice>
        )
      }
    </Loaded>
  );
}

export function Approve({ approval, onDone }: Props) {
  const { id, needs_next_approver, authorization } = approval;
  const last = authorization.approval_count + 1 >= authorization.approvals_required;
  return (
    <FormDialog
      title={`Approve ${about(approval)}`}
      submitLabel="Approve"
      initial={{}}
      submit={(body) => api.post('/activities/approvals/{id}/approve', { path: { id }, body })}
      done="You have approved."
      onDone={onDone}
    >
      {last
        ? 'Yours is the last approval. The authorization starts at once.'
        : 'The request needs more approvals after yours.'}
      {needs_next_approver && <NextApproverField id={id} name="next_approver_id" label="Next approver" />}
      <ProseField name="notes" label="Notes" description="The member can read these." />
    </FormDialog>
  );
}

export function Deny({ approval, onDone }: Props) {
  return (
    <ReasonDialog
      title={`Deny ${about(approval)}`}
      submitLabel="Deny"
      submit={({ reason }) =>
        api.post('/activities/approvals/{id}/deny', { path: { id: approval.id }, body: { reason } })
      }
      done="The request is denied."
      onDone={onDone}
    >
      This ends the request. The member is sent your reason, and can ask again.
    </ReasonDialog>
  );
}

export function Forward({ id, onDone }: { id: string; onDone?(): void }) {
  return (
    <FormDialog
      title="Pass it to another approver"
      submitLabel="Pass it on"
      initial={{ approver_id: '' }}
      submit={(body) => api.post('/activities/approvals/{id}/forward', { path: { id }, body })}
      done="The request is passed on."
      onDone={onDone}
    >
      This counts as neither an approval nor a denial.
      <NextApproverField id={id} name="approver_id" label="New approver" />
      <ProseField name="notes" label="Notes" />
    </FormDialog>
  );
}
