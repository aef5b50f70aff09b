import { sql } from '@chancery/platform';
import {
  makeBranch,
  makeGathering,
  makeMember,
  makeOfficer,
  makeSteward,
  uniqueName,
  useKingdom,
} from '@chancery/testing';

const kingdom = useKingdom();
let branch, type, member;
const add = (fields = {}) => makeGathering(kingdom, { branch_id: branch.id, gathering_type_id: type.id, ...fields });
const makeActivity = (name = uniqueName('Activity')) => kingdom.admin.post('/gathering-activities', { name });
const between = (from, to, more = '') => member.api.get(`/gatherings?from=${from}&to=${to}${more}`);
const schedule = ({ id }, start_datetime, end_datetime?) =>
  kingdom.admin.post(`/gatherings/${id}/schedule`, { display_title: 'Court', start_datetime, end_datetime });

beforeAll(async () => {
  await kingdom.admin.post('/gathering-types/starters');
  branch = await makeBranch(kingdom);
  type = await kingdom.admin.post('/gathering-types', { name: 'Revel' });
  member = await makeMember(kingdom);
  member.api = await kingdom.signIn(member);
});

describe('dates', () => {
  test.each([
    [
      'a whole day',
      '2027-03-20',
      undefined,
      undefined,
      '2027-03-20',
      '2027-03-20T05:00:00.000Z',
      '2027-03-21T05:00:00.000Z',
    ],
    [
      'an evening practice',
      '2027-03-20T17:00',
      '2027-03-20T21:00',
      undefined,
      '2027-03-20',
      '2027-03-20T22:00:00.000Z',
      '2027-03-21T02:00:00.000Z',
    ],
    [
      'a day in Sydney',
      '2027-03-20T09:00',
      '2027-03-20T17:00',
      'Australia/Sydney',
      '2027-03-20',
      '2027-03-19T22:00:00.000Z',
      '2027-03-20T06:00:00.000Z',
    ],
    [
      'a late hour in Los Angeles',
      '2027-03-20T23:00',
      undefined,
      'America/Los_Angeles',
      '2027-03-20',
      '2027-03-21T06:00:00.000Z',
      '2027-03-21T06:00:00.000Z',
    ],
    [
      'a revel until midnight',
      '2027-03-20T20:00',
      '2027-03-21T00:00',
      undefined,
      '2027-03-20',
      '2027-03-21T01:00:00.000Z',
      '2027-03-21T05:00:00.000Z',
    ],
  ])('%s lasts one day, in its own zone', async (_, start_date, end_date, timezone, last_day, starts_at, ends_at) => {
    const { id } = await add({ start_date, end_date, timezone });
    expect(await member.api.get(`/gatherings/${id}`)).toMatchObject({
      ...{ start_date, end_date: end_date ?? start_date, timezone: timezone ?? 'America/Chicago' },
      ...{ first_day: '2027-03-20', last_day, starts_at, ends_at },
    });
    const isOn = async (day) => (await between(day, day)).some((one) => one.id === id);
    expect([await isOn('2027-03-19'), await isOn('2027-03-20'), await isOn('2027-03-21')]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test.each([
    [{ end_date: '2027-03-19' }, 'end_date', 'before the start'],
    [{ end_date: '2027-03-21T10:00' }, 'end_date', 'both'],
    [{ timezone: 'Mars/Olympus' }, 'timezone', 'no time zone'],
    [{ timezone: '+05:00' }, 'timezone', 'no time zone'],
    [{ start_date: '2027-03-14T02:30' }, 'start_date', 'clocks go forward'],
    [{ start_date: '2027-02-30' }, 'start_date', 'such as'],
    [{ start_date: '2027-03-20T09:00Z' }, 'start_date', 'gathering’s clock'],
    [{ latitude: 91, longitude: 0 }, 'latitude', '-90'],
    [{ latitude: 30 }, 'longitude', 'both'],
    [{ website_url: 'javascript:alert(1)' }, 'website_url', 'https'],
    [{ activity_ids: ['nothing'] }, 'activity_ids', 'no such'],
    [{ repeat: { every: 'week', until: '2030-01-01' } }, 'until', 'two years'],
  ])('%j is refused at its field, and nothing is stored', async (fields, field, cause) => {
    const input = {
      name: 'Never',
      branch_id: branch.id,
      gathering_type_id: type.id,
      start_date: '2027-03-20',
      ...fields,
    };
    expect((await kingdom.admin.refused('POST', '/gatherings', input)).details.fields[field]).toContain(cause);
    expect(await member.api.get('/gatherings?search=never')).toEqual([]);
  });

  test('a mistyped year does not make one last for centuries', async () => {
    await expect(add({ start_date: '2027-03-20', end_date: '2207-03-21' })).rejects.toThrow('at most a year');
  });

  test('a month of 250 gatherings comes whole', async () => {
    const { id } = await add({ start_date: '2031-05-05' });
    await kingdom.db
      .rows(sql`INSERT INTO gatherings (name, branch_id, gathering_type_id, timezone, start_date, end_date, first_day, last_day, starts_at, ends_at)
      SELECT name, branch_id, gathering_type_id, timezone, start_date, end_date, first_day, last_day, starts_at, ends_at
      FROM gatherings, generate_series(2, 250) WHERE public_id = ${id}`);
    expect(await between('2031-05-01', '2031-05-31')).toHaveLength(250);
  });

  test('a change of the kingdom’s zone leaves a gathering where it was', async () => {
    const gathering = await add();
    await kingdom.admin.put('/settings/KMP.DefaultTimezone', { value: 'Europe/Berlin' });
    expect(await kingdom.admin.get(`/gatherings/${gathering.id}`)).toEqual(gathering);
    await kingdom.admin.put('/settings/KMP.DefaultTimezone', { value: 'America/Chicago' });
  });
});

describe('the schedule', () => {
  test('is on the gathering’s clock, is read by any member, and follows a postponement', async () => {
    const gathering = await add({ start_date: '2027-03-12', end_date: '2027-03-14' });
    const path = `/gatherings/${gathering.id}/schedule`;
    const item = await schedule(gathering, '2027-03-13T20:00');
    expect(await member.api.get(path)).toMatchObject([{ start_datetime: '2027-03-13T20:00', end_datetime: null }]);
    expect((await member.api.refused('PATCH', `${path}/${item.id}`, {})).status).toBe(403);

    for (const bad of [
      { start_datetime: '2027-03-15T09:00' },
      { start_datetime: '2027-03-13' },
      { end_datetime: '2027-03-13T20:00' },
      { end_datetime: '2027-03-14T02:15' },
    ])
      expect((await kingdom.admin.refused('PATCH', `${path}/${item.id}`, bad)).details.fields).toHaveProperty(
        Object.keys(bad),
      );
    await kingdom.admin.patch(`${path}/${item.id}`, { end_datetime: '2027-03-13T21:30' });

    await kingdom.admin.patch(`/gatherings/${gathering.id}`, { start_date: '2027-03-19', end_date: '2027-03-21' });
    expect(await member.api.get(`${path}/${item.id}`)).toMatchObject({
      start_datetime: '2027-03-20T20:00',
      end_datetime: '2027-03-20T21:30',
    });
    const shortened = await kingdom.admin.patch(`/gatherings/${gathering.id}`, { end_date: '2027-03-19' });
    expect(shortened.schedule).toMatchObject([{ start_datetime: '2027-03-20T20:00', outside: true }]);
    await kingdom.admin.delete(`${path}/${item.id}`);
    expect(await member.api.get(path)).toEqual([]);
  });
});

describe('activities', () => {
  test('a type brings its own, and the server keeps those that it fixes', async () => {
    const [court, feast, drums] = [await makeActivity(), await makeActivity(), await makeActivity('Drum Circle')];
    const strict = await kingdom.admin.post('/gathering-types', { name: 'Strict', activity_ids: [feast.id] });
    await kingdom.admin.patch(`/gathering-types/${strict.id}`, { fixed_activity_ids: [court.id] });
    expect(await member.api.get(`/gathering-types/${strict.id}`)).toMatchObject({
      activity_ids: [feast.id],
      fixed_activity_ids: [court.id],
    });

    const { id, activities } = await add({ gathering_type_id: strict.id, activity_ids: [drums.id] });
    expect(activities).toMatchObject([
      { name: 'Drum Circle', is_circle: false },
      { id: court.id, not_removable: true },
      { id: feast.id },
    ]);
    expect((await kingdom.admin.refused('DELETE', `/gatherings/${id}/activities/${court.id}`)).code).toBe(
      'ACTIVITY_FIXED',
    );
    expect((await kingdom.admin.refused('PATCH', `/gatherings/${id}`, { activity_ids: [] })).code).toBe(
      'ACTIVITY_FIXED',
    );
    await kingdom.admin.delete(`/gatherings/${id}/activities/${feast.id}`);
    expect((await kingdom.admin.refused('DELETE', `/gathering-types/${strict.id}`)).code).toBe('IN_USE');

    const retyped = await kingdom.admin.patch(`/gatherings/${id}`, { gathering_type_id: type.id });
    expect(retyped.activities).toMatchObject([{ id: drums.id }, { id: court.id, not_removable: false }]);
    await kingdom.admin.patch(`/gathering-activities/${drums.id}`, { is_circle: true });
    expect(await member.api.get(`/gathering-activities/${drums.id}`)).toMatchObject({ is_circle: true });
    await kingdom.admin.delete(`/gathering-activities/${feast.id}`);
    await kingdom.admin.delete(`/gathering-types/${strict.id}`);
    expect(await member.api.get('/gathering-activities')).not.toContainEqual(feast);
    expect((await member.api.get('/gathering-types')).map(({ name }) => name)).toEqual([
      'Kingdom event',
      'Local event',
      'Meeting',
      'Practice',
      'Revel',
    ]);
  });
});

describe('copies', () => {
  test('a clone keeps the times on the clock across a clock change, and all of the schedule', async () => {
    const original = await add({
      ...{
        start_date: '2027-03-06T01:00',
        end_date: '2027-03-07T17:00',
        location: 'The Hall',
        latitude: 30,
        longitude: -97,
      },
      ...{ website_url: 'https://example.org', activity_ids: [(await makeActivity()).id] },
    });
    await kingdom.admin.post(`/gatherings/${original.id}/publish`);
    for (const time of ['2027-03-07T02:30', '2027-03-07T10:00']) await schedule(original, time);
    const steward = await makeSteward(kingdom, original);

    const clone = await kingdom.admin.post(`/gatherings/${original.id}/clone`, {
      name: 'Again',
      start_date: '2027-03-13',
    });
    expect(clone).toMatchObject({
      ...{
        start_date: '2027-03-13T01:00',
        end_date: '2027-03-14T17:00',
        location: 'The Hall',
        activity_ids: original.activity_ids,
      },
      ...{
        latitude: null,
        website_url: null,
        published: false,
        staff: [{ sca_name: steward.sca_name, is_steward: true }],
      },
      schedule: [{ start_datetime: '2027-03-14T03:30' }, { start_datetime: '2027-03-14T10:00' }],
    });
    const bare = {
      name: 'Bare',
      start_date: '2027-04-03T02:00',
      copy_staff: false,
      copy_schedule: false,
      copy_activities: false,
    };
    expect(await kingdom.admin.post(`/gatherings/${original.id}/clone`, bare)).toMatchObject({
      end_date: '2027-04-04T18:00',
      staff: [],
      schedule: [],
      activities: [],
    });

    const once = await add({
      gathering_type_id: (await kingdom.admin.post('/gathering-types', { name: 'Once', clonable: false })).id,
    });
    expect((await kingdom.admin.refused('POST', `/gatherings/${once.id}/clone`, bare)).code).toBe('NOT_CLONABLE');
  });

  test('a weekly practice is entered once, and each date changes alone or with those after it', async () => {
    const { id, series } = await add({
      start_date: '2027-03-09T19:00',
      end_date: '2027-03-09T21:00',
      repeat: { every: 'week', until: '2027-03-30' },
    });
    const starts = async () =>
      (await member.api.get(`/gatherings/${id}`)).series.map(
        (one) => one.start_date.slice(5) + (one.cancelled ? ' off' : ''),
      );
    expect(await starts()).toEqual(['03-09T19:00', '03-16T19:00', '03-23T19:00', '03-30T19:00']);

    for (const date of series.slice(1)) await member.api.put(`/gatherings/${date.id}/attendances/${member.id}`, {});
    await kingdom.admin.post(`/gatherings/${series[2].id}/cancel`);
    await kingdom.admin.patch(`/gatherings/${series[1].id}?later=true`, {
      start_date: '2027-03-17T18:00',
      end_date: '2027-03-17T20:00',
    });
    expect(await starts()).toEqual(['03-09T19:00', '03-17T18:00', '03-24T18:00 off', '03-31T18:00']);
    const [, moved, ...more] = await kingdom.mail(member.email_address);
    expect([moved.text.match(/\d+ Mar 2027, 18:00 to 20:00/g), more]).toEqual([
      ['17 Mar 2027, 18:00 to 20:00', '31 Mar 2027, 18:00 to 20:00'],
      [],
    ]);

    await kingdom.admin.post(`/gatherings/${series[3].id}/repeat`, { every: 'fortnight', until: '2027-04-20' });
    await kingdom.admin.delete(`/gatherings/${series[2].id}`);
    expect(await starts()).toEqual(['03-09T19:00', '03-17T18:00', '03-31T18:00', '04-14T18:00']);
  });

  test('a date that was moved is not made again, and a monthly series moves within its months', async () => {
    const starts = async ({ id }) =>
      (await member.api.get(`/gatherings/${id}`)).series.map((one) => one.start_date.slice(5));
    const weekly = await add({ start_date: '2027-04-06', repeat: { every: 'week', until: '2027-04-13' } });
    await kingdom.admin.patch(`/gatherings/${weekly.series[1].id}`, {
      start_date: '2027-04-15',
      end_date: '2027-04-15',
    });
    await kingdom.admin.post(`/gatherings/${weekly.id}/repeat`, { every: 'week', until: '2027-04-20' });
    expect(await starts(weekly)).toEqual(['04-06', '04-15', '04-20']);

    const monthly = await add({ start_date: '2027-04-06', repeat: { every: 'month', until: '2027-06-30' } });
    const changes = { start_date: '2027-04-05', end_date: '2027-04-05', preregister_closes_on: '2027-04-03' };
    await kingdom.admin.patch(`/gatherings/${monthly.id}?later=true`, changes);
    expect(await starts(monthly)).toEqual(['04-05', '05-03', '06-07']);
    expect((await member.api.get(`/gatherings/${monthly.series[2].id}`)).preregister_closes_on).toBe('2027-06-05');
  });

  test('staff join and leave all later dates, and nobody is listed twice in one role', async () => {
    const { id, series } = await add({ start_date: '2027-04-06', repeat: { every: 'week', until: '2027-04-20' } });
    const cook = { member_id: member.id, role: 'Cook' };
    const cooks = () =>
      Promise.all(series.map(async (date) => (await member.api.get(`/gatherings/${date.id}/staff`)).length));
    const line = await kingdom.admin.post(`/gatherings/${series[1].id}/staff`, cook);
    await kingdom.admin.post(`/gatherings/${id}/staff?later=true`, cook);
    expect((await kingdom.admin.refused('POST', `/gatherings/${id}/staff`, cook)).code).toBe('ALREADY_LISTED');
    expect(await cooks()).toEqual([1, 1, 1]);
    await kingdom.admin.delete(`/gatherings/${series[1].id}/staff/${line.id}?later=true`);
    expect(await cooks()).toEqual([1, 0, 0]);
  });

  test.each([
    ['2027-03-09', ['2027-04-13', '2027-05-11', '2027-06-08']],
    ['2027-03-30', ['2027-04-27', '2027-05-25', '2027-06-29']],
  ])('a monthly meeting from %s keeps its weekday', async (start_date, later) => {
    const { series } = await add({ start_date, repeat: { every: 'month', until: '2027-06-30' } });
    expect(series.map((one) => one.start_date)).toEqual([start_date, ...later]);
  });
});

describe('stewards', () => {
  test('run their own gathering with no role, while they are in good standing, and nothing else', async () => {
    const activity = await makeActivity();
    const [gathering, other] = [await add(), await add()];
    const steward = await makeSteward(kingdom, gathering);
    const path = `/gatherings/${gathering.id}`;

    await steward.api.patch(path, { location: 'A & B' });
    expect(await steward.api.put(`${path}/activities/${activity.id}`, { custom_description: 'At noon' })).toMatchObject(
      { description: 'At noon' },
    );
    const cook = await steward.api.post(`${path}/staff`, { sca_name: 'Wat', role: 'Cook', phone: '555-0101' });
    await steward.api.patch(`${path}/staff/${cook.id}`, { role: 'Head cook' });
    expect(await member.api.get(`${path}/staff/${cook.id}`)).toMatchObject({ role: 'Head cook', phone: null });
    expect(await member.api.get(path)).toMatchObject({ location: 'A & B', actions: ['rsvp'] });

    const refusals: [string, string, object?][] = [
      ['PATCH', `/gatherings/${other.id}`, { name: 'Mine' }],
      ['PATCH', path, { branch_id: (await makeBranch(kingdom)).id }],
      ['POST', `${path}/publish`],
      ['DELETE', path],
      ['GET', `/members/${member.id}`],
    ];
    for (const call of refusals) expect([call, (await steward.api.refused(...call)).status]).toEqual([call, 403]);

    await kingdom.admin.post(`/members/${steward.id}/status`, { account_status: 'suspended', reason: 'For cause.' });
    expect((await (await kingdom.signIn(steward)).refused('PATCH', path, { name: 'Mine' })).status).toBe(403);
    expect(await member.api.get(`${path}/staff`)).toMatchObject([{ sca_name: 'Wat' }]);
    await kingdom.admin.delete(`${path}/staff/${cook.id}`);
  });

  test('are not named by their own act, also through a copy, and outrank whoever cannot run their gathering', async () => {
    const gathering = await add();
    const officer = await makeOfficer(kingdom, ['gatherings.edit'], branch);
    const path = `/gatherings/${gathering.id}/staff`;
    const own = { member_id: officer.id, role: 'Steward', email: 'me@example.org' };
    expect((await officer.api.refused('POST', path, { ...own, is_steward: true })).message).toContain(
      'Nobody names themselves',
    );
    const line = await officer.api.post(path, own);
    expect((await officer.api.refused('PATCH', `${path}/${line.id}`, { is_steward: true })).status).toBe(403);
    await kingdom.admin.patch(`${path}/${line.id}`, { is_steward: true });
    const clone = await officer.api.post(`/gatherings/${gathering.id}/clone`, {
      name: 'Again',
      start_date: '2027-05-01',
    });
    expect(clone.staff).toMatchObject([{ is_steward: false, show_on_public_page: true }]);

    expect(
      (await officer.api.refused('POST', path, { member_id: member.id, role: 'Steward', is_steward: true })).details
        .fields,
    ).toHaveProperty('email');
    const steward = await makeSteward(kingdom, gathering);
    const clerk = await makeOfficer(kingdom, ['members.view', 'members.view_private', 'members.edit']);
    const readdress = { email_address: 'taken@example.org' };
    expect((await clerk.api.refused('PATCH', `/members/${steward.id}`, readdress)).status).toBe(403);
    await steward.api.delete(`${path}/${steward.line.id}`);
    await clerk.api.patch(`/members/${steward.id}`, readdress);
  });
});

test('Find gives a repeating gathering once, and a visitor only what is published', async () => {
  const { id } = await add({ name: 'Þorri Blót', repeat: { every: 'week', until: '2027-05-01' } });
  const found = async (caller) =>
    (await caller.get('/find?search=thorri')).flatMap(({ results }) => results.map(({ path }) => path));
  expect([await found(member.api), await found(kingdom.nobody)]).toEqual([[`/gatherings/${id}`], []]);
  await kingdom.admin.post(`/gatherings/${id}/publish?later=true`);
  expect(await found(kingdom.nobody)).toEqual([`/gatherings/public-landing/${id}`]);
});
