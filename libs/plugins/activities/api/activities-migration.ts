import {
  addCacheGroup,
  ENDABLE_RECORD,
  migration,
  outdatesCache,
  PUBLIC_RECORD,
  watchedByGate,
} from '@chancery/platform';

export const createActivities = migration(
  2026_12_19_00600,
  'CreateActivities',
  `CREATE TABLE activities_groups (${PUBLIC_RECORD}, name citext NOT NULL, deleted timestamptz);
  CREATE UNIQUE INDEX activities_groups_name ON activities_groups (name) WHERE deleted IS NULL;

  CREATE TABLE activities_activities (
    ${PUBLIC_RECORD},
    name citext NOT NULL,
    activity_group_id int NOT NULL REFERENCES activities_groups,
    term_length int NOT NULL CHECK (term_length > 0),
    term_unit text NOT NULL DEFAULT 'days',
    permission_id int REFERENCES permissions,
    grants_role_id int REFERENCES roles,
    minimum_age int,
    maximum_age int,
    num_required_authorizors int NOT NULL DEFAULT 1,
    num_required_renewers int NOT NULL DEFAULT 1,
    approval_mode text NOT NULL DEFAULT 'sequential',
    deleted timestamptz
  );
  CREATE UNIQUE INDEX activities_activities_name ON activities_activities (name) WHERE deleted IS NULL;

  CREATE TABLE activities_authorizations (
    ${ENDABLE_RECORD},
    member_id int NOT NULL REFERENCES members,
    activity_id int NOT NULL REFERENCES activities_activities,
    is_renewal boolean NOT NULL DEFAULT false,
    decision text NOT NULL DEFAULT 'Pending',
    lapses_at timestamptz NOT NULL,
    approvals_required int NOT NULL,
    approval_mode text NOT NULL,
    suggested_approver_ids int[] NOT NULL DEFAULT '{}',
    ended_as text,
    term_ends_on timestamptz,
    recorded_status text NOT NULL DEFAULT 'Pending'
  );
  CREATE UNIQUE INDEX activities_one_pending ON activities_authorizations (member_id, activity_id) WHERE decision = 'Pending';
  CREATE INDEX ON activities_authorizations (created, id);
  CREATE INDEX ON activities_authorizations (expires_on);
  CREATE INDEX ON activities_authorizations (member_id);
  CREATE INDEX ON activities_authorizations (activity_id);
  CREATE INDEX ON activities_authorizations (recorded_status);

  CREATE TABLE activities_approvals (
    ${PUBLIC_RECORD},
    authorization_id int NOT NULL REFERENCES activities_authorizations,
    approver_id int NOT NULL REFERENCES members,
    answer text,
    responded_on timestamptz,
    notes text,
    reminded_on timestamptz,
    token_hash text,
    reminder_token_hash text
  );
  CREATE INDEX ON activities_approvals (created, id);
  CREATE INDEX ON activities_approvals (responded_on);
  CREATE INDEX ON activities_approvals (authorization_id);
  CREATE INDEX ON activities_approvals (approver_id);
  CREATE INDEX activities_approvals_waiting ON activities_approvals (approver_id) WHERE answer IS NULL;

  CREATE TABLE activities_card_keys (
    ${PUBLIC_RECORD},
    public_key jsonb NOT NULL,
    private_key text,
    trusted boolean NOT NULL DEFAULT true
  );`,
);

export const keepRequestedRole = migration(
  2026_12_20_00350,
  'KeepRequestedRole',
  `ALTER TABLE activities_authorizations ADD role_id int REFERENCES roles, ADD branch_id int REFERENCES branches ON DELETE SET NULL;
  UPDATE activities_authorizations a SET role_id = v.grants_role_id, branch_id = m.branch_id FROM activities_activities v, members m
    WHERE v.id = a.activity_id AND m.id = a.member_id AND a.decision = 'Pending' AND v.grants_role_id IS NOT NULL;

  -- Whatever code makes a request, an import too, it keeps the role and the branch of that moment.
  CREATE FUNCTION keep_requested_role() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    SELECT v.grants_role_id, m.branch_id INTO NEW.role_id, NEW.branch_id FROM activities_activities v, members m
      WHERE v.id = NEW.activity_id AND m.id = NEW.member_id AND v.grants_role_id IS NOT NULL;
    RETURN NEW;
  END $$;
  CREATE TRIGGER keep_requested_role BEFORE INSERT ON activities_authorizations FOR EACH ROW
    WHEN (NEW.decision = 'Pending') EXECUTE FUNCTION keep_requested_role();

  ${outdatesCache('activities_activities', 'general', 'INSERT OR DELETE OR UPDATE OF permission_id, deleted')}
  ${watchedByGate('activities_activities', {
    columns: [
      ...['name', 'grants_role_id', 'permission_id', 'term_length', 'term_unit', 'minimum_age', 'maximum_age'],
      ...['num_required_authorizors', 'num_required_renewers', 'deleted'],
    ],
  })}`,
);

declare module '@chancery/platform' {
  interface CacheGroups {
    /** Raised when an authorization, an approval or an activity changes in a way that a count could show. */
    activities_tallies: true;
  }
}

export const keepTallies = migration(
  2026_12_20_01603,
  'KeepTallies',
  `${addCacheGroup('activities_tallies')}
  ${outdatesCache('activities_activities', 'activities_tallies')}
  ${outdatesCache(
    'activities_authorizations',
    'activities_tallies',
    'INSERT OR DELETE OR UPDATE OF member_id, activity_id, decision, start_on, expires_on, lapses_at, ended_as',
  )}
  ${outdatesCache(
    'activities_approvals',
    'activities_tallies',
    'INSERT OR DELETE OR UPDATE OF authorization_id, approver_id, answer, created, responded_on',
  )}
  CREATE INDEX activities_authorizations_by_start ON activities_authorizations (start_on);`,
);
