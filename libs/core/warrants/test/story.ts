import { makeBranch, makeGrant, makeMember, makeRole, makeRoster, signRoster } from '@chancery/testing';

/** A member whose role at their shire needs a warrant. `line` puts it on a roster. */
export async function makeSeneschal(kingdom, fields = {}) {
  const branch = await makeBranch(kingdom);
  const member = await makeMember(kingdom, { branch_id: branch.id, ...fields });
  const role = await makeRole(kingdom, ['members.view'], {
    scoping_rule: 'Branch and Children',
    requires_warrant: true,
  });
  const grant = await makeGrant(kingdom, member, role, { branch_id: branch.id });
  const api = await kingdom.signIn(member);
  const empowered = async () => (await api.call('GET', '/members')).status === 200;
  return { ...member, branch, role, grant, api, empowered, line: { member_role_id: grant.id } };
}

export async function warrant(kingdom, line) {
  return (await signRoster(kingdom, (await makeRoster(kingdom, line)).id)).warrants[0];
}
