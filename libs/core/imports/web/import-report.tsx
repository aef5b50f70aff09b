import { Group, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '@chancery/api-client';
import { count, Facts, fieldLabel, formatDay, Notice, Section, StatusBadge, type Tone } from '@chancery/ui';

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

export function ImportReport({ report, children }: { report: Report; children: ReactNode }) {
  const { applied, created, updated, unchanged, skipped, refused, rows } = report;
  const keys = [...new Set(rows.flatMap(Object.keys))].filter((key) => key !== 'row' && key !== 'outcome');
  const total = created + updated + unchanged + skipped + refused;
  const listed = (problems: Report['problems']) => ({
    headers: ['Row', 'Column', 'What is the matter'],
    rows: problems.map(({ row, column, message }) => [row, column, message]),
  });
  return (
    <>
      <Section title={applied ? 'Imported' : 'Preview'}>
        {applied && <Notice tone="good" title="The file is stored." />}
        {report.problems.length > 0 && (
          <Notice tone="bad" title="Nothing can be stored until the problems below are put right." />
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
        {report.notices.map((notice) => (
          <Text key={notice} size="sm" c="dimmed">
            {notice}
          </Text>
        ))}
        <Group>{children}</Group>
      </Section>
      <Findings title="Problems" {...listed(report.problems)} />
      <Findings title="Unknown and repeated" {...listed(report.warnings)} />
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
          ...keys.map((key) => shown(key, row[key])),
        ])}
      />
    </>
  );
}
