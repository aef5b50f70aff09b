import { deepStrictEqual, ok } from 'node:assert';
import { sql } from '@chancery/platform';
import { copyStatement, reachOf } from './baseline';
import { type Figure, median, millisecondsOf, rounded } from './figure';
import { OFFICER } from './generate';
import type { Headers, Kingdom } from './kingdom';
import { requestsPerSecond } from './load';
import type { Program } from './program';

export const GRID = '/api/v1/grids/Members.index.main';
export const SEARCHES = [
  'ashford',
  'ravenmere',
  'thornbury',
  'kirkstead',
  'goldwell',
  'fernleigh',
  'saltness',
  'millgate',
];
const PAGE = `${GRID}?sort=sca_name&limit=25`;
/** Each matches the same one member, whatever the kingdom's size. */
export const NARROW_SEARCHES = Array.from({ length: 20 }, (_, index) => `${PAGE}&search=member${400 + 5 * index}%40`);
const CONNECTIONS = 16;

export interface Served {
  kingdom: Kingdom;
  server: Program;
}

export interface Effort {
  rounds: number;
  seconds: number;
}

type Row = Record<string, unknown>;

async function read(program: Program, path: string, headers: Headers = {}) {
  const answer = await fetch(program.url + path, { headers });
  if (!answer.ok) throw new Error(`${path} answered ${await answer.text()}`);
  const { data, meta } = (await answer.json()) as { data: Row | Row[]; meta?: { pagination: { total: number } } };
  return { rows: [data].flat(), total: meta?.pagination.total };
}

/** Chancery's rows also hold links and actions, which the baseline's lack. */
async function requireSameRows(server: Program, baseline: Program, paths: string[], headers: Headers) {
  let compared = 0;
  for (const path of paths.slice(0, 20)) {
    const [ours, theirs] = [await read(server, path, headers), await read(baseline, path)];
    const keys = Object.keys(theirs.rows[0] ?? { id: 0 });
    deepStrictEqual(
      { ...ours, rows: ours.rows.map((row) => Object.fromEntries(keys.map((key) => [key, row[key]]))) },
      theirs,
    );
    compared += theirs.rows.length;
  }
  ok(compared, `${paths[0]} has no rows to compare.`);
}

export async function throughput({ kingdom, server }: Served, baseline: Program, { rounds, seconds }: Effort) {
  const headers = await kingdom.signIn(OFFICER);
  const ids = await kingdom.db.column<number>(
    sql`SELECT id FROM members m WHERE ${sql.raw(await reachOf(kingdom.db.pool))} ORDER BY public_id`,
  );
  const cases: [string, number, string[]][] = [
    ['Grid page of 25, sorted, with its total', 70, [PAGE]],
    ['The same with a name search', 85, SEARCHES.map((word) => `${PAGE}&search=${word}`)],
    ['One member by id', 50, ids.map((id) => `/api/v1/members/${id}`)],
  ];
  const figures: Figure[] = [];
  for (const [name, least, paths] of cases) {
    await requireSameRows(server, baseline, paths, headers);
    const pairs: { ours: number; theirs: number }[] = [];
    // The first round only warms up.
    for (let round = 0; round <= rounds; round++) {
      const theirs = await requestsPerSecond(baseline.url, paths, {}, seconds, CONNECTIONS);
      const ours = await requestsPerSecond(server.url, paths, headers, seconds, CONNECTIONS);
      if (round) pairs.push({ ours, theirs });
    }
    const shares = pairs.map(({ ours, theirs }) => (100 * ours) / theirs);
    const rate = (whose: 'ours' | 'theirs') => rounded(median(pairs.map((pair) => pair[whose])));
    const range = `${rounded(Math.min(...shares))}–${rounded(Math.max(...shares))}%`;
    figures.push({
      name,
      value: median(shares),
      unit: '%',
      least,
      detail: `${rate('ours')} against ${rate('theirs')} a second; rounds ${range}`,
    });
  }
  return figures;
}

/** One request at a time, in the small kingdom and the large one by turns. */
export async function growth(small: Served, large: Served, { rounds, seconds }: Effort): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, paths] of Object.entries({ 'first page': [PAGE], 'narrow search': NARROW_SEARCHES })) {
    const times = new Map([small, large].map((served) => [served, [] as number[]]));
    for (let round = 0; round <= rounds; round++) {
      for (const [{ kingdom, server }, list] of times) {
        const rate = await requestsPerSecond(server.url, paths, await kingdom.signIn(OFFICER), seconds / 3, 1);
        if (round) list.push(1000 / rate);
      }
    }
    const [before, after] = [...times.values()].map(median) as [number, number];
    const detail = `${rounded(before)} ms at ${small.kingdom.members}; ${rounded(after / before)} times`;
    figures.push({ name: `Ten times the members: ${name}`, value: after, unit: 'ms', most: 2 * before + 2, detail });
  }
  return figures;
}

/** Run it on a server that has had no load yet, whose heap has no room to spare. */
export async function csvExport({ kingdom, server }: Served, { rounds }: Effort): Promise<Figure[]> {
  const headers = await kingdom.signIn(OFFICER);
  const copy = copyStatement(await reachOf(kingdom.db.pool));
  const download = async (query = '') =>
    Buffer.from(await (await fetch(`${server.url}${GRID}/export.csv${query}`, { headers })).arrayBuffer());
  await download('?search=member400%40');
  const before = server.megabytes;
  let file = Buffer.alloc(0);
  const peak = await server.peakMegabytesDuring(async () => (file = await download()));
  const rows = (await kingdom.db.pool.query(copy)).rowCount;
  deepStrictEqual(file.toString().split('\r\n').length - 2, rows);
  const [ours, theirs] = [[] as number[], [] as number[]];
  for (let round = 0; round < rounds * 2; round++) {
    theirs.push(await millisecondsOf(() => kingdom.db.pool.query(copy)));
    ours.push(await millisecondsOf(download));
  }
  const detail = `${rows} rows in ${rounded(median(ours))} ms against ${rounded(median(theirs))}`;
  return [
    { name: 'CSV export: time against COPY', value: median(ours) / median(theirs), unit: 'times', most: 3, detail },
    { name: 'CSV export: extra memory', value: Math.max(0, peak - before), unit: 'MB', most: 50 },
  ];
}
