import { makeBranch, makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const step = async (title) => (await kingdom.admin.get('/first-steps')).find((one) => one.title === title);

test('a step offers its action only once it can be taken, and only super users have the list', async () => {
  expect((await step('Bring in your members')).action).toBeUndefined();
  await makeBranch(kingdom, { type: 'Kingdom' });
  expect((await step('Bring in your members')).action).toMatchObject({ page: '/imports?tab=members' });
  expect(await (await makeOfficer(kingdom, ['settings.edit'])).api.get('/first-steps')).toEqual([]);
});

test('whoever may not grant roles cannot adopt offices that give one', async () => {
  const { api } = await makeOfficer(kingdom, ['officers.manage_offices']);
  expect(await api.refused('POST', '/officers/starter-offices')).toMatchObject({ status: 403 });
});

test.each([
  ['Choose your offices', '/officers/offices?limit=100', 24],
  ['Choose your activities', '/activities/activities', 8],
  ['Choose your awards', '/awards/awards', 9],
])('“%s” adopts a starter set, once', async (title, list, size) => {
  const { post } = (await step(title)).action;
  const answers = await Promise.all([kingdom.admin.call('POST', post), kingdom.admin.call('POST', post)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 409]);
  expect([(await kingdom.admin.get(list)).length, (await step(title)).done]).toEqual([size, true]);
});

test('a term whose role needs a warrant lacks one, though its office does not ask for it', async () => {
  const office = (await kingdom.admin.get('/officers/offices?limit=100')).find(
    ({ name }) => name === 'Local Seneschal',
  );
  await kingdom.admin.patch(`/officers/offices/${office.id}`, { requires_warrant: false });
  const [branch, member] = [await makeBranch(kingdom, { type: 'Shire' }), await makeMember(kingdom)];
  const appointment = { office_id: office.id, branch_id: branch.id, member_id: member.id, start_on: '2027-03-01' };
  expect(await kingdom.admin.post('/officers/roster', appointment)).toMatchObject({ warrant_state: 'Missing' });
});
