import { Button, Stack, Text, VisuallyHidden } from '@mantine/core';
import { addDays, count, Empty, formatDay, Section, useSession } from '@chancery/ui';
import { GatheringLink, GatheringRows, type Summary, typeColour } from '../gathering-rows';
import { timeOf, weekdayName, WEEKDAYS } from '../gathering-words';
import { daysFrom, monthStart, monthTitle, onDays } from './spans';

export interface ViewProps {
  gatherings: Summary[];
  from: string;
  to: string;
  /** The day that the view is around. */
  day: string;
  picked?: string;
  pick(day: string | null): void;
  wide: boolean;
}

const MOST_NAMED = 4;
const dayTitle = (day: string) => `${weekdayName(day)} ${formatDay(day)}`;

function Entry({ gathering, day }: { gathering: Summary; day: string }) {
  const time = day === gathering.first_day && timeOf(gathering.start_date);
  return (
    <div className="entry" style={typeColour(gathering)} data-cancelled={gathering.cancelled || undefined}>
      <GatheringLink gathering={gathering}>
        {gathering.cancelled && <VisuallyHidden>Cancelled: </VisuallyHidden>}
        {time} {gathering.name}
        {gathering.attending && (
          <span role="img" aria-label="going">
            {' '}
            ✓
          </span>
        )}
      </GatheringLink>
    </div>
  );
}

/** On a phone a day shows a dot for each gathering, and the list below follows the day that is pressed. */
export function Month({ gatherings, from, to, day: shown, picked, pick, wide }: ViewProps) {
  const { today } = useSession().site;
  const days = daysFrom(from, to);
  const [first, last] = [monthStart(shown), addDays(monthStart(shown, 1), -1)];
  const current = first <= today && today <= last;
  const listed = picked ? onDays(gatherings, picked) : onDays(gatherings, current ? today : first, last);

  const cell = (day: string) => {
    const all = onDays(gatherings, day);
    return (
      <td key={day} data-outside={day < first || day > last || undefined}>
        <button
          type="button"
          aria-label={`${dayTitle(day)}: ${count(all.length, 'gathering')}`}
          aria-current={day === today ? 'date' : undefined}
          aria-pressed={day === picked}
          onClick={() => pick(day === picked ? null : day)}
        >
          <span className="number">{Number(day.slice(8))}</span>
          <span className="dots">
            {wide
              ? all.length > MOST_NAMED && `${all.length - MOST_NAMED} more`
              : all.slice(0, MOST_NAMED).map((one) => <i key={one.id} style={typeColour(one)} />)}
          </span>
        </button>
        {wide && all.slice(0, MOST_NAMED).map((one) => <Entry key={one.id} gathering={one} day={day} />)}
      </td>
    );
  };

  return (
    <Stack>
      <table className="sheet month" data-wide={wide || undefined} aria-label={monthTitle(shown)}>
        <thead>
          <tr>
            {WEEKDAYS.map((name) => (
              <th key={name} scope="col" abbr={name}>
                {name.slice(0, 3)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {days
            .filter((_, index) => index % 7 === 0)
            .map((sunday) => (
              <tr key={sunday}>{daysFrom(sunday, addDays(sunday, 6)).map(cell)}</tr>
            ))}
        </tbody>
      </table>
      {(picked || !wide) && (
        <Section
          title={picked ? dayTitle(picked) : current ? 'Still to come' : monthTitle(shown)}
          actions={
            picked &&
            !wide && (
              <Button variant="default" size="xs" onClick={() => pick(null)}>
                Whole month
              </Button>
            )
          }
        >
          {listed.length ? <GatheringRows gatherings={listed} /> : <Text c="dimmed">Nothing is planned.</Text>}
        </Section>
      )}
    </Stack>
  );
}

export function Week({ gatherings, from, to }: ViewProps) {
  const { today } = useSession().site;
  return (
    <ol className="sheet week">
      {daysFrom(from, to).map((day) => (
        <li key={day} aria-current={day === today ? 'date' : undefined}>
          <h3>
            {weekdayName(day).slice(0, 3)} <span className="number">{Number(day.slice(8))}</span>
          </h3>
          <div>
            {onDays(gatherings, day).map((one) => (
              <Entry key={one.id} gathering={one} day={day} />
            ))}
          </div>
        </li>
      ))}
    </ol>
  );
}

export function List({ gatherings, from }: ViewProps) {
  const monthOf = ({ first_day }: Summary) => monthStart(first_day < from ? from : first_day);
  if (!gatherings.length) return <Empty title="Nothing is planned in these months" />;
  return [...new Set(gatherings.map(monthOf))].map((month) => (
    <Section key={month} title={monthTitle(month)}>
      <GatheringRows gatherings={gatherings.filter((one) => monthOf(one) === month)} />
    </Section>
  ));
}
