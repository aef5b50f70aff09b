import { migration } from '@chancery/platform';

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
  CREATE INDEX ON sign_ins (member_id);`,
);
