import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { DataSource } from 'typeorm';
import {
  type Actor,
  between,
  Config,
  Contributes,
  type JobHandler,
  JOBS,
  setting,
  Settings,
  Subjects,
} from '@chancery/platform';
import { backUp } from './back-up';

export const KEEP_DAILY = setting.integer(
  'Backups.KeepDaily',
  14,
  'How many daily backups of the embedded database are kept. 0 takes none.',
  { label: 'Daily backups to keep', subject: Subjects.hosting, security: true, check: between(0, 3650) },
);

const KEEP_OTHERS = 5;

type Occasion = 'daily' | 'before-migration' | 'before-restore' | 'before-removal';

/** Writes a backup into the data directory, then removes the oldest of its kind. */
export async function keepBackup(
  { dataDir, databaseUrl }: Config,
  occasion: Occasion,
  now: Date,
  keep = KEEP_OTHERS,
): Promise<string> {
  const folder = join(dataDir, 'backups');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const path = join(folder, `${occasion}-${now.toISOString().slice(0, 19).replaceAll(':', '')}Z.backup`);
  await backUp(databaseUrl, path, now);
  const kind = (await readdir(folder)).filter((name) => name.startsWith(`${occasion}-`)).sort();
  const whole = kind.filter((name) => name.endsWith('.backup'));
  // A process that was killed while writing leaves a partial file.
  const abandoned = kind.filter((name) => name.endsWith('.partial') && join(folder, name) < path);
  for (const name of [...whole.slice(0, -keep), ...abandoned]) await rm(join(folder, name), { force: true });
  return path;
}

/** A host who runs their own PostgreSQL has their own backups of it. */
export async function backUpBeforeMigration(config: Config, dataSource: DataSource, now: Date): Promise<void> {
  if (!config.embeddedDatabase || !(await dataSource.query(`SELECT to_regclass('cache_versions') AS found`))[0].found)
    return;
  const applied = (await dataSource.query<{ name: string }[]>('SELECT name FROM migrations')).map(({ name }) => name);
  if (dataSource.migrations.some(({ name }) => !applied.includes(name!)))
    await keepBackup(config, 'before-migration', now);
}

@Injectable()
@Contributes(JOBS)
export class DailyBackup implements JobHandler {
  readonly name = 'backups.daily';
  readonly description = 'Backs the embedded database up into the data directory.';
  readonly everyMinutes = 24 * 60;

  constructor(
    private readonly config: Config,
    private readonly settings: Settings,
  ) {}

  async run({ calendar }: Actor): Promise<string> {
    const keep = this.settings.get(KEEP_DAILY);
    if (!this.config.embeddedDatabase) return 'The database is not the embedded one, so its host backs it up.';
    return keep
      ? `Wrote ${await keepBackup(this.config, 'daily', calendar.now, keep)}.`
      : `${KEEP_DAILY.name} is 0, so none was taken.`;
  }
}
