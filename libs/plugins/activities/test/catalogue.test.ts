import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';
import { makeField } from './story';

const kingdom = useKingdom();

test('an activity counts members in good standing, and tells each reader only of their own branches', async () => {
  const { activity, shire, marshals, fighter, resident, authorize, ask } = await makeField(kingdom);
  const suspended = await resident();
  await authorize({ member_id: (await resident()).id });
  await authorize({ member_id: suspended.id });
  await kingdom.admin.post(`/members/${suspended.id}/status`, { account_status: 'suspended', reason: 'By order' });
  await ask();
  const seenBy = async (api) => {
    const { counts, approvers } = await api.get(`/activities/activities/${activity.id}/overview`);
    return [counts, approvers.map(({ id, branches }) => [id, branches]).sort()];
  };
  const approvers = marshals.map(({ id }) => [id, [shire.name]]).sort();
  const stranger = await makeOfficer(kingdom, ['activities.view'], (await makeMember(kingdom)).branch);

  expect(await seenBy(kingdom.admin)).toEqual([{ current: 1, pending: 1, upcoming: 0 }, approvers]);
  expect(await seenBy(fighter.api)).toEqual([null, approvers]);
  expect(await seenBy(stranger.api)).toEqual([{ current: 0, pending: 0, upcoming: 0 }, []]);
  const grid = '/grids/Activities.index.main';
  expect(await kingdom.admin.get(grid)).toMatchObject([
    { current_count: 1, pending_count: 1, actions: ['edit', 'delete', 'holders'] },
  ]);
  expect(await stranger.api.get(grid)).toMatchObject([{ current_count: 0, actions: ['holders'] }]);
  const manager = await makeOfficer(kingdom, ['activities.manage']);
  expect((await manager.api.get(grid))[0]).not.toHaveProperty('current_count');
  expect(await manager.api.get('/grids/ActivityGroups.index.main')).toMatchObject([
    { activity_count: 1, actions: ['edit', 'add_activity', 'activities'] },
  ]);
});

test('up to 127 approvals may be required', async () => {
  const { activity } = await makeField(kingdom, { num_required_authorizors: 127, num_required_renewers: 127 });
  expect(activity.num_required_authorizors).toBe(127);
  const path = `/activities/activities/${activity.id}`;
  expect(await kingdom.admin.refused('PATCH', path, { num_required_renewers: 128 })).toMatchObject({ status: 400 });
});
