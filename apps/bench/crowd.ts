import { setTimeout as sleep } from 'node:timers/promises';
import { Dice, sql } from '@chancery/platform';
import { type Figure, rounded } from './figure';
import { GRID, SEARCHES, type Served } from './reads';

const USERS = 200;
const PAUSE_MS = 1000;

type Step = [method: string, path: string, body?: object];

/** Two in ten are writes, and one of those empties every member's cached permissions. */
const stepsOf = (member: number, dice: Dice): Step[] => [
  ['GET', '/api/v1/home'],
  ['GET', '/api/v1/navigation'],
  ['GET', GRID],
  ['GET', `${GRID}?search=${dice.pick(SEARCHES)}`],
  ['GET', '/api/v1/grids/Warrants.index.main'],
  ['GET', '/api/v1/grids/Officers.index.main'],
  ['GET', `/api/v1/members/${member}`],
  ['GET', `/api/v1/members/${member}/timeline`],
  ['PATCH', `/api/v1/members/${member}`, { pronunciation: `As spelled, ${dice.below(1000)}` }],
  ['PATCH', `/api/v1/members/${member}`, { phone_number: `555-${1000 + dice.below(9000)}` }],
];

/** Signed-in officers, each of whom pauses for about a second between requests. */
export async function crowd({ kingdom, server }: Served, seconds: number): Promise<Figure[]> {
  const users = await kingdom.db.rows<{ id: number; member: number }>(sql`
    SELECT member_id AS id, (SELECT min(id) FROM members m WHERE m.branch_id = t.branch_id AND m.id > 10) AS member
    FROM officers_officers t WHERE recorded_status = 'Current' AND office_id <= 20 ORDER BY t.id LIMIT ${USERS}`);
  const signIns = await Promise.all(users.map(({ id }) => kingdom.signIn(id)));
  const dice = new Dice();
  const times: number[] = [];
  const errors: string[] = [];
  const end = performance.now() + seconds * 1000;
  await Promise.all(
    users.map(async ({ member }, index) => {
      for (await sleep(dice.below(PAUSE_MS)); performance.now() < end; await sleep(dice.below(2 * PAUSE_MS))) {
        const [method, path, body] = dice.pick(stepsOf(member, dice));
        const headers = { ...signIns[index], ...(body && { 'content-type': 'application/json' }) };
        const start = performance.now();
        try {
          const answer = await fetch(server.url + path, { method, headers, body: JSON.stringify(body) });
          const text = await answer.text();
          if (!answer.ok) throw new Error(text);
        } catch (error) {
          errors.push(`${method} ${path}: ${(error as Error).message}`);
        }
        times.push(performance.now() - start);
      }
    }),
  );
  times.sort((a, b) => a - b);
  const at = (share: number) => rounded(times[Math.floor(times.length * share)]!);
  const detail = errors[0] ?? `${times.length} requests; median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms`;
  return [
    { name: `${users.length} users for ${seconds} seconds`, value: errors.length, unit: 'errors', most: 0, detail },
  ];
}
