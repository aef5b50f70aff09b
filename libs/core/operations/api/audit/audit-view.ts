import { Injectable } from '@nestjs/common';
import { type Actor, AUDIT_GUARDS, Database, Registry, type Sql, sql } from '@chancery/platform';
import { OWN_WORDS, RECORDED_MEMBER } from './audit-search';

/** Entries as `a`, again as `head`, so that a subquery can call the others `a`, which is the name that guards use. */
export const ENTRIES_AS_HEADS = sql`audit_log a
  CROSS JOIN LATERAL (SELECT a.id, a.at, a.actor_kind, a.actor_id, a.command_id) head`;

/** An actor has one instant, which the index serves. It is also what groups the entries of 0.1.0, which have no command id. */
export const SAME_COMMAND = sql`a.at = head.at AND (a.command_id, a.actor_kind, a.actor_id)
  IS NOT DISTINCT FROM (head.command_id, head.actor_kind, head.actor_id)`;

@Injectable()
export class AuditView {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
  ) {}

  /** `audit_log a` as the guards leave it to this reader. Masked in SQL, so that search, filters, sorting and export meet only that. */
  of(actor: Actor) {
    const guards = this.registry.all(AUDIT_GUARDS);
    const masks = guards.flatMap((guard) => guard.masks?.(actor) ?? []);
    const shows = (field: Sql) =>
      sql.and(...masks.map(({ where, keep }) => sql`${field} = ANY(${keep}::text[]) OR (${where}) IS NOT TRUE`));
    const shown = (values: Sql) =>
      masks.length
        ? sql`(SELECT jsonb_object_agg(field, held) FROM jsonb_each(${values}) AS one(field, held) WHERE ${shows(sql`one.field`)})`
        : values;
    return {
      visible: sql`${sql.or(...guards.map((guard) => guard.hides?.(actor)))} IS NOT TRUE`,
      shows,
      before: shown(sql`a.before`),
      after: shown(sql`a.after`),
      /** A column of the member whom the entry is about. */
      person: (column: 'sca_name' | 'search_name') => sql`(SELECT ${sql.raw(column)} FROM members WHERE id = CASE
        WHEN a.entity_type = 'members' THEN CASE WHEN ${shows(sql`'label'`)} THEN a.entity_id END
        WHEN ${shows(sql`'member_id'`)} THEN ${this.memberId} END)`,
    };
  }

  /** The entries whose own words match, whatever the guards would hide of them. */
  worded(pattern: Sql): Sql {
    return sql`SELECT id FROM audit_log WHERE ${sql.raw(OWN_WORDS)} LIKE ${pattern}`;
  }

  /** Every entry whose `person` could have a name that matches. */
  aboutNamed(pattern: Sql): Sql {
    const named = sql`ANY((SELECT ids FROM named)::int[])`;
    const records = this.ownedTables.map(
      (table) => sql`SELECT ${table}::text, id FROM ${sql.identifier(table)} WHERE member_id = ${named}`,
    );
    return sql`WITH named AS (SELECT array_agg(id) AS ids FROM members WHERE search_name LIKE ${pattern})
      SELECT id FROM audit_log WHERE ${sql.raw(RECORDED_MEMBER)} = ${named}
      UNION ALL SELECT unnest(ARRAY(SELECT id FROM audit_log WHERE entity_type = owned.type AND entity_id = owned.number))
      FROM (SELECT 'members', unnest(ids) FROM named UNION ALL ${sql.join(records, ' UNION ALL ')}) owned(type, number)`;
  }

  private get ownedTables(): string[] {
    return this.db.dataSource.entityMetadatas
      .filter((table) => table.findColumnWithDatabaseName('id')?.generationStrategy === 'increment')
      .filter((table) => table.findColumnWithDatabaseName('member_id')?.isSelect)
      .map(({ tableName }) => tableName);
  }

  /** A change holds only what changed, so the record itself says whose it is. One that is gone left its last values. */
  private get memberId(): Sql {
    const cases = this.ownedTables.map(
      (table) => sql`WHEN ${table} THEN coalesce(
        (SELECT member_id FROM ${sql.identifier(table)} owned WHERE owned.id = a.entity_id),
        substring(coalesce(a.after, a.before) ->> 'member_id' FROM '^[0-9]{1,9}$')::int)`,
    );
    return sql`CASE a.entity_type ${sql.join(cases, ' ')} END`;
  }
}
