import type { DataSource } from 'typeorm';
import { sql, type Sql } from './sql';

export type EntityClass<T extends object = object> = new () => T;

/** Each column equals the value, is one of a list, or is null. */
export type Where<T> = { [K in keyof T]?: T[K] | readonly NonNullable<T[K]>[] };

export interface FindOptions {
  /** Holds the rows against other writers until the transaction ends. */
  lock?: boolean;
  withDeleted?: boolean;
}

const columnLists = new Map<EntityClass, Record<string, Sql>>();

/** Reading, which works the same inside and outside a transaction. */
export abstract class Reader {
  protected constructor(readonly dataSource: DataSource) {}

  abstract rows<T>(query: Sql): Promise<T[]>;

  async first<T>(query: Sql): Promise<T | undefined> {
    return (await this.rows<T>(query))[0];
  }

  /** The first column of every row. */
  async column<T>(query: Sql): Promise<T[]> {
    return (await this.rows<Record<string, T>>(query)).map((row) => Object.values(row)[0]!);
  }

  async count(from: Sql): Promise<number> {
    return (await this.column<number>(sql`SELECT count(*) FROM ${from}`))[0]!;
  }

  async exists(from: Sql): Promise<boolean> {
    return (await this.column<boolean>(sql`SELECT EXISTS (SELECT FROM ${from})`))[0]!;
  }

  async find<T extends object>(entity: EntityClass<T>, where: Where<T> | Sql, options?: FindOptions) {
    return (await this.findAll(entity, where, options)).at(0);
  }

  /** Rows in the order of their keys, which is also the order in which they are locked. */
  findAll<T extends object>(entity: EntityClass<T>, where: Where<T> | Sql = {}, options: FindOptions = {}) {
    const { tableName, deleteDateColumn, primaryColumns } = this.dataSource.getMetadata(entity);
    const condition = sql.and(
      ...('compile' in where ? [where] : Object.entries(where).map(([name, value]) => equality(name, value))),
      deleteDateColumn && !options.withDeleted && sql`${sql.identifier(deleteDateColumn.databaseName)} IS NULL`,
    );
    return this.rows<T>(sql`SELECT ${this.columnsOf(entity, tableName)} FROM ${sql.identifier(tableName)}
      WHERE ${condition} ORDER BY ${sql.join(primaryColumns.map((key) => sql.identifier(key.databaseName)))}
      ${sql.raw(options.lock ? 'FOR NO KEY UPDATE' : '')}`);
  }

  /** An entity's columns for a SELECT list, without those marked `select: false`. */
  columnsOf(entity: EntityClass, alias: string): Sql {
    const lists = columnLists.get(entity) ?? columnLists.set(entity, {}).get(entity)!;
    return (lists[alias] ??= sql.raw(
      this.dataSource
        .getMetadata(entity)
        .columns.filter((column) => column.isSelect)
        .map((column) => `${alias}."${column.databaseName}"`)
        .join(', '),
    ));
  }
}

function equality(name: string, value: unknown): Sql {
  const column = sql.identifier(name);
  // Leaving the condition out would match every row.
  if (value === undefined) throw new Error(`The condition on ${name} has no value.`);
  if (value === null) return sql`${column} IS NULL`;
  return Array.isArray(value) ? sql`${column} = ANY(${value})` : sql`${column} = ${value}`;
}
