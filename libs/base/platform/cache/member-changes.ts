import { Column, Entity, PrimaryColumn } from 'typeorm';
import { migration } from '../database/migration';

/**
 * Whom one version of `member_permissions` was raised for. A version that has no row here was raised for everyone: by
 * a table that names no member, for too many at once, or so long ago that its slot has been used again.
 */
@Entity('member_changes')
export class MemberChange {
  @PrimaryColumn('int') slot!: number;
  @Column('bigint') version!: number;
  @Column('int', { array: true }) member_ids!: number[];
}

export const logMemberChanges = migration(
  2026_12_20_01500,
  'LogMemberChanges',
  `CREATE TABLE member_changes (slot int PRIMARY KEY, version bigint NOT NULL, member_ids int[] NOT NULL);

  -- Runs at commit. Its arguments are the columns that hold the ids of the members whom the row bears on.
  CREATE FUNCTION outdate_members() RETURNS trigger LANGUAGE plpgsql AS $$
  DECLARE
    raised text := COALESCE(current_setting('chancery.outdated_members', true), '');
    ids int[];
  BEGIN
    IF raised = 'all' THEN RETURN NULL; END IF;
    ids := ARRAY(SELECT DISTINCT (one ->> name)::int FROM unnest(ARRAY[to_jsonb(OLD), to_jsonb(NEW)]) one, unnest(TG_ARGV) name
      WHERE one ->> name IS NOT NULL);
    IF raised = '' THEN
      UPDATE cache_versions SET member_permissions = member_permissions + 1 RETURNING member_permissions INTO raised;
      PERFORM set_config('chancery.outdated_members', raised, true);
      INSERT INTO member_changes VALUES (raised::bigint % 256, raised::bigint, ids)
        ON CONFLICT (slot) DO UPDATE SET version = EXCLUDED.version, member_ids = EXCLUDED.member_ids;
    ELSE
      UPDATE member_changes SET member_ids = member_ids || ids WHERE version = raised::bigint AND cardinality(member_ids) < 100;
      IF NOT FOUND THEN
        DELETE FROM member_changes WHERE version = raised::bigint;
        PERFORM set_config('chancery.outdated_members', 'all', true);
      END IF;
    END IF;
    RETURN NULL;
  END $$;`,
);

interface MemberTrigger {
  /** The columns that hold the ids of the members whom a row bears on. */
  members?: string[];
  events?: string;
  when?: string;
  name?: string;
}

/** As `outdatesCache` with `member_permissions`, but the stores that are kept `byMember` lose only those whom the row names. */
export function outdatesMembers(table: string, trigger: MemberTrigger = {}): string {
  const {
    members = ['member_id'],
    events = 'INSERT OR UPDATE OR DELETE',
    when,
    name = 'outdate_member_permissions',
  } = trigger;
  return `DROP TRIGGER IF EXISTS ${name} ON ${table};
    CREATE CONSTRAINT TRIGGER ${name} AFTER ${events} ON ${table} DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
    ${when ? `WHEN (${when})` : ''} EXECUTE FUNCTION outdate_members(${members.map((column) => `'${column}'`).join()});`;
}
