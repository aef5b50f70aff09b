import { migration, PUBLIC_RECORD, STAMPED } from '@chancery/platform';

export const createWaivers = migration(
  2026_12_20_01300,
  'CreateWaivers',
  `CREATE TABLE waivers_types (
    ${PUBLIC_RECORD},
    name citext NOT NULL, description text, is_active boolean NOT NULL DEFAULT true,
    document_id int REFERENCES documents, template_url text,
    retention_policy jsonb NOT NULL, exemption_reasons text[] NOT NULL DEFAULT '{}', deleted timestamptz
  );
  CREATE UNIQUE INDEX waivers_types_name ON waivers_types (name) WHERE deleted IS NULL;
  CREATE TABLE waivers_requirements (
    ${STAMPED},
    waiver_type_id int NOT NULL REFERENCES waivers_types,
    gathering_activity_id int NOT NULL REFERENCES gathering_activities,
    UNIQUE (waiver_type_id, gathering_activity_id)
  );
  CREATE TABLE waivers_uploads (
    ${PUBLIC_RECORD},
    gathering_id int NOT NULL REFERENCES gatherings, waiver_type_id int NOT NULL REFERENCES waivers_types,
    document_id int REFERENCES documents, pages int, exemption_reason text, notes text, retention_date date,
    client_key text, fingerprint text, sent_type_id int,
    declined_at timestamptz, declined_by int, decline_reason text,
    hold_reason text, destroyed_at timestamptz, destroyed_by int
  );
  CREATE INDEX ON waivers_uploads (gathering_id);
  CREATE INDEX ON waivers_uploads (document_id);
  CREATE INDEX waivers_uploads_kept ON waivers_uploads (retention_date)
    WHERE destroyed_at IS NULL AND exemption_reason IS NULL;
  CREATE TABLE waivers_closures (
    ${STAMPED},
    gathering_id int NOT NULL UNIQUE REFERENCES gatherings,
    ready_at timestamptz NOT NULL, ready_by int, closed_at timestamptz, closed_by int
  );
  CREATE INDEX ON waivers_closures (closed_at);`,
);
