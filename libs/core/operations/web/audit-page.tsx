import { Text } from '@mantine/core';
import { useSearchParams } from 'react-router-dom';
import { Grid, type GridProps } from '@chancery/grid-views/web';
import { count, LinkButton, Page, sentenceCase } from '@chancery/ui';
import { AuditParts, kindOf } from './audit-parts';

const CELLS: GridProps['cells'] = {
  action: ({ action }) => sentenceCase(String(action)),
  entity_type: ({ entity_type }) => kindOf(String(entity_type)),
};

const COMMAND_CELLS: GridProps['cells'] = {
  ...CELLS,
  action: ({ action, entity_type, label, people }) => (
    <div>
      {kindOf(String(entity_type))}: {String(action)}
      {typeof label === 'string' && !String(people).startsWith(label) && (
        <Text size="xs" c="dimmed">
          {label}
        </Text>
      )}
    </div>
  ),
  parts: ({ parts }) => count(Number(parts), 'change'),
};

const SUB_ROWS: GridProps['subRows'] = {
  parts: ({ id, parts }) => <AuditParts id={String(id)} total={Number(parts)} />,
};

export default function AuditPage() {
  // The grid of single entries has the plain parameters, as in the addresses that people have kept.
  const single = [...useSearchParams()[0].keys()].some((key) => !key.startsWith('commands.'));
  return (
    <Page
      title="Audit log"
      about="Who changed what, and when. Nobody can alter or remove an entry."
      actions={
        <LinkButton to={single ? '/audit-log' : '/audit-log?tab=entries'}>
          {single ? 'Group by action' : 'List every change'}
        </LinkButton>
      }
    >
      {single ? (
        <Grid key="entries" gridKey="AuditLog.index.main" cells={CELLS} />
      ) : (
        <Grid gridKey="AuditLog.commands.main" name="commands" cells={COMMAND_CELLS} subRows={SUB_ROWS} />
      )}
    </Page>
  );
}
