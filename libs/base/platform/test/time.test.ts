import fc from 'fast-check';
import {
  Calendar,
  contains,
  gaps,
  inPhase,
  isDay,
  lastDayOfTerm,
  merge,
  phaseOf,
  PHASES,
  phaseSql,
  shortenedEnd,
  sql,
} from '@chancery/platform';
import { useKingdom } from '@chancery/testing';

const chicago = new Calendar(new Date('2024-12-29T18:00:00Z'), 'America/Chicago');
const kingdom = useKingdom({ empty: true });

test.each([
  ['2027-03-01', 12, '2028-02-29'],
  ['2027-01-31', 1, '2027-02-28'],
  ['2027-01-28', 1, '2027-02-27'],
  ['2028-02-29', 12, '2029-02-28'],
  ['2027-01-01', 24, '2028-12-31'],
])('a term from %s for %i months ends on %s', (start, months, last) => {
  expect(lastDayOfTerm(start, months)).toBe(last);
});

test('1 January to 1 January is one day, still in force at 23:59', () => {
  const day = { start_on: chicago.startOf('2026-01-01'), expires_on: chicago.endOf('2026-01-01') };
  expect(phaseOf(day, new Date('2025-12-31T23:59:59-06:00'))).toBe('upcoming');
  expect(phaseOf(day, new Date('2026-01-01T23:59:00-06:00'))).toBe('current');
  expect(phaseOf(day, new Date('2026-01-02T00:00:00-06:00'))).toBe('previous');
  expect(chicago.formatEnd(day.expires_on)).toBe('1 Jan 2026');
});

test('the last days of December print their own year', () => {
  expect(chicago.formatStart(chicago.now)).toBe('29 Dec 2024');
});

test('a day is whole where the clocks change, even at midnight', () => {
  const hours = (calendar, day) => (calendar.endOf(day) - calendar.startOf(day)) / 3_600_000;
  expect([hours(chicago, '2027-03-14'), hours(chicago, '2027-11-07')]).toEqual([23, 25]);
  const havana = new Calendar(chicago.now, 'America/Havana');
  expect(havana.dayOf(havana.startOf('2027-03-14'))).toBe('2027-03-14');
});

test.each(['2027-02-30', '27-01-01', '0000-01-01', '2027-1-1'])('%s is not a day', (text) => {
  expect(isDay(text)).toBe(false);
});

test('ending can only shorten, and never past the start', () => {
  const record = { start_on: new Date(10), expires_on: new Date(20) };
  expect([5, 15, 25].map((at) => shortenedEnd(record, new Date(at)).getTime())).toEqual([10, 15, 20]);
});

test('SQL and TypeScript put every window in the same one phase', async () => {
  for (const [start, end, at] of [0, 1, 2].flatMap((s) =>
    [s, 2, 3, null].flatMap((e) => [0, 1, 2, 3].map((t) => [s, e, t])),
  )) {
    const record = { start_on: new Date(start), expires_on: end === null ? null : new Date(end) };
    const row = await kingdom.db.first(sql`SELECT ${phaseSql('w', new Date(at))} AS phase,
      ARRAY[${sql.join(PHASES.map((phase) => inPhase('w', phase, new Date(at))))}] AS each
      FROM (SELECT ${record.start_on}::timestamptz AS start_on, ${record.expires_on}::timestamptz AS expires_on) w`);
    const phase = phaseOf(record, new Date(at));
    expect(row).toEqual({ phase, each: PHASES.map((one) => one === phase) });
  }
});

test('every instant is in the merged windows or in their gaps, never both', () => {
  const bound = fc.integer({ min: 0, max: 12 });
  const window = fc.record({
    start: fc.oneof(bound, fc.constant(-Infinity)),
    end: fc.oneof(bound, fc.constant(Infinity)),
  });
  const holds = (windows, at) => windows.some((one) => contains(one, at));
  fc.assert(
    fc.property(fc.array(window), bound, (windows, at) => {
      expect([holds(merge(windows), at), !holds(gaps(windows), at)]).toEqual([holds(windows, at), holds(windows, at)]);
    }),
    { seed: 1 },
  );
});
