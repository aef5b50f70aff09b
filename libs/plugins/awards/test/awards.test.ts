import { sql } from '@chancery/platform';
import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, uniqueName, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
let realm, barony, domain, level, royal, baronial, crown, author;
const makeAward = (branch, fields = {}) =>
  kingdom.admin.post('/awards/awards', {
    name: uniqueName('Award'),
    domain_id: domain.id,
    level_id: level.id,
    branch_id: branch.id,
    ...fields,
  });
const recommend = (award, fields = {}) =>
  author.post('/awards/recommendations', {
    award_id: award.id,
    nominee_name: uniqueName('Nominee'),
    reason: 'Good work',
    ...fields,
  });
const move = ({ api }, { id }, body) => api.call('POST', `/awards/recommendations/${id}/state`, body);
const column = async (state, { api } = crown) =>
  (await api.get('/awards/board')).find((one) => one.state === state).cards;

beforeAll(async () => {
  realm = await makeBranch(kingdom, { type: 'Kingdom' });
  barony = await makeBranch(kingdom, { type: 'Barony', parent_id: realm.id });
  domain = await kingdom.admin.post('/awards/domains', { name: 'Service' });
  level = await kingdom.admin.post('/awards/levels', { name: 'Armigerous' });
  [royal, baronial] = [await makeAward(realm, { specialties: ['Cooking'] }), await makeAward(barony)];
  crown = await makeOfficer(kingdom, [
    'awards.decide',
    'awards.export',
    'audit.view',
    'members.view',
    'members.view_private',
  ]);
  author = await kingdom.signIn(await makeMember(kingdom));
});
beforeEach(() => kingdom.db.rows(sql`UPDATE awards_recommendations SET deleted = now()`));

test('a baron reaches the barony’s awards, and not a kingdom award for one of their own people', async () => {
  const baron = await makeOfficer(kingdom, ['awards.decide', 'awards.export'], barony);
  const local = await makeMember(kingdom, { branch_id: barony.id });
  const [ours, theirs] = [
    await recommend(baronial, { member_id: local.id }),
    await recommend(royal, { member_id: local.id }),
  ];
  for (const path of ['/awards/recommendations', '/grids/Recommendations.index.main'])
    expect((await baron.api.get(path)).map(({ id }) => id)).toEqual([ours.id]);
  expect((await baron.api.call('GET', '/grids/Recommendations.index.main/export.csv')).text).not.toContain(royal.name);
  expect([
    (await move(baron, ours, { state: 'In Consideration' })).status,
    (await move(baron, theirs, { state: 'In Consideration' })).status,
  ]).toEqual([200, 404]);
  expect((await baron.api.refused('PATCH', `/awards/recommendations/${ours.id}`, { award_id: royal.id })).status).toBe(
    403,
  );
});

test('a restricted level needs its permission as well', async () => {
  const role = await makeRole(kingdom, []);
  const peerage = await kingdom.admin.post('/awards/levels', { name: 'Peerage', permission_ids: role.permission_ids });
  const { id } = await recommend(await makeAward(realm, { level_id: peerage.id }));
  const reader = await makeOfficer(kingdom, ['awards.view']);
  expect(await reader.api.get('/awards/recommendations')).toEqual([]);
  await makeGrant(kingdom, reader, role);
  expect(await reader.api.get('/awards/recommendations')).toMatchObject([{ id, actions: [] }]);
});

test('a manager of awards opens no recommendations to themselves', async () => {
  const { permission_ids } = await makeRole(kingdom, []);
  const orders = await kingdom.admin.post('/awards/levels', { name: 'Orders', permission_ids });
  const [closed, distant] = [await makeAward(barony, { level_id: orders.id }), await makeAward(realm)];
  const baron = await makeOfficer(kingdom, ['awards.view'], barony);
  await makeGrant(kingdom, baron, await makeRole(kingdom, ['awards.manage']));
  const changes = [
    [`/awards/levels/${orders.id}`, { permission_ids: [] }],
    [`/awards/levels/${orders.id}`, { permission_ids: baron.role.permission_ids }],
    [`/awards/awards/${closed.id}`, { level_id: level.id }],
    [`/awards/awards/${distant.id}`, { branch_id: barony.id }],
  ];
  for (const change of changes)
    expect((await baron.api.refused('PATCH', ...change)).message).toContain('recommendations to themselves');
  await baron.api.patch(`/awards/awards/${distant.id}`, { level_id: orders.id });
  const clerk = await makeOfficer(kingdom, ['awards.manage']);
  for (const change of changes) await clerk.api.patch(...change);
});

test.each([
  ['as a member', () => ({ member_id: crown.id })],
  ['by a typed name', () => ({ nominee_name: crown.sca_name.toUpperCase().replace(' ', '  ') })],
])('nobody but a super user sees a recommendation of themselves %s, by any route', async (_, nominee) => {
  const { id } = await recommend(royal, { ...nominee(), reason: 'SECRET praise' });
  await kingdom.admin.post(`/notes/recommendation/${id}`, { body: 'SECRET note' });
  await kingdom.admin.post(`/awards/recommendations/${id}/state`, { state: 'Scheduled', occasion: 'SECRET court' });
  const audit = '/grids/AuditLog.index.main?view=all&limit=200&columns=at,action,entity_type,label,before,after';
  const paths = [
    '/awards/recommendations',
    '/awards/recommendations/mine',
    '/awards/board',
    '/awards/occasions',
    `/awards/received/${crown.id}`,
    '/home',
    audit,
    '/grids/Recommendations.index.main?view=all',
    '/grids/Recommendations.index.main/export.csv?view=all&columns=nominee_name,reason',
    `/members/${crown.id}/data`,
    `/members/${crown.id}/history`,
  ];
  for (const path of paths) {
    const { status, text } = await crown.api.call('GET', path);
    expect([path, status, /SECRET|"recommendation"/.test(text) || text.includes(id)]).toEqual([path, 200, false]);
  }
  for (const path of [`/awards/recommendations/${id}`, `/notes/recommendation/${id}`])
    expect((await crown.api.call('GET', path)).status).toBe(404);
  expect((await move(crown, { id }, { state: 'Submitted' })).status).toBe(404);
  expect((await kingdom.admin.call('GET', audit)).text).toContain('SECRET court');
});

test('states ask for what they need and are logged; the member then sees the award, and only that', async () => {
  const member = await makeMember(kingdom);
  const recommendation = await recommend(royal, { member_id: member.id, specialty: 'Cooking' });
  const faults = await Promise.all(
    ['Scheduled', 'Given', 'No Action', 'Lost'].map(
      async (state) => (await move(crown, recommendation, { state })).error.details.fields,
    ),
  );
  expect(faults.flatMap(Object.keys)).toEqual(['occasion', 'given_on', 'close_reason', 'state']);
  await move(crown, recommendation, { state: 'Scheduled', occasion: 'Coronation', close_reason: 'Stale' });
  expect((await move(crown, recommendation, { state: 'No Action' })).status).toBe(422);
  expect([
    await crown.api.get('/awards/occasions'),
    await crown.api.get('/awards/recommendations?occasion=Coronation'),
  ]).toMatchObject([[{ name: 'Coronation', count: 1 }], [{ id: recommendation.id }]]);
  expect((await author.get('/awards/recommendations/mine'))[0]).toEqual(recommendation);
  expect((await move(crown, recommendation, { state: 'Given', given_on: '2027-03-11' })).status).toBe(422);

  const { data } = await move(crown, recommendation, { state: 'Given', given_on: '2027-03-06' });
  expect(data.log.map(({ to_state }) => to_state)).toEqual(['Submitted', 'Scheduled', 'Given']);
  expect(await (await kingdom.signIn(member)).get(`/awards/received/${member.id}`)).toEqual([
    { award: { id: royal.id, name: royal.name }, specialty: 'Cooking', given_on: '2027-03-06', occasion: 'Coronation' },
  ]);
});

test('recommendations of one person for one award are one card', async () => {
  const [first, other, second] = [
    await recommend(royal, { nominee_name: 'Þóra' }),
    await recommend(baronial, { nominee_name: 'Þóra' }),
    await recommend(royal, { nominee_name: 'thora' }),
  ];
  expect((await column('Submitted')).map(({ ids }) => ids)).toEqual([[first.id, second.id], [other.id]]);
  expect((await crown.api.get(`/awards/recommendations/${first.id}`)).alike).toMatchObject([{ id: second.id }]);
});

test('a bulk change is all or nothing, and keeps the order given', async () => {
  const ids = [(await recommend(royal)).id, (await recommend(royal)).id].reverse();
  const bulk = (body) => crown.api.call('POST', '/awards/recommendations/state', { state: 'King Approved', ...body });
  expect([(await bulk({ ids: [...ids, 'nonesuch'] })).status, await column('King Approved')]).toEqual([404, []]);
  await bulk({ ids, place: { position: 1 } });
  expect((await column('King Approved')).map(({ id }) => id)).toEqual(ids);
});

test('when two people move cards at once, each card lands once and the ranks stay whole', async () => {
  const cards = [];
  for (let count = 0; count < 6; count++) cards.push(await recommend(royal));
  const from_state = 'Submitted';
  const answers = await Promise.all([
    ...cards.map((card) => move(crown, card, { from_state, state: 'King Approved', place: { to: 'top' } })),
    ...cards.map((card) =>
      move({ api: kingdom.admin }, card, { from_state, state: 'Queen Approved', place: { to: 'top' } }),
    ),
  ]);
  expect(cards.map((_, index) => [answers[index].status, answers[index + 6].status].sort())).toEqual(
    cards.map(() => [200, 409]),
  );
  const ranks = await kingdom.db.column(
    sql`SELECT array_agg(position ORDER BY position) FROM awards_recommendations WHERE deleted IS NULL GROUP BY state`,
  );
  expect([ranks.flat().length, ranks]).toEqual([6, ranks.map((list) => list.map((_, index) => index + 1))]);
});

test('a visitor gives a name and address, cannot count through members, and is throttled', async () => {
  const member = await makeMember(kingdom);
  const visitor = {
    award_id: royal.id,
    reason: 'Kind',
    requester_name: 'A friend',
    contact_email: 'friend@example.org',
  };
  const send = async (body, address = '192.0.2.1') =>
    (await kingdom.nobody.call('POST', '/awards/recommendations', body, {}, address)).status;
  expect([
    await send({ ...visitor, nominee_name: 'Wat', contact_email: null }),
    await send({ ...visitor, member_id: member.id }),
    await send({ ...visitor, member_id: member.public_id }),
  ]).toEqual([400, 422, 201]);
  for (let count = 3; count < 20; count++) await send({ ...visitor, nominee_name: 'Wat' });
  expect([
    await send({ ...visitor, nominee_name: 'Wat' }),
    await send({ ...visitor, nominee_name: 'Wat' }, '192.0.2.2'),
  ]).toEqual([429, 201]);
});

test('the states can be changed, and a card in one that has gone stays on the board', async () => {
  await recommend(royal);
  const setStates = (states) =>
    kingdom.admin.call('PUT', '/settings/Awards.RecommendationStates', { value: [{ group: 'All', states }] });
  expect([
    (await setStates(['New', 'Scheduled'])).status,
    (await setStates(['New', 'Scheduled', 'Given'])).status,
  ]).toEqual([400, 200]);
  await recommend(royal);
  expect((await crown.api.get('/awards/board')).map(({ state, total }) => [state, total])).toEqual([
    ['New', 1],
    ['Scheduled', 0],
    ['Given', 0],
    ['Submitted', 1],
  ]);
});

test('a retired award keeps its recommendations, each of which can be deleted', async () => {
  const award = await makeAward(realm);
  const { id } = await recommend(award);
  await kingdom.admin.delete(`/awards/awards/${award.id}`);
  const { state } = await kingdom.admin.get(`/awards/recommendations/${id}`);
  expect(JSON.stringify((await kingdom.admin.get('/awards/states'))[0])).toContain(state);
  await kingdom.admin.delete(`/awards/recommendations/${id}`);
  expect((await kingdom.admin.refused('GET', `/awards/recommendations/${id}`)).status).toBe(404);
});

test('switching the plugin off removes its routes, navigation, tabs and part of the spec', async () => {
  const traces = async () => [
    (await kingdom.nobody.call('GET', '/awards/awards')).status === 200,
    (await kingdom.admin.call('GET', '/navigation')).text.includes('/awards'),
    (await kingdom.admin.get('/members/1')).actions.includes('view_awards'),
    /\/awards\/|BoardCard/.test((await kingdom.nobody.call('GET', '//api-docs/openapi.json')).text),
  ];
  expect(await traces()).toEqual([true, true, true, true]);
  await kingdom.admin.put('/settings/Plugin.Awards.Active', { value: false });
  expect(await traces()).toEqual([false, false, false, false]);
});
