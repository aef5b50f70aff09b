import {
  makeBranch,
  makeGrant,
  makeMember,
  makePeriod,
  makeRoster,
  signRoster,
  type TestKingdom,
  uniqueName,
} from '@chancery/testing';
import { appoint, makeOffice } from '../../../../libs/plugins/officers/test/story';

export const PASSWORD = 'a phrase that two know';
export const refusedFor = (code: string) => ({ status: 403, details: { reasons: [{ code }] } });

export const starterRole = async ({ admin }: TestKingdom, name: string) =>
  (await admin.get('/roles')).find((role) => role.name === name);

/** A shire under a kingdom, whose warranted seneschal has the starter role of Branch Steward. */
export async function makeShire(kingdom: TestKingdom) {
  if (!(await kingdom.admin.get('/warrant-periods')).length) await makePeriod(kingdom);
  const root = await makeBranch(kingdom, { name: uniqueName('Kingdom'), type: 'Kingdom' });
  const shire = await makeBranch(kingdom, { parent_id: root.id });
  const resident = async (fields = {}) => {
    const member = await makeMember(kingdom, { branch_id: shire.id, ...fields });
    return { ...member, api: fields.birth_year > 2009 ? undefined : await kingdom.signIn(member) };
  };
  const grants_role_id = (await starterRole(kingdom, 'Branch Steward')).id;
  const office = await makeOffice(kingdom, { requires_warrant: true, grants_role_id });
  const steward = await resident();
  const term = await appoint(kingdom, office, shire, { member: steward });
  await signRoster(kingdom, term.warrant_roster_id);

  /** Someone who lives there and holds the role, with a warrant. */
  async function holder(role) {
    const member = await resident();
    const grant = await makeGrant(kingdom, member, role, { branch_id: shire.id });
    if (grant.needs_warrant) await signRoster(kingdom, (await makeRoster(kingdom, { member_role_id: grant.id })).id);
    return { ...member, grant };
  }

  async function childOf(guardian, fields = {}) {
    const child = await resident({ birth_year: 2015, ...fields });
    await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: guardian.id });
    await kingdom.admin.put(`/members/${child.id}/consent`, { given: true });
    return child;
  }
  return { root, shire, office, term, steward, resident, holder, childOf };
}
