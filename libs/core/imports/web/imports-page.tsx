import { Button, FileInput, Group, Progress, Radio, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, fileBody, type PathFor, type Schemas, useCommand } from '@chancery/api-client';
import {
  Chooser,
  count,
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
import { ColumnChoices, type Layout } from './column-choices';
import { ImportReport } from './import-report';
import { InviteImported } from './invite-imported';

const KINDS = [
  {
    key: 'members',
    label: 'Members',
    abilities: ['members.edit'],
    about:
      'Each row needs a name and a Branch. Email may be empty, or shared by a family. It may have Legal Name, address, phone, Date of Birth, Member Number and Expiration Date. A known e-mail address updates that member.',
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
  sheet?: string;
  columns?: Record<string, string | null>;
  samePerson?: number[];
}

function download(csv: string, from: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }));
  link.download = `${from.name.replace(/(-to-mend)?\.\w+$/, '')}-to-mend.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function Working({ followed }: { followed: boolean }) {
  const { data } = useQuery({
    queryKey: ['import progress'],
    queryFn: () => api.get('/imports/progress'),
    refetchInterval: 700,
    gcTime: 0,
    enabled: followed,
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

/** What follows /imports/ in a route that takes a spreadsheet. */
type KindOf<Path> = Path extends `/imports/${infer Kind}` ? Kind : never;

export function Import({ kind }: { kind: { key: Exclude<KindOf<PathFor<'post'>>, `kmp${string}`>; about: string } }) {
  const [choices, setChoices] = useState<Choices>({ file: null });
  // Kept while the next preview is on its way, so that the control just used keeps the focus.
  const [shown, setShown] = useState<{ layout?: Layout; report?: Schemas['ImportReport'] }>({});
  const run = useCommand(
    ({ file, columns, samePerson, ...rest }: Choices & { dry_run: boolean; skip_problems: boolean }) => {
      const query = {
        ...rest,
        columns: columns && JSON.stringify(columns),
        same_person: samePerson?.join() || undefined,
      };
      return api.post(`/imports/${kind.key}`, { query: { ...query, limit: 200 }, body: fileBody(file!) });
    },
  );
  const send = (next: Choices, dry_run: boolean, skip_problems: boolean) =>
    run.mutate(
      { ...next, dry_run, skip_problems },
      {
        onSuccess: (report) => setShown({ layout: report, report }),
        onError: ({ details }) =>
          setShown({ layout: 'sheets' in details ? (details as unknown as Layout) : undefined }),
      },
    );
  const preview = (next: Choices) => {
    setChoices(next);
    if (next.file !== choices.file) setShown({});
    if (next.file) send(next, true, true);
    else run.reset();
  };
  const { layout, report } = shown;
  const ready = report && !report.applied && !report.needs_date_order;
  const changes = report ? report.created + report.updated : 0;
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
          {layout && layout.sheets.length > 1 && (
            <Chooser
              label="Sheet"
              description="One sheet is imported at a time."
              choices={layout.sheets}
              value={choices.sheet ?? layout.sheet}
              onChange={(sheet) => preview({ file: choices.file, sheet: sheet ?? undefined })}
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
        {run.isPending && <Working followed={KINDS.some(({ key }) => key === kind.key)} />}
        {run.error && <Failure error={run.error} />}
      </Section>
      {layout && layout.columns.length > 0 && !report?.applied && (
        <ColumnChoices
          layout={layout}
          stuck={!report}
          onChoose={(columns) => preview({ ...choices, columns: { ...choices.columns, ...columns } })}
        />
      )}
      {report && (
        <ImportReport
          report={report}
          samePerson={{ rows: choices.samePerson ?? [], onChange: (samePerson) => preview({ ...choices, samePerson }) }}
        >
          {ready && changes > 0 && (
            <Button disabled={run.isPending} onClick={() => send(choices, false, report.refused > 0)}>
              {report.refused ? `Import the ${count(changes, 'good row')}` : 'Apply the import'}
            </Button>
          )}
          {report.applied_at && report.created_member_ids.length > 0 && (
            <InviteImported added_at={report.applied_at} members={report.created_member_ids.length} />
          )}
          {report.refused_csv && !report.needs_date_order && (
            <Button variant="default" onClick={() => download(report.refused_csv!, choices.file!)}>
              Download the {count(report.refused, 'row')} to mend
            </Button>
          )}
          {ready && !changes && !report.refused && <Notice title="This file changes nothing." />}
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
    <Page title="Import" about="Nothing is stored until you have seen a preview. An empty cell changes nothing.">
      {tabs.length ? (
        <UrlTabs tabs={tabs} />
      ) : (
        <Empty title="Not open to you">Importing is for those who keep members or branches.</Empty>
      )}
    </Page>
  );
}
