import { ENDABLE_RECORD, migration, outdatesCache, outdatesMembers, STAMPED } from '@chancery/platform';

export const createRbac = migration(
  2026_12_19_00040,
  'CreateRbac',
  `CREATE TABLE permissions (
    ${STAMPED},
    name citext NOT NULL,
    abilities text[] NOT NULL DEFAULT '{}',
    scoping_rule text NOT NULL CHECK (scoping_rule IN ('Global', 'Branch Only', 'Branch and Children')),
    requires_warrant boolean NOT NULL DEFAULT false,
    require_active_membership boolean NOT NULL DEFAULT false,
    require_active_background_check boolean NOT NULL DEFAULT false,
    require_min_age int NOT NULL DEFAULT 0,
    is_super_user boolean NOT NULL DEFAULT false,
    starter_key text UNIQUE,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX permissions_name ON permissions (name) WHERE deleted IS NULL;
  ${outdatesCache('permissions', 'permission_structure')}

  CREATE TABLE roles (
    ${STAMPED},
    name citext NOT NULL,
    description text,
    bars_warrants boolean NOT NULL DEFAULT false,
    starter_key text UNIQUE,
    deleted timestamptz
  );
  CREATE UNIQUE INDEX roles_name ON roles (name) WHERE deleted IS NULL;
  ${outdatesCache('roles', 'permission_structure')}

  CREATE TABLE role_permissions (
    role_id int REFERENCES roles,
    permission_id int REFERENCES permissions,
    PRIMARY KEY (role_id, permission_id)
  );
  ${outdatesCache('role_permissions', 'permission_structure')}

  CREATE TABLE member_roles (
    ${ENDABLE_RECORD},
    member_id int NOT NULL REFERENCES members,
    role_id int NOT NULL REFERENCES roles,
    branch_id int REFERENCES branches,
    source_type text NOT NULL DEFAULT 'Direct Grant',
    source_id int
  );
  CREATE INDEX ON member_roles (start_on, id);
  CREATE INDEX ON member_roles (expires_on);
  CREATE INDEX ON member_roles (branch_id);
  CREATE INDEX ON member_roles (member_id);
  CREATE INDEX ON member_roles (role_id);
  CREATE INDEX ON member_roles (source_type, source_id);
  ${outdatesCache('member_roles', 'member_permissions')}`,
);

export const outdateOneHolder = migration(2026_12_20_01511, 'OutdateOneHolder', outdatesMembers('member_roles'));
