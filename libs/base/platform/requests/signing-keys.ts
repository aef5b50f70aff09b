import { Injectable } from '@nestjs/common';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { Cache, type CacheStore } from '../cache/cache';
import { Database } from '../commands/database';
import { sql } from '../database/sql';

@Entity('signing_keys')
export class SigningKey {
  @PrimaryColumn('text') name!: string;
  @Column('text', { select: false }) material!: string;
}

export interface KeyKind<T> {
  name: string;
  generate(): string;
  parse(material: string): T;
}

/** Keys live in the database, so that all servers share them and a backup holds them. Each is made on first use. */
@Injectable()
export class SigningKeys {
  private readonly store: CacheStore<unknown>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'signing keys', groups: ['general'] });
  }

  get<T>(kind: KeyKind<T>): Promise<T> {
    return this.store.get(kind.name, async () => {
      await this.db.rows(
        sql`INSERT INTO signing_keys VALUES (${kind.name}, ${kind.generate()}) ON CONFLICT DO NOTHING`,
      );
      const [material] = await this.db.column<string>(sql`SELECT material FROM signing_keys WHERE name = ${kind.name}`);
      return kind.parse(material!);
    }) as Promise<T>;
  }
}
