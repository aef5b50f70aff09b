import './timeline.css';
import { Text } from '@mantine/core';
import { type CSSProperties, Fragment } from 'react';
import { type Schemas, useApi } from '@chancery/api-client';
import { Empty, Loaded, Section, toned, toneOf, useDates } from '@chancery/ui';

type Bar = Schemas['TimelineBar'];

const YEAR = 365.25 * 86_400_000;

/** Wide enough for the bars, within a few years of today so that a far end does not squash the rest. */
function scaleFor(bars: Bar[], now: number) {
  const times = bars
    .flatMap(({ start_on, expires_on }) => [start_on, expires_on])
    .flatMap((at) => (at ? [Date.parse(at)] : []));
  const from = Math.max(now - 6 * YEAR, Math.min(now - YEAR / 2, ...times)) - YEAR / 6;
  const to = Math.min(now + 4 * YEAR, Math.max(now + YEAR / 2, ...times)) + YEAR / 6;
  const first = new Date(from).getUTCFullYear() + 1;
  const years = Array.from({ length: new Date(to).getUTCFullYear() - first + 1 }, (_, index) => first + index);
  return {
    percent: (time: number) => Math.min(100, Math.max(0, (100 * (time - from)) / (to - from))),
    years: years.filter((year) => years.length < 7 || year % 2 === 0),
  };
}

function Chart({ bars }: { bars: Bar[] }) {
  const dates = useDates();
  const now = Date.parse(`${dates.today}T12:00Z`);
  const { percent, years } = scaleFor(bars, now);
  const words = ({ status, start_on, expires_on }: Bar) =>
    `${status}: ${start_on ? dates.span({ start_on, expires_on }) : `through ${dates.end(expires_on!)}`}`;
  const extent = ({ start_on, expires_on }: Bar) => ({
    left: `${start_on ? percent(Date.parse(start_on)) : 0}%`,
    right: `${expires_on ? 100 - percent(Date.parse(expires_on)) : 0}%`,
  });
  const distinct = (some: Bar[], key: 'group' | 'label') =>
    [...new Set(some.map((bar) => bar[key]))].map((name) => [name, some.filter((bar) => bar[key] === name)] as const);
  return (
    <div style={{ '--today': `${percent(now)}%` } as CSSProperties}>
      {distinct(bars, 'group').map(([group, grouped]) => (
        <Fragment key={group}>
          <Text size="xs" fw={600} c="dimmed" tt="uppercase" mt="xs">
            {group}
          </Text>
          {distinct(grouped, 'label').map(([label, lane]) => (
            <div key={label} className="timeline-lane">
              <div>
                <Text size="sm" fw={500}>
                  {label}
                </Text>
                <Text size="xs" c="dimmed">
                  {words(lane.find(({ status }) => toneOf(status) === 'good') ?? lane.at(-1)!)}
                </Text>
              </div>
              <div className="timeline-track" role="img" aria-label={lane.map(words).join('. ')}>
                {lane.map((bar, index) => (
                  <span
                    key={index}
                    className="timeline-bar"
                    title={words(bar)}
                    data-tone={toneOf(bar.status)}
                    style={{ ...toned(toneOf(bar.status)), ...extent(bar) }}
                  />
                ))}
              </div>
            </div>
          ))}
        </Fragment>
      ))}
      <div className="timeline-lane" aria-hidden>
        <span />
        <div className="timeline-axis">
          <b style={{ left: 'var(--today)' }}>Today</b>
          {years.map((year) => (
            <Text key={year} span inherit c="dimmed" bottom={0} left={`${percent(Date.UTC(year, 0))}%`}>
              {year}
            </Text>
          ))}
        </div>
      </div>
    </div>
  );
}

export function Timeline({ memberId }: { memberId: string }) {
  return (
    <Section title="Timeline">
      <Loaded query={useApi('/members/{id}/timeline', { path: { id: memberId } })}>
        {(all) => {
          const bars = all.filter(({ start_on, expires_on }) => start_on !== expires_on);
          return bars.length ? (
            <Chart bars={bars} />
          ) : (
            <Empty title="Nothing to draw yet">Membership, roles and warrants appear here.</Empty>
          );
        }}
      </Loaded>
    </Section>
  );
}
