import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Database,
  DomainError,
  forbidden,
  invalidField,
  Log,
  MOST_BULK_ROWS,
  raise,
  readInput,
  refusal,
  sql,
  unique,
} from '@chancery/platform';
import { Grids, type OpenGrid } from '../grids';
import { textOf } from '../query/column-sql';
import { readableRows, type Selection } from '../query/selection';
import type { BulkInput, BulkOutcome, BulkReport } from './bulk-shapes';

const TOO_MANY = `An action takes at most ${MOST_BULK_ROWS} rows at once. Narrow the list, and do it in parts.`;
const UNKNOWN = { refusal: 'NOT_FOUND', message: 'This row is gone, or is not open to you.' };
const FAILED = { refusal: 'INTERNAL_ERROR', message: 'Something went wrong on the server. Check this row.' };
const NOT_TRIED = { refusal: 'NOT_TRIED', message: 'Not tried, since the server failed on an earlier row.' };

@Injectable()
export class BulkActions {
  constructor(
    private readonly db: Database,
    private readonly grids: Grids,
    private readonly log: Log,
  ) {}

  /** Every row of the selection, on whichever page. */
  async ids({ open, shown, order }: Selection): Promise<string[]> {
    const rows = await this.db.rows<{ id: string }>(sql`SELECT (${open.definition.id})::text AS id
      FROM ${open.definition.from} WHERE ${shown} ORDER BY ${order} LIMIT ${MOST_BULK_ROWS + 1}`);
    if (rows.length > MOST_BULK_ROWS) throw refusal('TOO_MANY_ROWS', TOO_MANY);
    return rows.map(({ id }) => id);
  }

  async run(actor: Actor, key: string, actionKey: string, request: BulkInput): Promise<BulkReport> {
    const { dry_run = false } = request;
    const ids = unique(request.ids);
    if (!ids.length || ids.length > MOST_BULK_ROWS)
      throw invalidField('ids', ids.length ? TOO_MANY : 'Choose at least one row.');
    const open = await this.grids.open(actor, key);
    const action =
      this.grids.bulkActions(actor, key).find((offered) => offered.key === actionKey) ??
      raise(forbidden('This list offers you no such action. Its bulk_actions are those that you may take.'));
    const input = action.input ? readInput(action.input, request.input ?? {}) : {};
    const names = await this.names(open, ids);
    const rows = await this.db.batch(actor, { dryRun: dry_run || !!action.together }, () =>
      this.oneByOne(ids, names, (id) => action.each(actor, id, input)),
    );
    const passed = rows.filter((row) => !row.refusal).map(({ id }) => id);
    return { dry_run, rows, ...(!dry_run && passed.length && (await action.together?.(actor, passed, input))) };
  }

  /** A refusal stops only its row. A failure stops the rest too, but what was done is still reported. */
  private async oneByOne(ids: string[], names: Map<string, string | null>, act: (id: string) => Promise<string>) {
    const rows: BulkOutcome[] = [];
    let failed = false;
    const outcome = async (id: string) => {
      if (!names.has(id)) return UNKNOWN;
      if (failed) return NOT_TRIED;
      try {
        return { refusal: null, message: await act(id) };
      } catch (error) {
        if (error instanceof DomainError) return { refusal: error.code, message: error.message };
        this.log.error('A bulk action failed', error);
        failed = true;
        return FAILED;
      }
    };
    for (const id of ids) rows.push({ id, name: names.get(id) ?? null, ...(await outcome(id)) });
    return rows;
  }

  /** Only of the rows that the reader's grid holds, so that an id tells nothing of any other. */
  private async names(open: OpenGrid, ids: string[]) {
    const { from, id, rowName = textOf(open.columns[0]!) } = open.definition;
    const rows = await this.db.rows<{
      id: string;
      name: string | null;
    }>(sql`SELECT (${id})::text AS id, ${rowName} AS name
      FROM ${from} WHERE ${sql.and(readableRows(open), sql`(${id})::text = ANY(${ids}::text[])`)}`);
    return new Map(rows.map((row) => [row.id, row.name]));
  }
}
