import { SchedulerRegistry } from '@nestjs/schedule';
import { JobRunner, Outbox, sql } from '@chancery/platform';
import { eventually, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const setZone = (value: string) => kingdom.admin.put('/settings/KMP.DefaultTimezone', { value });

/** How many times the sweep is queued if three servers look at this instant. */
async function queuedAt(instant: string, name = 'warrants.remind') {
  const outbox = kingdom.app.get(Outbox);
  kingdom.clock.set(instant);
  await kingdom.db.rows(sql`DELETE FROM jobs`);
  await Promise.all([1, 2, 3].map(() => outbox.queueDueSweeps()));
  return kingdom.db.count(sql`jobs WHERE name = ${name}`);
}

beforeEach(() => kingdom.db.rows(sql`DELETE FROM sweeps`));

test('reminders go at eight in the kingdom’s morning, also across a change of the clocks, and once after downtime', async () => {
  expect(await queuedAt('2027-03-12T12:00-06:00')).toBe(1);
  expect(await queuedAt('2027-03-13T07:59-06:00')).toBe(0);
  expect(await queuedAt('2027-03-13T08:00-06:00')).toBe(1);
  expect(await queuedAt('2027-03-14T07:59-05:00')).toBe(0);
  expect(await queuedAt('2027-03-14T08:00-05:00')).toBe(1);
  expect(await queuedAt('2027-03-20T15:00-05:00')).toBe(1);
  expect(await queuedAt('2027-03-20T23:00-05:00')).toBe(0);
  expect((await kingdom.admin.get('/status')).sweeps.find(({ name }) => name === 'warrants.remind')).toMatchObject({
    every_minutes: 1440,
    next_due: '2027-03-21T13:00:00.000Z',
  });
});

test('a sweep with everyMinutes keeps its interval', async () => {
  expect(await queuedAt('2027-03-12T03:01Z', 'warrants.sweep')).toBe(1);
  expect(await queuedAt('2027-03-12T03:05Z', 'warrants.sweep')).toBe(0);
  expect(await queuedAt('2027-03-12T03:06Z', 'warrants.sweep')).toBe(1);
});

test('a change of zone moves the morning', async () => {
  await queuedAt('2027-04-01T12:00-05:00');
  await setZone('America/Los_Angeles');
  expect(await queuedAt('2027-04-02T08:00-05:00')).toBe(0);
  expect(await queuedAt('2027-04-02T08:00-07:00')).toBe(1);
});

test('the scheduler’s cron jobs queue their sweeps, and follow the zone', async () => {
  await setZone('America/Chicago');
  await kingdom.db.rows(sql`DELETE FROM jobs`);
  kingdom.app.get(JobRunner).start({ runsJobs: false });
  const job = kingdom.app.get(SchedulerRegistry).getCronJob('warrants.remind');
  const next = () => [job.isActive, job.nextDate().zoneName, job.nextDate().hour];
  expect(next()).toEqual([true, 'America/Chicago', 8]);
  await setZone('Australia/Sydney');
  await eventually(async () => {
    await job.fireOnTick();
    expect(next()).toEqual([true, 'Australia/Sydney', 8]);
  });
  expect(await kingdom.db.count(sql`jobs WHERE name = 'warrants.remind'`)).toBe(1);
});
