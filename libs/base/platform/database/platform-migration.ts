import { migration, outdatesCache, STAMPED } from './migration';

export const createPlatform = migration(
  2026_12_19_00010,
  'CreatePlatform',
  String.raw`
  CREATE EXTENSION IF NOT EXISTS citext;
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  CREATE EXTENSION IF NOT EXISTS unaccent;
  CREATE EXTENSION IF NOT EXISTS btree_gist;

  -- No look-alike characters, and a letter first so that an id never reads as a number.
  CREATE FUNCTION new_public_id() RETURNS text LANGUAGE sql VOLATILE AS $$
    SELECT string_agg(substr('abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789',
      1 + get_byte(bytes, i) % CASE WHEN i = 0 THEN 49 ELSE 57 END, 1), '' ORDER BY i)
    FROM sha256(uuid_send(gen_random_uuid())) AS bytes, generate_series(0, 7) AS i
  $$;

  -- A name as search sees it: no case, accents or apostrophes; thorn is th, eth is d, ash is ae.
  CREATE FUNCTION fold_name(name text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN lower(regexp_replace(unaccent('unaccent'::regdictionary, translate(name, U&'\00B4\02BB\02BC\2018\2019', '')),
      U&'[''\0060\0300-\036F]', '', 'g') COLLATE "und-x-icu") COLLATE "default";

  -- What is searched: the folded name, and for a name with eth also its spelling with th.
  CREATE FUNCTION name_key(name text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN fold_name(name) ||
      CASE WHEN name ~ '[Ðð]' THEN E'\n' || fold_name(regexp_replace(name, '[Ðð]', 'th', 'g')) ELSE '' END;

  CREATE FUNCTION name_pattern(word text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN '%' || regexp_replace(fold_name(word), '([\\%_])', '\\\1', 'g') || '%';

  CREATE TABLE cache_versions (
    id boolean PRIMARY KEY DEFAULT true CHECK (id),
    general bigint NOT NULL DEFAULT 0,
    member_permissions bigint NOT NULL DEFAULT 0,
    permission_structure bigint NOT NULL DEFAULT 0,
    branch_structure bigint NOT NULL DEFAULT 0
  );
  INSERT INTO cache_versions DEFAULT VALUES;

  -- Runs at commit and once for each group, so the one row is held only for a moment.
  CREATE FUNCTION outdate_cache() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    IF current_setting('chancery.outdated_' || TG_ARGV[0], true) IS DISTINCT FROM 'yes' THEN
      PERFORM set_config('chancery.outdated_' || TG_ARGV[0], 'yes', true);
      EXECUTE format('UPDATE cache_versions SET %1$I = %1$I + 1', TG_ARGV[0]);
    END IF;
    RETURN NULL;
  END $$;

  CREATE TABLE audit_log (
    id bigserial PRIMARY KEY,
    at timestamptz NOT NULL,
    actor_kind text NOT NULL,
    actor_id int,
    actor_name text NOT NULL,
    action text NOT NULL,
    entity_type text NOT NULL,
    entity_id int,
    label text,
    reason text,
    before jsonb,
    after jsonb
  );
  CREATE INDEX ON audit_log (entity_type, entity_id);
  CREATE INDEX ON audit_log (at, id);
  CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN RAISE EXCEPTION 'The audit log is append-only.'; END $$;
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();

  CREATE TABLE jobs (
    id bigserial PRIMARY KEY,
    uid uuid NOT NULL DEFAULT gen_random_uuid(),
    name text NOT NULL,
    summary text,
    payload jsonb NOT NULL DEFAULT '{}',
    secrets jsonb,
    once_key text UNIQUE,
    status text NOT NULL DEFAULT 'waiting',
    attempts int NOT NULL DEFAULT 0,
    created timestamptz NOT NULL,
    run_at timestamptz NOT NULL,
    finished timestamptz,
    last_error text
  );
  CREATE INDEX ON jobs (created, id);
  CREATE INDEX jobs_due ON jobs (run_at) WHERE status = 'waiting';
  CREATE INDEX jobs_failed ON jobs (id) WHERE status = 'failed';

  CREATE TABLE sweeps (name text PRIMARY KEY, last_started timestamptz NOT NULL);

  CREATE TABLE settings (
    ${STAMPED},
    name text NOT NULL UNIQUE,
    type text NOT NULL,
    value jsonb,
    description text,
    secret boolean NOT NULL DEFAULT false,
    version int NOT NULL DEFAULT 1
  );
  ${outdatesCache('settings', 'general')}

  CREATE TABLE signing_keys (name text PRIMARY KEY, material text NOT NULL);
  ${outdatesCache('signing_keys', 'general', 'UPDATE OR DELETE')}
  `,
);

export const groupAuditEntries = migration(
  2026_12_20_00700,
  'GroupAuditEntries',
  'ALTER TABLE audit_log ADD COLUMN command_id uuid;',
);

// An erasure may reword entries. It cannot remove one, or change who did what to which record and when.
export const allowErasure = migration(
  2026_12_20_00910,
  'AllowErasure',
  `DROP TRIGGER append_only ON audit_log;
  CREATE TRIGGER append_only BEFORE DELETE OR TRUNCATE OR UPDATE OF id, at, actor_kind, actor_id, action, entity_type, entity_id, command_id
    ON audit_log FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
  CREATE TRIGGER only_erasure BEFORE UPDATE ON audit_log FOR EACH STATEMENT
    WHEN (current_setting('chancery.erasing', TRUE) IS DISTINCT FROM 'on') EXECUTE FUNCTION refuse_audit_change();`,
);

// Each name folds as it did, so what is stored and indexed stays true. Plain ASCII skips the dictionary, the pattern and ICU.
export const foldPlainNames = migration(
  2026_12_20_01600,
  'FoldPlainNames',
  `CREATE FUNCTION fold_accented(name text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN lower(regexp_replace(unaccent('unaccent'::regdictionary, translate(name, U&'\\00B4\\02BB\\02BC\\2018\\2019', '')),
      U&'[''\\0060\\0300-\\036F]', '', 'g') COLLATE "und-x-icu") COLLATE "default";

  CREATE OR REPLACE FUNCTION fold_name(name text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN octet_length(name) = length(name)
      THEN lower(replace(replace(name, '''', ''), U&'\\0060', '') COLLATE "C") COLLATE "default" ELSE fold_accented(name) END;

  CREATE OR REPLACE FUNCTION name_key(name text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN strpos(name, 'Ð') + strpos(name, 'ð') > 0
      THEN fold_accented(name) || E'\\n' || fold_accented(regexp_replace(name, '[Ðð]', 'th', 'g')) ELSE fold_name(name) END;`,
);
