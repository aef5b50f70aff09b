import { makeBranch, makeGrant, makeMember, makeRole, uniqueName } from '@chancery/testing';

/** An activity, a shire with three marshals who approve it, and a fighter there. */
export async function makeField(kingdom, fields = {}) {
  const shire = await makeBranch(kingdom);
  const role = await makeRole(kingdom, [], { scoping_rule: 'Branch and Children' });
  const resident = async (more = {}) => {
    const member = await makeMember(kingdom, { branch_id: shire.id, ...more });
    return { ...member, api: await kingdom.signIn(member) };
  };
  const marshals = [];
  for (let count = 0; count < 3; count++) {
    const marshal = await resident();
    marshals.push({ ...marshal, grant: await makeGrant(kingdom, marshal, role, { branch_id: shire.id }) });
  }
  const group = await kingdom.admin.post('/activities/groups', { name: uniqueName('Group') });
  const addActivity = (more = {}) =>
    kingdom.admin.post('/activities/activities', {
      name: uniqueName('Activity'),
      activity_group_id: group.id,
      term_length: 365,
      permission_id: role.permission_ids[0],
      ...more,
    });
  const activity = await addActivity(fields);
  const fighter = await resident();
  const request = (approvers, more = {}) => ({
    member_id: fighter.id,
    activity_id: activity.id,
    approver_ids: approvers.map(({ id }) => id),
    ...more,
  });
  const ask = (approvers = [marshals[0]], more = {}) =>
    fighter.api.post('/activities/authorizations', request(approvers, more));
  const authorize = async (more = {}) => {
    const { approvals } = await kingdom.admin.post('/activities/authorizations', request([marshals[0]], more));
    return (await marshals[0].api.post(`/activities/approvals/${approvals[0].id}/approve`)).authorization;
  };
  return { shire, role, marshals, activity, fighter, resident, addActivity, request, ask, authorize };
}
