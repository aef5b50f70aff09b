import fc from 'fast-check';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { Grant } from '@chancery/rbac/api';
import { Actor, Actors, Calendar, openDataSource, sql, Transaction } from '@chancery/platform';
import { createDatabase, makeBranch, makeGrant, makeMember, makePeriod, makeRole, useKingdom } from '@chancery/testing';
import { appoint, makeOffice, warrantedSeat } from '../../../libs/plugins/officers/test/story';
import { keepDays } from '../../../libs/base/platform/commands/zone-change/keep-days';

const SETTING = '/settings/KMP.DefaultTimezone';
const ZONES = ['America/New_York', 'America/Los_Angeles', 'Australia/Sydney', 'Pacific/Honolulu', 'America/Santiago'];

describe('a change of the kingdom’s zone', () => {
  const kingdom = useKingdom({ demo: true });
  const moveTo = (value: string) => kingdom.admin.put(SETTING, { value });
  const read = ({ id }) => kingdom.admin.get(`/officers/roster/${id}`);
  const seat = async () => [await makeOffice(kingdom), await makeBranch(kingdom)] as const;
  beforeEach(() => moveTo('America/Chicago'));

  /** Each start and end that is a midnight, as its day; any other, as its instant. */
  async function bounds(zone: string) {
    const tables = await kingdom.db.column<string>(
      sql`SELECT table_name FROM information_schema.columns WHERE column_name = 'expires_on' ORDER BY 1`,
    );
    const bound = (column: string) => {
      const local = sql`(${sql.raw(column)} AT TIME ZONE ${zone})`;
      const first = sql`${local}::date > ((${sql.raw(column)} - interval '1 ms') AT TIME ZONE ${zone})::date`;
      return sql`CASE WHEN ${first} THEN ${local}::date::text ELSE ${sql.raw(column)}::text END AS ${sql.raw(column)}`;
    };
    const rowsOf = (table: string) =>
      kingdom.db.rows(sql`SELECT ${table}::text AS table, id, modified, ${bound('start_on')}, ${bound('expires_on')}
        FROM ${sql.identifier(table)} ORDER BY id`);
    return (await Promise.all(tables.map(rowsOf))).flat();
  }

  test('keeps every record of the sample kingdom on its days, also in a plugin that is off', async () => {
    const before = await bounds('America/Chicago');
    expect(before.length).toBeGreaterThan(200);
    await kingdom.admin.put('/settings/Plugin.Activities.Active', { value: false });
    for (const zone of ZONES) {
      await moveTo(zone);
      expect(await bounds(zone)).toEqual(before);
    }
    await kingdom.admin.post(`${SETTING}/reset`);
    expect(await bounds('America/Chicago')).toEqual(before);
  });

  test('by a settings file does the same, and its dry run nothing', async () => {
    const term = await appoint(kingdom, ...(await seat()), { expires_on: '2027-06-30' });
    for (const query of ['?dry_run=true', '']) {
      const file = 'KMP.DefaultTimezone: America/New_York';
      expect((await kingdom.admin.upload(`/settings/import${query}`, 'settings.yaml', file)).status).toBe(200);
      expect(await read(term)).toMatchObject({ start_on: '2027-03-01', expires_on: '2027-06-30' });
    }
  });

  test.each(ZONES)('to %s lets a successor be withdrawn, which restores the term that they cut', async (zone) => {
    const place = await seat();
    const sitting = await appoint(kingdom, ...place, { expires_on: '2027-11-07' });
    const successor = await appoint(kingdom, ...place, { start_on: '2027-09-05' });
    await moveTo(zone);
    expect(await read(sitting)).toMatchObject({ expires_on: '2027-09-04' });
    await kingdom.admin.post(`/officers/roster/${successor.id}/release`, { reason: 'Withdrawn' });
    expect(await read(sitting)).toMatchObject({ expires_on: '2027-11-07' });
  });

  test('just after midnight neither undoes a release nor delays a grant that were made at once', async () => {
    kingdom.clock.set('2027-03-11T06:30:00Z');
    const [old, today] = [
      await appoint(kingdom, ...(await seat())),
      await appoint(kingdom, ...(await seat()), { start_on: '2027-03-11' }),
    ];
    for (const { id } of [old, today]) {
      kingdom.clock.set(kingdom.clock.now().getTime() + 1000);
      await kingdom.admin.post(`/officers/roster/${id}/release`, { reason: 'For cause' });
    }
    kingdom.clock.set('2027-03-11T06:40:00Z');
    const member = await makeMember(kingdom);
    await makeGrant(kingdom, member, await makeRole(kingdom, ['members.view']));
    await moveTo('America/Los_Angeles');
    expect([(await read(old)).status, (await read(today)).status]).toEqual(['Released', 'Released']);
    expect((await (await kingdom.signIn(member)).call('GET', '/members')).status).toBe(200);
  });

  test('sends no reminder a second time', async () => {
    const { holder } = await appoint(kingdom, ...(await seat()), { expires_on: '2027-03-31' });
    kingdom.clock.advanceDays(2);
    const mailAfterSweep = async () => (await kingdom.sweep('officers.sweep'), kingdom.mail(holder.email_address));
    const sent = await mailAfterSweep();
    expect(sent).toHaveLength(2);
    await moveTo('America/New_York');
    expect(await mailAfterSweep()).toEqual(sent);
  });

  test('refuses a command that began before it and has reckoned days by the old zone', async () => {
    const [member, role] = [await makeMember(kingdom), await makeRole(kingdom, [])];
    const earlier = await kingdom.app.get(Actors).system();
    await moveTo('America/New_York');
    const granting = kingdom.db.command(earlier, (tx) =>
      tx.insert(Grant, { member_id: member.id, role_id: role.id, start_on: tx.calendar.startOf('2027-04-01') }),
    );
    await expect(granting).rejects.toMatchObject({ code: 'ZONE_CHANGED' });
    await kingdom.db.command(earlier, async (tx) => tx.audit({ action: 'exported', entity_type: 'grids' }));
  });
});

describe('a kingdom that moves west', () => {
  const kingdom = useKingdom();

  test('renews a warrant for the next period, rather than for the last hours of this one', async () => {
    await makePeriod(kingdom, '2027-01-01', '2027-06-30');
    await makePeriod(kingdom, '2027-07-01', '2027-12-31');
    const { term } = await warrantedSeat(kingdom);
    await kingdom.admin.put(SETTING, { value: 'America/Los_Angeles' });
    const { warrant_roster_id } = await term.api.post(`/officers/roster/${term.id}/request-warrant`);
    expect((await kingdom.admin.get(`/warrant-rosters/${warrant_roster_id}`)).warrants).toMatchObject([
      { start_on: '2027-07-01T07:00:00.000Z', expires_on: '2028-01-01T08:00:00.000Z' },
    ]);
  });
});

@Entity('pitches')
class Pitch {
  @PrimaryColumn('text') code: string;
  @Column('int') field: number;
  @Column('timestamptz') opens: Date;
  @Column('timestamptz') shuts: Date;
}

test('a plugin’s own table keeps its days and its constraints, with no word from the plugin', async () => {
  const source = await openDataSource(await createDatabase(), { entities: [Pitch], migrations: [] });
  const runner = source.createQueryRunner();
  await runner.query(`CREATE TABLE pitches (code text PRIMARY KEY, field int, opens timestamptz, shuts timestamptz,
    CHECK (shuts >= opens), EXCLUDE USING gist (field WITH =, tstzrange(opens, shuts) WITH &&))`);
  // Around days on which Chicago's clocks change, and on which Santiago has no midnight.
  const days = fc.constantFrom('2027-03-13', '2027-03-14', '2027-03-15', '2027-09-04', '2027-09-05', '2027-11-07');
  const bound = fc.tuple(days, fc.constantFrom(0, 0, 0, 1, 30, 90, 720, 1350, 1379));
  const zone = fc.constantFrom('America/Chicago', ...ZONES);

  const holds = fc.asyncProperty(zone, zone, fc.array(bound, { minLength: 2 }), async (fromZone, toZone, given) => {
    const [from, to] = [fromZone, toZone].map((name) => new Calendar(new Date(0), name));
    const points = given
      .map(([day, minutes]) => ({ day, minutes, time: from.startOf(day).getTime() + minutes * 60_000 }))
      .sort((a, b) => a.time - b.time);
    await runner.startTransaction();
    for (const [index, { time }] of points.slice(1).entries())
      await runner.query('INSERT INTO pitches VALUES ($1, 1, $2, $3)', [
        index,
        new Date(points[index].time),
        new Date(time),
      ]);
    await keepDays(new Transaction(runner, Actor.system(from)), fromZone, toZone);
    const rows = await runner.query('SELECT opens, shuts FROM pitches ORDER BY code::int');
    await runner.rollbackTransaction();

    const after = [rows[0].opens, ...rows.map(({ shuts }) => shuts)];
    expect(rows.map(({ opens }) => opens)).toEqual(after.slice(0, -1));
    points.forEach(({ day, minutes, time }, index) =>
      expect(minutes ? [new Date(time), to.startOf(day), to.endOf(day)] : [to.startOf(day)]).toContainEqual(
        after[index],
      ),
    );
  });
  await fc.assert(holds, { seed: 16, numRuns: 200, endOnFailure: true }).finally(() => source.destroy());
});
