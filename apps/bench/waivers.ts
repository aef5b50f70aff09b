import { deepStrictEqual, ok } from 'node:assert';
import { setTimeout } from 'node:timers/promises';
import { loadSharp } from '@chancery/documents/api';
import { sql } from '@chancery/platform';
import { type Figure, median, millisecondsOf, rounded } from './figure';
import { ADMINISTRATOR, OFFICER } from './generate';
import type { Headers, Kingdom } from './kingdom';
import { GRID, type Served } from './reads';

const PHOTOS = 30;
/** Every seventh member is a steward, and the first hundred of those have requests to answer too. */
const STEWARD = 7 * 101;

/** Every gathering owes a type or two. Of what is past, nine in ten have come, and nearly all of those are closed. */
async function addWaivers({ db }: Kingdom): Promise<void> {
  if (await db.exists(sql`waivers_types`)) return;
  await db.dataSource.query(`
    INSERT INTO waivers_types (name, retention_policy)
      SELECT 'Roster ' || n, '{"anchor":"gathering_end_date","duration":{"years":7}}' FROM generate_series(1, 3) n;
    INSERT INTO waivers_requirements (waiver_type_id, gathering_activity_id)
      SELECT t.id, a.id FROM waivers_types t JOIN gathering_activities a ON a.id / 4 = (t.id - 1) % 3;
    INSERT INTO waivers_uploads (gathering_id, waiver_type_id, retention_date)
      SELECT DISTINCT g.id, r.waiver_type_id, g.last_day + 2557 FROM gatherings g
      JOIN gathering_offerings o ON o.gathering_id = g.id JOIN waivers_requirements r USING (gathering_activity_id)
      WHERE g.last_day < current_date AND g.id % 10 > 0;
    INSERT INTO waivers_closures (gathering_id, ready_at, closed_at)
      SELECT id, ends_at, CASE WHEN last_day < current_date - 14 THEN last_day + 14 END FROM gatherings
      WHERE last_day < current_date - 7 AND id % 10 > 0;
    ANALYZE waivers_types, waivers_requirements, waivers_uploads, waivers_closures`);
}

/** A lined sheet with a camera's grain, on its side as a phone saves it. */
async function photograph(height: number): Promise<Buffer> {
  const sharp = await loadSharp();
  const noise = { type: 'gaussian', mean: 205, sigma: 9 } as const;
  const ruling = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="14"><path d="M9 0q50 4 9 7t30 7M70 0v14" fill="none" stroke="#223" stroke-width="3"/></svg>`;
  return sharp({ create: { width: (height * 4) / 3, height, channels: 3, background: 'white', noise } })
    .composite([{ input: Buffer.from(ruling), tile: true }])
    .withMetadata({ orientation: 6 })
    .jpeg({ quality: 85 })
    .toBuffer();
}

export async function waivers(
  { kingdom, server }: Served,
  { photoHeight }: { photoHeight: number },
): Promise<Figure[]> {
  await addWaivers(kingdom);
  const [admin, officer] = [await kingdom.signIn(ADMINISTRATOR), await kingdom.signIn(OFFICER)];
  const timeOf = (path: string, headers: Headers) =>
    millisecondsOf(async () => {
      const answer = await fetch(server.url + path, { headers });
      ok(answer.ok, await answer.text());
    });
  async function usual(path: string, headers: Headers) {
    const times: number[] = [];
    while (times.length < 41) times.push(await timeOf(path, headers));
    return median(times);
  }

  const [owed] = await kingdom.db.rows<{
    gathering: string;
    type: string;
  }>(sql`SELECT g.public_id AS gathering, t.public_id AS type
    FROM gatherings g JOIN gathering_offerings o ON o.gathering_id = g.id JOIN waivers_requirements r USING (gathering_activity_id)
    JOIN waivers_types t ON t.id = r.waiver_type_id WHERE g.id NOT IN (SELECT gathering_id FROM waivers_uploads) LIMIT 1`);
  const [photo, form] = [await photograph(photoHeight), new FormData()];
  for (let page = 1; page <= PHOTOS; page++) form.append('file', new Blob([new Uint8Array(photo)]), `${page}.jpg`);

  const before = await usual(GRID, officer);
  const api = `${server.url}/api/v1/waivers`;
  const meanwhile: number[] = [];
  let made: { data?: { id: string; pages: number } } | undefined;
  const sending = millisecondsOf(async () => {
    const address = `${api}/gatherings/${owed!.gathering}/uploads?waiver_type_id=${owed!.type}`;
    made = (await (await fetch(address, { method: 'POST', headers: admin, body: form })).json()) as typeof made;
  });
  const peak = await server.peakMegabytesDuring(async () => {
    while (!(await Promise.race([sending, setTimeout(20, 0)]))) meanwhile.push(await timeOf(GRID, officer));
  });
  deepStrictEqual(made?.data?.pages, PHOTOS, JSON.stringify(made));
  const pdf = await (await fetch(`${api}/uploads/${made!.data!.id}/file`, { headers: admin })).arrayBuffer();
  // The first requests of a server are slow, which would flatter the rest.
  const idle = Math.min(before, await usual(GRID, officer));
  const megabytes = (bytes: number) => `${rounded(bytes / 2 ** 20)} MB`;
  const inbox = async (member: number) => rounded(await usual('/api/v1/inbox', await kingdom.signIn(member)));

  return [
    {
      name: `${PHOTOS} phone photographs become a PDF without holding other requests up`,
      value: median(meanwhile) / idle,
      unit: 'times',
      most: 3,
      detail:
        `the grid in ${rounded(median(meanwhile))} ms, at worst ${rounded(Math.max(...meanwhile))}, against ${rounded(idle)}; ` +
        `${megabytes(photo.length * PHOTOS)} to ${megabytes(pdf.byteLength)} in ${rounded((await sending) / 1000)} s; peak ${rounded(peak)} MB`,
    },
    {
      name: 'The waiver secretary’s dashboard',
      value: await usual('/api/v1/waivers/dashboard', admin),
      unit: 'ms',
      most: 60,
      detail: `the whole inbox in ${await inbox(STEWARD)} ms for a steward, and ${await inbox(STEWARD + 1)} for a member`,
    },
  ];
}
