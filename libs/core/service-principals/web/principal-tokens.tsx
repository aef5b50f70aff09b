import { Button, Code, CopyButton, Stack } from '@mantine/core';
import { useState } from 'react';
import { api, type Schemas } from '@chancery/api-client';
import {
  ConfirmDialog,
  DayField,
  DialogButton,
  Empty,
  FormDialog,
  Notice,
  Row,
  Rows,
  Section,
  StatusBadge,
  TextField,
  useDates,
} from '@chancery/ui';

function ShownOnce({ token }: { token: string }) {
  return (
    <Notice tone="waiting" title="Copy this token now. It is not shown again.">
      <Stack align="flex-start" gap="xs">
        <Code style={{ overflowWrap: 'anywhere' }}>{token}</Code>
        <CopyButton value={token}>
          {({ copy, copied }) => (
            <Button size="xs" onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
      </Stack>
    </Notice>
  );
}

export function PrincipalTokens({ principal: { id, tokens, actions } }: { principal: Schemas['PrincipalDetail'] }) {
  const dates = useDates();
  const [issued, setIssued] = useState<string>();
  const issue = actions.includes('edit') && (
    <DialogButton label="Issue a token">
      <FormDialog
        title="Issue a token"
        submitLabel="Issue"
        initial={{ name: '', expires_at: '' }}
        submit={(body) => api.post('/service-principals/{id}/tokens', { path: { id }, body })}
        onDone={({ token }) => setIssued(token)}
      >
        <TextField
          name="name"
          label="Name"
          description="Where it will be kept, such as “Gate laptop”."
          required
          data-autofocus
        />
        <DayField name="expires_at" label="Last day" description="Empty for no end." />
      </FormDialog>
    </DialogButton>
  );
  return (
    <Section title="Tokens" actions={issue}>
      {issued && <ShownOnce token={issued} />}
      {!tokens.length && <Empty title="It has no token">Issue one so that it can call the API.</Empty>}
      <Rows>
        {tokens.map((token) => (
          <Row
            key={token.id}
            title={token.name}
            aside={
              <>
                <StatusBadge status={token.status} />
                {token.status === 'active' && actions.includes('revoke') && (
                  <DialogButton label="Revoke" size="xs" aria-label={`Revoke ${token.name}`}>
                    <ConfirmDialog
                      title={`Revoke ${token.name}?`}
                      submitLabel="Revoke"
                      submit={() =>
                        api.delete('/service-principals/{id}/tokens/{token_id}', { path: { id, token_id: token.id } })
                      }
                    >
                      The next call that uses it is refused.
                    </ConfirmDialog>
                  </DialogButton>
                )}
              </>
            }
          >
            {dates.span({ start_on: token.created, expires_on: token.revoked_at ?? token.expires_at })} ·{' '}
            {token.last_used_at ? `last used ${dates.moment(token.last_used_at)}` : 'never used'}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
