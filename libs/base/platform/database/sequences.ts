import type { QueryRunner } from 'typeorm';

/** Each sequence that feeds a column, with a query that gives the column's highest value if the sequence is behind it. */
const OWNED = `SELECT s.oid::regclass::text AS name,
    format('SELECT max(%1$I) AS highest FROM %2$s HAVING max(%1$I) > (SELECT last_value - (NOT is_called)::int FROM %3$s)',
      attname, attrelid::regclass, s.oid::regclass) AS lag
  FROM pg_class s
  JOIN pg_depend ON classid = 'pg_class'::regclass AND objid = s.oid AND deptype IN ('a', 'i')
  JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
  WHERE s.relkind = 'S' AND s.relnamespace = current_schema()::regnamespace
    AND atttypid IN ('int2'::regtype, 'int4'::regtype, 'int8'::regtype)
  ORDER BY 1`;

/** Moves each sequence past its table's rows, so that the next id is free. None ever moves back. */
export async function advanceSequences(runner: QueryRunner): Promise<void> {
  for (const { name, lag } of (await runner.query(OWNED)) as { name: string; lag: string }[]) {
    if (!(await runner.query(lag)).length) continue;
    await runner.manager.transaction(async () => {
      // Altering is the one way to lock a sequence. Without it, another server could draw past the value set here.
      await runner.query(`ALTER SEQUENCE ${name} NO CYCLE`);
      await runner.query(`SELECT setval($1, highest) FROM (${lag}) behind`, [name]);
    });
  }
}
