import { Button, Group } from '@mantine/core';
import { Navigate, useSearchParams } from 'react-router-dom';
import { api, useApi, useCommand } from '@chancery/api-client';
import { Failure, Notice, Page, Row, Rows, Section, TextLink, useSession } from '@chancery/ui';
import { SignInForm } from './sign-in-form';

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
        <SignInForm />
      </Section>
      <Group justify="space-between">
        <TextLink to="/forgot-password">Forgotten your password?</TextLink>
        {options?.registration_open && <TextLink to="/register">Register</TextLink>}
      </Group>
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
