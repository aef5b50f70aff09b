import type { EntityMetadata } from 'typeorm';
import { sql, type Sql } from './sql';

export type Values = Record<string, unknown>;

// Rows travel as one JSON parameter, so a statement holds any number of them.
function given(table: EntityMetadata, list: Values[]): Sql {
  const binary = table.columns.filter(({ type }) => type === 'bytea').map(({ databaseName }) => databaseName);
  const encode = (row: Values) => {
    const hex = binary.filter((name) => row[name]).map((name) => [name, `\\x${(row[name] as Buffer).toString('hex')}`]);
    return hex.length ? { ...row, ...Object.fromEntries(hex) } : row;
  };
  return sql`jsonb_array_elements(${JSON.stringify(list.map(encode))}::jsonb) AS given(value),
    jsonb_populate_record(NULL::${sql.identifier(table.tableName)}, given.value) AS v`;
}

/** Each column that any row sets, with its value; a row that leaves it out gets `otherwise`. */
function assignments(table: EntityMetadata, list: Values[], otherwise: (name: string) => string): [string, string][] {
  const names = new Set<string>();
  for (const row of list) for (const name in row) if (row[name] !== undefined) names.add(name);
  return [...names].map((name) => {
    if (!table.findColumnWithDatabaseName(name)) throw new Error(`${table.tableName} has no column ${name}.`);
    const always = list.every((row) => row[name] !== undefined);
    const value = `v."${name}"`;
    return [
      `"${name}"`,
      always ? value : `CASE WHEN given.value ? '${name}' THEN ${value} ELSE ${otherwise(name)} END`,
    ];
  });
}

export function insertStatement(table: EntityMetadata, list: Values[]): Sql {
  const defaultOf = (name: string) =>
    table.dataSource.driver.normalizeDefault(table.findColumnWithDatabaseName(name)!) ?? 'NULL';
  const columns = assignments(table, list, defaultOf);
  return sql`INSERT INTO ${sql.identifier(table.tableName)} AS t (${sql.raw(columns.map(([name]) => name).join())})
    SELECT ${sql.raw(columns.map(([, value]) => value).join())} FROM ${given(table, list)}`;
}

/** Each row carries its `id`. */
export function updateStatement(table: EntityMetadata, list: Values[]): Sql {
  const columns = assignments(table, list, (name) => `t."${name}"`).filter(([name]) => name !== '"id"');
  return sql`UPDATE ${sql.identifier(table.tableName)} AS t
    SET ${sql.raw(columns.map(([name, value]) => `${name} = ${value}`).join())}
    FROM ${given(table, list)} WHERE t.id = v.id AND t.id = ANY(${list.map(({ id }) => id)})`;
}
