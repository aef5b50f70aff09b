import { makeBranch, makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

test('anyone can read a branch, with its parent, children and links', async () => {
  const links = [{ url: 'https://example.org', type: 'website' }];
  const region = await makeBranch(kingdom, { type: 'Region', domain: 'example.org', links });
  const shire = await makeBranch(kingdom, { parent_id: region.id, location: 'By the river' });

  expect(region.id).toMatch(/^[a-zA-Z][a-zA-Z2-9]{7}$/);
  expect(await kingdom.nobody.get(`/branches/${region.id}`)).toMatchObject({
    links,
    parent: null,
    children: [{ id: shire.id, name: shire.name, type: 'Shire', location: 'By the river' }],
  });
  expect(await kingdom.nobody.get(`/branches?parent=${region.id}`)).toMatchObject([
    { id: shire.id, parent_id: region.id },
  ]);
});

test('a name is unique in any letter case, and a type is one of the kingdom’s', async () => {
  await makeBranch(kingdom, { name: 'Stargate' });
  expect(await kingdom.admin.refused('POST', '/branches', { name: 'STARGATE', type: 'Shire' })).toMatchObject({
    status: 409,
  });
  expect(await kingdom.admin.refused('POST', '/branches', { name: 'Far', type: 'Empire' })).toMatchObject({
    code: 'UNKNOWN_TYPE',
  });
});

test('a link cannot be a script', async () => {
  const branch = { name: 'Linked', type: 'Shire', links: [{ url: 'javascript:alert(1)', type: 'website' }] };
  expect((await kingdom.admin.refused('POST', '/branches', branch)).details.fields).toHaveProperty(['links.0.url']);
});

test('a branch cannot move under itself or its own descendant', async () => {
  const top = await makeBranch(kingdom);
  const bottom = await makeBranch(kingdom, { parent_id: (await makeBranch(kingdom, { parent_id: top.id })).id });
  for (const parent_id of [top.id, bottom.id]) {
    expect(await kingdom.admin.refused('POST', `/branches/${top.id}/move`, { parent_id })).toMatchObject({
      code: 'BRANCH_CYCLE',
    });
  }
});

test('two simultaneous moves cannot make a cycle between them', async () => {
  const [one, other] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const answers = await Promise.all([
    kingdom.admin.call('POST', `/branches/${one.id}/move`, { parent_id: other.id }),
    kingdom.admin.call('POST', `/branches/${other.id}/move`, { parent_id: one.id }),
  ]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 422]);
});

test('a move changes reach on the next request, and needs authority on both sides', async () => {
  const [north, south] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const shire = await makeBranch(kingdom, { parent_id: north.id });
  const resident = await makeMember(kingdom, { branch_id: shire.id });
  const warden = await makeOfficer(kingdom, ['members.view', 'branches.edit'], north);
  expect((await warden.api.get(`/members/${resident.id}`)).id).toBe(resident.id);
  expect((await warden.api.refused('POST', `/branches/${shire.id}/move`, { parent_id: south.id })).status).toBe(403);

  await kingdom.admin.post(`/branches/${shire.id}/move`, { parent_id: south.id });
  expect((await warden.api.refused('GET', `/members/${resident.id}`)).details.reasons[0].code).toBe('OUT_OF_REACH');
});

test('a branch with members is deactivated, not deleted, and then takes no new ones', async () => {
  const [used, unused] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  await makeMember(kingdom, { branch_id: used.id });
  await kingdom.admin.delete(`/branches/${unused.id}`);
  expect((await kingdom.admin.refused('GET', `/branches/${unused.id}`)).status).toBe(404);
  expect(await kingdom.admin.refused('DELETE', `/branches/${used.id}`)).toMatchObject({ status: 409, code: 'IN_USE' });

  expect((await kingdom.admin.post(`/branches/${used.id}/deactivate`)).active).toBe(false);
  await expect(makeMember(kingdom, { branch_id: used.id })).rejects.toThrow('is deactivated');
});
