import { useApi } from '@chancery/api-client';
import { LinkButton, Rows, Section } from '@chancery/ui';
import { LapseRow } from './lapse-row';

export default function ComingLapses() {
  const entries = useApi('/forecast', { query: { days: 30, limit: 3 } }).data;
  if (!entries?.length) return null;
  return (
    <Section
      title="Lapsing next"
      actions={
        <LinkButton size="xs" to="/forecast">
          Open the forecast
        </LinkButton>
      }
    >
      <Rows>
        {entries.map((entry, index) => (
          <LapseRow key={index} entry={entry} />
        ))}
      </Rows>
    </Section>
  );
}
