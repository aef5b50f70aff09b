import { Injectable } from '@nestjs/common';
import { Column, Entity } from 'typeorm';
import { Cache, type CacheStore } from '../cache/cache';
import { Database } from '../commands/database';
import { Stamped } from '../database/entity-bases';
import type { Transaction } from '../commands/transaction';
import { Domains } from '../modules/domains';
import { keepDays } from '../commands/zone-change/keep-days';
import { TIME_ZONE } from '../modules/platform-settings';
import type { SettingDefinition, SettingType } from '../modules/setting-definition';
import { readSettingValue } from './setting-value';

@Entity('settings')
export class Setting extends Stamped {
  @Column('text', { unique: true }) name!: string;
  @Column('text') type!: SettingType;
  @Column('jsonb', { nullable: true }) value!: unknown;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('boolean', { default: false }) secret!: boolean;
  /** The version of the default that the row holds, or 0 once someone has chosen a value. */
  @Column('int', { default: 1 }) version!: number;
}

/** A setting that came from KMP as text, before any domain declared it, keeps its value if that fits. */
function retyped(definition: SettingDefinition, { value }: Setting): unknown {
  try {
    return readSettingValue(definition, value);
  } catch {
    return definition.default;
  }
}

/** The kingdom's settings, as of the start of the current request or job, or later. */
@Injectable()
export class Settings {
  private values = new Map<string, Setting>();
  private listed?: { of: Map<string, Setting>; rows: readonly Setting[] };
  private latest?: Promise<Map<string, Setting>>;
  private readonly store: CacheStore<Map<string, Setting>>;

  constructor(
    private readonly db: Database,
    private readonly domains: Domains,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'settings', groups: ['general'], most: 1 });
  }

  get<T>(definition: SettingDefinition<T>): T {
    return (this.values.get(definition.name)?.value as T | null | undefined) ?? definition.default;
  }

  /** As `get`, but it sees what the transaction itself has changed. */
  async getWithin<T>(tx: Transaction, definition: SettingDefinition<T>): Promise<T> {
    return ((await tx.find(Setting, { name: definition.name }))?.value as T | null | undefined) ?? definition.default;
  }

  /** Settings by a name known only at run time, such as those under a prefix. It is the same list until one changes. */
  get rows(): readonly Setting[] {
    if (this.listed?.of !== this.values) this.listed = { of: this.values, rows: [...this.values.values()] };
    return this.listed.rows;
  }

  definitionOf(name: string): SettingDefinition | undefined {
    return this.domains.settings.find((definition) => definition.name === name);
  }

  /** Checks the value against the setting's type and stores it. */
  async set(tx: Transaction, definition: Omit<SettingDefinition, 'default'>, given: unknown): Promise<Setting> {
    const { name, type, description, secret = false, security } = definition;
    if (security) tx.actor.requireSuperUser(`change ${name}`);
    const value = readSettingValue(definition, given);
    const row = await tx.find(Setting, { name }, { lock: true });
    if (name === TIME_ZONE.name) await keepDays(tx, (row?.value ?? TIME_ZONE.default) as string, value as string);
    const hidden = secret || row?.secret ? { before: null, after: { value: '[hidden]' } } : undefined;
    if (!row) return tx.insert(Setting, { name, type, description, secret, value, version: 0 }, hidden);
    await tx.update(Setting, row, { version: 0 }, false);
    return tx.update(Setting, row, { type, description, secret, value }, hidden);
  }

  async load(): Promise<void> {
    const loading = (this.latest = this.store.get('all', async () => {
      return new Map((await this.db.findAll(Setting)).map((row) => [row.name, row]));
    }));
    const values = await loading;
    // A slow, older load must not replace a newer one.
    this.values = this.latest === loading ? values : await this.latest;
  }

  /** Gives every declared setting its row, and untouched ones their newer default. */
  async declare(tx: Transaction): Promise<void> {
    const rows = new Map((await tx.findAll(Setting)).map((row) => [row.name, row]));
    const added: Partial<Setting>[] = [];
    const changed: [Setting, Partial<Setting>][] = [];
    for (const definition of this.domains.settings) {
      const { name, type, description, secret = false, default: value, version = 1 } = definition;
      const row = rows.get(name);
      if (!row) added.push({ name, type, description, secret, value, version });
      else if (row.type !== type) changed.push([row, { type, description, secret, value: retyped(definition, row) }]);
      else
        changed.push([
          row,
          { type, description, secret, ...(row.version && row.version < version && { value, version }) },
        ]);
    }
    await tx.insertAll(Setting, added, false);
    await tx.updateAll(Setting, changed, false);
  }
}
