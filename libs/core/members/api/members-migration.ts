import {
  addCacheGroup,
  ENDABLE_RECORD,
  migration,
  outdatesCache,
  outdatesMembers,
  PUBLIC_RECORD,
} from '@chancery/platform';

export const createMembers = migration(
  2026_12_19_00030,
  'CreateMembers',
  `CREATE TABLE members (
    ${PUBLIC_RECORD},
    sca_name text NOT NULL,
    title text, pronouns text, pronunciation text,
    first_name text, middle_name text, last_name text,
    street_address text, city text, state text, zip text, phone_number text,
    email_address citext NOT NULL UNIQUE,
    birth_month int CHECK (birth_month BETWEEN 1 AND 12),
    birth_year int CHECK (birth_year BETWEEN 1900 AND 9000),
    branch_id int REFERENCES branches,
    guardian_id int REFERENCES members,
    guardian_consented_at timestamptz,
    membership_number text,
    membership_expires_on date,
    membership_verified_at timestamptz,
    membership_verified_by int,
    background_check_expires_on date,
    additional_info jsonb NOT NULL DEFAULT '{}',
    account_status text NOT NULL DEFAULT 'active',
    is_minor_account boolean NOT NULL DEFAULT false,
    review_requested_at timestamptz,
    last_active_at timestamptz,
    never_expires boolean NOT NULL DEFAULT false,
    account_expires_at timestamptz,
    status_before_deletion text,
    deleted timestamptz,
    search_name text NOT NULL DEFAULT '',
    search_private text NOT NULL DEFAULT ''
  );
  CREATE INDEX ON members (branch_id);
  CREATE INDEX ON members (guardian_id);
  CREATE INDEX ON members (membership_number);
  CREATE INDEX ON members (review_requested_at);
  CREATE INDEX members_listed ON members (branch_id) WHERE deleted IS NULL;
  CREATE INDEX members_homes ON members (id, branch_id) WHERE deleted IS NULL;
  CREATE INDEX members_deleted ON members (deleted) WHERE deleted IS NOT NULL;
  CREATE INDEX members_young ON members (branch_id) WHERE is_minor_account OR account_status = 'aged_up';
  CREATE INDEX members_by_name ON members (sca_name COLLATE "und-x-icu", id);
  CREATE INDEX members_name_search ON members USING gin (search_name gin_trgm_ops);
  CREATE INDEX members_private_search ON members USING gin (search_private gin_trgm_ops);

  CREATE FUNCTION fold_member() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    NEW.search_name := name_key(NEW.sca_name);
    NEW.search_private := name_key(concat_ws(' ', NEW.first_name, NEW.last_name, NEW.email_address, NEW.membership_number));
    RETURN NEW;
  END $$;
  CREATE TRIGGER fold BEFORE INSERT OR UPDATE OF sca_name, first_name, last_name, email_address, membership_number
    ON members FOR EACH ROW EXECUTE FUNCTION fold_member();
  ${outdatesCache(
    'members',
    'member_permissions',
    `INSERT OR DELETE OR UPDATE OF branch_id, first_name, last_name, street_address, city, phone_number, birth_month, birth_year,
      membership_expires_on, membership_verified_at, background_check_expires_on, account_status, is_minor_account, deleted`,
  )}

  -- The instant of expiry is kept on the row, so that reading a status needs neither the setting nor a job.
  CREATE FUNCTION time_account() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    NEW.account_expires_at := (SELECT COALESCE(NEW.last_active_at, NEW.created) + (value #>> '{}')::int * interval '24 hours'
      FROM settings WHERE name = 'Member.ExpireAfterInactiveDays' AND value #>> '{}' ~ '^[1-9][0-9]*$' AND NOT NEW.never_expires);
    RETURN NEW;
  END $$;
  CREATE TRIGGER time_account BEFORE INSERT OR UPDATE OF last_active_at, never_expires
    ON members FOR EACH ROW EXECUTE FUNCTION time_account();
  CREATE FUNCTION retime_accounts() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN UPDATE members SET last_active_at = last_active_at; RETURN NULL; END $$;
  CREATE TRIGGER retime_accounts AFTER INSERT OR UPDATE OF value ON settings
    FOR EACH ROW WHEN (NEW.name = 'Member.ExpireAfterInactiveDays') EXECUTE FUNCTION retime_accounts();
  CREATE CONSTRAINT TRIGGER outdate_on_expiry AFTER UPDATE ON members DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
    WHEN (OLD.account_expires_at IS DISTINCT FROM NEW.account_expires_at) EXECUTE FUNCTION outdate_cache('member_permissions');

  CREATE TABLE membership_cards (member_id int PRIMARY KEY REFERENCES members, media_type text NOT NULL, content bytea NOT NULL);

  CREATE TABLE warrant_bars (${ENDABLE_RECORD}, member_id int NOT NULL REFERENCES members, reason text NOT NULL);
  CREATE INDEX ON warrant_bars (member_id);
  ${outdatesCache('warrant_bars', 'member_permissions')}`,
);

export const addSharedAddresses = migration(
  2026_12_20_00900,
  'AddSharedAddresses',
  `ALTER TABLE members ALTER email_address DROP NOT NULL, ADD shared_address citext,
    ADD merged_into_id int REFERENCES members, ADD erased_at timestamptz`,
);

export const addMemberDocuments = migration(
  2026_12_20_01110,
  'AddMemberDocuments',
  `ALTER TABLE members ADD photo_id int REFERENCES documents ON DELETE SET NULL;
  CREATE INDEX members_by_photo ON members (photo_id) WHERE photo_id IS NOT NULL;

  ALTER TABLE membership_cards ADD document_id int NOT NULL DEFAULT nextval('documents_id_seq') UNIQUE;
  INSERT INTO documents (id, kind, name, media_type, size, sha256, created, modified)
    SELECT document_id, 'Members.MembershipCard', 'card.' || split_part(media_type, '/', 2), media_type, length(content),
      encode(sha256(content), 'hex'), sent, sent
    FROM membership_cards JOIN members m ON m.id = member_id, COALESCE(m.review_requested_at, now()) sent;
  INSERT INTO document_chunks (document_id, position, content)
    SELECT document_id, start / 262144, substring(content FROM start + 1 FOR 262144)
    FROM membership_cards, generate_series(0, length(content) - 1, 262144) start;
  -- A dropped column's bytes would stay on disk for as long as its row.
  UPDATE membership_cards SET content = '';
  ALTER TABLE membership_cards DROP content, ALTER document_id DROP DEFAULT, ADD FOREIGN KEY (document_id) REFERENCES documents;`,
);

declare module '@chancery/platform' {
  interface CacheGroups {
    /** Raised when a member is added, moved, deleted or restored. */
    member_homes: true;
    /** Raised when anything changes that `inGoodStandingSql` reads. */
    member_standing: true;
  }
}

export const outdateOneMember = migration(
  2026_12_20_01510,
  'OutdateOneMember',
  [
    outdatesMembers('members', {
      // A guardian's rank takes in their children.
      members: ['id', 'guardian_id'],
      events: `INSERT OR DELETE OR UPDATE OF branch_id, first_name, last_name, street_address, city, phone_number, birth_month,
        birth_year, membership_expires_on, membership_verified_at, background_check_expires_on, account_status,
        is_minor_account, deleted, guardian_id`,
    }),
    outdatesMembers('members', {
      name: 'outdate_on_expiry',
      members: ['id'],
      events: 'UPDATE',
      when: 'OLD.account_expires_at IS DISTINCT FROM NEW.account_expires_at',
    }),
    outdatesMembers('warrant_bars'),
    // One branch's first page would otherwise walk the whole kingdom's names.
    `CREATE INDEX members_by_branch_and_name ON members (branch_id, sca_name COLLATE "und-x-icu", id) WHERE deleted IS NULL;`,
    addCacheGroup('member_homes'),
    outdatesCache('members', 'member_homes', 'INSERT OR DELETE OR UPDATE OF branch_id, deleted'),
    addCacheGroup('member_standing'),
    `CREATE CONSTRAINT TRIGGER outdate_member_standing AFTER UPDATE ON members DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
      WHEN ((OLD.account_status, OLD.account_expires_at, OLD.deleted) IS DISTINCT FROM (NEW.account_status, NEW.account_expires_at, NEW.deleted))
      EXECUTE FUNCTION outdate_cache('member_standing');`,
  ].join('\n'),
);

export const indexAccountExpiry = migration(
  2026_12_20_01602,
  'IndexAccountExpiry',
  `CREATE INDEX members_by_expiry ON members (account_expires_at) WHERE account_expires_at IS NOT NULL`,
);
