import { Database, sql } from '@chancery/platform';
import { makeBranch, makeMember, makeRole, useKingdom } from '@chancery/testing';
import { appoint, appointment, makeOffice } from './story';

const kingdom = useKingdom();

test('the pages of each report, and of the directory, add up to the whole', async () => {
  const { admin } = kingdom;
  const role = await makeRole(kingdom, ['members.view'], { require_active_membership: true });
  const office = await makeOffice(kingdom, { name: 'Chatelaine', only_one_per_branch: false, grants_role_id: role.id });
  const [york, bath] = [await makeBranch(kingdom, { name: 'York' }), await makeBranch(kingdom, { name: 'Bath' })];
  // The first in the order of names hold the role without its permission.
  for (let index = 0; index < 26; index++) {
    const member = await makeMember(kingdom, {
      sca_name: `Æðel ${index + 10}`,
      membership_expires_on: index < 21 ? '2020-01-01' : '2040-01-01',
    });
    await admin.post('/officers/roster', appointment(office, index % 2 ? york : bath, member));
  }
  const inPages = async (path, limit) => {
    const all = [];
    for (let page = 1; all.length === (page - 1) * limit; page++)
      all.push(...(await admin.get(`${path}&page=${page}&limit=${limit}`)));
    return all;
  };

  const one = `permission-holders?id=${role.permission_ids[0]}`;
  expect((await admin.get(`/officers/reports/${one}`)).map(({ member }) => member.sca_name)).toEqual(
    [31, 32, 33, 34, 35].map((number) => `Æðel ${number}`),
  );
  for (const [report, limit] of [
    [one, 2],
    ['permission-holders?', 4],
    ['role-holders?', 10],
    ['department-roster?', 13],
  ])
    expect(await inPages(`/officers/reports/${report}`, limit)).toEqual(await admin.get(`/officers/reports/${report}`));
  expect(await admin.get('/officers/reports/role-holders?page=2147483647&limit=2147483647')).toEqual([]);

  const listed = await inPages('/officers/directory/officers?', 10);
  const seats = (await admin.get('/officers/directory')).sort((a, b) => a.branch.name.localeCompare(b.branch.name));
  expect(listed).toEqual(
    seats.flatMap(({ holders, office_name, department_name, branch }) =>
      holders.map((holder) => ({ ...holder, office_name, department_name, branch })),
    ),
  );
  const total = async (query) =>
    (await admin.call('GET', `/officers/directory/officers?${query}`)).meta.pagination.total;
  const queries = [
    'page=9',
    `branch_id=${york.id}`,
    'branch_id=none',
    'search=chatel+BATH',
    'search=aethel+35',
    'search=%25',
  ];
  expect(await Promise.all(queries.map(total))).toEqual([26, 13, 0, 13, 1, 0]);
});

test('a visitor’s search of the directory does not find a minor by name', async () => {
  const member = await makeMember(kingdom, { sca_name: 'Young Wulfric' });
  await appoint(kingdom, await makeOffice(kingdom), await makeBranch(kingdom), { member });
  const path = '/officers/directory/officers?search=wulfric';
  expect(await kingdom.nobody.get(path)).toHaveLength(1);
  await kingdom.app.get(Database).rows(sql`UPDATE members SET birth_year = 2012 WHERE id = ${member.id}`);
  expect([(await kingdom.nobody.get(path)).length, (await kingdom.admin.get(path)).length]).toEqual([0, 1]);
});
