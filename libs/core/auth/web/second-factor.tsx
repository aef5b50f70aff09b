import { Button, Code, Image, Stack, Text } from '@mantine/core';
import { use, useState } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  count,
  Dialog,
  DialogButton,
  DialogContext,
  Form,
  FormDialog,
  Loaded,
  Notice,
  Section,
  TextField,
} from '@chancery/ui';
import { CurrentPassword } from './new-password';

/** Setting up asks for the password, then a first code. Renewing asks only for the password. Both end with the codes. */
function Steps({ enabled }: { enabled: boolean }) {
  const close = use(DialogContext);
  const [renewing] = useState(enabled);
  const [step, setStep] = useState<Schemas['SecondFactorSecret'] | Schemas['RecoveryCodes']>();
  return (
    <Dialog title={renewing ? 'New recovery codes' : 'Set up a second factor'}>
      {!step && (
        <Form
          initial={{ current_password: '' }}
          submitLabel="Continue"
          submit={async (body) =>
            renewing
              ? api.post('/auth/second-factor/recovery-codes', { body })
              : api.post('/auth/second-factor', { body })
          }
          onDone={setStep}
          onCancel={close}
        >
          <CurrentPassword />
        </Form>
      )}
      {step && 'secret' in step && (
        <Form
          initial={{ code: '' }}
          submitLabel="Turn on"
          submit={(body) => api.post('/auth/second-factor/confirm', { body })}
          onDone={setStep}
          onCancel={close}
        >
          <Text>Scan this with an authenticator app, or type the key into it.</Text>
          <Image src={step.qr_code} alt="QR code of the key" w={200} mx="auto" />
          <Code ta="center" style={{ overflowWrap: 'anywhere' }}>
            {step.secret}
          </Code>
          <TextField
            name="code"
            label="The code that the app shows"
            inputMode="numeric"
            autoComplete="one-time-code"
            required
          />
        </Form>
      )}
      {step && 'recovery_codes' in step && (
        <Stack>
          <Text>
            Keep these somewhere safe. Each signs you in once without your phone, and they are not shown again.
          </Text>
          <Code block>{step.recovery_codes.join('\n')}</Code>
          <Button onClick={close}>I have saved them</Button>
        </Stack>
      )}
    </Dialog>
  );
}

export function SecondFactor() {
  const query = useApi('/auth/second-factor');
  const buttons = query.data && (
    <>
      <DialogButton label={query.data.enabled ? 'New recovery codes' : 'Set up'} size="xs">
        <Steps enabled={query.data.enabled} />
      </DialogButton>
      {query.data.enabled && (
        <DialogButton label="Remove" size="xs">
          <FormDialog
            destructive
            title="Remove your second factor?"
            submitLabel="Remove"
            initial={{ current_password: '' }}
            submit={(body) => api.post('/auth/second-factor/remove', { body })}
          >
            <Text>
              Your password alone will sign you in.
              {query.data.required && ' Your officer’s permissions will give no power.'}
            </Text>
            <CurrentPassword />
          </FormDialog>
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title="Second factor" actions={buttons}>
      <Loaded query={query}>
        {({ enabled, required, recovery_codes_left }) => {
          if (enabled)
            return (
              <Notice tone="good" title="On">
                {count(recovery_codes_left, 'recovery code')} left.
              </Notice>
            );
          if (required)
            return (
              <Notice tone="waiting" title="Required">
                Until you set one up, your officer’s permissions give no power.
              </Notice>
            );
          return <Text>A code from an app on your phone keeps out someone who learns your password.</Text>;
        }}
      </Loaded>
    </Section>
  );
}
