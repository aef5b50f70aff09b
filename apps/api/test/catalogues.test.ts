import { makeBranch, makeMember, makePeriod, makeRole, uniqueName, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const add = (path, fields = {}) => kingdom.admin.post(path, { name: uniqueName('Entry'), ...fields });
const statusOf = async (path) => (await kingdom.admin.call('GET', path)).status;

async function addAward(fields) {
  const [domain, level, branch] = [
    await add('/awards/domains'),
    await add('/awards/levels'),
    await makeBranch(kingdom),
  ];
  return add('/awards/awards', { domain_id: domain.id, level_id: level.id, branch_id: branch.id, ...fields });
}

describe.each([
  ['/awards/domains', (domain_id) => addAward({ domain_id })],
  ['/awards/levels', (level_id) => addAward({ level_id })],
  [
    '/officers/departments',
    (department_id) => add('/officers/offices', { department_id, term_length: 12, applicable_branch_types: ['Shire'] }),
  ],
  [
    '/activities/groups',
    async (activity_group_id) => {
      const [permission_id] = (await makeRole(kingdom, [])).permission_ids;
      return add('/activities/activities', { activity_group_id, permission_id, term_length: 12 });
    },
  ],
])('%s', (list, use) => {
  test('takes a name, changes it, and deletes it', async () => {
    const { id, name } = await add(list);
    expect(await kingdom.admin.get(list)).toContainEqual(expect.objectContaining({ id, name }));
    expect(await kingdom.admin.refused('POST', list, { name: 7 })).toMatchObject({ status: 400 });
    await kingdom.admin.patch(`${list}/${id}`, { name: 'Renamed' });
    expect(await kingdom.admin.get(`${list}/${id}`)).toMatchObject({ id, name: 'Renamed' });
    await kingdom.admin.delete(`${list}/${id}`);
    expect(await statusOf(`${list}/${id}`)).toBe(404);
  });

  test('keeps one that is in use', async () => {
    const { id } = await add(list);
    await use(id);
    expect(await kingdom.admin.refused('DELETE', `${list}/${id}`)).toMatchObject({ status: 409, code: 'IN_USE' });
  });
});

test.each(['/awards/levels', '/officers/departments'])('%s keeps an order without gaps', async (list) => {
  const [first, second] = [await add(list), await add(list)];
  expect(second.position).toBe(first.position + 1);
  expect(await kingdom.admin.post(`${list}/${second.id}/move`, { to: 'top' })).toMatchObject({ position: 1 });
  expect(await kingdom.admin.get(`${list}/${first.id}`)).toMatchObject({ position: second.position });
  await kingdom.admin.delete(`${list}/${second.id}`);
  expect(await kingdom.admin.get(`${list}/${first.id}`)).toMatchObject({ position: first.position });
});

test('a deleted permission leaves its roles', async () => {
  const role = await makeRole(kingdom, ['members.view']);
  await kingdom.admin.delete(`/permissions/${role.permission_ids[0]}`);
  expect(await kingdom.admin.get(`/roles/${role.id}`)).toMatchObject({ permissions: [] });
});

test('a period without warrants can be deleted', async () => {
  const { id } = await makePeriod(kingdom);
  await kingdom.admin.delete(`/warrant-periods/${id}`);
  expect(await statusOf(`/warrant-periods/${id}`)).toBe(404);
});

test('an author deletes their note', async () => {
  const path = `/notes/member/${(await makeMember(kingdom)).public_id}`;
  await kingdom.admin.post(path, { body: 'Mistaken' });
  const [{ id }] = (await kingdom.admin.get(path)).notes;
  await kingdom.admin.delete(`${path}/${id}`);
  expect((await kingdom.admin.get(path)).notes).toEqual([]);
});
