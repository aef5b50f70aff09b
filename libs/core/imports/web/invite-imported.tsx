import { api } from '@chancery/api-client';
import { ConfirmDialog, count, DialogButton, useDates } from '@chancery/ui';

export function InviteImported({ added_at, members }: { added_at: string; members: number }) {
  const dates = useDates();
  return (
    <DialogButton label={`Invite the ${count(members, 'new member')}`}>
      <ConfirmDialog
        destructive={false}
        title="Invite everyone just imported?"
        submitLabel="Invite them"
        submit={() => api.post('/invitations', { body: { added_at } })}
        done={({ invited, last_at }) =>
          last_at
            ? `${count(invited, 'invitation')} will have gone by ${dates.moment(last_at)}.`
            : 'Nobody is left to invite.'
        }
      >
        Each who has an address of their own is mailed a link to choose a password. The mails go out a few at a time.
      </ConfirmDialog>
    </DialogButton>
  );
}
