import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { InjectDataSource } from '@nestjs/typeorm';
import { LRUCache } from 'lru-cache';
import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { conflict } from '@chancery/basics';
import type { Actor } from '../access/actor';
import { Config } from '../config';
import { checkPrecondition, clearPrecondition } from './preconditions';
import { Domains } from '../modules/domains';
import { requireSameZone } from './zone-change/require-same-zone';
import { poolOptions } from '../database/connection';
import { Reader } from '../database/reader';
import type { Sql } from '../database/sql';
import { Transaction } from './transaction';

const DEADLOCK = '40P01';
const DUPLICATES = ['23505', '23P01'];
const STILL_REFERENCED = '23503';
const MOST_PREPARED = 200;

export interface CommandOptions {
  /** Does all the work, then rolls it back: a preview that cannot differ from the real thing. */
  dryRun?: boolean;
}

/** The check of every command that has written to a table marked `watchedByGate`. It refuses by throwing. */
export type Gate = (tx: Transaction) => Promise<void>;

class PreparedReader extends Reader {
  constructor(private readonly db: Database) {
    super(db.dataSource);
  }

  rows<T>(query: Sql): Promise<T[]> {
    return this.db.preparedRows(query);
  }
}

/** Reads have a pool of their own, so a command that fills a cache never waits for a connection held by another. */
@Injectable()
export class Database extends Reader implements OnApplicationShutdown {
  readonly pool: pg.Pool;
  /** Every way of reading, through `preparedRows`. */
  readonly prepared: Reader;
  private readonly names = new LRUCache<string, string>({ max: 1000 });
  private named = 0;
  private readonly preparedOn = new WeakMap<pg.PoolClient, Set<string>>();
  private gate?: Gate;
  private readonly batches = new WeakMap<Actor, CommandOptions & { id: string }>();
  private readonly commitListeners: ((tx: Transaction) => void | Promise<void>)[] = [];

  constructor(
    @InjectDataSource() dataSource: DataSource,
    config: Config,
    private readonly domains: Domains,
  ) {
    super(dataSource);
    this.prepared = new PreparedReader(this);
    this.pool = new pg.Pool({
      ...poolOptions(config.databaseUrl, config),
      // For one connection that has gone silent, where the server cannot enforce its own limit.
      query_timeout: config.statementSeconds ? (config.statementSeconds + 5) * 1000 : undefined,
    });
    // The pool replaces a connection that breaks, and a query under way on it fails by itself.
    this.pool.on('error', () => undefined);
  }

  get pools() {
    const writes = (this.dataSource.driver as unknown as { master: pg.Pool }).master;
    return Object.entries({ reads: this.pool, writes }).map(([name, pool]) => ({
      name,
      most: pool.options.max,
      busy: pool.totalCount - pool.idleCount,
      idle: pool.idleCount,
      waiting: pool.waitingCount,
    }));
  }

  async rows<T>(query: Sql): Promise<T[]> {
    return (await this.pool.query(query.compile())).rows as T[];
  }

  /** As `rows`, through a prepared statement. For hot reads whose best plan does not depend on the values. */
  async preparedRows<T>(query: Sql): Promise<T[]> {
    const { text, values } = query.compileShared();
    let name = this.names.get(text);
    if (!name) this.names.set(text, (name = `s${this.named++}`));
    const client = await this.pool.connect();
    const prepared = (this.preparedOn.get(client) ?? new Set<string>()).add(name);
    this.preparedOn.set(client, prepared);
    let failed = true;
    try {
      const { rows } = await client.query({ name, text, values });
      failed = false;
      return rows as T[];
    } finally {
      // Plans take PostgreSQL's memory for as long as their connection lives, so one that holds many is replaced.
      client.release(failed || prepared.size > MOST_PREPARED);
    }
  }

  /** One transaction: the change, its audit entries and its jobs commit together. `work` runs again after a deadlock. */
  async command<T>(actor: Actor, work: (tx: Transaction) => Promise<T>, options: CommandOptions = {}): Promise<T> {
    actor.requireInPerson();
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(actor, work, options);
      } catch (error) {
        const { code = '', constraint = '' } = error as pg.DatabaseError;
        if (code === DEADLOCK && attempt < 4) continue;
        if (code === STILL_REFERENCED) throw conflict('IN_USE', 'Other records still refer to this one.');
        if (!DUPLICATES.includes(code)) throw error;
        const { field, message = 'That already exists.' } = this.domains.conflict(constraint) ?? {};
        throw conflict('DUPLICATE', message, field ? { fields: { [field]: message } } : undefined);
      }
    }
  }

  /**
   * The actor's commands within `work` commit one by one, and are one entry in the audit log. With `dryRun`, each is
   * rolled back. An actor lasts for one request, so nobody else's commands are touched.
   */
  async batch<T>(actor: Actor, options: CommandOptions, work: () => Promise<T>): Promise<T> {
    if (this.batches.has(actor)) throw new Error('A batch inside another could commit what is only a preview.');
    this.batches.set(actor, { ...options, id: randomUUID() });
    try {
      return await work();
    } finally {
      this.batches.delete(actor);
    }
  }

  onCommit(listener: (tx: Transaction) => void | Promise<void>): void {
    this.commitListeners.push(listener);
  }

  guardWith(gate: Gate): void {
    this.gate = gate;
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
  }

  private async attempt<T>(actor: Actor, work: (tx: Transaction) => Promise<T>, options: CommandOptions): Promise<T> {
    const runner = this.dataSource.createQueryRunner();
    const batch = this.batches.get(actor);
    const dryRun = options.dryRun || batch?.dryRun;
    const tx = new Transaction(runner, actor, batch?.id);
    let result: T;
    let client: pg.PoolClient | undefined;
    try {
      client = ((await runner.connect()) as pg.PoolClient).on('notice', tx.powerWrites.hear);
      await runner.startTransaction();
      await checkPrecondition(tx);
      result = await work(tx);
      if (tx.powerWrites.tables.length) await this.gate!(tx);
      await tx.flush();
      await requireSameZone(tx);
      await (dryRun ? runner.rollbackTransaction() : runner.commitTransaction());
    } catch (error) {
      // A broken connection has rolled back already, and the first error is the one to report.
      await runner.rollbackTransaction().catch(() => undefined);
      throw error;
    } finally {
      client?.off('notice', tx.powerWrites.hear);
      await runner.release();
    }
    if (!dryRun) clearPrecondition(actor);
    for (const listener of this.commitListeners) await listener(tx);
    return result;
  }
}
