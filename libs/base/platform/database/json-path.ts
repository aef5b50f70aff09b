import { invalid } from '@chancery/basics';
import { sql, type Sql } from './sql';

const STEP = /\.([^.[\]]+)|\[(\d{1,6}|\*)\]/g;
const PATH = new RegExp(`^\\$(?:${STEP.source}){1,10}$`);

/** The non-null `jsonb` values that `$.a.b`, `$.a[0]` or `$.a[*].b` finds, as a table with the one column `found`. */
export function jsonPathValues(document: Sql, path: string): Sql {
  if (path.length > 200 || !PATH.test(path)) {
    throw invalid(`${path.slice(0, 200)} is not a path such as $.a.b, $.a[0] or $.a[*].b, of at most 10 steps.`);
  }
  const quoted = path.replace(STEP, (step, key?: string) => (key ? `.${JSON.stringify(key)}` : step));
  return sql`jsonb_path_query(${document}, ${`${quoted} ? (@.type() != "null")`}::jsonpath) AS found`;
}
