import { deepStrictEqual } from 'node:assert';
import { readSheet, requiredColumn, sql, textColumn } from '@chancery/platform';
import { type Figure, rounded } from './figure';
import { ADMINISTRATOR } from './generate';
import type { Kingdom } from './kingdom';
import { Program } from './program';
import { GRID } from './reads';

/** A tenth of the members live in these branches. */
const TENTH = Array.from({ length: 19 }, (_, index) => 181 + index);

/** On a new server each time, whose heap has no room to spare. */
async function exportOf(kingdom: Kingdom, branches: number[]) {
  const server = await Program.chancery(kingdom.dataDir);
  try {
    const headers = await kingdom.signIn(ADMINISTRATOR);
    const download = async (query: string) =>
      Buffer.from(await (await fetch(`${server.url}${GRID}/export.xlsx?view=all&${query}`, { headers })).arrayBuffer());
    await download('search=member400%40');
    let file = Buffer.alloc(0);
    const ids = await kingdom.db.column<string>(sql`SELECT public_id FROM branches WHERE id = ANY(${branches})`);
    const query = ids.map((id) => `filter[branch_id][]=${id}`).join('&');
    const peak = await server.peakMegabytesDuring(async () => (file = await download(query)));
    const { rows } = await readSheet(file, { name: requiredColumn(textColumn(['SCA name'])) });
    const among = branches.length ? sql`branch_id = ANY(${branches})` : sql`TRUE`;
    deepStrictEqual(rows.length, await kingdom.db.count(sql`members WHERE ${among}`));
    return { rows: rows.length, peak };
  } finally {
    await server.stop();
  }
}

export async function xlsxMemory(kingdom: Kingdom): Promise<Figure[]> {
  const [few, all] = [await exportOf(kingdom, TENTH), await exportOf(kingdom, [])];
  const detail = `${rounded(few.peak)} MB for ${few.rows} rows, ${rounded(all.peak)} MB for ${all.rows}`;
  return [
    {
      name: 'XLSX export: memory for ten times the rows',
      value: all.peak / few.peak,
      unit: 'times',
      most: 1.2,
      detail,
    },
  ];
}
