import { makeBranch, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const switchTo = (value) => kingdom.admin.put('/settings/Plugin.Template.Active', { value });
let branch, crier;
beforeAll(async () => {
  branch = await makeBranch(kingdom);
  crier = await makeOfficer(kingdom, ['template.view', 'template.post'], branch);
});

/** Each way in which the plugin shows itself. */
async function traces() {
  const navigation = (await crier.api.get('/navigation')).flatMap(({ items }) => items);
  return {
    route: (await crier.api.call('POST', '/template/notices', {})).status !== 404,
    grid: (await crier.api.call('GET', '/grids/Template.index.main')).status !== 404,
    navigation: navigation.some(({ path }) => path === '/template'),
    field: 'template_notice_count' in (await crier.api.get(`/branches/${branch.id}`)),
    job: await kingdom.sweep('template.sweep').then(
      () => true,
      () => false,
    ),
    spec: (await kingdom.nobody.call('GET', '//api-docs/openapi.json')).text.includes('template_notice_count'),
  };
}

test('it is off at first, and the switch takes effect on the next request', async () => {
  expect(Object.values(await traces())).not.toContain(true);
  await switchTo(true);
  expect(Object.values(await traces())).not.toContain(false);
});

test('a notice is posted within reach, outlasts the plugin being off, and is taken down in time', async () => {
  await switchTo(true);
  const elsewhere = { name: 'Not here', branch_id: (await makeBranch(kingdom)).id };
  expect((await crier.api.refused('POST', '/template/notices', elsewhere)).status).toBe(403);
  await crier.api.post('/template/notices', { name: 'Feast on Friday', branch_id: branch.id });
  await switchTo(false);
  await switchTo(true);
  expect(await crier.api.get('/grids/Template.index.main')).toMatchObject([{ name: 'Feast on Friday' }]);

  kingdom.clock.advanceDays(32);
  await kingdom.sweep('template.sweep');
  expect(await crier.api.get('/grids/Template.index.main')).toEqual([]);
  expect(await kingdom.mail(crier.email_address)).toMatchObject([{ text: expect.stringContaining('Feast on Friday') }]);
});

test('a notice is read, reworded and taken down within reach, and a stale change is refused', async () => {
  await switchTo(true);
  const { id } = await crier.api.post('/template/notices', { name: 'Practice at six', branch_id: branch.id });
  const path = `/template/notices/${id}`;
  const { data, headers } = await crier.api.call('GET', path);
  expect(data).toMatchObject({ name: 'Practice at six', branch: { id: branch.id }, actions: ['edit', 'delete'] });

  const stranger = await makeOfficer(kingdom, ['template.view', 'template.post'], await makeBranch(kingdom));
  expect(await crier.api.get('/template/notices')).toEqual([{ id, name: 'Practice at six' }]);
  expect(await stranger.api.get('/template/notices')).toEqual([]);
  for (const method of ['GET', 'PATCH', 'DELETE'])
    expect(await stranger.api.refused(method, path, method === 'PATCH' ? {} : undefined)).toMatchObject({
      status: 403,
    });

  expect(await crier.api.patch(path, { name: 'Practice at seven' })).toMatchObject({ name: 'Practice at seven' });
  expect((await crier.api.call('PATCH', path, { name: 'At eight' }, { 'if-match': headers.etag })).status).toBe(412);
  await crier.api.delete(path);
  expect(await crier.api.refused('GET', path)).toMatchObject({ status: 404 });
});
