import { addCacheGroup, ENDABLE_RECORD, migration, outdatesCache, STAMPED, watchedByGate } from '@chancery/platform';

export const createOfficers = migration(
  2026_12_19_00500,
  'CreateOfficers',
  `CREATE TABLE officers_departments (
    ${STAMPED},
    name citext NOT NULL,
    domain text,
    position int NOT NULL DEFAULT 0,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX officers_departments_name ON officers_departments (name) WHERE deleted IS NULL;
  ${outdatesCache('officers_departments', 'general')}

  CREATE TABLE officers_offices (
    ${STAMPED},
    name citext NOT NULL,
    department_id int NOT NULL REFERENCES officers_departments,
    term_length int NOT NULL CHECK (term_length >= 0),
    requires_warrant boolean NOT NULL DEFAULT false,
    required_office boolean NOT NULL DEFAULT false,
    only_one_per_branch boolean NOT NULL DEFAULT false,
    can_skip_report boolean NOT NULL DEFAULT false,
    reports_to_id int REFERENCES officers_offices,
    deputy_to_id int REFERENCES officers_offices,
    grants_role_id int REFERENCES roles,
    applicable_branch_types text[] NOT NULL DEFAULT '{}',
    default_contact_address text,
    position int NOT NULL DEFAULT 0,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX officers_offices_name ON officers_offices (name) WHERE deleted IS NULL;
  ${outdatesCache('officers_offices', 'general')}

  CREATE TABLE officers_officers (
    ${ENDABLE_RECORD},
    office_id int NOT NULL REFERENCES officers_offices,
    member_id int NOT NULL REFERENCES members,
    branch_id int NOT NULL REFERENCES branches,
    deputy_description text,
    email_address text,
    grant_id int REFERENCES member_roles,
    sole boolean NOT NULL DEFAULT false,
    ended_as text,
    displaced jsonb NOT NULL DEFAULT '[]',
    recorded_status text NOT NULL,
    CONSTRAINT officers_one_per_branch EXCLUDE USING gist
      (office_id WITH =, branch_id WITH =, tstzrange(start_on, expires_on) WITH &&) WHERE (sole)
      DEFERRABLE INITIALLY DEFERRED
  );
  CREATE INDEX ON officers_officers (start_on, id);
  CREATE INDEX ON officers_officers (expires_on);
  CREATE INDEX ON officers_officers (office_id, branch_id);
  CREATE INDEX ON officers_officers (member_id);
  CREATE INDEX ON officers_officers (branch_id);
  CREATE INDEX ON officers_officers (recorded_status);`,
);

export const watchOfficers = migration(
  2026_12_20_00340,
  'WatchOfficers',
  [
    watchedByGate('officers_offices', {
      columns: [
        ...['name', 'grants_role_id', 'reports_to_id', 'deputy_to_id', 'applicable_branch_types'],
        ...['term_length', 'requires_warrant', 'only_one_per_branch', 'deleted'],
      ],
    }),
    watchedByGate('officers_officers', {
      members: ['member_id'],
      columns: ['member_id', 'office_id', 'branch_id', 'start_on', 'expires_on'],
    }),
  ].join('\n'),
);

export const addRoyalProgress = migration(
  2026_12_20_01010,
  'OfficersRoyalProgress',
  `ALTER TABLE officers_offices ADD is_royal_progress boolean NOT NULL DEFAULT false`,
);

declare module '@chancery/platform' {
  interface CacheGroups {
    officers_terms: true;
  }
}

export const cacheTerms = migration(
  2026_12_20_01514,
  'OfficersCacheTerms',
  `${addCacheGroup('officers_terms')} ${outdatesCache('officers_officers', 'officers_terms')}`,
);
