import type { DataSource, EntityMetadata } from 'typeorm';
import type { Reader } from '../../database/reader';
import { sql } from '../../database/sql';
import { isMoment } from '../../time/moment';

const STAMPS = ['created', 'modified', 'deleted', 'ended_at'];
const WINDOW = ['start_on', 'expires_on'];

/** A table that may hold the start or end of a day, in a column of its own or within JSON. */
export interface DatedTable {
  name: string;
  keys: string[];
  instants: string[];
  documents: string[];
}

function columnsOfType({ columns, target }: EntityMetadata, ...types: string[]): string[] {
  return columns
    .filter(({ type, isArray, generatedType }) => types.includes(type as string) && !isArray && !generatedType)
    .filter(
      ({ propertyName }) => !STAMPS.includes(propertyName) && !isMoment(target as { prototype: object }, propertyName),
    )
    .map(({ databaseName }) => databaseName);
}

/** From the entities of every domain and plugin, switched on or not. A column counts unless it is marked `@Moment`. */
export function datedTables({ entityMetadatas }: DataSource): DatedTable[] {
  return entityMetadatas
    .map((table) => ({
      name: table.tableName,
      keys: table.primaryColumns.map(({ databaseName }) => databaseName),
      instants: columnsOfType(table, 'timestamptz', 'timestamp with time zone'),
      documents: columnsOfType(table, 'jsonb', 'json'),
    }))
    .filter(({ instants, documents }) => instants.length || documents.length);
}

/** What a table's constraints ask of its instants. */
export interface Ordering {
  /** The columns whose instants must keep their order within a row. */
  ordered: string[];
  /** Windows that may not overlap among the rows that agree in `among`. */
  exclusions: { start: string; end: string; among: string[] }[];
}

export async function orderingOf(reader: Reader, { name, instants }: DatedTable): Promise<Ordering> {
  const constraints = await reader.rows<{ definition: string; among: string[] }>(sql`
    SELECT pg_get_constraintdef(oid) AS definition,
      ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = conrelid AND attnum = ANY(conkey)) AS among
    FROM pg_constraint WHERE conrelid = quote_ident(${name})::regclass AND contype IN ('c', 'x')`);
  const named = [...WINDOW, ...constraints.flatMap(({ definition }) => definition.split(/\W+/))];
  return {
    ordered: instants.filter((column) => named.includes(column)),
    exclusions: constraints.flatMap(({ definition, among }) => {
      const [, start = '', end = ''] = /^EXCLUDE.*tstzrange\("?(\w+)"?, "?(\w+)/.exec(definition) ?? [];
      return instants.includes(start) && instants.includes(end) ? [{ start, end, among }] : [];
    }),
  };
}
