import { Anchor } from '@mantine/core';
import type { CSSProperties, ReactNode } from 'react';
import { type Schemas, useApi } from '@chancery/api-client';
import { monthName, Row, Rows, StatusBadge, TextLink, useSession } from '@chancery/ui';
import { formatWhen } from './gathering-words';
import './gatherings.css';

export type Summary = Schemas['GatheringSummary'];

interface Asked {
  from: string;
  to?: string;
  limit?: number;
  branch_id?: string;
  below?: boolean;
  gathering_type_id?: string;
  only?: 'mine' | 'near';
}

/** A member gets every gathering, and a visitor the published ones. */
export function useGatherings(query: Asked) {
  const path = useSession().me ? '/gatherings' : ('/public-gatherings' as '/gatherings');
  return useApi(path, { query }, { keepPrevious: true });
}

export const typeColour = ({ gathering_type }: Summary) => ({ '--type': gathering_type.color }) as CSSProperties;

/** For a visitor it leads to the public page, failing that to the gathering's own site, and failing that nowhere. */
export function GatheringLink({ gathering, children = gathering.name }: { gathering: Summary; children?: ReactNode }) {
  const outside = gathering.public_url ? new URL(gathering.public_url).pathname : gathering.website_url;
  if (useSession().me) return <TextLink to={`/gatherings/${gathering.id}`}>{children}</TextLink>;
  return outside ? (
    <Anchor inherit href={outside}>
      {children}
    </Anchor>
  ) : (
    <span>{children}</span>
  );
}

export function GatheringRows({ gatherings }: { gatherings: Summary[] }) {
  const { time_zone } = useSession().site;
  return (
    <Rows>
      {gatherings.map((one) => (
        <Row
          key={one.id}
          title={<GatheringLink gathering={one} />}
          lead={
            <span className="day-tile" style={typeColour(one)} aria-hidden>
              {monthName(Number(one.first_day.slice(5, 7))).slice(0, 3)}
              <b>{Number(one.first_day.slice(8))}</b>
            </span>
          }
        >
          {formatWhen(one, time_zone)}
          <br />
          {one.gathering_type.name} · {one.branch.name}{' '}
          {one.cancelled ? (
            <StatusBadge status="Cancelled" tone="bad" />
          ) : (
            one.attending && <StatusBadge status="Going" tone="good" />
          )}
        </Row>
      ))}
    </Rows>
  );
}
