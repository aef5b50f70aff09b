import { Cache, sql } from '@chancery/platform';
import { makeOfficer, makePeriod, makeRoster, signRoster, useKingdom } from '@chancery/testing';
import { actorOf, commission } from './commissioning';
import { Commissions, HeraldsModule } from './heralds';

const kingdom = useKingdom({ plugins: [HeraldsModule] });
const switchTo = (value) => kingdom.admin.put('/settings/Plugin.Heralds.Active', { value });
let principalHerald;
beforeAll(async () => {
  await makePeriod(kingdom);
  principalHerald = await makeOfficer(kingdom, ['heralds.commission']);
});
afterEach(() => switchTo(true));

describe('a second kind of warrant subject', () => {
  test('goes on a roster, is signed, and then backs its grant', async () => {
    const { member, line, hasPower } = await commission(kingdom, principalHerald);
    const candidates = await kingdom.admin.get('/warrant-rosters/candidates');
    const candidate = candidates.find((one) => one.member.id === member.id);
    expect(candidate).toMatchObject({ name: 'Herald', reasons: [] });
    expect(candidate.line).toEqual(line);

    const roster = await makeRoster(kingdom, candidate.line);
    expect(await hasPower()).toBe(false);
    expect((await signRoster(kingdom, roster.id)).warrants).toMatchObject([
      { ...line, status: 'Current', officer_id: null, member_role_id: null },
    ]);
    expect(await hasPower()).toBe(true);

    await kingdom.admin.post('/warrants/cancel-by-subject', { ...line, reason: 'Hoarse' });
    expect(await hasPower()).toBe(false);
  });

  test('gives its role only as its source allows, even to someone who may grant roles', async () => {
    const granter = await makeOfficer(kingdom, ['roles.grant']);
    await expect(commission(kingdom, granter)).rejects.toThrow('You may not commission heralds');
  });

  test('stands behind its grant, and ends with it while the plugin is off', async () => {
    const { member, line, hasPower } = await commission(kingdom, principalHerald);
    const [grant] = await kingdom.admin.get(`/member-roles?member_id=${member.id}`);
    const roster = await signRoster(kingdom, (await makeRoster(kingdom, { member_role_id: grant.id })).id);
    await switchTo(false);
    expect(await hasPower()).toBe(true);
    await kingdom.admin.post(`/member-roles/${grant.id}/end`, { reason: 'Moved away' });
    expect(await kingdom.admin.get(`/warrants/${roster.warrants[0].id}`)).toMatchObject({
      ...line,
      status: 'Released',
    });
  });

  test.each([
    [{ subject_type: 'Commission' }, 400],
    [{ subject_id: 'x' }, 400],
    [{ subject_type: 'Commission', subject_id: 'x', officer_id: 1 }, 400],
    [{ subject_type: 'Commission', subject_id: 'x' }, 422],
    [{ subject_type: 'Nothing', subject_id: '1' }, 422],
  ])('the line %j is refused', async (line, status) => {
    const body = { name: 'Odd', warrants: [line] };
    expect(await kingdom.admin.refused('POST', '/warrant-rosters', body)).toMatchObject({ status });
  });
});

test('a plugin adds to every record that has a page, and declares a record of its own', async () => {
  const { admin } = kingdom;
  const { member, record, line } = await commission(kingdom, principalHerald);
  const made = (path, body) => admin.post(path, { name: 'Crier', ...body });
  const department = await made('/officers/departments', {});
  const office = await made('/officers/offices', {
    department_id: department.id,
    term_length: 12,
    applicable_branch_types: ['Shire'],
  });
  const branch_id = member.branch.id;
  const term = await admin.post('/officers/roster', {
    office_id: office.id,
    member_id: member.id,
    branch_id,
    start_on: '2027-03-10',
  });
  const [domain, level] = [await made('/awards/domains', {}), await made('/awards/levels', {})];
  const award = await made('/awards/awards', { domain_id: domain.id, level_id: level.id, branch_id });
  const nomination = { award_id: award.id, member_id: member.public_id, reason: 'Loud' };
  const recommendation = await admin.post('/awards/recommendations', nomination);
  const paths = {
    member: `/members/${member.id}`,
    branch: `/branches/${branch_id}`,
    role: `/roles/${principalHerald.role.id}`,
    permission: `/permissions/${principalHerald.role.permission_ids[0]}`,
    roster: `/warrant-rosters/${(await makeRoster(kingdom, line)).id}`,
    'service-principal': `/service-principals/${(await made('/service-principals', {})).id}`,
    term: `/officers/roster/${term.id}`,
    recommendation: `/awards/recommendations/${recommendation.id}`,
  };
  const added = async (path) => (await admin.get(path)).actions.filter((action) => action.startsWith('cry'));
  for (const [subject, path] of Object.entries(paths))
    expect(await added(path)).toEqual([expect.stringMatching(`^cry ${subject} \\d+$`)]);
  expect(await kingdom.app.get(Commissions).detail(await actorOf(kingdom, member), record)).toEqual({
    actions: [`cry commission ${record.id}`],
  });

  await switchTo(false);
  for (const path of Object.values(paths)) expect(await added(path)).toEqual([]);
});

const heraldsItem = async (api) =>
  (await api.get('/navigation')).flatMap(({ items }) => items).find(({ path }) => path === '/heralds');

test('navigation is computed for the reader', async () => {
  expect(await heraldsItem(principalHerald.api)).toMatchObject({ label: `${principalHerald.sca_name}’s heralds` });
  expect(await heraldsItem(kingdom.nobody)).toBeUndefined();
  await switchTo(false);
  expect(await heraldsItem(principalHerald.api)).toBeUndefined();
});

test('a plugin’s cache group is outdated by its own table alone, at no further statement', async () => {
  const { counts } = kingdom.app.get(Commissions);
  const { record } = await commission(kingdom, principalHerald);
  const { badge } = await heraldsItem(principalHerald.api);
  await kingdom.admin.put('/settings/Heralds.Cry', { value: 'Hear ye' });
  expect(counts.entries.size).toBe(1);

  // As another server would.
  await kingdom.db.rows(sql`DELETE FROM commissions WHERE id = ${record.id}`);
  const refresh = jest.spyOn(kingdom.app.get(Cache), 'refresh');
  expect(await heraldsItem(principalHerald.api)).toMatchObject({ badge: badge - 1 });
  expect(refresh).not.toHaveBeenCalled();
  refresh.mockRestore();

  await kingdom.admin.post('/cache/clear', { group: 'heralds' });
  expect(counts.entries.size).toBe(0);
  expect((await kingdom.admin.refused('POST', '/cache/clear', { group: 'bards' })).message).toContain('heralds');
});
