import type { Reader } from './reader';
import { sql, type Sql } from './sql';

export interface Paging {
  page?: number;
  limit?: number;
}

/** Part of a list. It leaves a controller as `{data, meta: {pagination, …}}`. */
export class Page<T> {
  constructor(
    readonly rows: T[],
    readonly total: number,
    readonly page: number,
    readonly perPage: number,
    readonly meta: object = {},
  ) {}

  /** A page of a list that is in memory already. */
  static of<T>(all: readonly T[], paging: Paging, size?: PageSize): Page<T> {
    const { page, limit } = resolve(paging, size);
    return new Page(all.slice((page - 1) * limit, page * limit), all.length, page, limit);
  }

  static async read<T>(reader: Reader, query: PageQuery, paging: Paging, size?: PageSize): Promise<Page<T>> {
    const { page, limit } = resolve(paging, size);
    const rows = await reader.rows<T>(sql`SELECT ${query.select} FROM ${query.from} WHERE ${query.where}
      ORDER BY ${query.order} LIMIT ${limit} OFFSET ${(page - 1) * limit}`);
    const whole = page === 1 && rows.length < limit;
    const total = whole
      ? rows.length
      : await (query.total?.() ?? reader.count(sql`${query.from} WHERE ${query.where}`));
    return new Page(rows, total, page, limit);
  }

  /** As `read`, where every row must be found before any can be sorted. They are counted on the way. */
  static async readOnce<T>(reader: Reader, query: PageQuery, paging: Paging, size?: PageSize): Promise<Page<T>> {
    const { page, limit } = resolve(paging, size);
    const found = await reader.rows<{ page_total: number }>(sql`SELECT ${query.select}, count(*) OVER () AS page_total
      FROM ${query.from} WHERE ${query.where} ORDER BY ${query.order} LIMIT ${limit} OFFSET ${(page - 1) * limit}`);
    const total = found[0]?.page_total ?? (page > 1 ? await reader.count(sql`${query.from} WHERE ${query.where}`) : 0);
    const rows = found.map(({ page_total: _, ...row }) => row as T);
    return new Page(rows, total, page, limit);
  }

  map<U>(present: (row: T) => U): Page<U> {
    return this.withRows(this.rows.map(present));
  }

  withRows<U>(rows: U[]): Page<U> {
    return new Page(rows, this.total, this.page, this.perPage, this.meta);
  }

  toJSON() {
    const { total, page, perPage } = this;
    const pagination = { total, page, per_page: perPage, total_pages: Math.max(1, Math.ceil(total / perPage)) };
    return { data: this.rows, meta: { pagination, ...this.meta } };
  }
}

interface PageQuery {
  select: Sql;
  from: Sql;
  where: Sql;
  /** End with a unique column, so that pages neither repeat nor miss a row. */
  order: Sql;
  /** For a list that knows its length without counting. It must never be stale. */
  total?(): Promise<number>;
}

interface PageSize {
  usual: number;
  most: number;
}

// A limit past the most is lowered rather than refused, as KMP's callers expect.
function resolve({ page = 1, limit }: Paging, size: PageSize = { usual: 50, most: 200 }) {
  return { page: Math.max(1, page), limit: Math.max(1, Math.min(limit ?? size.usual, size.most)) };
}
