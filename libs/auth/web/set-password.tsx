import { Text } from '@mantine/core';
import { api } from '@chancery/api-client';
import { DialogButton, FormDialog, type SlotProps, useSession } from '@chancery/ui';
import { CurrentPassword, NewPassword } from './new-password';

export default function SetPassword({ record }: SlotProps<'member.actions'>) {
  const own = useSession().me?.id === record.id;
  return (
    <DialogButton label={own ? 'Change password' : 'Set password'}>
      <FormDialog
        title={own ? 'Change your password' : `Set ${record.sca_name}’s password`}
        submitLabel="Save password"
        initial={{ password: '' }}
        submit={(body) => api.put('/members/{id}/password', { path: { id: record.public_id }, body })}
        done="The password is changed."
      >
        <Text>{own ? 'You will be signed out on your other devices.' : 'They will be signed out everywhere.'}</Text>
        {own && <CurrentPassword />}
        <NewPassword />
      </FormDialog>
    </DialogButton>
  );
}
