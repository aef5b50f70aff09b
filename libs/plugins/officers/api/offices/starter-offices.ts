import type { Transaction } from '@chancery/platform';
import { Department, Office } from './office';

const LEVELS = {
  Kingdom: ['Kingdom'],
  Regional: ['Principality', 'Region'],
  Local: ['Barony', 'Shire', 'Canton', 'College', 'Local Group'],
};

/** Department, title, mailbox, and whether every branch must have one. */
export type Line = readonly [department: string, title: string, mailbox: string, required: boolean];

export const STARTER_LINES: Line[] = [
  ['Seneschalate', 'Seneschal', 'seneschal', true],
  ['Marshalate', 'Marshal', 'marshal', true],
  ['Exchequer', 'Treasurer', 'exchequer', true],
  ['College of Heralds', 'Herald', 'herald', false],
  ['Arts and Sciences', 'Minister of Arts and Sciences', 'arts', false],
  ['Newcomers', 'Chatelaine', 'chatelaine', false],
];

interface Choices {
  /** A level with none of these kinds of branch is left out. */
  types: string[];
  /** The roles that seneschals are given. */
  kingdomRole?: number;
  branchRole?: number;
  mailDomain?: string;
}

/** Three levels of each great office, and a deputy. Returns them by name. */
export async function addOffices(
  tx: Transaction,
  lines: Line[],
  { types, kingdomRole, branchRole, mailDomain }: Choices,
) {
  const offices = new Map<string, Office>();
  const levels = Object.entries(LEVELS)
    .map(([level, wanted]) => [level, wanted.filter((type) => types.includes(type))] as const)
    .filter(([, known]) => known.length);
  for (const [index, [name, title, mailbox, required_office]] of lines.entries()) {
    const domain = mailDomain ? `${mailbox}.${mailDomain}` : null;
    const department = await tx.insert(Department, { name, domain, position: index + 1 });
    let position = 0;
    const add = async (fields: Partial<Office>) => {
      const office = await tx.insert(Office, {
        department_id: department.id,
        term_length: 24,
        position: ++position,
        ...fields,
      });
      offices.set(office.name, office);
      return office;
    };
    let superior: Office | undefined;
    for (const [level, applicable_branch_types] of levels) {
      superior = await add({
        name: `${level} ${title}`,
        applicable_branch_types,
        required_office,
        requires_warrant: required_office,
        only_one_per_branch: true,
        can_skip_report: level === 'Regional',
        reports_to_id: superior?.id,
        default_contact_address: mailbox,
        grants_role_id: (title === 'Seneschal' && (level === 'Kingdom' ? kingdomRole : branchRole)) || null,
      });
    }
    const { id, applicable_branch_types } = superior ?? {};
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
