import { Actors, sql } from '@chancery/platform';
import { type TestKingdom, useKingdom } from '@chancery/testing';
import { KmpImport } from '../api';
import { Revival } from '../api/revival';
import { CALENDAR_KINGDOM } from './calendar-kingdom';
import { mariaDump, saved } from './writers';

const system = (kingdom: TestKingdom) => kingdom.app.get(Actors).system();
const moveIn = async (kingdom: TestKingdom, tables) =>
  kingdom.app.get(KmpImport).run(await system(kingdom), saved(mariaDump(tables)));
const recommended = (id, member_sca_name, state, more = {}) => ({
  id,
  award_id: 1,
  member_sca_name,
  reason: 'Feasts',
  state,
  ...more,
});

// prettier-ignore
const EARLIER_TABLES = {
  ...CALENDAR_KINGDOM,
  awards_awards: [{ ...CALENDAR_KINGDOM.awards_awards[0], approval_process_id: 3, bestowal_todo_template_id: 2 }],
  awards_recommendations: [
    recommended(9, 'Þóra', 'Scheduled', { member_id: 2, gathering_id: 1 }),
    recommended(10, 'Tora', 'Linked', { recommendation_group_id: 9 }),
    recommended(11, 'Planned Piers', 'Scheduled', { gathering_id: 1 }),
    recommended(12, 'Pending Pam', 'Submitted'),
    recommended(13, 'Given Gil', 'Given', { given: '2025-11-08 00:00:00' }),
  ],
};

// prettier-ignore
const COURT_TABLES = {
  award_gathering_activities: [{ id: 1, award_id: 1, gathering_activity_id: 7 }, { id: 2, award_id: 404, gathering_activity_id: 7 }],
  awards_recommendations_events: [{ id: 1, recommendation_id: 12, gathering_id: 1 }],
  awards_bestowals: [
    { id: 1, award_id: 1, member_id: 2, member_sca_name: 'Þóra', lifecycle_status: 'open', primary_recommendation_id: 9, gathering_id: 1,
      gathering_scheduled_activity_id: 1, herald_notes: 'Hear ye', noble_notes: 'She is shy' },
    { id: 2, award_id: 1, member_sca_name: 'Ad hoc Adam', lifecycle_status: 'given', bestowed_at: '2025-11-08 02:00:00' },
    { id: 3, award_id: 1, member_sca_name: 'Given Gil', lifecycle_status: 'given', bestowed_at: '2025-11-08 00:00:00', primary_recommendation_id: 13 },
    { id: 4, award_id: 1, member_sca_name: 'Cancelled Cal', lifecycle_status: 'cancelled', close_reason: 'Moved' },
  ],
  awards_bestowal_recommendations: [9, 10].map((id) => ({ id, bestowal_id: 1, recommendation_id: id })),
  awards_bestowal_todo_templates: [{ id: 2, name: 'Kingdom' }],
  awards_bestowal_todo_template_items: ['Scroll Ready', 'Given'].map((label, index) => ({ id: index + 1, template_id: 2, label })),
  action_items: [['Scroll Ready', 'completed'], ['Insignia Ready', 'open'], ['Added to Agenda', 'completed']].map(([title, status], index) =>
    ({ id: index + 1, entity_type: 'Awards.Bestowals', entity_id: 1, title, status })),
  awards_court_agendas: [{ id: 1, gathering_id: 1 }],
  awards_court_agenda_segments: [{ id: 5, court_agenda_id: 1, gathering_scheduled_activity_id: 1 }],
  awards_court_agenda_items: [
    { id: 1, court_agenda_segment_id: 5, bestowal_id: 1, sort_order: 20, estimated_minutes: 7 },
    { id: 2, court_agenda_segment_id: 5, title: 'Procession', sort_order: 10, estimated_minutes: 12 },
  ],
  awards_recommendation_feedback_requests: [{ id: 1, requester_id: 1, message: 'Ready?', status: 'pending' }],
  awards_recommendation_feedback_request_items: [{ id: 1, feedback_request_id: 1, recommendation_id: 12 }],
  awards_recommendation_feedback_request_recipients: [
    { id: 1, feedback_request_id: 1, recipient_id: 2, status: 'responded', response_comment: 'Yes', responded_at: '2027-01-05 18:00:00' },
    { id: 2, feedback_request_id: 1, recipient_id: 4, status: 'retracted' },
  ],
  awards_approval_processes: [{ id: 3, name: 'Local then Crown', is_active: true }],
  awards_approval_process_steps: [
    { id: 1, approval_process_id: 3, sequence: 2, label: 'Crown', approver_type: 'office', approver_source_id: 7, threshold_mode: 'all',
      branch_mode: 'ancestor_branch_type', branch_type: 'Kingdom' },
    { id: 2, approval_process_id: 3, sequence: 1, label: 'Local', approver_type: 'dynamic', threshold_mode: 'any' },
    { id: 3, approval_process_id: 3, sequence: 3, label: 'Council', approver_type: 'role', approver_source_id: 2, threshold_mode: 'count', required_count: 2 },
  ],
  awards_recommendation_approval_runs: [{ id: 1, recommendation_id: 12, approval_process_id: 3 }],
};

async function expectCourt({ admin, nobody }: TestKingdom) {
  expect(await nobody.get('/awards/precedence')).toMatchObject([
    { sca_name: 'Ad hoc Adam', awards: [{ given_on: '2025-11-07' }] },
    { sca_name: 'Given Gil', awards: [{ given_on: '2025-11-08' }] },
  ]);
  const [court, roaming] = (await admin.get('/awards/courts/Gather01')).courts;
  const todos = [
    { title: 'Scroll Ready', done: true },
    { title: 'Insignia Ready', done: false },
  ];
  expect([court.items, roaming.items]).toMatchObject([
    [
      { title: 'Procession' },
      {
        starts_at: '2027-03-13T20:12',
        minutes: 7,
        bestowal: { herald_notes: 'Hear ye', crown_notes: 'She is shy', todos },
      },
    ],
    [{ title: 'Planned Piers' }],
  ]);
  expect((await admin.get(`/awards/bestowals/${court.items[1].bestowal.id}`)).recommendations).toMatchObject(
    Array(2).fill({ state: 'Scheduled' }),
  );
  expect(await admin.get('/awards/bestowals?status=cancelled')).toMatchObject([{ cancel_reason: 'Moved' }]);

  const [pending] = await admin.get('/awards/recommendations?state=Submitted');
  expect([pending.court_notes, await admin.get(`/awards/recommendations/${pending.id}/review`)]).toMatchObject([
    'Suggested: Twelfth Night',
    {
      steps: [{ label: 'Local', status: 'blocked' }, { label: 'Crown' }, { label: 'Council', required: 2 }],
      feedback: [{ response: 'Yes' }],
    },
  ]);
  const [award] = await admin.get('/awards/awards');
  expect(award.gathering_activity_ids).toHaveLength(1);
  expect((await admin.get(`/awards/awards/${award.id}/steps`)).map(({ source }) => source)).toEqual([
    null,
    'Reeve',
    'Gate',
  ]);
  return award;
}

const kingdom = useKingdom();
const upgraded = useKingdom({ logLevel: 'error' });

test('an import brings bestowals, agendas, groups, feedback and approval steps', async () => {
  await moveIn(kingdom, { ...EARLIER_TABLES, ...COURT_TABLES });
  expect((await expectCourt(kingdom)).todos).toEqual(['Scroll Ready']);
  expect(await kingdom.db.count(sql`awards_recommendations WHERE group_id = 9`)).toBe(1);
});

test('they come out of the archive at an upgrade, once', async () => {
  const { db } = upgraded;
  await moveIn(upgraded, EARLIER_TABLES);
  // As the migration leaves what an earlier release stored.
  await db.rows(
    sql.raw(`DELETE FROM kmp_features WHERE name = 'court'; DELETE FROM awards_agenda_items;
    UPDATE awards_bestowals SET gathering_id = NULL;
    UPDATE awards_recommendations SET group_id = NULL, bestowal_id = NULL, state = 'Submitted' WHERE id = 10`),
  );
  for (const [table, rows] of Object.entries(COURT_TABLES))
    await db.rows(sql`INSERT INTO kmp_archive (source_table, reason, data)
      SELECT ${table}, 'No use yet', value FROM jsonb_array_elements(${JSON.stringify(rows)})`);
  for (let starts = 0; starts < 2; starts++)
    await db.command(await system(upgraded), (tx) => upgraded.app.get(Revival).startUp(tx));
  await expectCourt(upgraded);
});
