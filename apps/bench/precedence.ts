import { ok } from 'node:assert';
import { sql } from '@chancery/platform';
import { type Figure, median, millisecondsOf, rounded } from './figure';
import { OFFICER } from './generate';
import { requestsPerSecond } from './load';
import { type Effort, GRID, type Served } from './reads';

const FIRST_PAGE = '/api/v1/awards/precedence';

/** Gives awards until there is one for every second member: 50,000 in the large kingdom, to 20,000 people. */
async function fill({ kingdom: { db, members } }: Served): Promise<number> {
  const given = sql`awards_bestowals WHERE status = 'given'`;
  await db.rows(sql`INSERT INTO awards_bestowals (award_id, member_id, recipient_name, status, given_on)
    SELECT 1 + n % 29, m.id, m.sca_name, 'given', current_date - n % 9000
    FROM generate_series(1, ${members / 2 - (await db.count(given))}::int) n JOIN members m ON m.id = 5 * (1 + n % ${members / 5}::int)`);
  await db.rows(sql`ANALYZE awards_bestowals`);
  return db.count(given);
}

/** One request at a time, by turns with the members grid. The first request after a change works the order out anew. */
export async function precedence(served: Served, { rounds, seconds }: Effort): Promise<Figure[]> {
  const { kingdom, server } = served;
  const awards = await fill(served);
  const headers = await kingdom.signIn(OFFICER);
  const timeOf = async (path: string) => 1000 / (await requestsPerSecond(server.url, [path], headers, seconds / 3, 1));
  const firstPage = async () =>
    ok(((await (await fetch(server.url + FIRST_PAGE)).json()) as { data: unknown[] }).data.length);
  const [ours, grid, anew] = [[] as number[], [] as number[], [] as number[]];
  for (let round = 0; round < rounds; round++) {
    await kingdom.db.rows(sql`UPDATE awards_levels SET modified = now()`);
    anew.push(await millisecondsOf(firstPage));
    ours.push(await timeOf(FIRST_PAGE));
    grid.push(await timeOf(`${GRID}?sort=sca_name&limit=25`));
  }
  const detail = `${awards} awards: ${rounded(median(ours))} ms against ${rounded(median(grid))}`;
  return [
    {
      name: 'Order of precedence: against the members grid',
      value: median(ours) / median(grid),
      unit: 'times',
      most: 5,
      detail,
    },
    { name: 'Order of precedence: first after a change', value: median(anew), unit: 'ms' },
  ];
}
