import { Button } from '@mantine/core';
import { Navigate, useSearchParams } from 'react-router-dom';
import { api, useApi, useCommand } from '@chancery/api-client';
import { Failure, Form, Notice, Page, PasswordField, Row, Rows, Section, TextField, useSession } from '@chancery/ui';

export default function SignInPage() {
  const options = useApi('/auth/options').data;
  const next = useSearchParams()[0].get('next') ?? '/';
  const demo = useCommand((persona: string) =>
    api.post('/auth/demo-login', { body: { persona: persona as 'member' } }),
  );
  // Only a path within the app is followed.
  if (useSession().me) return <Navigate to={/^\/(?![/\\])/.test(next) ? next : '/'} replace />;
  return (
    <Page narrow title="Sign in">
      {options?.needs_set_up && (
        <Notice title="This kingdom has no administrator yet">
          Open the set-up link that the server printed when it started.
        </Notice>
      )}
      <Section>
        <Form
          initial={{ email_address: '', password: '' }}
          submitLabel="Sign in"
          submit={(body) => api.post('/auth/login', { body })}
        >
          <TextField name="email_address" label="E-mail" type="email" autoComplete="username" />
          <PasswordField name="password" label="Password" autoComplete="current-password" />
        </Form>
      </Section>
      {Boolean(options?.personas.length) && (
        <Section title="Or look around as">
          {demo.error && <Failure error={demo.error} />}
          <Rows>
            {options!.personas.map(({ persona, sca_name, about }) => (
              <Row
                key={persona}
                title={sca_name}
                aside={
                  <Button variant="default" aria-label={`Enter as ${sca_name}`} onClick={() => demo.mutate(persona)}>
                    Enter
                  </Button>
                }
              >
                {about}
              </Row>
            ))}
          </Rows>
        </Section>
      )}
    </Page>
  );
}
