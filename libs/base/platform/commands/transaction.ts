import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { QueryRunner } from 'typeorm';
import type { Actor } from '../access/actor';
import { AuditEntry, type AuditNote, type AuditEvent, auditedValues, labelOf } from '../audit/audit-entry';
import { Job, type JobOrder } from '../modules/job';
import { type MailOptions, type MailTemplate, mailJob, type Recipient } from '../modules/mail-template';
import type { Calendar } from '../time/calendar';
import { PowerWrites } from '../database/power-writes';
import { type EntityClass, Reader } from '../database/reader';
import { insertStatement, updateStatement, type Values } from '../database/row-statements';
import { sql, type Sql } from '../database/sql';

type Row = { id: number };

/**
 * The only way to write. It stamps rows, records before and after values in the audit log, and holds jobs until
 * commit. The `…All` forms take one statement however many rows there are.
 */
export class Transaction extends Reader {
  /** Whether any job was queued, so that the runner can be woken. */
  hasJobs = false;
  /** What the gate will look at before the command commits. */
  readonly powerWrites = new PowerWrites();
  private events: Partial<AuditEntry>[] = [];
  private jobs: Partial<Job>[] = [];

  constructor(
    private readonly runner: QueryRunner,
    readonly actor: Actor,
    private readonly commandId: string = randomUUID(),
  ) {
    super(runner.manager.dataSource);
  }

  get now(): Date {
    return this.actor.calendar.now;
  }

  get calendar(): Calendar {
    return this.actor.calendar;
  }

  async rows<T>(query: Sql): Promise<T[]> {
    const { text, values } = query.compile();
    return (await this.runner.query(text, values, true)).records as T[];
  }

  /** Makes commands that name the same thing take turns, where there is no one row to lock. */
  async takeTurn(name: string): Promise<void> {
    await this.rows(sql`SELECT pg_advisory_xact_lock(hashtext(${name}))`);
  }

  /** Runs beside others that share the turn, but not beside one that takes it. */
  async shareTurn(name: string): Promise<void> {
    await this.rows(sql`SELECT pg_advisory_xact_lock_shared(hashtext(${name}))`);
  }

  /** Does the work and takes it back, with its audit entries and jobs. Call it before the command's own writes of power. */
  async rehearse<T>(work: () => Promise<T>): Promise<T> {
    if (this.powerWrites.tables.length) throw new Error('A rehearsal would hide earlier writes from the gate.');
    await this.flush();
    await this.rows(sql`SAVEPOINT rehearsal`);
    const result = await work();
    await this.rows(sql`ROLLBACK TO SAVEPOINT rehearsal`);
    this.discardUnflushed();
    this.powerWrites.clear();
    return result;
  }

  /** Forgets the audit entries and jobs since the last `flush`, for work that was rolled back to a savepoint. */
  discardUnflushed(): void {
    this.events = [];
    this.jobs = [];
  }

  async insert<T extends Row>(entity: EntityClass<T>, values: Partial<T>, note?: AuditNote): Promise<T> {
    return (await this.insertAll(entity, [values], note))[0]!;
  }

  /** Returns the stored rows in the order given. */
  async insertAll<T extends Row>(entity: EntityClass<T>, list: Partial<T>[], note?: AuditNote): Promise<T[]> {
    if (!list.length) return [];
    const table = this.dataSource.getMetadata(entity);
    const stamps = { ...this.stamp(entity, 'created'), ...this.stamp(entity, 'modified') };
    const statement = insertStatement(
      table,
      // Two spreads would give each row a shape of its own, which makes a large import several times slower here.
      list.map((values) => Object.assign({}, stamps, values)),
    );
    const rows = await this.rows<T>(sql`${statement} RETURNING ${this.columnsOf(entity, 't')}`);
    for (const row of rows) this.record(entity, row, 'created', note, null, auditedValues(table, row, true));
    return rows;
  }

  async update<T extends Row>(entity: EntityClass<T>, row: T, changes: Partial<T>, note?: AuditNote): Promise<T> {
    return (await this.updateAll(entity, [[row, changes]], note))[0]!;
  }

  /** Skips undefined and unchanged values. Load the rows with `lock` first, so that their before values are true. */
  async updateAll<T extends Row>(entity: EntityClass<T>, list: [T, Partial<T>][], note?: AuditNote): Promise<T[]> {
    const table = this.dataSource.getMetadata(entity);
    const changed = list
      .map(([row, changes]) => ({ row, changes: differences(row, changes) }))
      .filter(({ changes }) => Object.keys(changes).length);
    if (!changed.length) return list.map(([row]) => row);
    const stamp = this.stamp(entity, 'modified');
    const statement = updateStatement(
      table,
      changed.map(({ row, changes }) => ({ ...stamp, ...changes, id: row.id })),
    );
    const rows = await this.rows<T>(sql`${statement} RETURNING ${this.columnsOf(entity, 't')}`);
    const stored = new Map(rows.map((row) => [row.id, row]));
    for (const { row, changes } of changed) {
      const was = Object.fromEntries(Object.keys(changes).map((key) => [key, (row as Values)[key] ?? null]));
      this.record(
        entity,
        { ...row, ...changes },
        'changed',
        note,
        auditedValues(table, was),
        auditedValues(table, changes),
      );
    }
    return list.map(([row]) => stored.get(row.id) ?? row);
  }

  /** Soft where the entity has a `@DeleteDateColumn`, and for good otherwise. */
  async remove<T extends Row>(entity: EntityClass<T>, rows: T | T[], note?: AuditNote): Promise<void> {
    const list = Array.isArray(rows) ? rows : [rows];
    const table = this.dataSource.getMetadata(entity);
    if (table.deleteDateColumn) {
      const deleted = { [table.deleteDateColumn.databaseName]: this.now } as Partial<T>;
      const changes = list.map((row): [T, Partial<T>] => [row, deleted]);
      await this.updateAll(entity, changes, note !== false && { action: 'deleted', ...note });
    } else if (list.length) {
      await this.rows(sql`DELETE FROM ${sql.identifier(table.tableName)} WHERE id = ANY(${list.map(({ id }) => id)})`);
      for (const row of list) this.record(entity, row, 'deleted', note, auditedValues(table, row, true), null);
    }
  }

  /** Records something that is not a change to one row, such as an export. */
  audit(event: AuditEvent): void {
    const { kind, id, name } = this.actor;
    this.events.push({
      at: this.now,
      actor_kind: kind,
      actor_id: id,
      actor_name: name,
      command_id: this.commandId,
      ...event,
    });
  }

  enqueue(order: JobOrder): void {
    this.hasJobs = true;
    this.jobs.push({ created: this.now, run_at: this.now, ...order });
  }

  mail<V extends object>(template: MailTemplate<V>, to: Recipient, variables: V, options?: MailOptions<V>): void {
    if (template.isFor?.(to, this.calendar) ?? true) this.enqueue(mailJob(template, to, variables, options));
  }

  /** Writes the audit entries and jobs so far. The command does this by itself before it commits. */
  async flush(): Promise<void> {
    const { events, jobs, dataSource } = this;
    this.events = [];
    this.jobs = [];
    if (events.length) await this.rows(insertStatement(dataSource.getMetadata(AuditEntry), events));
    if (jobs.length) {
      await this.rows(sql`${insertStatement(dataSource.getMetadata(Job), jobs)} ON CONFLICT (once_key) DO NOTHING`);
    }
  }

  private stamp(entity: EntityClass, column: 'created' | 'modified'): Values {
    const stamped = this.dataSource.getMetadata(entity).findColumnWithPropertyName(`${column}_by`);
    return stamped ? { [column]: this.now, [`${column}_by`]: this.actor.memberId } : {};
  }

  private record(
    entity: EntityClass,
    row: Row,
    action: string,
    note: AuditNote,
    before: Values | null,
    after: Values | null,
  ) {
    if (note === false) return;
    const entity_type = this.dataSource.getMetadata(entity).tableName;
    this.audit({ action, entity_type, entity_id: row.id, label: labelOf(row), before, after, ...note });
  }
}

function differences(row: object, changes: object): Values {
  const plain = (value: unknown): unknown => (value === undefined ? value : JSON.parse(JSON.stringify(value)));
  return Object.fromEntries(
    Object.entries(changes).filter(
      ([key, value]) => value !== undefined && !isDeepStrictEqual(plain(value), plain((row as Values)[key])),
    ),
  );
}
