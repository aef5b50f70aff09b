import { Text } from '@mantine/core';
import { useState } from 'react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { BirthFields, NameFields, PostalFields } from '@chancery/members/web';
import { FieldRow, Form, Loaded, Notice, Page, Section, TextField, useDates } from '@chancery/ui';

function RegistrationForm() {
  const [sentTo, setSentTo] = useState<string>();
  const [year = 0, month = 0] = useDates().today.split('-').map(Number);
  if (sentTo)
    return (
      <Notice tone="good" title="Check your mail">
        We have written to {sentTo}. Follow the link there to choose your password.
      </Notice>
    );
  return (
    <Section>
      <Form
        initial={{ sca_name: '', email_address: '', branch_id: '' } as Schemas['RegistrationInput']}
        submitLabel="Register"
        submit={(body) => api.post('/auth/register', { body }).then(() => body.email_address)}
        onDone={setSentTo}
      >
        {({ birth_month, birth_year }) => (
          <>
            <NameFields />
            <FieldRow>
              <TextField name="email_address" label="E-mail" type="email" autoComplete="email" required />
              <TextField name="phone_number" label="Phone" type="tel" autoComplete="tel" />
            </FieldRow>
            <BirthFields required />
            {(birth_year + 18) * 12 + birth_month > year * 12 + month && (
              <TextField
                name="guardian_email_address"
                label="Parent’s or guardian’s address"
                description="We will e-mail them to ask for their consent."
                type="email"
                required
              />
            )}
            <Text size="sm" c="dimmed">
              The rest is needed only to hold a warrant, and only you and your officers see it.
            </Text>
            <PostalFields />
          </>
        )}
      </Form>
    </Section>
  );
}

export default function RegisterPage() {
  return (
    <Page narrow title="Register">
      <Loaded query={useApi('/auth/options')}>
        {({ registration_open }) =>
          registration_open ? (
            <RegistrationForm />
          ) : (
            <Notice title="Registration is closed">An officer of your branch can add you.</Notice>
          )
        }
      </Loaded>
    </Page>
  );
}
