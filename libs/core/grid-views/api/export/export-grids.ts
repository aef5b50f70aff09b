import { PassThrough } from 'node:stream';
import { Injectable, StreamableFile } from '@nestjs/common';
import {
  Config,
  Database,
  DomainError,
  forbidden,
  Log,
  openConnection,
  refusal,
  type Sql,
  sql,
} from '@chancery/platform';
import type { Selection } from '../query/selection';
import { type Cell, cellSql, type ExportFormat } from './export-format';

const BATCH = 1000;
const MOST_AT_ONCE = 8;
const MOST_MINUTES = 15;

@Injectable()
export class ExportGrids {
  private running = 0;

  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  async export(selection: Selection, format: ExportFormat): Promise<StreamableFile> {
    const { actor, grid, definition, mayExport } = selection.open;
    if (!grid.exportAbility) throw forbidden('This grid has no export.');
    const reach = actor.require(grid.exportAbility);
    if (!mayExport) throw forbidden(`You may not ${grid.exportAbility.label} for the whole kingdom.`);
    if (selection.unfit.length) {
      const faults = selection.unfit.map(({ message }) => message).join(' ');
      throw refusal('UNFIT_FILTER', `${faults} Mend the view, or export without it.`);
    }
    const columns = [
      ...selection.columns.filter(({ exported }) => exported !== 'never'),
      ...selection.open.columns.filter(({ exported }) => exported === 'only'),
    ];
    const statement = sql`SELECT ${sql.join(columns.map((column) => cellSql(column, actor.calendar.zone)))}
      FROM ${definition.from} WHERE ${sql.and(selection.where, definition.exportWhere?.(reach))} ORDER BY ${selection.order}`;
    if (this.running >= MOST_AT_ONCE) {
      throw new DomainError(429, 'TOO_MANY_EXPORTS', 'Many exports are running. Try again in a minute.', {
        retry_after: 60,
      });
    }
    this.running++;
    const out = new PassThrough();
    const deadline = setTimeout(() => out.destroy(), MOST_MINUTES * 60_000).unref();
    out.once('close', () => {
      this.running--;
      clearTimeout(deadline);
    });
    try {
      await this.audit(
        selection,
        format,
        columns.map(({ key }) => key),
      );
    } catch (error) {
      out.destroy();
      throw error;
    }
    format
      .write({ title: grid.title, columns, batches: this.batches(statement) }, out)
      .catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') this.log.error('An export failed', error, { grid: grid.key });
        out.destroy(error);
      });
    const name = `${grid.title.toLowerCase().replace(/\W+/g, '-')}-${actor.calendar.today}.${format.extension}`;
    return new StreamableFile(out, { type: format.type, disposition: `attachment; filename="${name}"` });
  }

  /** Names the columns and what was filtered on, but no values, since those can be someone's private details. */
  private audit({ open, view, search, filters, expression }: Selection, format: ExportFormat, columns: string[]) {
    const filtered_by = [
      ...filters.map(({ field }) => field),
      ...(search ? ['search'] : []),
      ...(expression ? ['expression'] : []),
    ];
    const after = { grid: open.grid.key, format: format.extension, view, columns, filtered_by };
    return this.db.command(open.actor, async (tx) =>
      tx.audit({ action: 'exported', entity_type: 'grids', label: open.grid.title, after }),
    );
  }

  /** On a connection of its own, so that a slow download keeps none from other requests. */
  private async *batches(statement: Sql): AsyncGenerator<Cell[][]> {
    const { default: Cursor } = await import('pg-cursor');
    const client = await openConnection(this.config.databaseUrl);
    try {
      const { text, values } = statement.compile();
      const cursor = client.query(new Cursor<Cell[]>(text, values, { rowMode: 'array' }));
      for (let rows = await cursor.read(BATCH); rows.length; rows = await cursor.read(BATCH)) yield rows;
    } finally {
      await client.end();
    }
  }
}
