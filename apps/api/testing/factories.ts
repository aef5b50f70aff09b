// Records made through the API, as the administrator, with names that never collide.
import type { TestKingdom } from './kingdom';

let serial = 0;
export const uniqueName = (name: string) => `${name} ${++serial}`;

export const makeBranch = ({ admin }: TestKingdom, fields = {}) =>
  admin.post('/branches', { name: uniqueName('Shire'), type: 'Shire', ...fields });

/** A warrantable adult, unless `fields` say otherwise. `membership_expires_on: null` leaves the membership unverified. */
export async function makeMember(kingdom: TestKingdom, { membership_expires_on = '2040-12-31', ...fields }: any = {}) {
  const member = await kingdom.admin.post('/members', {
    sca_name: uniqueName('Member'),
    email_address: `member${serial}@example.org`,
    first_name: 'Pat',
    last_name: 'Doe',
    street_address: '1 Mill Road',
    city: 'Fairview',
    phone_number: '555-0100',
    birth_month: 5,
    birth_year: 1985,
    ...fields,
    branch_id: fields.branch_id ?? (await makeBranch(kingdom)).id,
  });
  if (!membership_expires_on) return member;
  return kingdom.admin.post(`/members/${member.id}/verify-membership`, {
    membership_number: `${1000 + member.id}`,
    membership_expires_on,
  });
}

/** A role with one permission, Global unless `permission` says otherwise. */
export async function makeRole({ admin }: TestKingdom, abilities: string[], permission = {}) {
  const { id } = await admin.post('/permissions', {
    name: uniqueName('Permission'),
    abilities,
    scoping_rule: 'Global',
    ...permission,
  });
  return admin.post('/roles', { name: uniqueName('Role'), permission_ids: [id] });
}

export const makeGrant = ({ admin }: TestKingdom, member: any, role: any, fields = {}) =>
  admin.post('/member-roles', { member_id: member.id, role_id: role.id, ...fields });

/** A signed-in member with these abilities: everywhere, or at a branch and its children. `api` makes their calls. */
export async function makeOfficer(kingdom: TestKingdom, abilities: string[], branch?: any, permission = {}) {
  const member = await makeMember(kingdom, branch?.can_have_members ? { branch_id: branch.id } : {});
  const role = await makeRole(kingdom, abilities, {
    scoping_rule: branch ? 'Branch and Children' : 'Global',
    ...permission,
  });
  const grant = await makeGrant(kingdom, member, role, { branch_id: branch?.id });
  return { ...member, role, grant, api: await kingdom.signIn(member) };
}

export const makePeriod = ({ admin }: TestKingdom, start_date = '2027-01-01', end_date = '2027-12-31') =>
  admin.post('/warrant-periods', { name: uniqueName('Period'), start_date, end_date });

export const makeRoster = ({ admin }: TestKingdom, ...warrants: any[]) =>
  admin.post('/warrant-rosters', { name: uniqueName('Roster'), warrants });

const signersOf = new WeakMap<TestKingdom, any[]>();

/** Two members who may sign any roster. */
export async function signers(kingdom: TestKingdom) {
  if (!signersOf.has(kingdom)) {
    signersOf.set(kingdom, [
      await makeOfficer(kingdom, ['warrants.approve']),
      await makeOfficer(kingdom, ['warrants.approve']),
    ]);
  }
  return signersOf.get(kingdom)!;
}

/** Gives a roster both its signatures, and returns it. */
export async function signRoster(kingdom: TestKingdom, rosterId: string) {
  const [first, second] = await signers(kingdom);
  await first.api.post(`/warrant-rosters/${rosterId}/approve`);
  return second.api.post(`/warrant-rosters/${rosterId}/approve`);
}

/** A whole day, ten days after the test clock's first, unless `fields` say otherwise. */
export async function makeGathering(kingdom: TestKingdom, fields: any = {}) {
  return kingdom.admin.post('/gatherings', {
    name: uniqueName('Revel'),
    start_date: '2027-03-20',
    ...fields,
    branch_id: fields.branch_id ?? (await makeBranch(kingdom)).id,
    gathering_type_id:
      fields.gathering_type_id ?? (await kingdom.admin.post('/gathering-types', { name: uniqueName('Type') })).id,
  });
}

/** A signed-in member who holds no role, and runs this one gathering. */
export async function makeSteward(kingdom: TestKingdom, gathering: any) {
  const member = await makeMember(kingdom, { branch_id: gathering.branch.id });
  const fields = { member_id: member.id, role: 'Steward', is_steward: true, email: 'steward@example.org' };
  return {
    ...member,
    line: await kingdom.admin.post(`/gatherings/${gathering.id}/staff`, fields),
    api: await kingdom.signIn(member),
  };
}
