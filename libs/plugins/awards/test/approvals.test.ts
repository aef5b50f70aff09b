import { makeGrant, makeOfficer, makeRole, uniqueName, useKingdom } from '@chancery/testing';
import { makeRealm } from './realm';

const kingdom = useKingdom();
let realm: Awaited<ReturnType<typeof makeRealm>>, award;
const addStep = (step, api = kingdom.admin) =>
  api.call('POST', `/awards/awards/${award.id}/steps`, { label: 'Step', ...step });
const approve = async ({ api }, { id }) => (await api.call('POST', `/awards/recommendations/${id}/approve`, {})).status;
const statuses = async (recommendation) => (await realm.review(recommendation)).steps.map(({ status }) => status);
const inbox = async ({ api }) => (await api.get('/inbox')).groups.flatMap(({ items }) => items);
async function council(size: number) {
  const role = await makeRole(kingdom, []);
  const members = [];
  while (members.length < size) members.push(await realm.person());
  for (const member of members) await makeGrant(kingdom, member, role);
  return { role, members };
}

beforeAll(async () => (realm = await makeRealm(kingdom)));
beforeEach(async () => (award = await realm.award({ branch_id: realm.barony.id })));

test('steps are passed in order, one person counts once, and the last approval makes one bestowal', async () => {
  const { role, members } = await council(3);
  const [anna, bran, cara] = members;
  await makeGrant(kingdom, anna, role, { branch_id: realm.barony.id });
  await addStep({ role_id: role.id, threshold: 'all' });
  const [, counted] = (await addStep({ role_id: role.id, threshold: 'count', required_count: 2 })).data;
  await kingdom.admin.post(`/awards/awards/${award.id}/steps/${counted.id}/move`, { to: 'top' });
  const [first, second] = [
    await realm.recommend(award, { nominee_name: 'Wat' }),
    await realm.recommend(award, { nominee_name: 'wat' }),
  ];
  expect(await inbox(anna)).toMatchObject([{ lines: [expect.any(String), expect.any(String)] }]);
  expect((await realm.move(first, { state: 'Need to Schedule' })).error.code).toBe('APPROVAL_PENDING');

  expect([await approve(anna, first), await approve(anna, second), await statuses(first)]).toEqual([
    204,
    404,
    ['waiting', 'ahead'],
  ]);
  expect([await approve(bran, second), await approve(bran, first), await statuses(first)]).toEqual([
    204,
    404,
    ['passed', 'waiting'],
  ]);
  await approve(cara, first);
  const { recommendations } = await realm.crown.api.get(`/awards/bestowals/${(await realm.review(first)).bestowal_id}`);
  expect(recommendations).toMatchObject(Array(2).fill({ state: 'Need to Schedule' }));
  expect((await anna.api.call('GET', `/members/${anna.id}/data`)).text).toContain(award.name);
});

test('a vacant office blocks its step, as a plugin that is off does, and it resumes by itself', async () => {
  const { admin } = kingdom;
  const { id: department_id } = await admin.post('/officers/departments', { name: 'Nobility' });
  const office = await admin.post('/officers/offices', {
    name: 'Baron',
    department_id,
    term_length: 12,
    applicable_branch_types: ['Barony'],
  });
  await addStep({
    office_id: (await admin.get('/awards/approver-choices')).offices.find(({ name }) => name === office.name).id,
  });
  const recommendation = await realm.recommend(award, { nominee_name: uniqueName('Gentle') });
  const step = async () => (await realm.review(recommendation)).steps[0];
  expect(await step()).toMatchObject({ status: 'blocked', blocked_reason: expect.stringContaining('Baron is vacant') });
  expect((await realm.crown.api.get(`/awards/board?award_id=${award.id}`))[0].cards[0].blocked_reason).toContain(
    'vacant',
  );

  const baron = await realm.person();
  await admin.post('/officers/roster', {
    office_id: office.id,
    branch_id: realm.barony.id,
    member_id: baron.id,
    start_on: '2027-03-11',
  });
  expect((await step()).status).toBe('blocked');
  kingdom.clock.advanceDays(1);
  expect(await step()).toMatchObject({ status: 'waiting', awaited: [baron.sca_name] });
  await admin.put('/settings/Plugin.Officers.Active', { value: false });
  expect([(await step()).blocked_reason, await approve(baron, recommendation)]).toEqual([
    expect.stringContaining('is off'),
    404,
  ]);
  await admin.put('/settings/Plugin.Officers.Active', { value: true });
  expect([await approve(baron, recommendation), await statuses(recommendation)]).toEqual([204, ['passed']]);
});

test('neither the nominee nor someone out of good standing is waited for, and a refusal closes it until it is reopened', async () => {
  const { role, members } = await council(3);
  const [nominee, suspended, anna] = members;
  await addStep({ role_id: role.id, threshold: 'all' });
  const recommendation = await realm.recommend(award, { nominee_name: nominee.sca_name.toUpperCase() });
  await nominee.api.patch(`/members/${nominee.id}`, { sca_name: 'Another Name' });
  await kingdom.admin.post(`/members/${suspended.id}/status`, { account_status: 'suspended', reason: 'Banished' });
  expect([await inbox(nominee), await approve(nominee, recommendation)]).toEqual([[], 404]);
  expect((await realm.review(recommendation)).steps).toMatchObject([{ required: 1, awaited: [anna.sca_name] }]);

  await anna.api.post(`/awards/recommendations/${recommendation.id}/decline`, { reason: 'Too soon' });
  expect(await realm.recommendation(recommendation)).toMatchObject({
    state: 'No Action',
    close_reason: expect.stringContaining('Too soon'),
  });
  await realm.move(recommendation, { state: 'Submitted' });
  expect(await statuses(recommendation)).toEqual(['waiting']);
});

test('an approver is mailed once when their turn comes, and the mail names no nominee', async () => {
  const [first, second] = [await realm.person(), await realm.person()];
  for (const { id } of [first, second]) await addStep({ member_id: id });
  const recommendation = await realm.recommend(award, { nominee_name: 'Secret Sigrid' });
  const mailed = async () => {
    await kingdom.sweep('awards.remind');
    return Promise.all([first, second].map(({ email_address }) => kingdom.mail(email_address)));
  };
  await mailed();
  expect((await mailed()).map(({ length }) => length)).toEqual([1, 0]);
  await approve(first, recommendation);
  const mail = await mailed();
  expect(mail.map(({ length }) => length)).toEqual([1, 1]);
  expect(JSON.stringify(mail)).not.toContain('Sigrid');
});

test('what nobody is left to approve comes to the inbox of those who decide', async () => {
  const { role, members } = await council(2);
  await addStep({ role_id: role.id, threshold: 'all' });
  const recommendation = await realm.recommend(award, { nominee_name: uniqueName('Stranded') });
  const item = async () => (await inbox({ api: kingdom.admin })).find(({ key }) => key === recommendation.id);
  await approve(members[0], recommendation);
  expect(await item()).toBeUndefined();

  await kingdom.admin.post(`/members/${members[1].id}/status`, { account_status: 'suspended', reason: 'Banished' });
  expect(await inbox(members[0])).toEqual([]);
  const [{ path, body }] = (await item()).answers;
  await kingdom.admin.post(path, body);
  expect([(await realm.recommendation(recommendation)).state, await item()]).toEqual(['Need to Schedule', undefined]);
});

test('nobody is asked about what is planned already, and changing the award skips no step', async () => {
  const [approver, nominee] = [await realm.person(), await realm.person()];
  await addStep({ member_id: approver.id });
  const lesser = await realm.recommend(await realm.award(), { member_id: nominee.id });
  await realm.move(lesser, { state: 'Need to Schedule' });
  const edit = await realm.crown.api.refused('PATCH', `/awards/recommendations/${lesser.id}`, { award_id: award.id });
  expect(edit.code).toBe('APPROVAL_PENDING');

  await approve(approver, await realm.recommend(award, { member_id: nominee.id }));
  await realm.recommend(award, { member_id: nominee.id });
  expect(await inbox(approver)).toEqual([]);
});

test('a manager of awards does not make themselves an approver, or take over one', async () => {
  const manager = await makeOfficer(kingdom, [
    'awards.manage',
    'roles.grant',
    'members.view',
    'members.view_private',
    'members.edit',
  ]);
  const { role, members } = await council(1);
  for (const step of [{ member_id: manager.id }, { role_id: manager.role.id }])
    expect((await addStep(step, manager.api)).error.message).toContain('recommendations to themselves');
  const [step] = (await addStep({ role_id: role.id }, manager.api)).data;
  await expect(makeGrant({ admin: manager.api } as any, manager, role)).rejects.toThrow('themselves');
  const takeOver = async () =>
    (await manager.api.call('PATCH', `/members/${members[0].id}`, { email_address: 'mine@example.org' })).status;
  expect(await takeOver()).toBe(403);
  await manager.api.delete(`/awards/awards/${award.id}/steps/${step.id}`);
  expect([await manager.api.get(`/awards/awards/${award.id}/steps`), await takeOver()]).toEqual([[], 200]);
});

test('feedback is asked of anyone but the nominee, answered in the inbox, and read only by those who decide', async () => {
  const [nominee, friend, other] = [await realm.person(), await realm.person(), await realm.person()];
  const recommendation = await realm.recommend(award, { member_id: nominee.id });
  const ask = ({ id }) =>
    realm.crown.api.call('POST', `/awards/recommendations/${recommendation.id}/feedback`, {
      member_id: id,
      message: 'Ready?',
    });
  const answers = [await ask(nominee), await ask(realm.crown), await ask(friend), await ask(friend), await ask(other)];
  expect(answers.map(({ status }) => status)).toEqual([422, 422, 201, 422, 201]);
  await realm.crown.api.delete(`/awards/feedback/${answers[4].data.feedback[1].id}`);
  const [{ path }] = (await inbox(friend))[0].answers;
  expect([await inbox(other), (await other.api.refused('POST', path, { response: 'No' })).status]).toEqual([[], 404]);
  await friend.api.post(path, { response: 'Long since' });
  expect([await inbox(friend), (await realm.review(recommendation)).feedback]).toMatchObject([
    [],
    [{ response: 'Long since' }],
  ]);
  const { api: viewer } = await makeOfficer(kingdom, ['awards.view']);
  expect((await viewer.get(`/awards/recommendations/${recommendation.id}/review`)).feedback).toEqual([]);
});
