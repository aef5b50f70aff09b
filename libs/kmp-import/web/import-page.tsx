import { Button, FileInput, Group, PasswordInput, Progress, Stack, Text, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, fileBody, useCommand } from '@chancery/api-client';
import { Failure, LinkButton, Notice, Page, Section } from '@chancery/ui';
import { ImportReport } from './import-report';

function Working() {
  const { data } = useQuery({
    queryKey: ['KMP import progress'],
    queryFn: () => api.get('/imports/kmp/progress'),
    refetchInterval: 700,
    gcTime: 0,
  });
  const stage = data && data.stage !== 'idle' ? data.stage : 'Sending the file';
  return (
    <Stack gap={4} role="status" aria-busy>
      <Text size="sm">{stage.replaceAll('_', ' ')}…</Text>
      <Progress aria-label="Progress" animated value={data?.percent || 100} />
    </Stack>
  );
}

export default function ImportPage() {
  const [file, setFile] = useState<File | null>(null);
  const [keyFile, setKeyFile] = useState<File | null>(null);
  const [fields, setFields] = useState({ passphrase: '', database: '' });
  const run = useCommand((dry_run: boolean) => {
    const body = fileBody(file!);
    for (const [name, value] of Object.entries(fields)) body.append(name, value);
    if (keyFile) body.append('key_file', keyFile);
    return api.post('/imports/kmp', { query: { dry_run }, body });
  });
  const input = (name: keyof typeof fields) => ({
    value: fields[name],
    onChange: (event: { currentTarget: { value: string } }) =>
      setFields({ ...fields, [name]: event.currentTarget.value }),
  });
  const asksFor = (name: keyof typeof fields) => Boolean(fields[name] || run.error?.details.fields?.[name]);
  const report = run.data;

  return (
    <Page
      title="Move from KMP"
      about="Brings a whole kingdom into this one, while it is still new. It sends no mail."
      actions={
        report?.applied && (
          <LinkButton to="/" variant="filled">
            Go to the home page
          </LinkButton>
        )
      }
    >
      {report?.applied ? (
        <Notice tone="good" title="The kingdom has moved in." />
      ) : (
        <Section>
          <FileInput
            label="KMP’s export"
            description="A MariaDB, MySQL or PostgreSQL dump, gzipped or not; a .kmpbackup file; or a hosted kingdom’s .json.gz.enc. Up to 1 GB."
            placeholder="Choose a file"
            value={file}
            disabled={run.isPending}
            onChange={(chosen) => {
              setFile(chosen);
              run.reset();
            }}
          />
          {(file?.name.endsWith('.kmpbackup') || asksFor('passphrase')) && (
            <PasswordInput
              label="Passphrase"
              autoComplete="off"
              visibilityToggleButtonProps={{ 'aria-label': 'Show what is typed' }}
              {...input('passphrase')}
            />
          )}
          {(file?.name.endsWith('.enc') || keyFile || run.error?.details.fields?.key_file) && (
            <FileInput
              label="Key file"
              description="The .kmpbackup-key.json that KMP gave with this backup. It is used once, and not kept."
              placeholder="Choose the key file"
              value={keyFile}
              disabled={run.isPending}
              onChange={(chosen) => {
                setKeyFile(chosen);
                if (run.data) run.reset();
              }}
            />
          )}
          {asksFor('database') && <TextInput label="Database" {...input('database')} />}
          {run.error && <Failure error={run.error} />}
          {report && <Notice title="This was a trial. Nothing was stored.">Read the report below, then import.</Notice>}
          {run.isPending && <Working />}
          <Group justify="flex-end" gap="xs">
            <Button
              variant={report ? 'default' : 'filled'}
              disabled={!file || run.isPending}
              onClick={() => run.mutate(true)}
            >
              Try it first
            </Button>
            <Button
              variant={report ? 'filled' : 'default'}
              disabled={!file || run.isPending}
              onClick={() => run.mutate(false)}
            >
              Import
            </Button>
          </Group>
        </Section>
      )}
      {report && <ImportReport report={report} />}
    </Page>
  );
}
