import { makeBranch, makeMember, makeRole, signRoster, uniqueName } from '@chancery/testing';

export async function makeOffice({ admin }, fields: any = {}) {
  const department_id =
    fields.department_id ?? (await admin.post('/officers/departments', { name: uniqueName('Department') })).id;
  return admin.post('/officers/offices', {
    name: uniqueName('Office'),
    term_length: 24,
    only_one_per_branch: true,
    ...fields,
    department_id,
  });
}

export const appointment = (office, branch, member, fields = {}) => ({
  office_id: office.id,
  branch_id: branch.id,
  member_id: member.id,
  start_on: '2027-03-01',
  ...fields,
});

/** Appoints a new member, unless one is given. `api` makes their calls. */
export async function appoint(kingdom, office, branch, { member = undefined, ...fields }: any = {}) {
  const holder = member ?? (await makeMember(kingdom));
  const term = await kingdom.admin.post('/officers/roster', appointment(office, branch, holder, fields));
  const api = await kingdom.signIn(holder);
  return { ...term, holder, api, empowered: async () => (await api.call('GET', '/members')).status === 200 };
}

/** An office whose role needs a warrant, and a warranted holder. */
export async function warrantedSeat(kingdom) {
  const role = await makeRole(kingdom, ['members.view'], { scoping_rule: 'Branch Only', requires_warrant: true });
  const office = await makeOffice(kingdom, { requires_warrant: true, grants_role_id: role.id });
  const branch = await makeBranch(kingdom);
  const term = await appoint(kingdom, office, branch);
  await signRoster(kingdom, term.warrant_roster_id);
  return { role, office, branch, term };
}
