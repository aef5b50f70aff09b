import { Text } from '@mantine/core';
import { api, useApi } from '@chancery/api-client';
import {
  ConfirmDialog,
  DialogButton,
  Form,
  FormDialog,
  Loaded,
  Page,
  Row,
  Rows,
  Section,
  StatusBadge,
  TextField,
  useDates,
  useSession,
} from '@chancery/ui';
import { CurrentPassword } from './new-password';
import { SecondFactor } from './second-factor';
import SetPassword, { sendLink } from './set-password';

// Each browser also names those before it, so the order matters.
const BROWSERS = { Edg: 'Edge', Firefox: 'Firefox', Chrome: 'Chrome', Safari: 'Safari' };
const SYSTEMS = { iPhone: 'iPhone', iPad: 'iPad', Android: 'Android', Windows: 'Windows', Mac: 'Mac', Linux: 'Linux' };

function deviceName(agent: string | null): string {
  const named = [BROWSERS, SYSTEMS].map((names) => Object.entries(names).find(([mark]) => agent?.includes(mark))?.[1]);
  return named.filter(Boolean).join(' on ') || agent?.slice(0, 40) || 'A program';
}

function SignIns() {
  const dates = useDates();
  const everywhere = (
    <DialogButton label="Sign out everywhere" size="xs">
      <ConfirmDialog title="Sign out everywhere?" submitLabel="Sign out" submit={() => api.delete('/auth/sign-ins')}>
        Every device is signed out, this one too.
      </ConfirmDialog>
    </DialogButton>
  );
  return (
    <Section title="Where you are signed in" actions={everywhere}>
      <Loaded query={useApi('/auth/sign-ins')}>
        {(signIns) => (
          <Rows>
            {signIns.map(({ id, user_agent, ip_address, created, current }) => (
              <Row
                key={id}
                title={deviceName(user_agent)}
                aside={
                  current ? (
                    <StatusBadge status="this device" tone="good" />
                  ) : (
                    <DialogButton label="End" size="xs">
                      <ConfirmDialog
                        title="End this sign-in?"
                        submitLabel="End sign-in"
                        submit={() => api.delete('/auth/sign-ins/{id}', { path: { id } })}
                      >
                        {deviceName(user_agent)} will have to sign in again.
                      </ConfirmDialog>
                    </DialogButton>
                  )
                }
              >
                Since {dates.moment(created)}, from {ip_address}
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}

function ChooseOwnPassword() {
  const me = useSession().me!;
  return (
    <Section title="Choose your own password">
      <Form
        initial={{}}
        submitLabel="Send me a link"
        submit={() => sendLink(me)}
        done={`The link is on its way to ${me.email_address}.`}
      >
        <Text>
          Someone else set the password that you used, so it opens only your own record. Choose one through a mailed
          link to use your offices and roles, act for your children, change your address or add a second factor.
        </Text>
      </Form>
    </Section>
  );
}

export default function AccountPage() {
  const me = useSession().me!;
  const changeAddress = (
    <DialogButton label="Change e-mail" task="address">
      <FormDialog
        title="Change your e-mail address"
        submitLabel="Send link"
        initial={{ email_address: '', current_password: '' }}
        submit={(body) => api.post('/auth/change-email', { body })}
        done="Follow the link that we have sent to the new address."
      >
        <Text>Nothing changes until you follow a link sent to the new address.</Text>
        <TextField name="email_address" label="New address" type="email" required />
        <CurrentPassword />
      </FormDialog>
    </DialogButton>
  );
  return (
    <Page
      title="Account"
      about={`You sign in as ${me.email_address}.`}
      actions={
        <>
          {!me.password_provisional && changeAddress}
          <SetPassword record={me} />
        </>
      }
    >
      {me.password_provisional ? <ChooseOwnPassword /> : <SecondFactor />}
      <SignIns />
    </Page>
  );
}
