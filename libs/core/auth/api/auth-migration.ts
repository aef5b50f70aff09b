import { migration, outdatesCache, outdatesMembers, watchedByGate } from '@chancery/platform';

export const createAuth = migration(
  2026_12_19_00060,
  'CreateAuth',
  `CREATE TABLE credentials (member_id int PRIMARY KEY REFERENCES members, password_hash text NOT NULL);

  CREATE TABLE sign_ins (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    member_id int NOT NULL REFERENCES members,
    created timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    user_agent text,
    ip_address text
  );
  CREATE INDEX ON sign_ins (member_id);

  CREATE TABLE mailed_tokens (
    token_hash text PRIMARY KEY,
    purpose text NOT NULL,
    member_id int NOT NULL REFERENCES members ON DELETE CASCADE,
    sent_to text NOT NULL,
    expires_at timestamptz NOT NULL
  );
  CREATE INDEX ON mailed_tokens (member_id);

  CREATE TABLE registrations (
    member_id int PRIMARY KEY REFERENCES members ON DELETE CASCADE,
    guardian_email_address text,
    lapses_at timestamptz NOT NULL
  );

  CREATE TABLE second_factors (
    member_id int PRIMARY KEY REFERENCES members,
    secret text NOT NULL,
    confirmed boolean NOT NULL DEFAULT false,
    last_step int NOT NULL DEFAULT 0,
    recovery_hashes text[] NOT NULL DEFAULT '{}'
  );
  ${outdatesCache('second_factors', 'member_permissions', 'DELETE OR UPDATE OF confirmed')}

  -- Whatever code makes the change, a link sent to an old address is void, and a closed account's sign-ins do not
  -- come back when it is opened again.
  CREATE FUNCTION void_access() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    DELETE FROM mailed_tokens WHERE member_id = NEW.id;
    DELETE FROM sign_ins WHERE member_id = NEW.id AND NEW.account_status IN ('inactive', 'deleted');
    RETURN NULL;
  END $$;
  CREATE TRIGGER void_access AFTER UPDATE OF email_address, account_status ON members FOR EACH ROW
    WHEN (OLD.email_address <> NEW.email_address OR NEW.account_status IN ('inactive', 'deleted'))
    EXECUTE FUNCTION void_access();`,
);

export const addProvisionalPasswords = migration(
  2026_12_20_00310,
  'AddProvisionalPasswords',
  `ALTER TABLE credentials ADD provisional boolean NOT NULL DEFAULT false, ADD set_by_guardian boolean NOT NULL DEFAULT false;
  ${outdatesCache('credentials', 'member_permissions', 'DELETE OR UPDATE OF provisional')}
  CREATE CONSTRAINT TRIGGER outdate_on_provisional AFTER INSERT ON credentials DEFERRABLE INITIALLY DEFERRED FOR EACH ROW
    WHEN (NEW.provisional) EXECUTE FUNCTION outdate_cache('member_permissions');

  -- A guardian's password does not outlive their link, nor come back with a later one.
  CREATE FUNCTION void_guardians_password() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    UPDATE credentials SET password_hash = '', set_by_guardian = false WHERE member_id = NEW.id AND set_by_guardian;
    IF FOUND THEN DELETE FROM sign_ins WHERE member_id = NEW.id; END IF;
    RETURN NULL;
  END $$;
  CREATE TRIGGER void_guardians_password AFTER UPDATE OF guardian_id ON members FOR EACH ROW
    WHEN (OLD.guardian_id IS DISTINCT FROM NEW.guardian_id) EXECUTE FUNCTION void_guardians_password();

  ${watchedByGate('credentials', {
    key: 'member_id',
    members: ['member_id'],
    columns: ['provisional'],
    when: { password_hash: `OLD.password_hash <> NEW.password_hash AND NEW.password_hash <> ''` },
  })}
  ${watchedByGate('second_factors', { key: 'member_id', members: ['member_id'], insert: false, delete: 'OLD.confirmed' })}`,
);

export const addViewing = migration(
  2026_12_20_00600,
  'AddViewing',
  `ALTER TABLE sign_ins ADD viewed_id int REFERENCES members ON DELETE SET NULL, ADD viewing_until timestamptz;`,
);

/** An unused link must not bring back a guardian who has since been removed, or a consent that was withdrawn. */
export const voidConsentLinks = migration(
  2026_12_20_00760,
  'VoidConsentLinks',
  `CREATE FUNCTION void_consent_links() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    DELETE FROM mailed_tokens WHERE member_id = NEW.id AND purpose = 'consent';
    RETURN NULL;
  END $$;
  CREATE TRIGGER void_consent_links AFTER UPDATE OF guardian_id, guardian_consented_at ON members FOR EACH ROW
    WHEN (OLD.guardian_id IS NOT NULL AND OLD.guardian_id IS DISTINCT FROM NEW.guardian_id
      OR OLD.guardian_consented_at IS NOT NULL AND NEW.guardian_consented_at IS NULL)
    EXECUTE FUNCTION void_consent_links();`,
);

export const outdateOneAccount = migration(
  2026_12_20_01513,
  'OutdateOneAccount',
  [
    outdatesMembers('second_factors', { events: 'DELETE OR UPDATE OF confirmed' }),
    outdatesMembers('credentials', { events: 'DELETE OR UPDATE OF provisional' }),
    outdatesMembers('credentials', { name: 'outdate_on_provisional', events: 'INSERT', when: 'NEW.provisional' }),
  ].join('\n'),
);
