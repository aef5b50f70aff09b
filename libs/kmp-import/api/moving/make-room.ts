import { Member } from '@chancery/members/api';
import { conflict, groupBy, type Reader, sql, type Transaction } from '@chancery/platform';
import type { Move } from './move';

/** Every other record hangs on one of these. */
const MUST_BE_EMPTY = [
  'branches',
  'warrant_periods',
  'warrant_rosters',
  'officers_departments',
  'activities_groups',
  'awards_domains',
  'awards_levels',
  'gathering_types',
  'gathering_activities',
  'waivers_types',
  'service_principals',
  'notes',
  'kmp_archive',
];
/** These have the same names in KMP. */
const STARTING_TABLES = ['members', 'roles', 'permissions', 'member_roles'];

export const hasMovedIn = (reader: Reader): Promise<boolean> =>
  reader.exists(sql`audit_log WHERE entity_type = 'kmp_archive' AND action = 'imported'`);

export async function requireNewKingdom(tx: Transaction): Promise<void> {
  const beyond: [string, string][] = [
    ['members', 'members OFFSET 1'],
    ['roles', `roles WHERE starter_key IS NULL AND deleted IS NULL`],
    ['permissions', `permissions WHERE starter_key IS NULL AND deleted IS NULL`],
    ...MUST_BE_EMPTY.map((table): [string, string] => [table.replaceAll('_', ' '), table]),
  ];
  for (const [what, from] of beyond) {
    if (await tx.exists(sql.raw(from))) {
      throw conflict(
        'NOT_EMPTY',
        `This kingdom already has ${what} of its own. KMP can be imported only into a new one, with no more than its first administrator.`,
      );
    }
  }
}

/** Gives one row another id, in one statement with all that refers to it. */
async function renumber(tx: Transaction, table: string, from: number, to: number): Promise<void> {
  const unconstrained = table === 'members' ? ['created_by', 'modified_by', 'member_id'] : [];
  const columns = await tx.rows<{ holder: string; name: string }>(sql`
    SELECT c.oid::regclass::text AS holder, a.attname AS name FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
    WHERE c.relkind = 'r' AND c.relnamespace = current_schema()::regnamespace AND (a.attname = ANY(${unconstrained}::name[])
      OR c.oid = ${table}::regclass AND a.attname = 'id'
      OR EXISTS (SELECT FROM pg_constraint WHERE confrelid = ${table}::regclass AND conrelid = c.oid AND a.attnum = ANY(conkey)))`);
  const updates = [...groupBy(columns, ({ holder }) => holder)].map(([holder, held], index) => {
    const names = held.map(({ name }) => sql.identifier(name));
    const changes = names.map((name) => sql`${name} = CASE ${name} WHEN ${from} THEN ${to} ELSE ${name} END`);
    return sql`${sql.raw(`step${index} AS (UPDATE ${holder}`)} SET ${sql.join(changes)} WHERE ${from} IN (${sql.join(names)}))`;
  });
  await tx.rows(sql`WITH ${sql.join(updates)} SELECT`);
  // Left as they were, the log's entries would come to speak of whoever takes the id.
  await tx.rows(sql`UPDATE audit_log SET entity_id = ${to} WHERE entity_type = ${table} AND entity_id = ${from}`);
  if (table === 'members')
    await tx.rows(sql`UPDATE audit_log SET actor_id = ${to} WHERE actor_kind = 'member' AND actor_id = ${from}`);
}

/**
 * Moves the first administrator and the starter roles off KMP's ids and names. An administrator whose address a KMP
 * member has is that member, and is returned under their id.
 */
export async function makeRoom({ tx, staging }: Move): Promise<Member | undefined> {
  const administrator = await tx.find(Member, {}, { withDeleted: true });
  const address = administrator?.email_address?.toLowerCase();
  const same =
    address &&
    (await staging.columns('members', 'id', 'email_address')).find(
      ({ email_address }) => email_address?.trim().toLowerCase() === address,
    );
  let sameId: number | undefined;

  await tx.rows(sql`ALTER TABLE audit_log DISABLE TRIGGER USER`);
  for (const table of STARTING_TABLES) {
    const [theirs, ours] = [
      await staging.ids(table),
      await tx.column<number>(sql`SELECT id FROM ${sql.identifier(table)} ORDER BY id`),
    ];
    if (table === 'members' && same && theirs.has(Number(same.id))) {
      await renumber(tx, table, administrator!.id, (sameId = Number(same.id)));
      continue;
    }
    let free = [...theirs, ...ours].reduce((most, id) => Math.max(most, id), 0);
    for (const id of ours) if (theirs.has(id)) await renumber(tx, table, id, ++free);
  }
  await tx.rows(sql`ALTER TABLE audit_log ENABLE TRIGGER USER`);

  for (const table of ['roles', 'permissions']) {
    const names = (await staging.columns(table, 'name')).map(({ name }) => name?.trim() ?? '');
    await tx.rows(
      sql`UPDATE ${sql.identifier(table)} SET name = name || ' (starter)' WHERE name = ANY(${names}::citext[])`,
    );
  }
  return sameId ? tx.find(Member, { id: sameId }, { withDeleted: true }) : undefined;
}

/** Unlike `setval`, a restart is undone with the transaction, as after a dry run. */
export async function continueIds(tx: Transaction): Promise<void> {
  for (const { tableName, columns } of tx.dataSource.entityMetadatas) {
    if (!columns.some(({ databaseName }) => databaseName === 'created_by')) continue;
    const [sequence] = await tx.column<string>(sql`SELECT pg_get_serial_sequence(${tableName}, 'id')`);
    const [next] = await tx.column<number>(
      sql`SELECT max(id) + 1 FROM ${sql.identifier(tableName)} HAVING max(id) >= (SELECT last_value FROM ${sql.raw(sequence!)})`,
    );
    if (next) await tx.rows(sql.raw(`ALTER SEQUENCE ${sequence} RESTART WITH ${next}`));
  }
}
