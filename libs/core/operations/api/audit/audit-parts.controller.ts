import { Controller, Get, Param, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  type AuditEntry,
  Database,
  Int,
  JsonValue,
  Lists,
  Needs,
  Nested,
  notFound,
  NULLABLE,
  Page,
  PageQuery,
  sql,
  Text,
  unique,
} from '@chancery/platform';
import { OperationsAbilities } from '../operations-abilities';
import { AuditView, SAME_COMMAND } from './audit-view';

class AuditChange {
  @Text() field!: string;
  @JsonValue({ optional: true, description: 'Another record is given by its name, where it has one.' })
  before?: unknown;
  @JsonValue({ optional: true }) after?: unknown;
}

class AuditPart {
  @Int() id!: number;
  @Text() action!: string;
  @Text() entity_type!: string;
  @Text(NULLABLE) label!: string | null;
  @Text({ nullable: true, description: 'The member whom it is about.' }) person!: string | null;
  @Text(NULLABLE) reason!: string | null;
  @Nested(() => AuditChange, { list: true }) changes!: AuditChange[];
}

type Entry = Omit<AuditPart, 'changes'> & Pick<AuditEntry, 'before' | 'after'>;

@Controller('audit-log/:id/parts')
export class AuditPartsController {
  constructor(
    private readonly db: Database,
    private readonly view: AuditView,
  ) {}

  @Get()
  @Needs(OperationsAbilities.viewAudit)
  @Lists(AuditPart, 'List the entries of the command that wrote an entry')
  async list(@Acting() actor: Actor, @Param('id') id: string, @Query() query: PageQuery): Promise<Page<AuditPart>> {
    const { visible, shows, before, after, person } = this.view.of(actor);
    if (!/^\d{1,15}$/.test(id) || !(await this.db.exists(sql`audit_log a WHERE a.id = ${id} AND ${visible}`)))
      throw notFound('Entry');
    const page = await Page.read<Entry>(
      this.db,
      {
        select: sql`a.id, a.action, a.entity_type, ${person('sca_name')} AS person, ${before} AS before, ${after} AS after,
          CASE WHEN ${shows(sql`'label'`)} THEN a.label END AS label, CASE WHEN ${shows(sql`'reason'`)} THEN a.reason END AS reason`,
        from: sql`audit_log head JOIN audit_log a ON ${SAME_COMMAND}`,
        where: sql`head.id = ${id} AND ${visible}`,
        order: sql`a.id`,
      },
      query,
    );
    const names = await this.names(page.rows);
    return page.map(({ before, after, ...entry }) => ({
      ...entry,
      changes: unique(Object.keys({ ...before, ...after })).map((field) => {
        const named = (value: unknown) => names.get(`${entry.entity_type}.${field}`)?.get(value) ?? value;
        return { field, before: named(before?.[field]), after: named(after?.[field]) };
      }),
    }));
  }

  /** By `table.column`, the names of the records that these entries' foreign keys point at. */
  private async names(entries: Entry[]) {
    const names = new Map<string, Map<unknown, string>>();
    for (const { tableName, foreignKeys } of this.db.dataSource.entityMetadatas) {
      const values = entries
        .filter(({ entity_type }) => entity_type === tableName)
        .flatMap(({ before, after }) => [before, after]);
      for (const {
        columnNames: [field = ''],
        referencedEntityMetadata: target,
      } of foreignKeys) {
        const ids = values.map((held) => held?.[field]).filter(Number.isSafeInteger);
        const name = ['sca_name', 'name'].find((column) => target.findColumnWithDatabaseName(column));
        if (!ids.length || !name) continue;
        const rows = await this.db.rows<{ id: number; name: string }>(
          sql`SELECT id, ${sql.identifier(name)} AS name FROM ${sql.identifier(target.tableName)} WHERE id = ANY(${ids}::bigint[])`,
        );
        names.set(`${tableName}.${field}`, new Map(rows.map((row) => [row.id, row.name])));
      }
    }
    return names;
  }
}
