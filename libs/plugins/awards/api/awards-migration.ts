import { migration, PUBLIC_RECORD, STAMPED, watchedByGate } from '@chancery/platform';

export const createAwards = migration(
  2026_12_19_00700,
  'CreateAwards',
  `CREATE TABLE awards_domains (${PUBLIC_RECORD}, name citext NOT NULL, deleted timestamptz);
  CREATE UNIQUE INDEX awards_domains_name ON awards_domains (name) WHERE deleted IS NULL;

  CREATE TABLE awards_levels (
    ${PUBLIC_RECORD},
    name citext NOT NULL,
    position int NOT NULL,
    permission_ids int[] NOT NULL DEFAULT '{}',
    deleted timestamptz
  );
  CREATE UNIQUE INDEX awards_levels_name ON awards_levels (name) WHERE deleted IS NULL;

  CREATE TABLE awards_awards (
    ${PUBLIC_RECORD},
    name citext NOT NULL,
    abbreviation text,
    description text,
    insignia text,
    specialties text[] NOT NULL DEFAULT '{}',
    domain_id int NOT NULL REFERENCES awards_domains,
    level_id int NOT NULL REFERENCES awards_levels,
    branch_id int NOT NULL REFERENCES branches,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX awards_awards_name ON awards_awards (name) WHERE deleted IS NULL;

  CREATE TABLE awards_recommendations (
    ${PUBLIC_RECORD},
    award_id int NOT NULL REFERENCES awards_awards,
    specialty text,
    member_id int REFERENCES members,
    nominee_name text NOT NULL,
    reason text NOT NULL,
    requester_id int REFERENCES members,
    requester_name text NOT NULL,
    contact_email text,
    contact_phone text,
    court_notes text,
    state text NOT NULL,
    position int NOT NULL,
    occasion text,
    given_on date,
    close_reason text,
    deleted timestamptz
  );
  CREATE INDEX ON awards_recommendations (award_id);
  CREATE INDEX ON awards_recommendations (member_id);
  CREATE INDEX ON awards_recommendations (requester_id);
  CREATE INDEX ON awards_recommendations (state, position);

  CREATE TABLE awards_state_changes (
    ${STAMPED},
    recommendation_id int NOT NULL REFERENCES awards_recommendations,
    from_state text,
    to_state text NOT NULL,
    actor_name text NOT NULL
  );
  CREATE INDEX ON awards_state_changes (recommendation_id);`,
);

export const markCopiedContacts = migration(
  2026_12_20_00400,
  'MarkCopiedContacts',
  `ALTER TABLE awards_recommendations ADD contact_copied boolean NOT NULL DEFAULT FALSE;
  UPDATE awards_recommendations r SET contact_copied = TRUE FROM members m WHERE m.id = r.requester_id
    AND (m.email_address = r.contact_email::citext OR EXISTS (SELECT FROM audit_log a
      WHERE a.entity_type = 'members' AND a.entity_id = m.id AND a.before ->> 'email_address' = r.contact_email));`,
);

export const watchAwards = migration(
  2026_12_20_00770,
  'WatchAwards',
  [
    watchedByGate('awards_levels', { columns: ['permission_ids'], insert: false, delete: false }),
    watchedByGate('awards_awards', { columns: ['level_id', 'branch_id'], insert: false, delete: false }),
  ].join('\n'),
);
