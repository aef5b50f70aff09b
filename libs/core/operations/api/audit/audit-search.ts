import { migration } from '@chancery/platform';

// Statements must spell these as the indexes do, to be served by them.
export const OWN_WORDS = `name_key(coalesce(actor_name, '') || ' ' || action || ' ' || coalesce(label, ''))`;
export const RECORDED_MEMBER = `substring(coalesce(after, before) ->> 'member_id' FROM '^[0-9]{1,9}$')::int`;

export const indexAuditSearch = migration(
  2026_12_20_01601,
  'IndexAuditSearch',
  `CREATE INDEX audit_log_search ON audit_log USING gin (${OWN_WORDS} gin_trgm_ops) WITH (gin_pending_list_limit = 256);
  CREATE INDEX audit_log_by_member ON audit_log ((${RECORDED_MEMBER})) WHERE ${RECORDED_MEMBER} IS NOT NULL;`,
);
