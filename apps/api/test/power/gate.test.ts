// What holds for code that has never heard of the gate, such as a plugin's.
import { Actors, Registry, sql } from '@chancery/platform';
import { Grant, POWER_RULES } from '@chancery/rbac/api';
import { makeMember, makeOfficer, makeRole, makeRoster, useKingdom } from '@chancery/testing';
import { throughGate } from '../../testing/gate-watch';
import { makeShire, refusedFor } from './story';

const kingdom = useKingdom();
const actorOf = ({ id }) => kingdom.app.get(Actors).of({ kind: 'member', id, name: 'Someone' });
const commandBy = async (member, work) => kingdom.db.command(await actorOf(member), work);
const tablesWith = (trigger: string) =>
  kingdom.db.column<string>(
    sql`SELECT DISTINCT tgrelid::regclass::text FROM pg_trigger WHERE tgname ~ ${trigger} ORDER BY 1`,
  );

test('every table that what members hold is read from is watched, and every watched table has a rule', async () => {
  const watched = await tablesWith('^tell_gate_');
  const read = await tablesWith('^outdate_(member_permissions|permission_structure|branch_structure)$');
  expect(watched).toEqual(expect.arrayContaining(read));
  expect(
    kingdom.app
      .get(Registry)
      .all(POWER_RULES)
      .flatMap(({ tables }) => tables),
  ).toEqual(expect.arrayContaining(watched));
});

test('a route that changes power outside a command, or as the system, fails its test', async () => {
  const { id } = await makeMember(kingdom);
  const suspend = sql`UPDATE members SET account_status = CASE account_status WHEN 'active' THEN 'suspended' ELSE 'active' END WHERE id = ${id}`;
  const system = await kingdom.app.get(Actors).system();
  for (const route of [() => kingdom.db.rows(suspend), () => kingdom.db.command(system, (tx) => tx.rows(suspend))])
    await expect(throughGate('POST', '/api/v1/new', route)).rejects.toThrow('wrote to members past the gate');
});

test('a plugin’s grant is judged, by the entity or by plain SQL', async () => {
  const officer = await makeOfficer(kingdom, ['members.view']);
  const [member, held, strong] = [await makeMember(kingdom), officer.role, await makeRole(kingdom, ['roles.edit'])];
  const give = (to, role) =>
    commandBy(officer, (tx) =>
      tx.insert(Grant, { member_id: to.id, role_id: role.id, start_on: tx.now, source_type: 'Guilds.Places' }),
    );
  await expect(give(member, strong)).rejects.toMatchObject({ status: 403 });
  await expect(give(officer, held)).rejects.toMatchObject(refusedFor('SUPER_USER_ONLY'));
  const { id } = await give(member, held);
  for (const statement of [
    sql`UPDATE member_roles SET role_id = ${strong.id} WHERE id = ${id}`,
    sql`DELETE FROM member_roles WHERE member_id = 1`,
    sql`INSERT INTO role_permissions VALUES (${held.id}, ${strong.permission_ids[0]})`,
    sql`UPDATE credentials SET password_hash = 'known' WHERE member_id = 1`,
  ])
    await expect(commandBy(officer, (tx) => tx.rows(statement))).rejects.toMatchObject({ status: 403 });
});

test('not even a super user’s command approves or lengthens a warrant without signatures', async () => {
  const { term, steward } = await makeShire(kingdom);
  await makeRoster(kingdom, { officer_id: term.id });
  for (const statement of [
    sql`UPDATE warrants SET expires_on = '2030-01-01' WHERE member_id = ${steward.id} AND decision = 'Approved'`,
    sql`UPDATE warrants SET decision = 'Approved', subject_id = 0 WHERE member_id = ${steward.id} AND decision = 'Pending'`,
    sql`UPDATE warrants SET decision = CASE decision WHEN 'Pending' THEN 'Approved' ELSE 'Cancelled' END WHERE member_id = ${steward.id}`,
  ])
    await expect(commandBy({ id: 1 }, (tx) => tx.rows(statement))).rejects.toMatchObject({ code: 'NOT_SIGNED_FOR' });
  const cut = sql`UPDATE warrants SET expires_on = '2027-04-01' WHERE member_id = ${steward.id}`;
  await expect(commandBy(await makeMember(kingdom), (tx) => tx.rows(cut))).rejects.toMatchObject(
    refusedFor('OUTRANKED'),
  );
});

test('a bar, like any other row that takes power, needs its ability or the member’s rank', async () => {
  const [member, officer] = [await makeMember(kingdom), await makeOfficer(kingdom, ['members.view'])];
  const bar = sql`INSERT INTO warrant_bars (member_id, start_on, reason) VALUES (${officer.id}, now(), 'Spite')`;
  await expect(commandBy(member, (tx) => tx.rows(bar))).rejects.toMatchObject(refusedFor('OUTRANKED'));
});

test('an edit that changes no power does not wait for the gate', async () => {
  const { steward } = await makeShire(kingdom);
  const holder = await kingdom.db.pool.connect();
  try {
    await holder.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtext('power'))`);
    const changes = { title: 'Lord', phone_number: '555-0188', street_address: '2 Mill Road' };
    expect(await kingdom.admin.patch(`/members/${steward.id}`, changes)).toMatchObject(changes);
  } finally {
    await holder.query('ROLLBACK');
    holder.release();
  }
});

test('two commands that are each harmless do not add up to an own gain', async () => {
  const editor = await makeOfficer(kingdom, ['roles.edit']);
  const empty = await kingdom.admin.post('/roles', { name: 'Empty', permission_ids: [] });
  const [permission] = (await makeRole(kingdom, ['roles.grant'])).permission_ids;
  const widening = commandBy(editor, async (tx) => {
    await tx.rows(sql`INSERT INTO role_permissions VALUES (${empty.id}, ${permission})`);
    await kingdom.admin.post('/member-roles', { member_id: editor.id, role_id: empty.id });
  });
  await expect(widening).rejects.toMatchObject(refusedFor('SUPER_USER_ONLY'));
});
