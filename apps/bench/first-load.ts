import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Figure, median, millisecondsOf, rounded } from './figure';
import { DIST, Program } from './program';

const STATIC_IMPORT = /(?:\bfrom|\bimport)\s*["']\.\/([^"']+\.js)["']/g;

/** The entry, the sign-in and home pages, and all that they import before they run. */
export function firstScript(): Figure[] {
  const folder = join(DIST, 'web/assets');
  const entry = /src="\/assets\/([^"]+)"/.exec(readFileSync(join(DIST, 'web/index.html'), 'utf8'))![1]!;
  const page = (name: string) => readdirSync(folder).find((file) => file.startsWith(name) && file.endsWith('.js'))!;
  const needed = new Set([entry, page('sign-in-page-'), page('home-page-')]);
  for (const file of needed)
    for (const [, imported] of readFileSync(join(folder, file), 'utf8').matchAll(STATIC_IMPORT)) needed.add(imported!);
  const kilobytes = (suffix: string) =>
    [...needed].reduce((sum, file) => sum + statSync(join(folder, file + suffix)).size, 0) / 1000;
  const detail = `gzip, in ${needed.size} files; ${rounded(kilobytes('.br'))} kB with Brotli`;
  return [{ name: 'Script for sign-in and home', value: kilobytes('.gz'), unit: 'kB', most: 250, detail }];
}

/** From launch to listening. Nothing else may be using the data directory, so that PostgreSQL starts too. */
export async function startTime(dataDir: string, rounds: number): Promise<Figure[]> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    let server: Program | undefined;
    times.push(await millisecondsOf(async () => (server = await Program.chancery(dataDir))));
    await server!.stop();
  }
  return [{ name: 'Start with an existing embedded database', value: median(times) / 1000, unit: 's', most: 3 }];
}
