import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterImport } from './after-import';
import { calendar } from './calendar';
import { cardLoad } from './card-load';
import { crowd } from './crowd';
import { decisions } from './decisions';
import { documentMemory } from './document-memory';
import { field } from './field';
import type { Figure } from './figure';
import { firstScript, startTime } from './first-load';
import { Kingdom } from './kingdom';
import { plans } from './plans';
import { precedence } from './precedence';
import { Program } from './program';
import { csvExport, growth, type Served, throughput } from './reads';
import { statementCounts } from './statements';
import { waivers } from './waivers';
import { xlsxMemory } from './xlsx-memory';

export const PARTS = [
  'export',
  'xlsx',
  'throughput',
  'growth',
  'crowd',
  'precedence',
  'import',
  'calendar',
  'field',
  'card',
  'waivers',
  'decisions',
  'plans',
  'statements',
  'start',
  'script',
  'documents',
] as const;
export type Part = (typeof PARTS)[number];

export const FULL = { members: 100_000, rounds: 5, seconds: 2, crowdSeconds: 60, fileMegabytes: 50, photoHeight: 3024 };
export const QUICK = { members: 5000, rounds: 1, seconds: 0.2, crowdSeconds: 2, fileMegabytes: 5, photoHeight: 600 };

/** Whatever `work` opens is closed after it, last first. */
async function closing(work: (later: (close: () => Promise<void>) => void) => Promise<void>): Promise<void> {
  const closers: (() => Promise<void>)[] = [];
  try {
    await work((close) => closers.unshift(close));
  } finally {
    for (const close of closers) await close();
  }
}

export async function run(
  folder: string,
  size: typeof FULL,
  parts: readonly Part[],
  report: (figures: Figure[]) => void,
) {
  const measure = async (part: Part, figures: () => Promise<Figure[]> | Figure[]) =>
    parts.includes(part) && report(await figures());
  const dataDir = (members: number) => join(folder, String(members));

  mkdirSync(folder, { recursive: true });
  await measure('documents', () => documentMemory(folder, size.fileMegabytes));
  if (parts.every((part) => part === 'documents')) return;

  await closing(async (later) => {
    const open = async (members: number) => {
      const kingdom = await Kingdom.open(dataDir(members), members);
      later(() => kingdom.close());
      return kingdom;
    };
    const kingdom = await open(size.members);
    await closing(async (later) => {
      const serve = async (kingdom: Kingdom): Promise<Served> => {
        const server = await Program.chancery(kingdom.dataDir);
        later(() => server.stop());
        return { kingdom, server };
      };
      const large = await serve(kingdom);
      await measure('export', () => csvExport(large, size));
      const value = await large.server.peakMegabytesDuring(async () => {
        await measure('throughput', async () => {
          const baseline = await Program.start([__filename, 'baseline'], { DATABASE_URL: kingdom.database.url });
          return throughput(large, baseline, size).finally(() => baseline.stop());
        });
        await measure('growth', async () => growth(await serve(await open(size.members / 10)), large, size));
        await measure('crowd', () => crowd(large, size.crowdSeconds));
      });
      if (parts.includes('throughput') || parts.includes('crowd'))
        report([{ name: 'Server memory under load', value, unit: 'MB', most: 250, detail: 'peak resident' }]);
      await measure('precedence', () => precedence(large, size));
      await measure('import', async () => {
        // The import changes it, so it is never kept.
        const members = Math.max(1000, size.members * 0.03);
        rmSync(dataDir(members), { recursive: true, force: true });
        return afterImport(await serve(await open(members)), size);
      });
      await measure('card', () => cardLoad(large, size));
      await measure('calendar', () => calendar(large, size));
      await measure('waivers', () => waivers(large, size));
      await measure('field', async () => field(await serve(await open(size.members / 5)), size));
    });
    await measure('xlsx', () => xlsxMemory(kingdom));
    await measure('decisions', () => decisions(kingdom, size.seconds));
    await measure('plans', () => plans(kingdom));
    await measure('statements', () => statementCounts(kingdom));
  });
  await measure('start', () => startTime(dataDir(size.members), size.rounds));
  await measure('script', firstScript);
}
