import { Button, Divider, Stack, Text } from '@mantine/core';
import { use, useState } from 'react';
import { api, type Schemas } from '@chancery/api-client';
import {
  Dialog,
  DialogButton,
  DialogContext,
  Form,
  FormDialog,
  Notice,
  type SlotProps,
  useSession,
} from '@chancery/ui';
import { CurrentPassword, NewPassword } from './new-password';

type Member = Pick<Schemas['MemberDetail'], 'public_id' | 'sca_name' | 'actions'>;

const setPassword =
  ({ public_id }: Member) =>
  (body: Schemas['PasswordInput']) =>
    api.put('/members/{id}/password', { path: { id: public_id }, body });

export const sendLink = ({ public_id }: Member) => api.post('/members/{id}/invite', { path: { id: public_id } });

/** A link comes first, since a password that the member chooses is the only kind that carries power. */
function HelpSignIn({ member }: { member: Member }) {
  const close = use(DialogContext);
  const whole = useSession().me!.is_super_user;
  const [byHand, setByHand] = useState(!member.actions.includes('invite'));
  const done = { onDone: close, onCancel: close };
  return (
    <Dialog title={`Help ${member.sca_name} sign in`}>
      {byHand ? (
        <Form
          {...done}
          submitLabel="Save password"
          initial={{ password: '' }}
          submit={setPassword(member)}
          done="The password is changed."
        >
          <Text>They will be told by mail, and signed out everywhere.</Text>
          {!whole && (
            <Notice tone="waiting">
              This password will open only their own record. Any office or role waits until they choose their own
              through a mailed link.
            </Notice>
          )}
          <NewPassword />
        </Form>
      ) : (
        <Stack>
          <Form
            {...done}
            submitLabel="Send link"
            initial={{}}
            submit={() => sendLink(member)}
            done="The link is on its way."
          >
            <Text>We will mail them a link to choose their own password. It works once, for a week.</Text>
          </Form>
          {member.actions.includes('set_password') && (
            <>
              <Divider label="If they cannot get mail" />
              <Button variant="subtle" onClick={() => setByHand(true)}>
                Set a password for them
              </Button>
            </>
          )}
        </Stack>
      )}
    </Dialog>
  );
}

export default function SetPassword({ record }: SlotProps<'member.actions'>) {
  const own = useSession().me?.id === record.id;
  if (!own && !['invite', 'set_password'].some((action) => record.actions.includes(action))) return null;
  return own ? (
    <DialogButton label="Change password">
      <FormDialog
        title="Change your password"
        submitLabel="Save password"
        initial={{ password: '' }}
        submit={setPassword(record)}
        done="The password is changed."
      >
        <Text>You will be signed out on your other devices.</Text>
        <CurrentPassword />
        <NewPassword />
      </FormDialog>
    </DialogButton>
  ) : (
    <DialogButton label="Help sign in">
      <HelpSignIn member={record} />
    </DialogButton>
  );
}
