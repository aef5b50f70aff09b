// Writes a kingdom in SQL: through the API, ten years of it would take hours.
import pg from 'pg';
import { gatherings } from './generate-gatherings';

/** The root is branch 1, the five regions are 2 to 6, and each local branch belongs to region `2 + id % 5`. */
export const REGION = 2;
export const OFFICER = 1;
export const SIGNERS = [2, 3];
export const ADMINISTRATOR = 4;
export const OFFICER_ROLE = 1001;

const GIVEN = `Aldith Bjørn Cecily Dagmar Eadric Fiona Gareth Hawise Isolde Jehan Katla Leofric Maud Njáll Osric Petronilla Quentin
  Ragna Sigrid Þóra Ulf Vivienne Wulfric Ximena Ysabel Zoë Æðelred Brigid Conall Dervla Elspeth Fulk Gudrun Hamo Ingrid Joscelin`;
const STEMS = `Ash Black Cold Dun Elm Fair Glen Hart Iron Kings Lang Marsh North Oak Pen Raven Stone Thorn Under West Yar Brom Cress
  Dray Fern Gold Haver Kirk Lind Mill Nether Ox Red Salt Tan Wick Wyn Bram Chad Eld Hol`;
const ENDINGS =
  'ford wood mere dale bury ton wick combe holt leigh stead worth by thorpe field gate haven moor ness shaw well';

const words = (text: string) => text.split(/\s+/);
/** A word of the list, the same for member `n` in every run. */
const pick = (text: string, salt: string) =>
  `('{${words(text)}}'::text[])[1 + abs(hashtext(n || '${salt}') % ${words(text).length})]`;
/** Year 0 is the one under way, and ends in six months. */
const yearsBack = (years: string) =>
  `(date_trunc('day', now()) - interval '6 months' - (${years}) * interval '1 year')`;

const people = (members: number) => `
  INSERT INTO branches (id, name, type, parent_id)
  SELECT n, 'Branch ' || n, CASE WHEN n = 1 THEN 'Kingdom' WHEN n <= 6 THEN 'Region' ELSE 'Shire' END,
    CASE WHEN n > 6 THEN 2 + n % 5 WHEN n > 1 THEN 1 END FROM generate_series(1, 200) n;

  INSERT INTO members (id, sca_name, first_name, last_name, email_address, street_address, city, phone_number, birth_month,
    birth_year, branch_id, membership_number, membership_expires_on, membership_verified_at, last_active_at)
  SELECT n, ${pick(GIVEN, 'a')} || ' of ' || ${pick(STEMS, 'b')} || ${pick(ENDINGS, 'c')}, ${pick(GIVEN, 'd')},
    ${pick(STEMS, 'e')} || 'son', 'member' || n || '@example.org', n || ' Mill Road', 'Fairview', '555-0100', 1 + n % 12,
    1950 + n % 50, 10 + n % 190, 100000 + n, current_date + CASE WHEN n % 7 = 6 THEN -200 ELSE 400 + n % 300 END, now(), now()
  FROM generate_series(1, ${members}) n`;

/** One seat for each 25 members, with five terms of two years and a warrant for each year. */
const offices = (members: number, abilities: string[]) => `
  INSERT INTO permissions (id, name, abilities, scoping_rule, requires_warrant)
  VALUES (1001, 'Run a branch', '{${abilities}}', 'Branch and Children', TRUE);
  INSERT INTO roles (id, name) VALUES (${OFFICER_ROLE}, 'Officer');
  INSERT INTO role_permissions VALUES (${OFFICER_ROLE}, 1001);
  INSERT INTO officers_departments (id, name) SELECT n, 'Department ' || n FROM generate_series(1, 5) n;
  INSERT INTO officers_offices (id, name, department_id, term_length, requires_warrant, required_office, grants_role_id)
  SELECT n, 'Office ' || n, 1 + n % 5, 24, TRUE, n < 6, ${OFFICER_ROLE} FROM generate_series(1, 20) n;

  INSERT INTO officers_officers (id, grant_id, office_id, branch_id, member_id, start_on, expires_on, recorded_status)
  SELECT id, id, 1 + seat / 190 % 20, 10 + seat % 190, 7 * (1 + (seat + back * 1009) % ${Math.floor(members / 7) - 1}),
    ${yearsBack('2 * back + 1')}, ${yearsBack('2 * back - 1')}, CASE WHEN back = 0 THEN 'Current' ELSE 'Expired' END
  FROM (SELECT *, row_number() OVER (ORDER BY back DESC, seat) AS id
    FROM generate_series(0, ${Math.floor(members / 25) - 1}) seat, generate_series(0, 4) back) terms;
  INSERT INTO member_roles (id, member_id, role_id, branch_id, start_on, expires_on, source_type, source_id)
  SELECT id, member_id, ${OFFICER_ROLE}, branch_id, start_on, expires_on, 'Officers.Officers', id FROM officers_officers;

  INSERT INTO warrant_periods (id, name, start_date, end_date)
  SELECT 10 - back, 'Year ' || 10 - back, ${yearsBack('back')}, ${yearsBack('back - 1')} - interval '1 day' FROM generate_series(0, 9) back;
  INSERT INTO warrant_rosters (id, name, status, approvals_required, decided_at)
  SELECT n, 'Roster ' || n, 'Approved', 2, now() FROM generate_series(1, 2200) n;
  INSERT INTO warrant_roster_approvals (warrant_roster_id, approver_id) SELECT id, unnest('{${SIGNERS}}'::int[]) FROM warrant_rosters;
  INSERT INTO warrants (name, warrant_roster_id, warrant_period_id, member_id, branch_id, subject_type, subject_id, start_on,
    expires_on, decision, approved_on, recorded_status)
  SELECT 'Office ' || office_id, (9 - back) * 200 + branch_id, 10 - back, member_id, branch_id, 'Officers.Officers', id,
    ${yearsBack('back')}, ${yearsBack('back - 1')}, 'Approved', ${yearsBack('back')}, CASE WHEN back = 0 THEN 'Current' ELSE 'Expired' END
  FROM officers_officers, generate_series(0, 9) back
  WHERE ${yearsBack('back')} + interval '1 month' BETWEEN start_on AND expires_on ORDER BY back DESC, id;

  INSERT INTO member_roles (id, member_id, role_id, branch_id, start_on) VALUES (${members}, ${OFFICER}, ${OFFICER_ROLE}, ${REGION}, ${yearsBack('0')});
  INSERT INTO warrants (name, warrant_roster_id, member_id, branch_id, subject_type, subject_id, start_on, expires_on, decision, recorded_status)
  VALUES ('Officer', 2200, ${OFFICER}, ${REGION}, 'Direct Grant', ${members}, ${yearsBack('0')}, ${yearsBack('-1')}, 'Approved', 'Current');
  INSERT INTO member_roles (id, member_id, role_id, start_on)
  SELECT ${members} + n, n, roles.id, ${yearsBack('9')} FROM roles, unnest('{${[...SIGNERS, ADMINISTRATOR]}}'::int[]) n
  WHERE starter_key = CASE WHEN n = ${ADMINISTRATOR} THEN 'administrator' ELSE 'signer' END`;

/** Half the members hold three authorizations in a row, and one in 500 waits for an answer. */
const authorizations = (members: number) => `
  INSERT INTO activities_groups (id, name) SELECT n, 'Group ' || n FROM generate_series(1, 4) n;
  INSERT INTO activities_activities (id, name, activity_group_id, term_length, term_unit, permission_id)
  SELECT n, 'Activity ' || n, 1 + n % 4, 40, 'months', 1001 FROM generate_series(1, 21) n;
  INSERT INTO activities_authorizations (member_id, activity_id, start_on, expires_on, term_ends_on, created, decision, lapses_at,
    approvals_required, approval_mode, recorded_status)
  SELECT 2 * n, 1 + n % 21, start_on, start_on + interval '40 months', start_on + interval '40 months', start_on, 'Approved',
    start_on, 1, 'sequential', CASE WHEN back = 0 THEN 'Approved' ELSE 'Expired' END
  FROM generate_series(1, ${members / 2}) n, generate_series(0, 2) back,
    LATERAL (SELECT now() - back * interval '40 months' - (1 + n % 1000) * interval '1 day' AS start_on) term ORDER BY start_on;
  INSERT INTO activities_authorizations (member_id, activity_id, start_on, expires_on, lapses_at, approvals_required, approval_mode)
  SELECT 500 * n - 1, 1, now(), now() + interval '40 months', now() + interval '30 days', 1, 'sequential' FROM generate_series(1, ${members / 500}) n;
  INSERT INTO activities_approvals (authorization_id, approver_id, created, answer, responded_on)
  SELECT id, CASE WHEN id % 100 = 1 THEN ${OFFICER} ELSE 7 * (1 + id % 100) END, created,
    NULLIF(decision, 'Pending'), CASE WHEN decision <> 'Pending' THEN start_on END FROM activities_authorizations`;

const records = (members: number) => `
  INSERT INTO awards_domains (id, name) VALUES (1, 'Service');
  INSERT INTO awards_levels (id, name, position) VALUES (1, 'Armigerous', 1);
  INSERT INTO awards_awards (id, name, domain_id, level_id, branch_id) SELECT n, 'Award ' || n, 1, 1, 1 + n % 6 FROM generate_series(1, 30) n;
  INSERT INTO awards_recommendations (award_id, member_id, nominee_name, reason, requester_id, requester_name, state, position, given_on, created)
  SELECT 1 + id / 10 % 30, id, sca_name, 'For long service.', id - 1, 'A member', CASE WHEN id % 200 = 0 THEN 'Submitted' ELSE 'Given' END,
    id, CASE WHEN id % 200 > 0 THEN current_date - id % 3650 END, now() - id % 3650 * interval '1 day' FROM members WHERE id % 10 = 0;
  INSERT INTO audit_log (at, actor_kind, actor_id, actor_name, action, entity_type, entity_id, label, after)
  SELECT now() - (n * ${members} + id) * interval '1 minute', 'member', ${OFFICER}, 'An officer', 'changed', 'members', id, sca_name, '{"title": "Lady"}'
  FROM members, generate_series(0, 1) n;
  INSERT INTO jobs (name, summary, payload, status, attempts, created, run_at, finished)
  SELECT 'mail.send', 'To ' || sca_name, jsonb_build_object('template', 'warrants.approved', 'to', jsonb_build_object('name', sca_name,
    'address', email_address)), 'done', 1, now() - id * interval '1 minute', now(), now() FROM members WHERE id % 5 = 0`;

export async function generate(url: string, members: number, abilities: string[]): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    await client.query(people(members));
    // The rest refers only to rows made here, so its foreign keys go unchecked.
    await client.query('SET session_replication_role = replica');
    for (const part of [offices(members, abilities), authorizations(members), records(members), gatherings(members)])
      await client.query(part);
    const { rows } = await client.query<{ name: string }>(
      `SELECT table_name AS name FROM information_schema.columns WHERE column_name = 'id' AND column_default LIKE 'nextval%'`,
    );
    for (const { name } of rows)
      await client.query(`SELECT setval(pg_get_serial_sequence('${name}', 'id'), max(id)) FROM ${name}`);
    await client.query('VACUUM ANALYZE');
    await client.query('CHECKPOINT');
  } finally {
    await client.end();
  }
}
