import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Database,
  Domains,
  notEnded,
  type PluginParts,
  SEND_MAIL,
  snakeCase,
  sql,
  type Transaction,
} from '@chancery/platform';
import { DIRECT_GRANT, Grant, Grants } from '@chancery/rbac/api';
import { endWarrantsOf, type SubjectKey } from '@chancery/warrants/api';
import { PluginRecord } from './plugin-records';

@Injectable()
export class RemovePlugin {
  constructor(
    private readonly db: Database,
    private readonly domains: Domains,
    private readonly grants: Grants,
  ) {}

  /**
   * Two commands, because the gate reads on another connection and would wait for a dropped table's locks. The record
   * goes last, so a removal that was cut short can be run again.
   */
  async remove(actor: Actor, name: string, parts: PluginParts) {
    const ended = await this.db.command(actor, async (tx) => {
      await this.forget(tx, name, parts);
      return this.endPower(tx, name, parts);
    });
    await this.db.command(actor, async (tx) => {
      await this.drop(tx, name, parts);
      await tx.rows(sql`DELETE FROM documents WHERE starts_with(kind, ${`${name}.`})`);
      await tx.rows(sql`DELETE FROM plugins WHERE name = ${name}`);
      tx.audit({ action: 'removed', entity_type: 'plugins', label: name, before: parts });
    });
    return ended;
  }

  /** The kinds of grant still in force that no plugin claims: a plugin may give grants without saying so. */
  async unclaimedSources(actor: Actor): Promise<string[]> {
    const plugins = await this.db.findAll(PluginRecord);
    const types = await this.db.column<string>(sql`SELECT DISTINCT source_type FROM member_roles g
      WHERE source_type <> ${DIRECT_GRANT} AND ${notEnded('g', actor.calendar.now)} AND source_type NOT LIKE '% (removed)'`);
    return types.filter(
      (type) => !plugins.some(({ name, parts }) => parts.sources.includes(type) || type.startsWith(`${name}.`)),
    );
  }

  private async endPower(tx: Transaction, name: string, { sources }: PluginParts) {
    const its = (type: string) =>
      sql`(${sql.identifier(type)} = ANY(${sources}) OR starts_with(${sql.identifier(type)}, ${`${name}.`}))
        AND ${sql.identifier(type)} NOT LIKE '% (removed)'`;
    const reason = `The plugin ${name} was removed.`;
    const subjects = await tx.rows<SubjectKey>(
      sql`SELECT DISTINCT subject_type, subject_id FROM warrants WHERE ${its('subject_type')}`,
    );
    const warrants = await endWarrantsOf(tx, subjects, tx.now, 'Deactivated', reason);
    const given = await tx.findAll(Grant, its('source_type'), { lock: true });
    const grants = await this.grants.end(tx, given, tx.now, reason);
    // If the plugin comes back, its ids start again, and its new records must not inherit these.
    await tx.rows(sql`UPDATE warrants SET subject_type = subject_type || ' (removed)' WHERE ${its('subject_type')}`);
    await tx.rows(sql`UPDATE member_roles SET source_type = source_type || ' (removed)' WHERE ${its('source_type')}`);
    return { grants: grants.length, warrants: warrants.length };
  }

  /** Its rows in the tables of core. */
  private async forget(tx: Transaction, name: string, { settings, notes, jobs, mail, grids }: PluginParts) {
    const others = this.domains.manifests.filter((manifest) => manifest.name !== name);
    const kept = others.flatMap((manifest) => manifest.settings ?? []).map((setting) => setting.name);
    const prefix = `${snakeCase(name).replaceAll('_', '-')}.`;
    const named = (column: string, names: string[], start: string) =>
      sql`(${sql.raw(column)} = ANY(${names}) OR starts_with(${sql.raw(column)}, ${start}))`;
    for (const rows of [
      sql`settings WHERE ${named('name', [...settings, `Plugin.${name}.Active`], `${name}.`)} AND name <> ALL(${kept})`,
      sql`notes WHERE subject_type = ANY(${notes})`,
      sql`jobs WHERE status <> 'done' AND (${named('name', jobs, prefix)}
        OR name = ${SEND_MAIL} AND ${named(`payload ->> 'template'`, mail, prefix)})`,
      sql`sweeps WHERE ${named('name', jobs, prefix)}`,
      sql`mail_wordings WHERE ${named('name', mail, prefix)}`,
      sql`grid_views WHERE ${named('grid_key', grids, `${name}.`)}`,
      sql`grid_defaults WHERE ${named('grid_key', grids, `${name}.`)}`,
    ])
      await tx.rows(sql`DELETE FROM ${rows}`);
  }

  private async drop(tx: Transaction, name: string, { tables, cache_groups, migrations }: PluginParts) {
    const prefix = `${snakeCase(name)}_`;
    const declared = tx.dataSource.entityMetadatas.flatMap(({ tableName, columns }) =>
      columns.map(({ databaseName }) => `${tableName}.${databaseName}`),
    );
    await tx.takeTurn('migrations');
    // A column that it added to another's table would keep every later backup from being restored.
    const statements = await tx.column<string>(sql`
      SELECT format('DROP TABLE IF EXISTS %I CASCADE', name) FROM unnest(${tables}::text[]) name
      UNION ALL SELECT format('DROP ROUTINE IF EXISTS %s CASCADE', oid::regprocedure) FROM pg_proc p
        WHERE pronamespace = current_schema()::regnamespace AND prorettype = 'trigger'::regtype
          AND (starts_with(proname, ${prefix}) OR
            (SELECT bool_and(relname = ANY(${tables})) FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid WHERE tgfoid = p.oid))
      UNION ALL SELECT format('ALTER TABLE %I DROP COLUMN %I CASCADE', table_name, column_name)
        FROM information_schema.columns WHERE table_schema = current_schema()
          AND table_name = ANY(${tx.dataSource.entityMetadatas.map(({ tableName }) => tableName)}) AND table_name <> ALL(${tables})
          AND starts_with(column_name, ${prefix}) AND table_name || '.' || column_name <> ALL(${declared})
      UNION ALL SELECT format('DROP TRIGGER IF EXISTS %I ON %s', tgname, tgrelid::regclass) FROM pg_trigger t JOIN pg_class c ON c.oid = tgrelid
        WHERE tgname = ANY(${cache_groups.map((group) => `outdate_${group}`)}) AND relname <> ALL(${tables})
          AND relnamespace = current_schema()::regnamespace
      UNION ALL SELECT format('ALTER TABLE cache_versions DROP COLUMN IF EXISTS %I', name) FROM unnest(${cache_groups}::text[]) name`);
    for (const statement of statements) await tx.rows(sql.raw(statement));
    await tx.rows(sql`DELETE FROM migrations WHERE name = ANY(${migrations})`);
  }
}
