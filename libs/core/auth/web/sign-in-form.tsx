import { useState } from 'react';
import { api, type ApiError } from '@chancery/api-client';
import { Form, PasswordField, TextField } from '@chancery/ui';

/** With an `address`, only that account can be signed in to. */
export function SignInForm({ address }: { address?: string }) {
  const [needsCode, setNeedsCode] = useState(false);
  return (
    <Form
      disposable
      initial={{ email_address: address ?? '', password: '', code: '' }}
      submitLabel="Sign in"
      submit={({ code, ...body }) =>
        api.post('/auth/login', { body: { ...body, code: code || undefined } }).catch((error: ApiError) => {
          if (error.code === 'SECOND_FACTOR_REQUIRED') setNeedsCode(true);
          throw error;
        })
      }
    >
      <TextField name="email_address" label="E-mail" type="email" autoComplete="username" readOnly={Boolean(address)} />
      <PasswordField name="password" label="Password" autoComplete="current-password" data-autofocus />
      {needsCode && <TextField name="code" label="Code" autoComplete="one-time-code" />}
    </Form>
  );
}
