import { makeRoster, useKingdom } from '@chancery/testing';

const kingdom = useKingdom({ demo: true });
const labels = (list) => list.map(({ label }) => label);
const group = async (api, label: string) => (await api.get('/inbox')).groups.find((one) => one.label === label);
const answer = (api, { answers }, key: string, fields = {}) => {
  const { method = 'POST', path, body } = answers.find((one) => one.key === key);
  return api.call(method, path, { ...body, ...fields });
};
const found = async (api, search: string) =>
  Object.fromEntries(
    (await api.get(`/find?${new URLSearchParams({ search })}`)).map(({ label, results }) => [label, results]),
  );

describe('the menu', () => {
  test('has eight places for an administrator, which between them hold every page', async () => {
    const places = await kingdom.admin.get('/places');
    expect(labels(places)).toEqual([
      'Home',
      'Me',
      'Gatherings',
      'Kingdom',
      'Officers',
      'Authorizations',
      'Awards',
      'Administration',
    ]);
    const paths = (groups) => groups.flatMap(({ items }) => items.map(({ path }) => path)).sort();
    expect(paths(places)).toEqual(paths(await kingdom.admin.get('/navigation')));
  });

  test('spares a member what is for officers, which Find still gives them', async () => {
    const member = await kingdom.persona('member');
    const pages = labels((await member.get('/places')).flatMap(({ items }) => items));
    expect(pages.filter((label) => /Forecast|Check access/.test(label))).toEqual([]);
    expect(labels((await found(member, 'forecast'))['Tasks and pages'])).toEqual(['Forecast']);
  });

  test('and the tiles lose what a plugin declared when it is off', async () => {
    const tiles = async () => labels(await kingdom.nobody.get('/tiles'));
    expect(await tiles()).toEqual(['Sign in', 'Find an officer', 'Check a card', 'Recommend someone', 'Join']);
    await kingdom.admin.put('/settings/Plugin.Awards.Active', { value: false });
    expect(await tiles()).not.toContain('Recommend someone');
    await kingdom.admin.put('/settings/Plugin.Awards.Active', { value: true });
  });

  test('names no word that the glossary lacks', async () => {
    const known = (await kingdom.admin.get('/help')).glossary.map(({ word }) => word);
    const used = (await kingdom.admin.get('/places')).flatMap(({ items }) => items.flatMap(({ words }) => words));
    expect(known).toEqual(expect.arrayContaining(used));
  });
});

describe('Find', () => {
  test.each([
    ['member', 'address', 'Tasks and pages', 'Change my address or phone'],
    ['member', 'renew', 'Tasks and pages', 'Show that I renewed my membership'],
    ['member', 'seneschal', 'Officers', 'Local Seneschal at Reedwater'],
    ['member', 'renee d', 'Members', 'Renée d’Arc'],
    ['chancellor', 'appoint', 'Tasks and pages', 'Appoint an officer'],
    ['chancellor', 'seneschal heron', 'Officers', 'Local Seneschal at Heronsgate'],
    ['marshal', 'aedelred the younger', 'Authorizations', 'Æðelred the Younger’s card'],
    ['administrator', 'arms', 'Tasks and pages', 'Settings'],
    ['administrator', 'time zone', 'Settings', expect.stringMatching(/zone/)],
  ])('gives the %s, for “%s”', async (persona, search, label, first) => {
    expect((await found(await kingdom.persona(persona), search))[label][0].label).toEqual(first);
  });

  test('gives a visitor no setting, authorization or minor', async () => {
    for (const search of ['time zone', 'Hildegard la Rousse']) expect(await found(kingdom.nobody, search)).toEqual({});
    expect(Object.keys(await found(kingdom.nobody, 'aedelred the younger'))).toEqual(['Members']);
  });
});

describe('the inbox', () => {
  test('lists a marshal’s requests, the late ones marked, with calls that answer them', async () => {
    const marshal = await kingdom.persona('marshal');
    const { total, items } = await group(marshal, 'Requests for authorization');
    expect(items[0]).toMatchObject({ late: true, title: expect.stringContaining(': ') });
    expect((await marshal.get('/inbox')).lines.filter(({ title }) => title.includes('for authorization'))).toEqual([]);
    expect((await answer(marshal, items[0], 'deny', { reason: 'Not yet' })).status).toBe(200);
    const simple = items.slice(1).find(({ answers }) => answers.at(-1).fields.length === 1);
    expect((await answer(marshal, simple, 'approve')).status).toBe(200);
    expect((await group(marshal, 'Requests for authorization')).total).toBe(total - 2);
  });

  test('answers for a membership and for a new adult', async () => {
    const chancellor = await kingdom.persona('chancellor');
    const { waiting } = await chancellor.get('/inbox');
    const [unverified, adult] = [
      await group(chancellor, 'Members to verify'),
      await group(chancellor, 'Members who have turned 18'),
    ];
    const membership = { membership_number: '7', membership_expires_on: '2030-01-01' };
    expect((await answer(chancellor, unverified.items[0], 'verify', membership)).data.membership_verified).toBe(true);
    expect((await answer(chancellor, adult.items[0], 'review')).data.account_status).toBe('active');
    expect((await chancellor.get('/inbox')).waiting).toBe(waiting - 2);
  });

  test('shows a signer each warrant, and takes no signature for a roster that has changed since', async () => {
    const crown = await kingdom.persona('crown');
    const [first, second] = (await kingdom.admin.get('/warrant-rosters/candidates')).filter(
      ({ reasons }) => !reasons.length,
    );
    const lineOf = ({ line }) => line;
    const { id } = await makeRoster(kingdom, lineOf(first));
    const item = async () => (await group(crown, 'Rosters to sign')).items.find(({ key }) => key === id);
    const shown = await item();
    expect(shown.lines).toEqual([expect.stringContaining(`${first.member.sca_name}, as ${first.name}`)]);
    await kingdom.admin.post(`/warrant-rosters/${id}/warrants`, { warrants: [lineOf(second)] });
    expect((await answer(crown, shown, 'sign')).error.code).toBe('ROSTER_CHANGED');
    expect((await answer(crown, await item(), 'sign')).data.approval_count).toBe(1);
  });
});

test('a member is offered only the activities that a request would be taken for, and their forecast has what ends', async () => {
  const member = await kingdom.persona('member');
  const { public_id, wards } = await member.get('/auth/me');
  const offered = async (id) =>
    (await member.get(`/activities/open-activities?member_id=${id}`)).map(
      ({ name, is_renewal }) => `${name}${is_renewal ? ' again' : ''}`,
    );
  expect(await offered(public_id)).toContain('Spear again');
  expect((await offered(public_id)).filter((name) => name.startsWith('Youth'))).toEqual([]);
  expect((await offered(wards[0].public_id)).filter((name) => name.startsWith('Armoured'))).toEqual([]);
  expect(await member.get('/forecast?days=30')).toMatchObject([
    { title: 'Your authorization for Spear ends', remedy: { label: 'Renew it' } },
  ]);
});

test('a sample roster’s story names whoever its page says requested it', async () => {
  const [{ id }] = await kingdom.admin.get('/warrant-rosters?status=Approved');
  const [{ by }] = await kingdom.admin.get(`/warrant-rosters/${id}/story`);
  expect(by).toBe((await kingdom.admin.get(`/warrant-rosters/${id}`)).created_by.sca_name);
});
