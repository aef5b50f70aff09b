import { Anchor, Stack, Text } from '@mantine/core';
import { Dialog, useSession } from '@chancery/ui';
import { SignInForm } from './sign-in-form';

/** Covers a page whose form would otherwise be lost with the sign-in. */
export default function SignInAgain() {
  return (
    <Dialog title="Your sign-in has ended" insistent>
      <Stack>
        <Text>Nothing was sent. What you typed is kept behind this box: sign in again, and then send it.</Text>
        <SignInForm address={useSession().me!.email_address} />
        <Anchor href="/sign-in">Leave it, and go to the sign-in page</Anchor>
      </Stack>
    </Dialog>
  );
}
