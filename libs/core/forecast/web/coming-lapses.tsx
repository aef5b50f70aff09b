import { useApi } from '@chancery/api-client';
import { LinkButton, Rows, Section, useCan } from '@chancery/ui';
import { LapseRow } from './lapse-row';

export default function ComingLapses() {
  // What ends for a member themselves is among their own lines.
  const entries = useApi('/forecast', { query: { days: 30, limit: 4 } }, { enabled: useCan('access.check') }).data;
  if (!entries?.length) return null;
  return (
    <Section
      title="Ending soon"
      actions={
        <LinkButton size="xs" to="/forecast">
          Whole forecast
        </LinkButton>
      }
    >
      <Rows>
        {entries.map((entry, index) => (
          <LapseRow key={index} entry={entry} brief />
        ))}
      </Rows>
    </Section>
  );
}
