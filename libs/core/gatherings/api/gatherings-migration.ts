import { addCacheGroup, migration, outdatesCache, PUBLIC_RECORD, STAMPED, watchedByGate } from '@chancery/platform';

declare module '@chancery/platform' {
  interface CacheGroups {
    /** What the public calendar shows. */
    gatherings: true;
    stewards: true;
  }
}

const SHOWN = ['gatherings', 'gathering_types', 'gathering_activities', 'gathering_offerings', 'gathering_staff'];

/** What decides whether, and how, the public calendar names a steward or royalty. */
const NAMED = ['sca_name', 'birth_month', 'birth_year', 'account_status', 'deleted'];

const outdatesWhen = (name: string, event: string, condition: string) =>
  `CREATE CONSTRAINT TRIGGER outdate_${name} AFTER ${event} DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW WHEN (${condition}) EXECUTE FUNCTION outdate_cache('gatherings');`;

export const createGatherings = migration(
  2026_12_20_01000,
  'CreateGatherings',
  `CREATE TABLE gathering_types (
    ${PUBLIC_RECORD},
    name citext NOT NULL, description text,
    color text NOT NULL DEFAULT '#5b6b8c', clonable boolean NOT NULL DEFAULT true,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX gathering_types_name ON gathering_types (name) WHERE deleted IS NULL;

  CREATE TABLE gathering_activities (
    ${PUBLIC_RECORD},
    name citext NOT NULL, description text, is_circle boolean NOT NULL DEFAULT false,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX gathering_activities_name ON gathering_activities (name) WHERE deleted IS NULL;

  CREATE TABLE gathering_type_activities (
    id serial PRIMARY KEY,
    gathering_type_id int NOT NULL REFERENCES gathering_types,
    gathering_activity_id int NOT NULL REFERENCES gathering_activities,
    not_removable boolean NOT NULL DEFAULT false,
    UNIQUE (gathering_type_id, gathering_activity_id)
  );

  CREATE TABLE gatherings (
    ${PUBLIC_RECORD},
    name text NOT NULL,
    branch_id int NOT NULL REFERENCES branches,
    gathering_type_id int NOT NULL REFERENCES gathering_types,
    description text,
    timezone text NOT NULL, start_date text NOT NULL, end_date text NOT NULL,
    first_day date NOT NULL, last_day date NOT NULL CHECK (last_day >= first_day),
    starts_at timestamptz NOT NULL, ends_at timestamptz NOT NULL CHECK (ends_at >= starts_at),
    location text, latitude double precision, longitude double precision,
    website_url text, preregister_url text, preregister_closes_on date,
    public_page_enabled boolean NOT NULL DEFAULT true,
    published_on timestamptz, published_by int,
    cancelled_at timestamptz, cancellation_reason text,
    series uuid,
    sequence int NOT NULL DEFAULT 0,
    search_name text NOT NULL DEFAULT '',
    deleted timestamptz
  );
  CREATE INDEX gatherings_by_days ON gatherings USING gist (daterange(first_day, last_day, '[]')) WHERE deleted IS NULL;
  CREATE INDEX ON gatherings (first_day, id);
  CREATE INDEX ON gatherings (last_day);
  CREATE INDEX ON gatherings (branch_id, last_day);
  CREATE INDEX ON gatherings (series);
  CREATE INDEX gatherings_search ON gatherings USING gin (search_name gin_trgm_ops);
  CREATE FUNCTION fold_gathering() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN NEW.search_name := name_key(concat_ws(' ', NEW.name, NEW.location)); RETURN NEW; END $$;
  CREATE TRIGGER fold_gathering BEFORE INSERT OR UPDATE OF name, location ON gatherings FOR EACH ROW EXECUTE FUNCTION fold_gathering();

  CREATE TABLE gathering_offerings (
    ${STAMPED},
    gathering_id int NOT NULL REFERENCES gatherings,
    gathering_activity_id int NOT NULL REFERENCES gathering_activities,
    position int NOT NULL DEFAULT 0, not_removable boolean NOT NULL DEFAULT false, custom_description text,
    UNIQUE (gathering_id, gathering_activity_id)
  );
  CREATE INDEX ON gathering_offerings (gathering_activity_id);

  CREATE TABLE gathering_schedule (
    ${PUBLIC_RECORD},
    gathering_id int NOT NULL REFERENCES gatherings,
    gathering_activity_id int REFERENCES gathering_activities,
    display_title text NOT NULL, description text,
    start_datetime text NOT NULL, end_datetime text,
    pre_register boolean NOT NULL DEFAULT false
  );
  CREATE INDEX ON gathering_schedule (gathering_id);

  CREATE TABLE gathering_staff (
    ${PUBLIC_RECORD},
    gathering_id int NOT NULL REFERENCES gatherings,
    member_id int REFERENCES members, sca_name text CHECK ((member_id IS NULL) <> (sca_name IS NULL)),
    role text NOT NULL,
    is_steward boolean NOT NULL DEFAULT false, show_on_public_page boolean NOT NULL DEFAULT false,
    email text, phone text, contact_notes text,
    position int NOT NULL DEFAULT 0
  );
  CREATE INDEX ON gathering_staff (gathering_id);
  CREATE INDEX ON gathering_staff (member_id);

  CREATE TABLE gathering_attendances (
    ${STAMPED},
    gathering_id int NOT NULL REFERENCES gatherings,
    member_id int NOT NULL REFERENCES members,
    public_note text,
    share_with_kingdom boolean NOT NULL DEFAULT false,
    share_with_hosting_group boolean NOT NULL DEFAULT false,
    share_with_crown boolean NOT NULL DEFAULT false,
    progress_office_name text, progress_branch_name text,
    UNIQUE (gathering_id, member_id)
  );
  CREATE INDEX ON gathering_attendances (member_id);
  CREATE INDEX gathering_progress ON gathering_attendances (gathering_id) WHERE progress_office_name IS NOT NULL;

  CREATE TABLE gathering_feeds (${STAMPED}, member_id int NOT NULL UNIQUE REFERENCES members, token_hash text NOT NULL UNIQUE);

  ${addCacheGroup('gatherings')}
  ${SHOWN.map((table) => outdatesCache(table, 'gatherings')).join('\n')}
  ${outdatesWhen('progress_added', 'INSERT OR UPDATE ON gathering_attendances', 'NEW.progress_office_name IS NOT NULL')}
  ${outdatesWhen('progress_removed', 'UPDATE OR DELETE ON gathering_attendances', 'OLD.progress_office_name IS NOT NULL')}
  ${outdatesWhen('public_name', 'UPDATE ON members', `(${NAMED.map((name) => `OLD.${name}`).join()}) IS DISTINCT FROM (${NAMED.map((name) => `NEW.${name}`).join()})`)}
  ${addCacheGroup('stewards')}
  ${outdatesCache('gathering_staff', 'stewards')}
  ${outdatesCache('gatherings', 'stewards', 'UPDATE OF branch_id, deleted')}
  ${watchedByGate('gathering_staff', {
    members: ['member_id'],
    columns: ['gathering_id', 'member_id', 'is_steward'],
    insert: 'NEW.member_id IS NOT NULL',
    delete: 'OLD.member_id IS NOT NULL',
  })}`,
);
