import { type Database, type GridColumn, type Sql, sql, unique } from '@chancery/platform';
import { isNumeric, masked, valueOf } from './column-sql';
import { ALL, type Selection } from './selection';

type Row = Record<string, unknown>;
const PLACEHOLDER = /\{(\w+)\}/g;

/** Where a row holds the name that goes with a relation's id. */
export const nameKey = ({ key, display }: GridColumn) => (display ? `${key.replace(/_id$/, '')}_name` : null);

/** The values of a row by name: the columns, what their links need, and the extras. */
function fieldsOf({ open, columns, request }: Selection): [string, Sql][] {
  const linked = columns.flatMap(({ link = '' }) => [...link.matchAll(PLACEHOLDER)].map(([, key]) => key));
  const others = open.columns.filter(
    ({ key, exported }) => linked.includes(key) || (request.wholeRows && exported !== 'only'),
  );
  return [
    ['id', open.definition.id],
    ...Object.entries(open.definition.extras ?? {}),
    ...unique([...columns, ...others]).flatMap((column): [string, Sql][] => {
      const value: [string, Sql] = [column.key, isNumeric(column) ? sql`${valueOf(column)}::float8` : valueOf(column)];
      return column.display ? [value, [nameKey(column)!, masked(column, column.display)]] : [value];
    }),
  ];
}

/** Turns the statement's numbered values into a row. What is the same for all rows is worked out once. */
function rowReader(fields: string[], actions: string[], links: GridColumn[]): (values: Row) => Row {
  const numbered = <T>(prefix: string, items: T[]) =>
    items.map((item, index) => ({ item, alias: `${prefix}${index}` }));
  const [named, allowed] = [numbered('f', fields), numbered('a', actions)];
  // Splitting leaves the placeholders' names at the odd places.
  const linked = numbered(
    'shut',
    links.map(({ key, link }) => ({ key, parts: link!.split(PLACEHOLDER) })),
  );
  const blank: Row = Object.fromEntries([...fields, 'actions', '_links'].map((name) => [name, null]));
  return (values) => {
    const row = { ...blank };
    for (const { item, alias } of named) row[item] = values[alias];
    const paths: Record<string, string> = {};
    for (const {
      item: { key, parts },
      alias,
    } of linked) {
      if (values[alias] || row[key] === null || parts.some((part, place) => place % 2 && row[part] == null)) continue;
      paths[key] = parts.reduce(
        (path, part, place) => path + (place % 2 ? encodeURIComponent(String(row[part])) : part),
      );
    }
    row.actions = allowed.filter(({ alias }) => values[alias]).map(({ item }) => item);
    row._links = paths;
    return row;
  };
}

function knownTotal(db: Database, selection: Selection): Promise<number> | undefined {
  const { from, total, viewTotal } = selection.open.definition;
  if (total && selection.isWhole) return total();
  if (!selection.isWholeView) return undefined;
  // A saved view that narrows nothing holds what `all` does.
  const view = selection.viewConditions.length ? selection.view : ALL;
  return viewTotal?.(view, () => db.count(sql`${from} WHERE ${selection.shown}`));
}

/**
 * One statement. It finds the page's keys first, so that columns, links and actions are worked out for those rows alone,
 * and it counts only when the page is full. PostgreSQL drops the left joins that the keys and the count do not use.
 */
export async function readPage(
  db: Database,
  selection: Selection,
): Promise<{ rows: Row[]; total: number; partial?: boolean }> {
  const { open, shown: where, pageSize, request } = selection;
  const { from, tieBreak, countsAhead, where: inReach } = open.definition;
  const offset = (request.page - 1) * pageSize;
  const fields = fieldsOf(selection);
  const actions = Object.entries(open.definition.actions ?? {});
  const links = selection.columns.filter(({ link }) => link);
  const selected = [
    ...fields.map(([, value], index) => sql`${value} AS ${sql.raw(`f${index}`)}`),
    ...actions.map(([, allowed], index) => sql`(${allowed}) AS ${sql.raw(`a${index}`)}`),
    ...links.flatMap(({ linkWhere }, index) =>
      linkWhere ? sql`(${linkWhere(open.actor)}) IS NOT TRUE AS ${sql.raw(`shut${index}`)}` : [],
    ),
  ];
  const size = sql.raw(`${pageSize}`);
  const page = sql`FROM ${from} WHERE ${where} ORDER BY ${selection.order} LIMIT ${size} OFFSET ${offset ? sql`${offset}` : sql`0`}`;
  // A search has to find every match before it can sort, so it counts them on the way.
  const keys = selection.search
    ? sql`SELECT array_agg(grid_key) AS grid_keys, max(grid_count) AS grid_total
        FROM (SELECT ${tieBreak} AS grid_key, count(*) OVER () AS grid_count ${page}) matches`
    : sql`SELECT ARRAY(SELECT ${tieBreak} ${page}) AS grid_keys`;
  const known = await knownTotal(db, selection);
  const most = countsAhead && !selection.search ? offset + countsAhead : undefined;
  const all = most
    ? sql`(SELECT FROM ${from} WHERE ${where} ORDER BY ${selection.order} LIMIT ${most}) counted`
    : sql`${from} WHERE ${where}`;
  const counted = selection.search
    ? sql`grid_total`
    : sql`CASE WHEN cardinality(grid_keys) = ${size} THEN (SELECT count(*) FROM ${all}) END`;
  const statement = sql`WITH grid_page AS MATERIALIZED (${keys}) SELECT ${sql.join(selected)}, ${known === undefined ? counted : sql`NULL`} AS total
    FROM grid_page, unnest(grid_keys) WITH ORDINALITY AS grid_row(grid_row_key, grid_place), ${from}
    WHERE ${tieBreak} = grid_row_key AND (${inReach}) ORDER BY grid_place`;
  const found = await (selection.isPlain ? db.preparedRows<Row>(statement) : db.rows<Row>(statement));
  const rows = found.map(
    rowReader(
      fields.map(([name]) => name),
      actions.map(([name]) => name),
      links,
    ),
  );
  if (known !== undefined) return { rows, total: known };
  const pastTheEnd = offset > 0 && !rows.length;
  const total = pastTheEnd ? await db.count(all) : Number(found[0]?.total ?? offset + rows.length);
  return { rows, total, partial: total === most };
}
