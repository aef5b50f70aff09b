import { Injectable } from '@nestjs/common';
import { Column, Entity } from 'typeorm';
import {
  type Actor,
  Cache,
  type CacheStore,
  Database,
  invalidField,
  migration,
  outdatesCache,
  PUBLIC_RECORD,
  PublicRecord,
  raise,
  sql,
} from '@chancery/platform';

@Entity('logos')
export class Logo extends PublicRecord {
  @Column('text') type!: string;
  @Column('bytea', { select: false }) bytes!: Buffer;
}

export const createLogos = migration(
  2026_12_19_00012,
  'CreateLogos',
  `CREATE TABLE logos (${PUBLIC_RECORD}, type text NOT NULL, bytes bytea NOT NULL); ${outdatesCache('logos', 'general')}`,
);

// By the first bytes, in hex. SVG is left out because it can carry script.
const SIGNATURES = { 'image/png': /^89504e470d0a1a0a/, 'image/jpeg': /^ffd8ff/, 'image/webp': /^52494646.{8}57454250/ };

@Injectable()
export class Logos {
  private readonly store: CacheStore<Logo | undefined>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'logo', groups: ['general'], most: 1 });
  }

  current(): Promise<Logo | undefined> {
    return this.store.get('logo', () => this.db.first<Logo>(sql`SELECT * FROM logos`));
  }

  /** With no bytes, the kingdom goes back to the built-in shield. */
  replace(actor: Actor, bytes?: Buffer): Promise<void> {
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn('logo');
      await tx.remove(Logo, await tx.findAll(Logo), { label: 'Logo' });
      if (!bytes) return;
      const [type] =
        Object.entries(SIGNATURES).find(([, start]) => start.test(bytes.subarray(0, 12).toString('hex'))) ??
        raise(invalidField('file', 'A logo is a PNG, JPEG or WebP image.'));
      await tx.insert(Logo, { type, bytes }, { label: 'Logo' });
    });
  }
}
