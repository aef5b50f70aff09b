import {
  addCacheGroup,
  ENDABLE_RECORD,
  migration,
  outdatesCache,
  outdatesMembers,
  PUBLIC_RECORD,
  STAMPED,
  watchedByGate,
} from '@chancery/platform';

export const createWarrants = migration(
  2026_12_19_00050,
  'CreateWarrants',
  `CREATE TABLE warrant_periods (
    ${PUBLIC_RECORD},
    name text NOT NULL,
    start_date date NOT NULL,
    end_date date NOT NULL CHECK (end_date >= start_date)
  );

  CREATE TABLE warrant_rosters (
    ${PUBLIC_RECORD},
    name text NOT NULL,
    description text,
    status text NOT NULL DEFAULT 'Pending',
    approvals_required int NOT NULL,
    decided_at timestamptz,
    decline_reason text
  );

  CREATE TABLE warrant_roster_approvals (
    ${STAMPED},
    warrant_roster_id int NOT NULL REFERENCES warrant_rosters,
    approver_id int NOT NULL REFERENCES members,
    UNIQUE (warrant_roster_id, approver_id)
  );
  ${outdatesCache('warrant_roster_approvals', 'member_permissions')}

  CREATE TABLE warrants (
    ${ENDABLE_RECORD},
    name text NOT NULL,
    warrant_roster_id int NOT NULL REFERENCES warrant_rosters,
    member_id int NOT NULL REFERENCES members,
    branch_id int REFERENCES branches,
    subject_type text NOT NULL,
    subject_id int NOT NULL,
    warrant_period_id int REFERENCES warrant_periods,
    decision text NOT NULL DEFAULT 'Pending',
    approved_on timestamptz,
    ended_as text,
    recorded_status text NOT NULL DEFAULT 'Pending',
    CONSTRAINT warrants_one_at_a_time EXCLUDE USING gist
      (subject_id WITH =, member_id WITH =, subject_type WITH =, tstzrange(start_on, expires_on) WITH &&)
      WHERE (decision = 'Approved')
  );
  CREATE INDEX ON warrants (start_on, id);
  CREATE INDEX ON warrants (expires_on);
  CREATE INDEX ON warrants (branch_id, warrant_roster_id);
  CREATE INDEX ON warrants (warrant_roster_id);
  CREATE INDEX ON warrants (member_id);
  CREATE INDEX ON warrants (warrant_period_id);
  CREATE INDEX ON warrants (subject_type, subject_id);
  CREATE INDEX ON warrants (recorded_status);
  CREATE INDEX warrants_pending ON warrants (warrant_roster_id) WHERE decision = 'Pending';
  ${outdatesCache('warrants', 'member_permissions', 'INSERT OR DELETE OR UPDATE OF start_on, expires_on, decision')}`,
);

export const watchWarrants = migration(
  2026_12_20_00330,
  'WatchWarrants',
  `ALTER TABLE warrants ADD end_orders int NOT NULL DEFAULT 0;
  -- Where a subject's warrants were ended for cause after a succession had cut this one, that counts for it too.
  UPDATE warrants w SET end_orders = 1 WHERE ended_at IS NOT NULL AND (ended_as = 'Released' OR decision = 'Cancelled')
    AND EXISTS (SELECT FROM warrants later WHERE (later.subject_type, later.subject_id) = (w.subject_type, w.subject_id)
      AND later.ended_as = 'Deactivated' AND later.ended_at > w.ended_at);
  ${watchedByGate('warrants', {
    members: ['member_id'],
    columns: [
      'member_id',
      'branch_id',
      'subject_type',
      'subject_id',
      'warrant_roster_id',
      'decision',
      'start_on',
      'expires_on',
    ],
    insert: `NEW.decision = 'Approved'`,
  })}
  ${watchedByGate('warrant_roster_approvals', { columns: ['warrant_roster_id', 'approver_id'], delete: false })}`,
);

declare module '@chancery/platform' {
  interface CacheGroups {
    warrants: true;
  }
}

export const outdateOneWarrant = migration(
  2026_12_20_01512,
  'OutdateOneWarrant',
  `${outdatesMembers('warrants', { events: 'INSERT OR DELETE OR UPDATE OF start_on, expires_on, decision, member_id' })}
  ${addCacheGroup('warrants')} ${outdatesCache('warrants', 'warrants')}`,
);

export const indexWarrantNames = migration(
  2026_12_20_01604,
  'IndexWarrantNames',
  'CREATE INDEX warrants_search ON warrants USING gin (name_key(name::text) gin_trgm_ops) WITH (gin_pending_list_limit = 256)',
);
