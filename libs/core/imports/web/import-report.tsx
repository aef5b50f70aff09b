import { Group, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '@chancery/api-client';
import { count, Facts, fieldLabel, formatDay, Notice, Section, StatusBadge, type Tone } from '@chancery/ui';
import { ImportConcerns, type SamePerson } from './import-concerns';

type Report = Schemas['ImportReport'];

const TONES: Record<string, Tone> = { created: 'good', updated: 'ahead', problem: 'bad', skipped: 'waiting' };

const OUTCOMES: Record<string, string> = { created: 'New', updated: 'Changed' };

function Findings({
  title,
  label,
  headers,
  rows,
}: {
  title: string;
  label?: string;
  headers: string[];
  rows: ReactNode[][];
}) {
  if (!rows.length) return null;
  return (
    <Section title={title}>
      {label && (
        <Text size="sm" c="dimmed">
          {label}
        </Text>
      )}
      <div role="region" aria-label={`${title} table`} tabIndex={0} style={{ overflow: 'auto', maxHeight: 420 }}>
        <Table
          stickyHeader
          style={{ whiteSpace: headers.length > 3 ? 'nowrap' : undefined }}
          data={{ head: headers, body: rows }}
        />
      </div>
    </Section>
  );
}

function shown(key: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (key === 'changed') return ((value ?? []) as string[]).map(fieldLabel).join(', ');
  if (key === 'members') {
    const members = (value ?? []) as { sca_name: string; was: string | null }[];
    return members.map(({ sca_name, was }) => (was ? `${sca_name} (was ${formatDay(was)})` : sca_name)).join('; ');
  }
  return key.endsWith('_on') && value ? formatDay(String(value)) : String(value ?? '');
}

/** A value, after the one that it replaces. */
function cellOf(row: Report['rows'][number], key: string): ReactNode {
  const was = (row.was ?? {}) as Record<string, unknown>;
  if (!(key in was)) return shown(key, row[key]);
  return (
    <>
      <Text span inherit c="dimmed">
        {shown(key, was[key]) || 'Empty'} →{' '}
      </Text>
      <b>{shown(key, row[key])}</b>
    </>
  );
}

const UNSHOWN = ['row', 'outcome', 'id', 'was', 'match'];

interface Props {
  report: Report;
  samePerson: SamePerson;
  children: ReactNode;
}

export function ImportReport({ report, samePerson, children }: Props) {
  const { applied, created, updated, unchanged, skipped, refused, rows } = report;
  const keys = [...new Set(rows.flatMap(Object.keys))].filter((key) => !UNSHOWN.includes(key));
  const total = created + updated + unchanged + skipped + refused;
  const listed = (problems: Report['problems']) => ({
    headers: ['Row', 'Column', 'What is the matter'],
    rows: problems.filter(({ code }) => !code).map(({ row, column, message }) => [row, column, message]),
  });
  return (
    <>
      {!applied && (
        <ImportConcerns
          findings={[...report.problems, ...report.warnings].filter(({ code }) => code)}
          samePerson={samePerson}
        />
      )}
      <Section title={applied ? 'Imported' : 'Preview'}>
        {applied && <Notice tone="good" title={refused ? 'The good rows are stored.' : 'The file is stored.'} />}
        {report.problems.length > 0 && (
          <Notice
            tone={applied ? 'waiting' : 'bad'}
            title={
              report.needs_date_order
                ? 'Say above how the dates are to be read.'
                : `${count(refused, 'row')} ${applied ? 'did not come in' : 'cannot come in yet'}.`
            }
          >
            {!report.needs_date_order &&
              'The download gives the reason for each. Mend that file, and import it in turn.'}
          </Notice>
        )}
        <Facts
          facts={{
            New: created,
            Changed: updated,
            Unchanged: unchanged,
            Skipped: skipped || undefined,
            'With problems': refused || undefined,
          }}
        />
        {report.warning_count > report.warnings.length && (
          <Notice
            tone="waiting"
            title={`Only ${report.warnings.length} of ${count(report.warning_count, 'warning')} are shown. Is this the right file?`}
          />
        )}
        {report.notices.map((notice) => (
          <Text key={notice} size="sm" c="dimmed">
            {notice}
          </Text>
        ))}
        <Group>{children}</Group>
      </Section>
      <Findings title="Problems" {...listed(report.problems)} />
      {applied && <ImportConcerns findings={[...report.problems, ...report.warnings].filter(({ code }) => code)} />}
      <Findings title="Warnings" {...listed(report.warnings)} />
      <Findings
        title="Rows as understood"
        label={total > rows.length ? `${rows.length} of ${count(total, 'row')}, with changes first.` : undefined}
        headers={['Row', 'Outcome', ...keys.map(fieldLabel)]}
        rows={rows.map((row) => [
          String(row.row),
          <StatusBadge
            status={OUTCOMES[String(row.outcome)] ?? String(row.outcome)}
            tone={TONES[String(row.outcome)]}
          />,
          ...keys.map((key) => cellOf(row, key)),
        ])}
      />
    </>
  );
}
