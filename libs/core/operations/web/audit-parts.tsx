import { Button, Text } from '@mantine/core';
import { useState } from 'react';
import { type Schemas, useApi } from '@chancery/api-client';
import { fieldLabel, formatDay, Loaded, Row, Rows, sentenceCase, useDates } from '@chancery/ui';

const LIMIT = 20;

/** The kingdom's words for tables whose names are not. */
const KINDS: Record<string, string> = {
  member_roles: 'Grant',
  warrant_rosters: 'Roster',
  warrant_roster_approvals: 'Signature',
  grids: 'List',
};

/** `officers_terms` is a term, and `branches` a branch. */
export const kindOf = (table: string): string =>
  KINDS[table] ??
  sentenceCase(
    table
      .replace(/^(officers|activities|awards)_/, '')
      .replace(/ies$/, 'y')
      .replace(/(?<=ch)es$|s$/, ''),
  );

function Change({ change: { field, before, after } }: { change: Schemas['AuditChange'] }) {
  const dates = useDates();
  const spoken = (value: unknown) => {
    if (value === null) return '(empty)';
    if (typeof value === 'boolean') return value ? 'Yes' : 'No';
    if (typeof value !== 'string') return JSON.stringify(value);
    if (/^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value) && Date.parse(value)) return dates.moment(value);
    return /^\d{4}-\d\d-\d\d$/.test(value) && Date.parse(value) ? formatDay(value) : value;
  };
  return (
    <div>{`${fieldLabel(field)}: ${[before, after]
      .filter((value) => value !== undefined)
      .map(spoken)
      .join(' → ')}`}</div>
  );
}

/** The entries of one command, a page at a time. */
export function AuditParts({ id, total, page = 1 }: { id: string; total: number; page?: number }) {
  const [more, setMore] = useState(false);
  const query = useApi('/audit-log/{id}/parts', { path: { id }, query: { page, limit: LIMIT } });
  return (
    <>
      <Loaded query={query}>
        {(parts) => (
          <Rows>
            {parts.map(({ id, action, entity_type, label, person, reason, changes }) => (
              <Row
                key={id}
                title={[`${kindOf(entity_type)}: ${action}`, ...new Set([person, label].filter(Boolean))].join(' · ')}
              >
                {reason && (
                  <Text inherit fs="italic">
                    {reason}
                  </Text>
                )}
                {changes
                  .filter(({ field }) => field !== 'public_id')
                  .map((change) => (
                    <Change key={change.field} change={change} />
                  ))}
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      {more && <AuditParts id={id} total={total} page={page + 1} />}
      {!more && page * LIMIT < total && (
        <Button variant="default" size="xs" onClick={() => setMore(true)}>
          Show more
        </Button>
      )}
    </>
  );
}
