import { Actors, Settings, sql } from '@chancery/platform';
import { makeBranch, makeGathering, makeMember, makeOfficer, useKingdom } from '@chancery/testing';
import { readRetention, retentionDate } from '../api';
import { sampleSheet } from '../api/pdf/sample-sheet';
import { makeOwing, makeWaiverType, NO_MINORS } from './story';

const kingdom = useKingdom();
let type, second;
const exempt = ({ steward, path }, { id } = type) =>
  steward.api.post(`${path}/exemptions`, { waiver_type_id: id, reason: NO_MINORS });
const inbox = async (api) => (await api.get('/inbox')).groups.filter(({ label }) => /^Waivers/.test(label));
const mailTo = async ({ steward }) =>
  (await kingdom.mail(steward.email_address))
    .map(({ subject }) => subject)
    .filter((subject) => /^Waivers/.test(subject));

beforeAll(async () => void ([type, second] = [await makeWaiverType(kingdom), await makeWaiverType(kingdom)]));

describe('types', () => {
  test.each([
    [{ anchor: 'gathering_end_date', duration: { years: 7 } }, '2035-02-28'],
    ['{"anchor":"upload_date","years":"1","months":2,"days":3}', '2029-05-08'],
    [{ anchor: 'permanent', duration: { years: 1 } }, null],
  ])('%j keeps through %s', (policy, last) =>
    expect(retentionDate(readRetention(policy), '2028-02-29', '2028-03-05')).toBe(last),
  );

  test.each([
    [null],
    ['seven'],
    [{ years: 7 }],
    ...[{}, { year: 7, days: 1 }, { years: -1 }, { years: 1.5 }, { years: 999 }].map((units) => [
      { anchor: 'upload_date', ...units },
    ]),
  ])('%j is no retention', (policy) => expect(() => readRetention(policy)).toThrow(/An example/));

  test('have a blank form that any member reads, and are kept only by a manager for the whole kingdom', async () => {
    const { admin } = kingdom;
    const { id } = await makeWaiverType(kingdom, { template_url: 'https://example.org/roster.pdf' });
    const path = `/waivers/types/${id}`;
    const local = await makeOfficer(kingdom, ['waivers.manage'], await makeBranch(kingdom));
    for (const title of ['Old', 'New']) await admin.upload(`${path}/form`, 'form.pdf', sampleSheet(title));
    expect((await local.api.call('GET', `${path}/form`)).bytes).toEqual(sampleSheet('New'));
    for (const [method, at] of [
      ['PATCH', path],
      ['DELETE', path],
      ['DELETE', `${path}/form`],
      ['POST', '/waivers/types'],
    ])
      expect(
        (await local.api.refused(method, at, { name: 'Mine', retention_policy: { anchor: 'permanent' } })).status,
      ).toBe(403);
    expect(await admin.delete(`${path}/form`)).toMatchObject({ form_url: 'https://example.org/roster.pdf' });
    expect(await kingdom.db.count(sql`documents`)).toBe(0);
    expect((await admin.refused('PATCH', path, { template_url: 'javascript:go()' })).status).toBe(400);
    await admin.delete(path);
    expect(await local.api.get('/waivers/types')).toHaveLength(2);
  });
});

test('a gathering goes from its steward’s inbox to the secretary’s, back when something is declined, and is closed', async () => {
  const gathering = await makeOwing(kingdom, [type]);
  const { path, steward } = gathering;
  const { api: secretary } = await makeOfficer(kingdom, ['waivers.manage'], gathering.branch);
  expect(await steward.api.get(`/gatherings/${gathering.id}`)).toMatchObject({ waivers_missing: 1 });
  expect(await inbox(steward.api)).toMatchObject([{ items: [{ title: gathering.name, answers: [] }] }]);
  expect(
    (await steward.api.refused('POST', `${path}/exemptions`, { waiver_type_id: type.id, reason: 'Rain' })).message,
  ).toContain(NO_MINORS);
  await steward.api.post(`/waivers/uploads/${(await exempt(gathering)).id}/withdraw`);
  const first = await exempt(gathering);
  await expect(exempt(gathering)).rejects.toThrow('EXEMPT');
  expect((await secretary.refused('POST', `${path}/close`)).code).toBe('NOT_READY');
  await steward.api.post(`${path}/ready`);
  expect(await steward.api.post(`${path}/unready`)).toMatchObject({ ready_at: null, status: 'complete' });
  await steward.api.post((await inbox(steward.api))[0].items[0].answers[0].path);
  expect(await inbox(steward.api)).toEqual([]);

  await secretary.post(`/waivers/uploads/${first.id}/decline`, { reason: 'Two squires were 16.' });
  expect(await secretary.get(path)).toMatchObject({ ready_at: null, status: 'missing' });
  expect(await mailTo(gathering)).toEqual([`Waivers were declined for ${gathering.name}`]);
  const again = await exempt(gathering);
  await steward.api.post(`${path}/ready`);
  expect((await steward.api.refused('POST', `${path}/close`)).status).toBe(403);
  expect(await secretary.post((await inbox(secretary))[0].items[0].answers[0].path)).toMatchObject({
    status: 'closed',
  });
  for (const at of [`${path}/unready`, `/waivers/uploads/${again.id}/withdraw`])
    expect((await steward.api.refused('POST', at)).code).toBe('WAIVERS_CLOSED');
  expect(await secretary.post(`${path}/reopen`)).toMatchObject({ status: 'complete', ready_at: null });

  kingdom.clock.advanceDays(90);
  expect((await secretary.get(`/waivers/uploads/${again.id}`)).actions).toContain('decline');
  kingdom.clock.advanceDays(1);
  for (const [{ id }, code] of [
    [again, 'TOO_LATE'],
    [first, 'ALREADY_DECLINED'],
  ])
    expect((await secretary.refused('POST', `/waivers/uploads/${id}/decline`, { reason: 'No.' })).code).toBe(code);
});

test('the dashboard sorts the gatherings in reach, also two that share an activity and one at 18:00 on day 30', async () => {
  const branch = await makeBranch(kingdom, { name: 'Þornwich' });
  const add = (name, start_date, types = [type]) =>
    makeGathering(kingdom, {
      name,
      start_date,
      branch_id: branch.id,
      activity_ids: types.map(({ activity }) => activity.id),
    });
  for (const [name, day] of Object.entries({
    Old: '2026-12-09',
    Late: '2027-03-07',
    Just: '2027-03-08',
    Far: '2027-04-09T18:00',
    Beyond: '2027-04-10',
  }))
    await add(name, day);
  await add('Free', '2027-03-01', []);
  await kingdom.admin.post(`/gatherings/${(await add('Off', '2027-03-01')).id}/cancel`);
  const [half, done] = [await add('Half', '2027-03-09', [type, second]), await add('Done', '2027-03-02')];
  for (const { id } of [half, done])
    await exempt({ steward: { api: kingdom.admin }, path: `/waivers/gatherings/${id}` });
  for (const step of ['ready', 'close']) await kingdom.admin.post(`/waivers/gatherings/${done.id}/${step}`);

  const { api } = await makeOfficer(kingdom, ['waivers.view'], branch);
  const { worst_branches, types, ...queues } = await api.get('/waivers/dashboard');
  const names = (list) => list.map(({ name }) => name).join();
  expect(Object.entries<any>(queues).map(([key, { gatherings }]) => `${key}: ${names(gatherings)}`)).toEqual([
    'overdue: Late',
    'due: Just,Half,Far',
    'ready: ',
    'in_progress: Half',
    'closed: Done',
  ]);
  expect([worst_branches, types]).toMatchObject([
    [{ id: branch.id, overdue: 1 }],
    [{ id: type.id, exemptions: 2, uploads: 0 }],
  ]);
  expect((await api.get('/waivers/calendar?month=2027-03')).map(({ status }) => status)).toEqual([
    'closed',
    'missing',
    'missing',
    'partial',
  ]);
  expect(names(await api.get('/waivers/gatherings?search=thornwich'))).toBe('Half,Just,Late,Done,Old,Far,Beyond');
  expect(names(await api.get('/waivers/gatherings?search=old'))).toBe('Old');
});

test('stewards in good standing are reminded once, and never of what ended before it was asked for', async () => {
  const coming = { start_date: '2027-03-11' };
  const [earlier, owing, barred, settled] = [
    await makeOwing(kingdom, [type]),
    await makeOwing(kingdom, [type], coming),
    await makeOwing(kingdom, [type], coming),
    await makeOwing(kingdom, [type], coming),
  ];
  await exempt(settled);
  await kingdom.admin.post(`/members/${barred.steward.id}/status`, { account_status: 'suspended', reason: 'For now.' });
  for (const expected of [0, 1, 1]) {
    kingdom.clock.advanceDays(1);
    await kingdom.sweep('waivers.remind');
    expect(await mailTo(owing)).toHaveLength(expected);
  }
  for (const one of [earlier, barred, settled]) expect(await mailTo(one)).toEqual([]);
});

test('what a member sent follows them through a merge, and outlasts their erasure without their name', async () => {
  const gathering = await makeOwing(kingdom, [type]);
  const { steward, path, branch } = gathering;
  const { id } = await steward.api.post(`${path}/exemptions`, {
    waiver_type_id: type.id,
    reason: NO_MINORS,
    notes: `Ask ${steward.sca_name}.`,
  });
  const survivor = await makeMember(kingdom, { branch_id: branch.id, sca_name: 'Ysolde of Wem' });
  await kingdom.admin.post(`/members/${survivor.id}/merge`, { duplicate_id: steward.id });
  expect(await kingdom.admin.get(`/waivers/uploads/${id}`)).toMatchObject({ sender_name: 'Ysolde of Wem' });
  await kingdom.admin.post(`/members/${survivor.id}/erase`, { reason: 'They asked.' });
  const left = await kingdom.admin.get(path);
  expect(left.status).toBe('complete');
  expect(JSON.stringify(left)).not.toMatch(new RegExp(`Ysolde|${steward.sca_name}`));
});

test.each([
  ['5', 5],
  ['soon', 2],
])('at an upgrade, KMP’s text %j becomes %d days allowed', async (text, value) => {
  const { app, db, admin } = kingdom;
  await db.rows(
    sql`UPDATE settings SET type = 'string', value = to_jsonb(${text}::text) WHERE name = 'Waivers.ComplianceDays'`,
  );
  await db.command(await app.get(Actors).system(), (tx) => app.get(Settings).declare(tx));
  expect(await admin.get('/settings/Waivers.ComplianceDays')).toMatchObject({ value });
});

test('switched off, nothing of it shows, and it comes back whole', async () => {
  const { admin } = kingdom;
  const gathering = await makeOwing(kingdom, [type]);
  await exempt(gathering);
  const before = await admin.get(gathering.path);
  await admin.put('/settings/Plugin.Waivers.Active', { value: false });
  expect((await admin.refused('GET', gathering.path)).status).toBe(404);
  for (const path of [`/gatherings/${gathering.id}`, '/inbox', '/navigation', '/help'])
    for (const api of [admin, gathering.steward.api])
      expect(JSON.stringify(await api.get(path))).not.toMatch(/waiver/i);
  await admin.put('/settings/Plugin.Waivers.Active', { value: true });
  expect(await admin.get(gathering.path)).toEqual(before);
});
