// Prints a MariaDB dump of an invented kingdom, for measuring the import: node large-dump.mjs 100000 > dump.sql
import { once } from 'node:events';

const MEMBERS = Number(process.argv[2] ?? 100_000);
const OFFICERS = Math.ceil(MEMBERS / 10);
const [MADE, ENDS] = ['2026-01-05 10:00:00', '2030-01-05 10:00:00'];
const write = (text) => process.stdout.write(text) || once(process.stdout, 'drain');

async function table(name, rows, rowOf) {
  const full = (id) => ({ id, created: MADE, modified: MADE, created_by: 1, ...rowOf(id) });
  await write(`CREATE TABLE \`${name}\` (${Object.keys(full(1)).map((column) => `\`${column}\` text`)});\n`);
  for (let id = 1; id <= rows; id++) {
    const values = Object.values(full(id)).map((value) => (value === null ? 'NULL' : `'${value}'`));
    await write(
      `${id % 2000 === 1 ? `INSERT INTO \`${name}\` VALUES\n` : ''}(${values})${id % 2000 && id < rows ? ',' : ';'}\n`,
    );
  }
}

const during = { start_on: MADE, expires_on: ENDS };
const forTerm = (id) => ({ ...during, member_id: id, entity_type: 'Officers.Officers', entity_id: id });
await write('-- MariaDB dump 10.19\n');
await table('activities_activities', 50, (id) => ({ name: `Activity ${id}`, activity_group_id: 1, term_length: 48 }));
await table('activities_activity_groups', 1, () => ({ name: 'Martial' }));
await table('activities_authorization_approvals', MEMBERS, (id) => ({
  authorization_id: id,
  approver_id: 1,
  responded_on: MADE,
  approved: 1,
}));
await table('activities_authorizations', MEMBERS, (id) => ({
  ...during,
  member_id: id,
  activity_id: 1 + (id % 50),
  status: 'Approved',
}));
await table('branches', 500, (id) => ({ name: `Branch ${id}`, type: 'Local Group', parent_id: id > 1 ? 1 : null }));
await table('member_roles', OFFICERS, (id) => ({ ...forTerm(id), role_id: 1 }));
await table('members', MEMBERS, (id) => ({
  public_id: `m${id.toString(36).padStart(7, 'Z')}`,
  password: `$2y$10$${String(id).padStart(53, 'a')}`,
  sca_name: `Þóra of Holding ${id}`,
  first_name: 'Pat',
  last_name: `Doe ${id}`,
  street_address: `${id} Mill Road`,
  city: 'Fairview',
  state: 'TX',
  zip: '75001',
  phone_number: '555-0100',
  email_address: `member${id}@example.org`,
  membership_number: id,
  membership_expires_on: '2030-01-31',
  branch_id: 1 + (id % 500),
  status: 'verified',
  birth_month: 1 + (id % 12),
  birth_year: 1950 + (id % 50),
  additional_info: '{"Roll": "7"}',
}));
await table('officers_departments', 1, () => ({ name: 'Officers' }));
await table('officers_officers', OFFICERS, (id) => ({
  ...forTerm(id),
  office_id: 1 + (id % 97),
  branch_id: 1 + (id % 500),
  status: 'Current',
}));
await table('officers_offices', 97, (id) => ({
  name: `Office ${id}`,
  department_id: 1,
  only_one_per_branch: 1,
  requires_warrant: 1,
}));
await table('permissions', 1, () => ({ name: 'Officer', scoping_rule: 'Global' }));
await table('roles', 1, () => ({ name: 'Officer' }));
await table('warrant_rosters', 1, () => ({ name: 'All', status: 'Approved' }));
await table('warrants', OFFICERS, (id) => ({
  ...forTerm(id),
  warrant_roster_id: 1,
  status: 'Current',
  approved_date: MADE,
}));
await write('-- Dump completed\n');
