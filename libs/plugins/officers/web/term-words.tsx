import type { Schemas } from '@chancery/api-client';
import { formatDay, StatusBadge, type Tone } from '@chancery/ui';

const WARRANT_BADGES: Record<string, [string, Tone]> = {
  Active: ['Warranted', 'good'],
  Pending: ['Warrant pending', 'waiting'],
  Missing: ['No warrant', 'bad'],
};

export function WarrantBadge({ state }: { state: string | null }) {
  const badge = WARRANT_BADGES[state ?? ''];
  return badge && <StatusBadge status={badge[0]} tone={badge[1]} />;
}

export function StandingBadge({ term }: { term: Schemas['TermSummary'] }) {
  return !term.in_good_standing && <StatusBadge status="Not in good standing" tone="bad" />;
}

export const termSpan = ({ start_on, expires_on }: Schemas['TermSummary']) =>
  expires_on ? `${formatDay(start_on)} – ${formatDay(expires_on)}` : `From ${formatDay(start_on)}`;

export function describeLine({ office_name, branch, holders }: Schemas['ReportingLine']): string {
  return `${office_name} at ${branch.name} (${holders.map(({ sca_name }) => sca_name).join(', ') || 'vacant'})`;
}
