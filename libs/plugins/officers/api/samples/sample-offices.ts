import { BRANCH_TYPES } from '@chancery/branches/api';
import { sql, type Transaction } from '@chancery/platform';
import { Permission, Role, starterRole } from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { Office } from '../offices/office';
import { addOffices, STARTER_LINES } from '../offices/starter-offices';

/** The first four starter departments, under a Kingdom Seneschal who may appoint to any office. */
export async function sampleOffices(tx: Transaction): Promise<Map<string, Office>> {
  const { view, appoint, release, edit, reachAll } = OfficerAbilities;
  const abilities = [view, appoint, release, edit, reachAll].map(({ name }) => name);
  const permission = await tx.insert(Permission, {
    name: 'Appoint to any office',
    abilities,
    scoping_rule: 'Global',
    requires_warrant: true,
  });
  const chancellor = await tx.insert(Role, {
    name: 'Chancellor',
    description: 'Appoints to any office in the kingdom, while warranted.',
  });
  await tx.rows(
    sql`INSERT INTO role_permissions SELECT ${chancellor.id}, id FROM permissions WHERE id = ${permission.id} OR starter_key = 'kingdom-members'`,
  );
  const steward = await starterRole(tx, 'steward');

  return addOffices(tx, STARTER_LINES.slice(0, 4), {
    types: BRANCH_TYPES.default,
    kingdomRole: chancellor.id,
    branchRole: steward.id,
    mailDomain: 'aldermere.example',
  });
}
