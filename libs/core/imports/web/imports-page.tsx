import { Button, FileInput, Group, Progress, Radio, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, fileBody, useCommand } from '@chancery/api-client';
import {
  Chooser,
  Empty,
  Failure,
  FieldRow,
  Notice,
  Page,
  Section,
  sentenceCase,
  UrlTabs,
  useSession,
} from '@chancery/ui';
import { ImportReport } from './import-report';

const KINDS = [
  {
    key: 'members',
    label: 'Members',
    abilities: ['members.edit'],
    about:
      'Each row needs SCA Name, Email and Branch. It may have legal name, address, phone, Birth Month, Birth Year, Member Number and Expiration Date. A known e-mail address updates that member.',
  },
  {
    key: 'membership-expirations',
    label: 'Expirations',
    abilities: ['members.verify', 'members.edit'],
    about: 'Each row needs Member Number and Expiration Date. Numbers that nobody here holds are listed and skipped.',
  },
  {
    key: 'branches',
    label: 'Branches',
    abilities: ['branches.edit'],
    about:
      'Each row needs Name and Type. It may have Parent, Location, Domain and Can Have Members. A known name updates that branch.',
  },
] as const;

const ENCODINGS = [
  { value: 'windows-1252', label: 'Windows, Western' },
  { value: 'windows-1250', label: 'Windows, Central European' },
  { value: 'windows-1251', label: 'Windows, Cyrillic' },
  { value: 'macintosh', label: 'Mac' },
  { value: 'cp850', label: 'MS-DOS' },
];

interface Choices {
  file: File | null;
  date_order?: 'dmy' | 'mdy';
  encoding?: string;
}

function Working() {
  const { data } = useQuery({
    queryKey: ['import progress'],
    queryFn: () => api.get('/imports/progress'),
    refetchInterval: 700,
    gcTime: 0,
  });
  const { stage = 'idle', done = 0, total } = data ?? {};
  return (
    <Stack gap={4} role="status" aria-busy>
      <Text size="sm">
        {stage === 'idle' ? 'Sending' : sentenceCase(stage)}
        {total ? ` ${done.toLocaleString('en-US')} of ${total.toLocaleString('en-US')}` : ''}…
      </Text>
      <Progress aria-label="Progress" animated value={total ? (100 * done) / total : 100} />
    </Stack>
  );
}

function Import({ kind }: { kind: (typeof KINDS)[number] }) {
  const [choices, setChoices] = useState<Choices>({ file: null });
  const run = useCommand(({ file, ...query }: Choices & { dry_run: boolean }) =>
    api.post(`/imports/${kind.key}`, { query: { ...query, limit: 200 }, body: fileBody(file!) }),
  );
  const preview = (next: Choices) => {
    setChoices(next);
    if (next.file) run.mutate({ ...next, dry_run: true });
    else run.reset();
  };
  const report = run.data;
  const ready = report && !report.applied && !report.problems.length;
  return (
    <Stack>
      <Section>
        <Text>{kind.about}</Text>
        <FieldRow>
          <FileInput
            label="Spreadsheet"
            description="CSV, TSV or XLSX, up to 50 MB. You see a preview first."
            placeholder="Choose a file"
            accept=".csv,.tsv,.txt,.xlsx"
            value={choices.file}
            disabled={run.isPending}
            // The same file, corrected, can then be chosen again.
            fileInputProps={{ onClick: (event) => (event.currentTarget.value = '') }}
            onChange={(file) => preview({ file })}
          />
          {(choices.encoding || [run.error?.message, ...(report?.notices ?? [])].join().includes('its encoding')) && (
            <Chooser
              label="Encoding"
              description="Choose another if accented letters look wrong."
              choices={ENCODINGS}
              value={choices.encoding}
              onChange={(encoding) => preview({ ...choices, encoding: encoding ?? undefined })}
            />
          )}
        </FieldRow>
        {(choices.date_order || report?.needs_date_order) && (
          <Radio.Group
            label="In this file, 01/02/2027 means"
            value={choices.date_order ?? null}
            onChange={(order) => preview({ ...choices, date_order: order as 'dmy' })}
          >
            <Group mt="xs">
              <Radio value="dmy" label="1 February" />
              <Radio value="mdy" label="January 2" />
            </Group>
          </Radio.Group>
        )}
        {run.isPending && <Working />}
        {run.error && <Failure error={run.error} />}
      </Section>
      {report && (
        <ImportReport report={report}>
          {ready && report.created + report.updated > 0 && (
            <Button onClick={() => run.mutate({ ...choices, dry_run: false })}>Apply the import</Button>
          )}
          {ready && report.created + report.updated === 0 && <Notice title="This file changes nothing." />}
        </ImportReport>
      )}
    </Stack>
  );
}

export default function ImportsPage() {
  const held = useSession().me!.abilities;
  const tabs = KINDS.filter(({ abilities }) => abilities.some((ability) => held.includes(ability))).map(
    (kind, order) => ({
      key: kind.key,
      label: kind.label,
      order,
      content: <Import kind={kind} />,
    }),
  );
  return (
    <Page title="Import" about="A file is stored whole or not at all. An empty cell changes nothing.">
      {tabs.length ? (
        <UrlTabs tabs={tabs} />
      ) : (
        <Empty title="Not open to you">Importing is for those who keep members or branches.</Empty>
      )}
    </Page>
  );
}
