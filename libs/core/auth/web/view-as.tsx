import { api } from '@chancery/api-client';
import { DialogButton, FormDialog, ProseField, type SlotProps } from '@chancery/ui';

export default function ViewAs({ record }: SlotProps<'member.actions'>) {
  return (
    <DialogButton label="See what they see">
      <FormDialog
        title={`See the app as ${record.sca_name} does`}
        submitLabel="Start viewing"
        initial={{ reason: '' }}
        submit={(body) => api.post('/members/{id}/view-as', { path: { id: record.public_id }, body })}
        // A fresh page keeps nothing that was read as oneself.
        onDone={() => location.assign('/')}
      >
        For up to an hour, every page shows what it shows them. You can change nothing meanwhile. Your reason goes into
        the audit log and their history.
        <ProseField name="reason" label="Reason" required data-autofocus />
      </FormDialog>
    </DialogButton>
  );
}
