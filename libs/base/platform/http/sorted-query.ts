import { Int, MOST_INTEGER, Text } from './fields';
import { PageQuery } from './shared-shapes';

export class SortedQuery extends PageQuery {
  @Text({ optional: true, description: 'A field to order by. One that cannot be used is ignored.' }) sort?: string;
  @Text({ optional: true, description: '`asc` (the default) or `desc`.' }) direction?: string;
}

/** Paging as in KMP's officer lists, where a number out of range becomes the nearest one in range. */
export class ClampedQuery {
  @Int({ optional: true, least: -MOST_INTEGER }) page?: number;
  @Int({ optional: true, least: -MOST_INTEGER, description: 'Rows a page, from 1 to 200.' }) limit?: number;
}

/** The order that was asked for, if it is among these fields. KMP's callers may write `Members.sca_name`. */
export function chosenOrder<K extends string>({ sort, direction }: SortedQuery, fields: readonly K[]) {
  const field = fields.find((name) => name === sort?.split('.').at(-1));
  return field && { field, descending: direction?.toLowerCase() === 'desc' };
}

const collator = new Intl.Collator('en');

/** Rows in memory in the order asked for. Ties keep the order that they came in. */
export function sortedBy<T>(
  rows: readonly T[],
  query: SortedQuery,
  fields: readonly (keyof T & string)[],
): readonly T[] {
  const order = chosenOrder(query, fields);
  if (!order) return rows;
  const compare = (a: unknown, b: unknown) =>
    typeof a === 'string' || typeof b === 'string'
      ? collator.compare(String(a ?? ''), String(b ?? ''))
      : Number(a) - Number(b);
  return rows.toSorted((a, b) => compare(a[order.field], b[order.field]) * (order.descending ? -1 : 1));
}
