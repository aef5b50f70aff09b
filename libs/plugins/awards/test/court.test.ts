import { makeMember, makeOfficer, makeSteward, useKingdom } from '@chancery/testing';
import { makeRealm } from './realm';

const kingdom = useKingdom();
let realm: Awaited<ReturnType<typeof makeRealm>>, crown, herald;
const AUDIT = '/grids/AuditLog.index.main?view=all&limit=200&columns=at,action,entity_type,label,before,after';
const times = (agenda) =>
  agenda.courts.map(({ items }) => items.map(({ title, starts_at }) => `${starts_at?.slice(11)} ${title}`));
const bestowalsOf = ({ public_id }) => crown.get(`/awards/bestowals?member_id=${public_id}`);

beforeAll(async () => {
  realm = await makeRealm(kingdom);
  [crown, herald] = [realm.crown.api, realm.herald.api];
});

describe('recommendations and their bestowal', () => {
  let award, member, first, second;
  beforeEach(async () => {
    [award, member] = [await realm.award(), await realm.person()];
    [first, second] = [
      await realm.recommend(award, { member_id: member.id }),
      await realm.recommend(award, { member_id: member.id }),
    ];
  });

  const states = async (...all) => Promise.all(all.map(async (one) => (await realm.recommendation(one)).state));

  test('an award that is added directly takes them in, unless it was given before they were made', async () => {
    const subject = { award_id: award.id, member_id: member.id };
    const old = await realm.bestow({ ...subject, given_on: '2001-01-06' });
    expect(await states(first, second)).toEqual(['Submitted', 'Submitted']);
    expect((await realm.review(first)).already).toEqual([{ id: old.id, given_on: '2001-01-06' }]);
    await realm.bestow(subject);
    expect(await states(first, second)).toEqual(['Need to Schedule', 'Need to Schedule']);
    expect(await crown.get(`/awards/bestowals?member_id=${member.id}`)).toHaveLength(2);
  });

  test('one that comes late joins the award when it is given, and the award outlasts their deletion', async () => {
    const { id } = await realm.bestow({ award_id: award.id, member_id: member.id, ...(await realm.court()).at });
    const late = await realm.recommend(award, { member_id: member.id });
    expect((await realm.review(late)).already).toEqual([{ id, given_on: null }]);
    await crown.patch(`/awards/bestowals/${id}`, { given_on: '2027-03-10' });
    expect(await states(first, late)).toEqual(['Given', 'Given']);

    const other = await realm.recommend(await realm.award(), { member_id: member.id });
    await realm.move(other, { state: 'Given', given_on: '2027-03-10', ...(await realm.court()).at });
    for (const one of [first, second, late, other]) await crown.delete(`/awards/recommendations/${one.id}`);
    expect((await bestowalsOf(member)).map(({ status }) => status)).toEqual(['given', 'given']);
  });

  test('those who schedule are warned of a suspension, and an erasure closes the recommendations', async () => {
    await realm.move(first, { state: 'Need to Schedule' });
    await kingdom.admin.post(`/members/${member.id}/status`, { account_status: 'suspended', reason: 'Banished' });
    const [{ id, out_of_standing }] = await bestowalsOf(member);
    expect([out_of_standing, (await herald.get(`/awards/bestowals/${id}`)).out_of_standing]).toEqual([true, false]);
    await kingdom.admin.post(`/members/${member.id}/erase`, { reason: 'Asked' });
    expect(await states(first, second)).toEqual(['No Action', 'No Action']);
  });

  test('two make one award, and each side follows the other', async () => {
    const { gathering, at } = await realm.court();
    await realm.move(first, { state: 'Need to Schedule' });
    await realm.move(second, { state: 'Scheduled', occasion: 'Yule' });
    const [{ id }, ...more] = await bestowalsOf(member);
    expect([more, await realm.recommendation(first)]).toMatchObject([[], { state: 'Scheduled', occasion: 'Yule' }]);

    await crown.patch(`/awards/bestowals/${id}`, at);
    await kingdom.admin.patch(`/gatherings/${gathering.id}`, { name: 'Renamed Revel' });
    await realm.move(first, { state: 'Announced Not Given' });
    expect(await realm.recommendation(second)).toMatchObject({ state: 'Scheduled', occasion: 'Renamed Revel' });
    expect(await bestowalsOf(member)).toMatchObject([at]);

    await realm.move(first, { state: 'Given', given_on: '2025-11-08' });
    const given = { given_on: '2025-11-08' };
    expect([
      await realm.recommendation(second),
      await bestowalsOf(member),
      await member.api.get(`/awards/received/${member.id}`),
      await kingdom.nobody.get(`/awards/precedence/${member.public_id}`),
    ]).toMatchObject([{ state: 'Given', ...given }, [{ status: 'given', ...given }], [given], [given]]);
  });

  test('it ends with its last recommendation, and cancelling it sends them back', async () => {
    await realm.move([first, second], { state: 'Given', given_on: '2027-01-01' });
    await realm.move(first, { state: 'No Action', close_reason: 'A mistake' });
    expect(await bestowalsOf(member)).toMatchObject([{ status: 'given' }]);
    await realm.move(second, { state: 'Submitted' });
    expect(await bestowalsOf(member)).toMatchObject([{ status: 'cancelled' }]);

    await realm.move([first, second], { state: 'Scheduled', occasion: 'Yule' });
    await crown.post(`/awards/bestowals/${(await bestowalsOf(member))[0].id}/cancel`, { reason: 'Moved away' });
    expect(await realm.recommendation(first)).toMatchObject({ state: 'Submitted', occasion: null });
  });

  test('a group follows its leader to one award, and parts again', async () => {
    const misspelt = await realm.recommend(await realm.award(), { nominee_name: 'A misspelling' });
    const stranger = await realm.recommend(award, { member_id: realm.herald.id });
    expect(
      (await crown.refused('POST', '/awards/recommendations/group', { ids: [first.id, stranger.id] })).status,
    ).toBe(422);
    await crown.post('/awards/recommendations/group', { ids: [first.id, misspelt.id] });
    const cards = async (query) =>
      (await crown.get(`/awards/board?${query}`)).flatMap(({ cards }) => cards.map(({ ids }) => ids));
    expect(await cards(`search=${member.sca_name.toUpperCase()}&award_id=${award.id}`)).toEqual([
      [first.id, second.id, misspelt.id],
    ]);
    expect(await cards(`level_id=${realm.high.id}`)).toEqual([]);

    await realm.move(first, { state: 'Scheduled', occasion: 'Yule' });
    expect([await realm.recommendation(misspelt), await bestowalsOf(member)]).toMatchObject([
      { state: 'Scheduled' },
      [{ award_id: award.id }],
    ]);
    await crown.post(`/awards/recommendations/${misspelt.id}/ungroup`);
    expect([await realm.recommendation(misspelt), await bestowalsOf(member)]).toMatchObject([
      { state: 'Submitted' },
      [{ status: 'open' }],
    ]);
  });

  test('linking a typed name joins its award to the member’s', async () => {
    const typed = await realm.recommend(award, { nominee_name: 'Someone' });
    await realm.move([first, typed], { state: 'Given', given_on: '2027-01-01' });
    await crown.patch(`/awards/recommendations/${typed.id}`, { member_id: member.id });
    expect(await crown.get(`/awards/received/${member.id}`)).toHaveLength(1);
    expect(await kingdom.nobody.get('/awards/precedence?search=someone')).toEqual([]);
  });

  test('a removed court, a cancelled gathering and a deleted one leave nothing stranded', async () => {
    const { gathering, at, path } = await realm.court();
    const { api: steward } = await makeSteward(kingdom, gathering);
    await realm.move(first, { state: 'Scheduled', ...at });
    const past = await realm.bestow({ ...at, given_on: '2027-03-01' });
    await steward.delete(`/gatherings/${gathering.id}/schedule/${at.court_id}`);
    expect((await crown.get(path)).courts).toMatchObject([
      { name: 'Roaming court', items: [{ title: member.sca_name }, {}] },
    ]);
    await steward.post(`/gatherings/${gathering.id}/cancel`, {});
    expect(await realm.recommendation(first)).toMatchObject({ state: 'Need to Schedule', occasion: null });
    expect((await realm.move(first, { state: 'Scheduled', gathering_id: gathering.id })).error.code).toBe(
      'GATHERING_CANCELLED',
    );
    await kingdom.admin.delete(`/gatherings/${gathering.id}`);
    expect(await crown.get(`/awards/bestowals/${past.id}`)).toMatchObject({
      status: 'given',
      gathering_id: null,
      occasion: gathering.name,
    });
  });
});

test('the picker keeps to the award’s activities, and an unshared RSVP looks like none', async () => {
  const activity = await kingdom.admin.post('/gathering-activities', { name: 'Royal audience' });
  const award = await realm.award({ gathering_activity_ids: [activity.id] });
  const [{ gathering }, other] = [await realm.court({ activity_ids: [activity.id] }), await realm.court()];
  const member = await realm.person();
  const path = `/awards/bestowals/gatherings?award_id=${award.id}&member_id=${member.id}`;
  const rsvp = (body) => member.api.put(`/gatherings/${gathering.id}/attendances/${member.id}`, body);
  const before = await crown.get(path);
  expect(before).toMatchObject([{ id: gathering.id, expected: false, courts: [{ name: 'Evening court' }] }]);
  await rsvp({ share_with_hosting_group: true });
  expect(await crown.get(path)).toEqual(before);
  await rsvp({ share_with_crown: true });
  expect(await crown.get(path)).toMatchObject([{ expected: true }]);

  const body = { award_id: award.id, member_id: member.id };
  expect((await crown.refused('POST', '/awards/bestowals', { ...body, ...other.at })).code).toBe('NOT_GIVEN_THERE');
  const { id, expected } = await realm.bestow({ ...body, gathering_id: gathering.id });
  expect([
    expected,
    (await herald.get(`/awards/bestowals/${id}`)).expected,
    (await herald.refused('GET', path)).status,
  ]).toEqual([true, false, 403]);
});

test('an agenda is timed from its court’s start, and follows each move at once', async () => {
  const { at, path, line, gathering } = await realm.court();
  const morning = await line('Morning court', '09:00', '10:00');
  const anna = await realm.bestow({ ...at, recipient_name: 'Anna' });
  await realm.bestow({ ...at, recipient_name: 'Bran', award_id: (await realm.award({ level_id: realm.high.id })).id });
  const added = await herald.post(`${path}/items`, {
    kind: 'break',
    title: 'Largesse',
    minutes: 20,
    court_id: at.court_id,
  });
  const block = added.courts[1].items[2];
  const moved = await herald.post(`${path}/items/${block.id}/move`, { position: 2 });
  expect([times(moved), moved.courts[1].minutes_over]).toEqual([
    [[], ['17:00 Anna', '17:05 Largesse', '17:25 Bran'], []],
    10,
  ]);

  await herald.patch(`/awards/bestowals/${anna.id}`, { court_id: morning.id });
  await herald.delete(`${path}/items/${block.id}`);
  expect(times(await herald.get(path))).toEqual([['09:00 Anna'], ['17:00 Bran'], []]);
  const { todos } = await herald.post(`/awards/bestowals/${anna.id}/todos`, { title: 'Scroll', done: true });
  expect(todos).toEqual([
    { title: 'Scroll', done: true },
    { title: 'Insignia', done: false },
  ]);
  expect(await herald.get('/awards/courts')).toContainEqual(
    expect.objectContaining({ id: gathering.id, open: 2, todos_left: 3 }),
  );
});

test('court is recorded in one command, on the gathering’s own clock', async () => {
  // It is the 11th in Sydney, and still the 10th in the kingdom.
  const [{ at, path }, later] = [
    await realm.court({ start_date: '2027-03-11', timezone: 'Australia/Sydney' }),
    await realm.court(),
  ];
  const [given, missed, elsewhere] = [await realm.bestow(at), await realm.bestow(at), await realm.bestow(later.at)];
  const read = ({ id }) => crown.get(`/awards/bestowals/${id}`);
  expect((await herald.refused('POST', `${later.path}/record`, { given: [elsewhere.id] })).code).toBe('NOT_YET');
  expect((await herald.refused('POST', `${path}/record`, { given: [given.id, elsewhere.id] })).status).toBe(409);
  expect((await read(given)).status).toBe('open');
  for (let times = 0; times < 2; times++)
    await herald.post(`${path}/record`, { given: [given.id], postponed: [missed.id] });
  expect([await read(given), await read(missed)]).toMatchObject([
    { status: 'given', given_on: '2027-03-11' },
    { status: 'open', gathering_id: null },
  ]);
  await crown.delete(`/awards/bestowals/${given.id}`);
  expect(await kingdom.nobody.get(`/awards/precedence?search=${given.recipient_name}`)).toEqual([]);
});

test('a herald reads the words and a viewer neither those nor the Crown’s notes, in exports too', async () => {
  const { at, path } = await realm.court();
  const { id } = await realm.bestow({ ...at, herald_notes: 'ALOUD', crown_notes: 'WHISPER' });
  const { api: viewer } = await makeOfficer(kingdom, ['awards.view', 'awards.export', 'audit.view']);
  const told = async (api) => {
    const { columns } = (await api.call('GET', '/grids/Bestowals.index.main')).meta.grid;
    const csv = `/grids/Bestowals.index.main/export.csv?columns=${columns.map(({ key }) => key)}`;
    const found = [];
    for (const one of [`/awards/bestowals/${id}`, path, csv, AUDIT])
      found.push([...new Set((await api.call('GET', one)).text.match(/ALOUD|WHISPER/g))].sort().join());
    return found;
  };
  expect(await told(crown)).toEqual(Array(4).fill('ALOUD,WHISPER'));
  expect(await told(herald)).toEqual(['ALOUD', 'ALOUD', 'ALOUD', '']);
  expect(await told(viewer)).toEqual(['', '', '', '']);
  expect((await herald.refused('PATCH', `/awards/bestowals/${id}`, { crown_notes: 'Mine' })).status).toBe(403);
});

test.each(['a herald', 'a super user'])(
  'nothing that %s reads changes when an award is planned for them',
  async (who) => {
    const self = who === 'a herald' ? realm.herald : await makeOfficer(kingdom, [], undefined, { is_super_user: true });
    const { at, path } = await realm.court();
    const award = await realm.award();
    const paths = [
      path,
      '/awards/courts',
      '/awards/bestowals',
      '/awards/board',
      '/awards/occasions',
      '/home',
      '/inbox',
      '/navigation',
      '/grids/Bestowals.index.main?view=all',
      `/awards/received/${self.id}`,
      '/awards/precedence',
      `/find?search=${award.name}`,
    ];
    const seen = () => Promise.all(paths.map(async (one) => [one, (await self.api.call('GET', one)).text]));
    const [other, words] = [await realm.bestow(at), `Surprise for ${who}`];
    const before = await seen();

    const recommendation = await realm.recommend(award, { member_id: self.id });
    await realm.move(recommendation, { state: 'Scheduled', ...at });
    const [{ id }] = await bestowalsOf(self);
    await realm.bestow({ ...at, recipient_name: self.sca_name.toUpperCase() });
    await crown.patch(`/awards/bestowals/${id}`, { herald_notes: words });
    const item = (await crown.get(path)).courts[0].items[1];
    await crown.post(`${path}/items/${item.id}/move`, { to: 'top' });
    expect(await seen()).toEqual(before);
    for (const one of [AUDIT, `/members/${self.id}/data`])
      expect((await self.api.call('GET', one)).text).not.toMatch(new RegExp(`${words}|awards_agenda`));
    const refusals = [
      await self.api.refused('GET', `/awards/bestowals/${id}`),
      await self.api.refused('POST', `${path}/items/${item.id}/move`, { to: 'top' }),
      await self.api.refused('POST', `${path}/record`, { given: [other.id, id] }),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([404, 404, 404]);

    await crown.patch(`/awards/bestowals/${id}`, { given_on: '2027-03-10' });
    expect(await self.api.get(`/awards/bestowals/${id}`)).toMatchObject({ status: 'given', herald_notes: words });
  },
);

test('a super user does not find their award by seeing the app as the Crown does', async () => {
  const self = await makeOfficer(kingdom, [], undefined, { is_super_user: true });
  const award = await realm.award();
  await realm.move(await realm.recommend(award, { member_id: self.id }), { state: 'Scheduled', occasion: 'Ambush' });
  await self.api.post(`/members/${realm.crown.id}/view-as`, { reason: 'Curious' });
  for (const path of ['/awards/bestowals', '/awards/board', AUDIT]) {
    const answers = [await crown.call('GET', path), await self.api.call('GET', path)];
    expect(answers.map(({ status, text }) => [status, text.includes('Ambush')])).toEqual([
      [200, true],
      [200, false],
    ]);
  }
});

test('a merge makes two plans one without reporting them, and an erasure cancels it and keeps no words', async () => {
  const [survivor, duplicate, { id: award_id }] = [await realm.person(), await realm.person(), await realm.award()];
  await realm.bestow({ award_id, member_id: survivor.id });
  await realm.bestow({ award_id, member_id: duplicate.id, crown_notes: 'PRIVATE' });
  for (const { api, id } of [survivor, duplicate]) await api.post(`/awards/listing/${id}`, { listed: false });
  const report = await kingdom.admin.post(`/members/${survivor.id}/merge`, { duplicate_id: duplicate.id });
  expect(JSON.stringify(report)).not.toContain('awards_');
  expect((await bestowalsOf(survivor)).filter(({ status }) => status === 'open')).toMatchObject([
    { crown_notes: 'PRIVATE' },
  ]);
  await kingdom.admin.post(`/members/${survivor.id}/erase`, { reason: 'Asked' });
  expect(await bestowalsOf(survivor)).toMatchObject(Array(2).fill({ status: 'cancelled', crown_notes: null }));
  expect((await kingdom.admin.call('GET', AUDIT)).text).not.toContain('PRIVATE');
});

describe('the order of precedence', () => {
  const names = async (search) =>
    (await kingdom.nobody.get(`/awards/precedence?search=${search}`)).map(({ sca_name }) => sca_name);

  test('goes by highest level and its earliest date, and is never stale', async () => {
    const [low, high] = [await realm.award(), await realm.award({ level_id: realm.high.id })];
    const [anna, bran, child] = [
      await realm.person({ sca_name: 'Anna Þorp' }),
      await realm.person({ sca_name: 'Bran Þorp' }),
      await makeMember(kingdom, { sca_name: 'Child Þorp', birth_year: 2009, birth_month: 4 }),
    ];
    const give = (award, who, given_on) =>
      realm.bestow({ award_id: award.id, given_on, ...(who.id ? { member_id: who.id } : { recipient_name: who }) });
    await give(low, anna, '1990-01-01');
    await give(high, anna, '2010-01-01');
    await give(high, bran, '2005-01-01');
    await give(low, 'Typed Þorp', '1980-01-01');
    await give(low, child, '2026-01-01');
    await give(low, child.sca_name, '2025-01-01');
    expect(await names('thorp')).toEqual(['Bran Þorp', 'Anna Þorp', 'Typed Þorp']);
    expect(await names('thorp&limit=1&page=2')).toEqual(['Anna Þorp']);

    await kingdom.admin.patch(`/members/${anna.id}`, { sca_name: 'Anne Þorp' });
    expect(await names('thorp')).toEqual(['Bran Þorp', 'Anne Þorp', 'Typed Þorp']);
    await anna.api.post(`/awards/listing/${anna.id}`, { listed: false });
    expect([await anna.api.get(`/awards/listing/${anna.id}`), await names('thorp')]).toEqual([
      { listed: false },
      ['Bran Þorp', 'Typed Þorp'],
    ]);
    expect((await bran.api.refused('POST', `/awards/listing/${anna.id}`, { listed: true })).status).toBe(403);
    await kingdom.admin.post(`/members/${bran.id}/status`, { account_status: 'suspended', reason: 'Banished' });
    expect(await names('thorp')).toEqual(['Typed Þorp']);
    await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: anna.id });
    await kingdom.admin.put(`/members/${child.id}/consent`, { given: true });
    expect(await names('thorp')).toEqual(['Typed Þorp']);
    kingdom.clock.advanceDays(31);
    expect(await kingdom.nobody.get(`/awards/precedence/${child.public_id}`)).toHaveLength(1);
  });

  test('takes past awards from a spreadsheet, once', async () => {
    const award = await realm.award({ abbreviation: 'AoA' });
    const member = await realm.person({ sca_name: 'Éowyn Sheet' });
    const file = `Name,Award,Date,Event\neowyn  sheet,aoa,8 Nov 2015,Yule\nOld Sheet,${award.name},1999-05-01,\nOld Sheet,AoA,1999-05-01,`;
    const send = async (query = '', text = file) => crown.upload(`/imports/awards${query}`, 'op.csv', text);
    expect([(await send('?dry_run=true')).data, await names('sheet')]).toMatchObject([
      { created: 2, unchanged: 1, applied: false },
      [],
    ]);
    expect(
      (await send('', `${file}\nNew Sheet,Nonesuch,2001-01-01,\nNew Sheet,AoA,2031-01-01,`)).error.details.problems,
    ).toMatchObject([{ row: 5 }, { row: 6 }]);
    await send();
    await kingdom.admin.patch(`/members/${member.id}`, { sca_name: 'Renamed Sheet' });
    await realm.person({ sca_name: 'Old Sheet' });
    expect([(await send()).data, await names('sheet')]).toMatchObject([
      { created: 0, unchanged: 3 },
      ['Old Sheet', 'Renamed Sheet'],
    ]);
    expect(await crown.get(`/awards/received/${member.id}`)).toMatchObject([
      { given_on: '2015-11-08', occasion: 'Yule' },
    ]);
  });
});

test('a minor’s name stays out of the order of precedence in any spacing, and after it is changed', async () => {
  const listed = async () => (await kingdom.nobody.get('/awards/precedence?search=minna')).length;
  const minna = await realm.person({ sca_name: 'Minna Minor' });
  await realm.bestow({ recipient_name: 'minna  minor', given_on: '2027-01-02' });
  await kingdom.admin.patch(`/members/${minna.id}`, { sca_name: 'Wilhelmina' });
  expect(await listed()).toBe(1);
  await kingdom.admin.patch(`/members/${minna.id}`, { birth_year: 2016, birth_month: 1 });
  expect(await listed()).toBe(0);
});
