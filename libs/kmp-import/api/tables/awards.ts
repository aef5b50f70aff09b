import {
  Award,
  AwardDomain,
  AwardLevel,
  Recommendation,
  SCHEDULED,
  STATE_GROUPS,
  StateChange,
  statesOf,
} from '@chancery/awards/api';
import { sql, unique } from '@chancery/platform';
import type { Move } from '../moving/move';
import { number, uniqueNames } from '../moving/repairs';
import type { Row } from '../moving/row';
import { storedSetting } from './settings';

const COURT_NOTES = { call_into_court: 'Call into court', court_availability: 'Available', person_to_notify: 'Notify' };

export function courtNotesOf(row: Row): string | null {
  const said = Object.entries(COURT_NOTES).filter(([column]) => row.text(column) && row.word(column) !== 'not set');
  return said.map(([column, label]) => `${label}: ${row.text(column)}`).join('\n') || null;
}

async function bringCatalogue(move: Move): Promise<void> {
  const [domainName, levelName, awardName] = [uniqueNames(), uniqueNames(), uniqueNames()];
  await move.bring('awards_domains', AwardDomain, (row) => ({
    name: domainName(row),
    deleted: row.instant('deleted'),
  }));

  const policies = await move.staging.columns('permission_policies', 'permission_id', 'policy_method');
  const superUsers = await move.tx.column<number>(
    sql`SELECT id FROM permissions WHERE is_super_user AND deleted IS NULL`,
  );
  await move.bring(
    'awards_levels',
    AwardLevel,
    (row) => {
      const marked = policies
        .filter(({ policy_method }) => policy_method === `canApproveLevel${row.text('name')}`)
        .map(({ permission_id }) => Number(permission_id))
        .filter((id) => move.has('permissions', id));
      // An empty list would open the level to every reader, where KMP opened it to none.
      return {
        name: levelName(row),
        position: row.int('progression_order') ?? 0,
        permission_ids: marked.length ? unique(marked) : superUsers,
        deleted: row.instant('deleted'),
      };
    },
    (all) => number(all.map(({ record }) => record).sort((a, b) => a.position - b.position)),
  );

  await move.bring('awards_awards', Award, (row) => ({
    domain_id: row.needs('domain_id', 'awards_domains'),
    level_id: row.needs('level_id', 'awards_levels'),
    branch_id: row.needs('branch_id', 'branches'),
    name: awardName(row),
    abbreviation: row.text('abbreviation'),
    description: row.text('description'),
    insignia: row.text('insignia'),
    specialties: unique([row.json('specialties')].flat().filter((one) => typeof one === 'string')),
    deleted: row.instant('deleted'),
  }));
}

export async function bringAwards(move: Move): Promise<void> {
  await bringCatalogue(move);
  const states = statesOf(await storedSetting(move, STATE_GROUPS));
  const namesIn = async (table: string) =>
    new Map((await move.staging.columns(table, 'id', 'name')).map(({ id, name }) => [id, name]));
  const [gatherings, events] = [await namesIn('gatherings'), await namesIn('awards_events')];

  await move.bring(
    'awards_recommendations',
    Recommendation,
    (row) => {
      // Before KMP grouped its states, `status` held the state.
      const state =
        states.find((one) => one.toLowerCase() === (row.word('state') || row.word('status'))) ??
        row.repaired('was in an unknown state, and is now in the first', states[0]!);
      const occasion = gatherings.get(row.text('gathering_id')) ?? events.get(row.text('event_id'));
      const given = row.bound('given', 'startOf');
      return {
        award_id: row.needs('award_id', 'awards_awards'),
        specialty: row.text('specialty'),
        member_id: row.ref('member_id', 'members'),
        nominee_name: row.text('member_sca_name') ?? 'Unnamed',
        reason: row.text('reason') ?? '',
        requester_id: row.ref('requester_id', 'members'),
        requester_name: row.text('requester_sca_name') ?? 'Unnamed',
        contact_email: row.text('contact_email'),
        contact_phone: row.text('contact_number'),
        court_notes: courtNotesOf(row),
        state,
        position: row.int('stack_rank') ?? 0,
        occasion:
          occasion ??
          (state === SCHEDULED
            ? row.repaired('was scheduled for a gathering that the file lacks', 'An occasion chosen in KMP')
            : null),
        given_on: given && move.calendar.dayOf(given),
        close_reason: row.text('close_reason') ?? row.text('no_action_reason'),
        deleted: row.instant('deleted'),
      };
    },
    (all) =>
      number(
        all.map(({ record }) => record).sort((a, b) => a.position - b.position),
        ({ state }) => state,
      ),
  );

  await move.bring('awards_recommendations_states_logs', StateChange, (row) => ({
    recommendation_id: row.needs('recommendation_id', 'awards_recommendations'),
    from_state: row.word('from_state') === 'new' ? null : row.text('from_state'),
    to_state: row.text('to_state') ?? states[0]!,
    actor_name: 'Someone in KMP',
  }));
  await move.tx.rows(
    sql`UPDATE awards_state_changes c SET actor_name = m.sca_name FROM members m WHERE m.id = c.created_by`,
  );
}
