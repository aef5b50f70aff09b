import { api } from '@chancery/api-client';
import { ConfirmDialog, DialogButton, type SlotProps } from '@chancery/ui';

export default function RemoveSecondFactor({ record }: SlotProps<'member.actions'>) {
  return (
    <DialogButton label="Remove second factor">
      <ConfirmDialog
        title={`Remove ${record.sca_name}’s second factor?`}
        submitLabel="Remove"
        submit={() => api.delete('/members/{id}/second-factor', { path: { id: record.public_id } })}
        done="The second factor is removed."
      >
        Their password alone will sign them in. Be sure that it is they who ask.
      </ConfirmDialog>
    </DialogButton>
  );
}
