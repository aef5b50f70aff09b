// The pages that a mailed link opens, and the one that asks for such a link.
import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { api, type ApiError, type Schemas } from '@chancery/api-client';
import { Form, type FormProps, Loaded, Notice, Page, Section, TextField, TextLink, useUrlState } from '@chancery/ui';
import { NewPassword } from './new-password';

const useToken = () => useUrlState<'token'>()[0].token ?? '';

/** A form that gives way to its outcome. */
function OneStep<V extends object, R>({
  title,
  outcome,
  ...form
}: FormProps<V, R> & { title: string; outcome(result: R): ReactNode }) {
  const [result, setResult] = useState<R>();
  return (
    <Page narrow title={title}>
      {result ? (
        outcome(result)
      ) : (
        <Section>
          <Form
            {...form}
            onDone={(done) => {
              setResult(done);
              form.onDone?.(done);
            }}
          />
        </Section>
      )}
    </Page>
  );
}

function ChoosePassword({ title, path }: { title: string; path: '/auth/verify-email' | '/auth/reset-password' }) {
  const navigate = useNavigate();
  async function save(body: { token: string; password: string }) {
    const chosen = await api.post(path, { body });
    // An ordinary sign-in, so that a second factor or a missing consent still stops it.
    const credentials = { email_address: chosen.email_address, password: body.password };
    const signedIn = !chosen.needs_consent && (await api.post('/auth/login', { body: credentials }).catch(() => false));
    return { ...chosen, signedIn };
  }
  return (
    <OneStep
      title={title}
      initial={{ token: useToken(), password: '' }}
      submitLabel="Save password"
      submit={save}
      done="Your password is saved."
      onDone={({ signedIn }) => signedIn && navigate('/', { replace: true })}
      outcome={({ needs_consent }) => (
        <Notice tone="good" title="Your password is saved">
          {needs_consent ? (
            'You can sign in once your parent or guardian has given their consent.'
          ) : (
            <TextLink to="/sign-in?next=/me">Go on to sign in</TextLink>
          )}
        </Notice>
      )}
    >
      <NewPassword />
    </OneStep>
  );
}

export const VerifyEmailPage = () => <ChoosePassword title="Choose your password" path="/auth/verify-email" />;
export const ResetPasswordPage = () => <ChoosePassword title="Choose a password" path="/auth/reset-password" />;

export const ForgotPasswordPage = () => (
  <OneStep
    title="Forgotten password"
    initial={{ email_address: '' }}
    submitLabel="Send me a link"
    submit={(body) => api.post('/auth/forgot-password', { body })}
    outcome={() => (
      <Notice tone="good" title="Check your mail">
        If that address has an account, a link is on its way. It works for an hour.
      </Notice>
    )}
  >
    <Text>This also works if an officer made your account and you have never had a password.</Text>
    <TextField name="email_address" label="E-mail" type="email" autoComplete="username" required />
  </OneStep>
);

export function ConfirmEmailPage() {
  return (
    <OneStep
      title="Confirm your new address"
      initial={{ token: useToken() }}
      submitLabel="Use this address"
      submit={(body) => api.post('/auth/confirm-email', { body })}
      outcome={({ email_address }) => <Notice tone="good" title={`You now sign in as ${email_address}`} />}
    >
      <Text>You will sign in with the address at which this link arrived.</Text>
    </OneStep>
  );
}

export function ConsentPage() {
  const token = useToken();
  const request = useQuery<Schemas['ConsentRequest'], ApiError>({
    queryKey: ['consent', token],
    queryFn: () => api.post('/auth/consent/preview', { body: { token } }),
    // Consenting uses the link up, so it is not read again.
    staleTime: 'static',
  });
  return (
    <Loaded page query={request}>
      {({ sca_name }) => (
        <OneStep
          title="A guardian’s consent"
          initial={{ token }}
          submitLabel="Give consent"
          submit={(body) => api.post('/auth/consent', { body })}
          outcome={() => <Notice tone="good" title={`${sca_name} can now sign in`} />}
        >
          <Text>
            As {sca_name}’s parent or guardian, you agree that the kingdom keeps their record and that they may sign in.
            If you have an account here, you can act for them until they are 18.
          </Text>
        </OneStep>
      )}
    </Loaded>
  );
}
