import { addCacheGroup, migration, outdatesCache, PUBLIC_RECORD, STAMPED, watchedByGate } from '@chancery/platform';
import { adoption } from './bestowals/adoption';

export const createCourt = migration(
  2026_12_20_01200,
  'CreateCourt',
  `ALTER TABLE awards_awards ADD gathering_activity_ids int[] NOT NULL DEFAULT '{}',
    ADD todos text[] NOT NULL DEFAULT '{Scroll,Insignia}';

  CREATE TABLE awards_bestowals (
    ${PUBLIC_RECORD},
    award_id int NOT NULL REFERENCES awards_awards,
    specialty text,
    member_id int REFERENCES members,
    recipient_name text NOT NULL,
    status text NOT NULL DEFAULT 'open',
    recommended boolean NOT NULL DEFAULT FALSE,
    gathering_id int REFERENCES gatherings,
    court_id int REFERENCES gathering_schedule ON DELETE SET NULL,
    occasion text,
    given_on date,
    herald_notes text,
    crown_notes text,
    cancel_reason text,
    minutes int,
    todos text[] NOT NULL DEFAULT '{}',
    todos_done text[] NOT NULL DEFAULT '{}',
    deleted timestamptz
  );
  CREATE INDEX ON awards_bestowals (award_id);
  CREATE INDEX ON awards_bestowals (member_id);
  CREATE INDEX ON awards_bestowals (status);
  CREATE INDEX ON awards_bestowals (gathering_id);
  CREATE INDEX awards_bestowals_typed ON awards_bestowals (fold_name(recipient_name)) WHERE member_id IS NULL;

  ALTER TABLE awards_recommendations ADD bestowal_id int REFERENCES awards_bestowals,
    ADD group_id int REFERENCES awards_recommendations;
  CREATE INDEX ON awards_recommendations (bestowal_id);
  CREATE INDEX ON awards_recommendations (group_id);

  CREATE TABLE awards_agenda_items (
    ${PUBLIC_RECORD},
    gathering_id int NOT NULL REFERENCES gatherings,
    court_id int REFERENCES gathering_schedule ON DELETE SET NULL,
    position int NOT NULL,
    kind text NOT NULL,
    bestowal_id int UNIQUE REFERENCES awards_bestowals,
    title text,
    minutes int
  );
  CREATE INDEX ON awards_agenda_items (gathering_id);

  CREATE FUNCTION awards_rename_occasion() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    WITH renamed AS (UPDATE awards_bestowals SET occasion = NEW.name WHERE gathering_id = NEW.id RETURNING id)
    UPDATE awards_recommendations SET occasion = NEW.name WHERE bestowal_id IN (SELECT id FROM renamed);
    RETURN NULL;
  END $$;
  CREATE TRIGGER awards_rename_occasion AFTER UPDATE OF name ON gatherings
    FOR EACH ROW WHEN (OLD.name <> NEW.name) EXECUTE FUNCTION awards_rename_occasion();

  ${adoption(`'{Scheduled}'::text[]`).join(';\n')};`,
);

export const createApprovals = migration(
  2026_12_20_01210,
  'CreateAwardApprovals',
  `CREATE TABLE awards_steps (
    ${PUBLIC_RECORD},
    award_id int NOT NULL REFERENCES awards_awards,
    position int NOT NULL,
    label text NOT NULL,
    role_id int REFERENCES roles,
    office_id int,
    approver_id int REFERENCES members,
    branch_type text,
    threshold text NOT NULL,
    required_count int,
    deleted timestamptz
  );
  ${watchedByGate('awards_steps', { columns: ['deleted', 'approver_id'] })}

  ${outdatesCache('awards_steps', 'general')}

  CREATE TABLE awards_verdicts (
    ${STAMPED},
    recommendation_id int NOT NULL REFERENCES awards_recommendations,
    step_id int NOT NULL REFERENCES awards_steps,
    approver_id int NOT NULL REFERENCES members,
    approved boolean NOT NULL,
    comment text,
    settled boolean NOT NULL DEFAULT FALSE
  );
  CREATE INDEX ON awards_verdicts (recommendation_id);

  CREATE TABLE awards_feedback (
    ${PUBLIC_RECORD},
    recommendation_id int NOT NULL REFERENCES awards_recommendations,
    asked_id int NOT NULL REFERENCES members,
    message text,
    due_on date,
    response text,
    responded_on date
  );
  CREATE INDEX ON awards_feedback (recommendation_id);
  CREATE INDEX ON awards_feedback (asked_id);`,
);

const LISTED = ['sca_name', 'birth_year', 'birth_month', 'account_status', 'deleted'];
const listed = (row: string) => LISTED.map((column) => `${row}.${column}`).join();

const unspaced = (name: string) => `translate(fold_name(${name}), U&' \\0009\\00A0-', '')`;

const outdates = (name: string, event: string, when: string, through = `outdate_cache('awards_precedence')`) =>
  `CREATE CONSTRAINT TRIGGER awards_${name} AFTER ${event} DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW WHEN (${when}) EXECUTE FUNCTION ${through};`;

// An account's expiry that is merely put off outdates nothing: the list is read again at the expiry that it knew of.
export const createPrecedence = migration(
  2026_12_20_01220,
  'CreatePrecedence',
  `CREATE TABLE awards_opt_outs (${STAMPED}, member_id int NOT NULL UNIQUE REFERENCES members);

  ${addCacheGroup('awards_precedence')}
  ${['awards_opt_outs', 'awards_awards', 'awards_levels'].map((table) => outdatesCache(table, 'awards_precedence')).join('\n')}
  ${outdates('given', 'INSERT OR UPDATE ON awards_bestowals', `NEW.status = 'given'`)}
  ${outdates('taken_back', 'UPDATE OR DELETE ON awards_bestowals', `OLD.status = 'given'`)}

    CREATE INDEX awards_bestowals_unspaced ON awards_bestowals (${unspaced('recipient_name')}) WHERE member_id IS NULL;
  CREATE FUNCTION awards_member_changed() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    IF current_setting('chancery.outdated_awards_precedence', true) IS DISTINCT FROM 'yes' AND (
      EXISTS (SELECT FROM awards_bestowals WHERE member_id = NEW.id AND status = 'given')
      OR EXISTS (SELECT FROM awards_bestowals WHERE member_id IS NULL AND status = 'given'
        AND ${unspaced('recipient_name')} = ANY(ARRAY(SELECT ${unspaced('name')} FROM (VALUES (NEW.sca_name), (OLD.sca_name)
          UNION SELECT before ->> 'sca_name' FROM audit_log WHERE entity_type = 'members' AND entity_id = NEW.id) borne (name))))
    ) THEN
      PERFORM set_config('chancery.outdated_awards_precedence', 'yes', true);
      UPDATE cache_versions SET awards_precedence = awards_precedence + 1;
    END IF;
    RETURN NULL;
  END $$;
  ${outdates('minor_added', 'INSERT ON members', 'NEW.is_minor_account', 'awards_member_changed()')}
  ${outdates(
    'member_changed',
    'UPDATE ON members',
    `(${listed('OLD')}) IS DISTINCT FROM (${listed('NEW')})
      OR OLD.account_expires_at IS DISTINCT FROM NEW.account_expires_at AND (
        COALESCE(NEW.account_expires_at, 'infinity') < COALESCE(OLD.account_expires_at, 'infinity')
        OR OLD.account_expires_at < GREATEST(now(), NEW.modified, NEW.last_active_at) + interval '1 day')`,
    'awards_member_changed()',
  )}`,
);
