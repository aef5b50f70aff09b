import type { Schemas } from '@chancery/api-client';
import { formatDay, Row, StatusBadge, TextLink } from '@chancery/ui';

export type Standing = Schemas['WaiverStanding'];

const TONES = { none: 'past', missing: 'bad', partial: 'waiting', complete: 'good', closed: 'past' } as const;

export function StandingBadge({ standing: { status, deleted, cancelled } }: { standing: Standing }) {
  const none = deleted ? 'Deleted' : cancelled ? 'Cancelled' : 'Nothing owed';
  return <StatusBadge status={status === 'none' ? none : status} tone={TONES[status]} />;
}

export const whenAndWhere = ({ first_day, last_day, branch }: Standing): string =>
  `${formatDay(first_day)}${last_day === first_day ? '' : ` to ${formatDay(last_day)}`} · ${branch.name}`;

export const standingRow = (standing: Standing) => (
  <Row
    key={standing.id}
    title={<TextLink to={`/waivers/gatherings/${standing.id}`}>{standing.name}</TextLink>}
    aside={<StandingBadge standing={standing} />}
  >
    {whenAndWhere(standing)}
    {standing.missing.length > 0 && ` · Missing: ${standing.missing.join(', ')}`}
  </Row>
);
