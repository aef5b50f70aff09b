import { ok } from 'node:assert';
import { addDays, Clock } from '@chancery/platform';
import { type Figure, median, rounded } from './figure';
import { OFFICER } from './generate';
import type { Headers } from './kingdom';
import { requestsPerSecond } from './load';
import { type Effort, GRID, type Served } from './reads';

/** One request at a time, by turns with the members grid's first page. */
export async function calendar({ kingdom, server }: Served, { rounds, seconds }: Effort): Promise<Figure[]> {
  const officer = await kingdom.signIn(OFFICER);
  const today = kingdom.app.get(Clock).now().toISOString().slice(0, 10);
  const month = `/api/v1/gatherings?from=${today}&to=${addDays(today, 34)}&limit=2000`;
  const { data } = await kingdom.call<unknown[]>(officer, 'GET', month.slice('/api/v1'.length));
  const feed = await fetch(`${server.url}/gatherings/feed`);
  const events = (await feed.text()).split('BEGIN:VEVENT').length - 1;
  ok(data.length && events, 'The calendar is empty.');
  const unchanged = { host: new URL(server.url).host, 'if-none-match': feed.headers.get('etag')! };

  async function against(
    name: string,
    most: number,
    what: string,
    path: string,
    headers: Headers,
    status = 200,
  ): Promise<Figure> {
    const pairs: [number, number][] = [];
    for (let round = 0; round <= rounds; round++) {
      const grid = 1000 / (await requestsPerSecond(server.url, [GRID], officer, seconds / 3, 1));
      const ours = 1000 / (await requestsPerSecond(server.url, [path], headers, seconds / 3, 1, status));
      if (round) pairs.push([ours, grid]);
    }
    const [ours, grid] = [0, 1].map((side) => rounded(median(pairs.map((pair) => pair[side]!))));
    return {
      name,
      value: median(pairs.map(([one, other]) => one / other)),
      unit: 'times',
      most,
      detail: `${what} in ${ours} ms, against ${grid}`,
    };
  }
  return [
    await against('A month of the calendar, against the grid', 3, `${data.length} gatherings`, month, officer),
    await against('An unchanged feed, against the grid', 1, `${events} events`, '/gatherings/feed', unchanged, 304),
  ];
}
