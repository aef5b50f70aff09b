import { Injectable } from '@nestjs/common';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { NOTE_SUBJECTS } from '@chancery/notes/api';
import {
  Contributes,
  Domains,
  type ExtensionPoint,
  GRIDS,
  JOBS,
  migration,
  Moment,
  type PluginParts,
  Registry,
  sql,
  START_UP,
  type StartUp,
  type Transaction,
  unique,
} from '@chancery/platform';
import { GRANT_SOURCES } from '@chancery/rbac/api';
import { WARRANT_SUBJECTS } from '@chancery/warrants/api';

/** What a plugin has put in the database, so that a build without it can name it and remove it. */
@Entity('plugins')
export class PluginRecord {
  @PrimaryColumn('text') name!: string;
  @Column('jsonb') @Moment() parts!: PluginParts;
}

export const createPlugins = migration(
  2026_12_20_00500,
  'CreatePlugins',
  'CREATE TABLE plugins (name text PRIMARY KEY, parts jsonb NOT NULL)',
);

export async function recordPlugin(tx: Transaction, name: string, parts: PluginParts): Promise<void> {
  await tx.rows(sql`INSERT INTO plugins VALUES (${name}, ${JSON.stringify(parts)})
    ON CONFLICT (name) DO UPDATE SET parts = excluded.parts WHERE plugins.parts <> excluded.parts`);
}

@Injectable()
@Contributes(START_UP)
export class RecordPlugins implements StartUp {
  constructor(
    private readonly domains: Domains,
    private readonly registry: Registry,
  ) {}

  async startUp(tx: Transaction): Promise<void> {
    for (const manifest of this.domains.manifests.filter(({ plugin }) => plugin)) {
      const { name, migrations = [], entities = [], cacheGroups = [], settings = [], mail = [] } = manifest;
      const its = <T extends object>(point: ExtensionPoint<T>) =>
        this.registry.all(point).filter(({ constructor }) => this.domains.ownerOf(constructor) === manifest);
      await recordPlugin(tx, name, {
        migrations: migrations.map((Migration) => new Migration().name ?? Migration.name),
        tables: entities.map((entity) => tx.dataSource.getMetadata(entity).tableName),
        cache_groups: cacheGroups,
        settings: settings.map((setting) => setting.name),
        sources: unique([...its(GRANT_SOURCES), ...its(WARRANT_SUBJECTS)].map(({ type }) => type)),
        notes: its(NOTE_SUBJECTS).map(({ type }) => type),
        jobs: its(JOBS).map((job) => job.name),
        mail: mail.map(({ key }) => key),
        grids: its(GRIDS).map(({ key }) => key),
      });
    }
  }
}
