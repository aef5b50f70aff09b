import { List, Text } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { Row, Rows, Section } from '@chancery/ui';

const figure = (amount: number) => amount.toLocaleString('en-US');

export function ImportReport({
  report: { tables, unused_tables, unmapped_policies, next_steps },
}: {
  report: Schemas['KmpReport'];
}) {
  const isUsed = ({ table }: { table: string }) => !unused_tables.includes(table);
  const archived = tables.filter((table) => !isUsed(table) && table.read);
  return (
    <>
      <Section title="What to do next">
        <List type="ordered" spacing="xs">
          {next_steps.map((step) => (
            <List.Item key={step}>{step.replaceAll('`', '')}</List.Item>
          ))}
        </List>
      </Section>
      <Section title="Tables">
        <Rows>
          {tables
            .filter((table) => isUsed(table) && table.read)
            .map(({ table, read, imported, repaired, left, reasons }) => (
              <Row
                key={table}
                title={table.replaceAll('_', ' ')}
                aside={
                  <Text size="sm">
                    {figure(read)} read · {figure(imported)} imported · {figure(repaired)} repaired · {figure(left)}{' '}
                    left
                  </Text>
                }
              >
                {reasons.map(({ outcome, reason, rows }) => (
                  <div key={outcome + reason}>
                    {figure(rows)} {outcome}: {reason}.
                  </div>
                ))}
              </Row>
            ))}
        </Rows>
      </Section>
      <Section title="Kept in the archive">
        <Text size="sm">
          Rows that are left stay in the database, without their secrets, for a later release to adopt. Chancery has no
          use yet for:{' '}
          {archived.map(({ table, read }) => `${table} (${figure(read)})`).join(', ') || 'nothing in this file'}.
        </Text>
        {unmapped_policies.length > 0 && (
          <details>
            <summary>Policies that have no counterpart, and grant nothing ({figure(unmapped_policies.length)})</summary>
            <List size="sm" style={{ overflowWrap: 'anywhere' }}>
              {unmapped_policies.map((policy) => (
                <List.Item key={policy}>{policy}</List.Item>
              ))}
            </List>
          </details>
        )}
      </Section>
    </>
  );
}
