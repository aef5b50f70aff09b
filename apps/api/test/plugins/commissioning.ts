import { Branch } from '@chancery/branches/api';
import { Actors } from '@chancery/platform';
import { makeBranch, makeMember, makeRole, type TestKingdom } from '@chancery/testing';
import { Commissions } from './heralds';

export const actorOf = (kingdom: TestKingdom, { id, sca_name }) =>
  kingdom.app.get(Actors).of({ kind: 'member', id, name: sca_name });

/** A new herald, whose role lets them see warrants once they have one themselves. */
export async function commission(kingdom: TestKingdom, by) {
  const branch = await makeBranch(kingdom);
  const member = await makeMember(kingdom, { branch_id: branch.id });
  const role = await makeRole(kingdom, ['warrants.view'], { requires_warrant: true });
  const { id } = await kingdom.db.find(Branch, { public_id: branch.id });
  const record = await kingdom.app.get(Commissions).commission(await actorOf(kingdom, by), member.id, id, role.id);
  const api = await kingdom.signIn(member);
  return {
    member,
    record,
    line: { subject_type: 'Commission', subject_id: record.public_id },
    hasPower: async () => (await api.call('GET', '/warrants')).status === 200,
  };
}
