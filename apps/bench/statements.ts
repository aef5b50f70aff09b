import { ok } from 'node:assert';
import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { Outbox, sql } from '@chancery/platform';
import type { Figure } from './figure';
import { ADMINISTRATOR, OFFICER_ROLE, SIGNERS } from './generate';
import type { Kingdom } from './kingdom';

export interface Statement {
  text: string;
  values?: unknown[];
}

/** What this process sends to PostgreSQL during the work. */
export async function statementsOf(work: () => Promise<unknown>): Promise<Statement[]> {
  const sent: Statement[] = [];
  const { query } = pg.Client.prototype;
  pg.Client.prototype.query = new Proxy(query, {
    apply(target, client, args: [string | Statement, unknown[]?]) {
      sent.push(typeof args[0] === 'string' ? { text: args[0], values: args[1] } : args[0]);
      return Reflect.apply(target, client, args);
    },
  });
  await work().finally(() => (pg.Client.prototype.query = query));
  return sent;
}

const holders = (rows: number) =>
  sql`(SELECT id, branch_id FROM members WHERE id % 7 = 1 AND id > 10 ORDER BY id LIMIT ${rows}) m`;

async function rosterAndSweep(kingdom: Kingdom, rows: number): Promise<[number, number]> {
  const grants = await kingdom.db.column<string>(sql`INSERT INTO member_roles (member_id, role_id, branch_id, start_on)
    SELECT id, ${OFFICER_ROLE}, branch_id, now() FROM ${holders(rows)} RETURNING public_id`);
  const warrants = grants.map((member_role_id) => ({ member_role_id }));
  const { data } = await kingdom.call(await kingdom.signIn(ADMINISTRATOR), 'POST', '/warrant-rosters', {
    name: randomUUID(),
    warrants,
  });
  const [first, last] = [await kingdom.signIn(SIGNERS[0]!), await kingdom.signIn(SIGNERS[1]!)];
  await kingdom.call(first, 'POST', `/warrant-rosters/${data.id}/approve`);
  const approving = await statementsOf(() => kingdom.call(last, 'POST', `/warrant-rosters/${data.id}/approve`));

  await kingdom.db.rows(sql`UPDATE warrants SET expires_on = start_on + interval '1 millisecond'
    WHERE warrant_roster_id = (SELECT id FROM warrant_rosters WHERE public_id = ${data.id})`);
  const sweeping = await statementsOf(async () => {
    const summary = await kingdom.app.get(Outbox).runSweep('warrants.sweep');
    ok(summary === `Recorded ${grants.length} warrants.`, `The sweep said: ${summary}`);
  });
  return [approving.length, sweeping.length];
}

async function recalculation(kingdom: Kingdom, rows: number): Promise<number> {
  const admin = await kingdom.signIn(ADMINISTRATOR);
  const office = { name: randomUUID(), department_id: 1, term_length: 12 };
  const { data } = await kingdom.call(admin, 'POST', '/officers/offices', office);
  await kingdom.db.rows(sql`INSERT INTO officers_officers (office_id, member_id, branch_id, start_on, recorded_status)
    SELECT ${data.id}, id, branch_id, now(), 'Current' FROM ${holders(rows)}`);
  const role = await kingdom.call(admin, 'POST', '/roles', { name: randomUUID(), permission_ids: [] });
  const sent = await statementsOf(() =>
    kingdom.call(admin, 'PATCH', `/officers/offices/${data.id}`, { grants_role_id: role.data.id }),
  );
  ok(
    !(await kingdom.db.exists(sql`officers_officers WHERE office_id = ${data.id} AND grant_id IS NULL`)),
    'A holder got no grant.',
  );
  return sent.length;
}

export async function statementCounts(kingdom: Kingdom): Promise<Figure[]> {
  // The first pass fills the caches.
  await rosterAndSweep(kingdom, 2);
  await recalculation(kingdom, 2);
  const [few, many] = [await rosterAndSweep(kingdom, 5), await rosterAndSweep(kingdom, 500)];
  const office = [await recalculation(kingdom, 2), await recalculation(kingdom, 200)] as const;
  // Their mail would otherwise be sent during a later measurement.
  await kingdom.db.rows(sql`DELETE FROM jobs WHERE status = 'waiting'`);
  const unit = 'statements';
  return [
    { name: 'Approving a roster of 500', value: many[0], unit, most: few[0], detail: 'against a roster of 5' },
    {
      name: 'Recalculating an office with 200 holders',
      value: office[1],
      unit,
      most: office[0],
      detail: 'against 2 holders',
    },
    { name: 'Sweeping 500 expired warrants', value: many[1], unit, most: few[1], detail: 'against 5' },
  ];
}
