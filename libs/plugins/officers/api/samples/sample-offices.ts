import { sql, type Transaction } from '@chancery/platform';
import { Permission, Role, starterRole } from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { Department, Office } from '../offices/office';

const LEVELS = {
  Kingdom: ['Kingdom'],
  Regional: ['Principality', 'Region'],
  Local: ['Barony', 'Shire', 'Canton', 'College', 'Local Group'],
};

// Department, title, mailbox, and whether every branch must have one.
const LINES = [
  ['Seneschalate', 'Seneschal', 'seneschal', true],
  ['Marshalate', 'Marshal', 'marshal', true],
  ['Exchequer', 'Treasurer', 'exchequer', true],
  ['College of Heralds', 'Herald', 'herald', false],
] as const;

/** Three levels of each great office, and a deputy. Returns them by name. */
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

  const offices = new Map<string, Office>();
  for (const [index, [name, title, mailbox, required_office]] of LINES.entries()) {
    const department = await tx.insert(Department, {
      name,
      domain: `${mailbox}.aldermere.example`,
      position: index + 1,
    });
    const add = async (fields: Partial<Office>) => {
      const position = [...offices.values()].filter((office) => office.department_id === department.id).length + 1;
      const office = await tx.insert(Office, { department_id: department.id, term_length: 24, position, ...fields });
      offices.set(office.name, office);
      return office;
    };
    let superior: Office | undefined;
    for (const [level, applicable_branch_types] of Object.entries(LEVELS)) {
      superior = await add({
        name: `${level} ${title}`,
        applicable_branch_types,
        required_office,
        requires_warrant: required_office,
        only_one_per_branch: true,
        can_skip_report: level === 'Regional',
        reports_to_id: superior?.id,
        default_contact_address: mailbox,
        grants_role_id: title === 'Seneschal' ? (level === 'Kingdom' ? chancellor : steward).id : null,
      });
    }
    const { id, applicable_branch_types } = superior!;
    await add({
      name: `Deputy ${title}`,
      deputy_to_id: id,
      reports_to_id: id,
      applicable_branch_types,
      term_length: 0,
    });
  }
  return offices;
}
