import { deepStrictEqual } from 'node:assert';
import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { useEmbeddedPostgres } from '../api/postgres/embedded-postgres';
import { type Figure, rounded } from './figure';
import { Program } from './program';

const STAGES = ['in', 'out', 'backup', 'restore'] as const;

const checksum = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

/** The peak of each stage, each in a new process. Every file is read back from the restored kingdom. */
async function peaksFor(dataDir: string, files: number, megabytes: number) {
  const database = await useEmbeddedPostgres(dataDir);
  const settings = { DATABASE_URL: database.url };
  async function serving(work: (url: string) => Promise<void>) {
    const server = await Program.start([__filename, 'documents', dataDir], settings);
    return server.peakMegabytesDuring(() => work(`${server.url}/api/v1/scans`)).finally(() => server.stop());
  }
  const [sent, backup] = [new Map<number, string>(), join(dataDir, 'kingdom.backup')];
  try {
    return {
      in: await serving(async (url) => {
        while (sent.size < files) {
          const pdf = Buffer.concat([
            Buffer.from('%PDF-'),
            randomBytes(megabytes * 2 ** 20 - 10),
            Buffer.from('%%EOF'),
          ]);
          const body = new FormData();
          body.append('file', new Blob([pdf]), 'scan.pdf');
          const { data } = (await (await fetch(url, { method: 'POST', body })).json()) as { data: { id: number } };
          sent.set(data.id, checksum(pdf));
        }
      }),
      backup: await Program.peakOfCommand(['backup', backup], settings),
      restore: await Program.peakOfCommand(['restore', backup, '--force'], settings),
      out: await serving(async (url) => {
        for (const [id, sum] of sent)
          deepStrictEqual(checksum(new Uint8Array(await (await fetch(`${url}/${id}`)).arrayBuffer())), sum);
      }),
    };
  } finally {
    await database.release();
  }
}

/** Files of ten times the size, and three times the bytes in all. The small ones are enough to fill the heap with garbage. */
export async function documentMemory(folder: string, megabytes: number): Promise<Figure[]> {
  async function measure(files: number, each: number) {
    const dataDir = mkdtempSync(join(folder, 'documents-'));
    return peaksFor(dataDir, files, each).finally(() => rmSync(dataDir, { recursive: true, force: true }));
  }
  const [none, small, large] = [await measure(0, 0), await measure(20, megabytes / 10), await measure(6, megabytes)];
  return STAGES.map((stage) => ({
    name: `Documents, ${stage}: memory for larger files`,
    value: large[stage] / small[stage],
    unit: 'times',
    most: 1.2,
    detail: `${rounded(none[stage])} MB for no files, ${rounded(small[stage])} MB for ${megabytes / 10} MB files, ${rounded(large[stage])} MB for ${megabytes} MB`,
  }));
}
