import { setTimeout as sleep } from 'node:timers/promises';
import { Dice, sql } from '@chancery/platform';
import { type Figure, rounded } from './figure';
import type { Headers } from './kingdom';
import { Line } from './load';
import { GRID, SEARCHES, type Served } from './reads';

const USERS = 200;
const MORE_USERS = 100;
const MOST_USERS = 1000;
const MOST_SLOWDOWN = 3;
const PAUSE_MS = 1000;

type Step = [method: string, path: string, body?: object];

/** Two in ten are writes, and one of those bears on the member's permissions. */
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

interface User {
  member: number;
  headers: Headers;
  line: Line;
}

class Timings {
  readonly times: number[] = [];
  readonly errors: string[] = [];

  constructor(private readonly dice: Dice) {}

  async step({ member, headers, line }: User): Promise<void> {
    const [method, path, body] = this.dice.pick(stepsOf(member, this.dice));
    const start = performance.now();
    await line
      .ask(method, path, headers, body)
      .catch((error: Error) => this.errors.push(`${method} ${path}: ${error.message}`));
    this.times.push(performance.now() - start);
  }

  at(share: number): number {
    return this.times.toSorted((a, b) => a - b)[Math.floor(this.times.length * share)]!;
  }
}

async function oneAtATime(users: User[], dice: Dice, seconds: number): Promise<Timings> {
  const timings = new Timings(dice);
  for (let [turn, end] = [0, performance.now() + seconds * 1000]; performance.now() < end; turn++)
    await timings.step(users[turn % users.length]!);
  return timings;
}

async function together(users: User[], dice: Dice, seconds: number): Promise<Timings> {
  const timings = new Timings(dice);
  const end = performance.now() + seconds * 1000;
  await Promise.all(
    users.map(async (user) => {
      for (await sleep(dice.below(PAUSE_MS)); performance.now() < end; await sleep(dice.below(2 * PAUSE_MS)))
        await timings.step(user);
    }),
  );
  return timings;
}

/** Signed-in officers who pause for about a second between requests, against the same officers' requests one at a time. */
export async function crowd({ kingdom, server }: Served, seconds: number): Promise<Figure[]> {
  const officers = await kingdom.db.rows<{ id: number; member: number }>(sql`
    SELECT member_id AS id, (SELECT min(id) FROM members m WHERE m.branch_id = t.branch_id AND m.id > 10) AS member
    FROM officers_officers t WHERE recorded_status = 'Current' AND office_id <= 20 ORDER BY t.id LIMIT ${MOST_USERS}`);
  const users: User[] = [];
  const dice = new Dice();

  async function trial(size: number, length: number) {
    for (const { id, member } of officers.slice(users.length, size))
      users.push({ member, headers: await kingdom.signIn(id), line: new Line(server.url) });
    // Neither side pays for the first plans and the first reading of permissions.
    await together(users, dice, length / 6);
    await oneAtATime(users, dice, length / 6);
    const alone = await oneAtATime(users, dice, length / 6);
    const crowded = await together(users, dice, length);
    return { size: users.length, alone, crowded, slowdown: crowded.at(0.95) / alone.at(0.95) };
  }

  try {
    const { size, alone, crowded, slowdown } = await trial(USERS, seconds);
    let [most, failed] = [0, { size, slowdown }];
    while (failed.slowdown <= MOST_SLOWDOWN && (most = failed.size) < officers.length) {
      const next = await trial(most + MORE_USERS, seconds / 3);
      failed = { size: next.size, slowdown: next.crowded.errors.length ? Infinity : next.slowdown };
    }
    const [median, tail, far] = [0.5, 0.95, 0.99].map((share) => rounded(crowded.at(share)));
    const errors = [...alone.errors, ...crowded.errors];
    return [
      {
        name: `${size} officers for ${seconds} seconds`,
        value: errors.length,
        unit: 'errors',
        most: 0,
        detail: errors[0] ?? `${crowded.times.length} requests; median ${median} ms, 99th percentile ${far} ms`,
      },
      {
        name: 'Their 95th percentile, against one at a time',
        value: slowdown,
        unit: 'times',
        most: MOST_SLOWDOWN,
        detail: `${tail} ms against ${rounded(alone.at(0.95))}`,
      },
      {
        name: 'The most officers for whom that holds',
        value: most,
        unit: 'officers',
        least: 500,
        detail: `${rounded(failed.slowdown)} times with ${failed.size}`,
      },
    ];
  } finally {
    for (const { line } of users) line.close();
  }
}
