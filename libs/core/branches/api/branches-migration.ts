import { migration, outdatesCache, PUBLIC_RECORD } from '@chancery/platform';

export const createBranches = migration(
  2026_12_19_00020,
  'CreateBranches',
  `CREATE TABLE branches (
    ${PUBLIC_RECORD},
    name citext NOT NULL UNIQUE,
    type text NOT NULL,
    parent_id int REFERENCES branches CHECK (parent_id <> id),
    location text,
    domain text,
    links jsonb NOT NULL DEFAULT '[]',
    can_have_members boolean NOT NULL DEFAULT true,
    active boolean NOT NULL DEFAULT true
  );
  CREATE INDEX ON branches (parent_id);
  ${outdatesCache('branches', 'branch_structure')}`,
);
