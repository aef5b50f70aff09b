import { adoptRecommendations, Bestowal, Bestowing, Recommendation, STATE_GROUPS } from '@chancery/awards/api';
import { Gathering } from '@chancery/gatherings/api';
import { groupBy, sql } from '@chancery/platform';
import { Move } from '../moving/move';
import { bringAgendas, bringTodoLists, bringTodos } from './court-agendas';
import { bringApprovalSteps, bringFeedback } from './court-approvals';
import { bringBestowals } from './court-bestowals';
import { pairsIn } from './court-links';
import { storedSetting } from './settings';

/** Recommendations get their bestowals as at any upgrade, and then KMP's own bestowals fill these in or add to them. */
export async function bringCourt(move: Move): Promise<void> {
  const { tx } = move;
  const groups = await storedSetting(move, STATE_GROUPS);
  const bestowing = new Bestowing({ get: () => groups });
  await tx.flush();
  await bringActivities(move);
  await bringTodoLists(move);
  await bringGroups(move);
  await adoptRecommendations(tx, groups);
  await tx.rows(
    sql`UPDATE awards_recommendations r SET bestowal_id = head.bestowal_id FROM awards_recommendations head WHERE head.id = r.group_id`,
  );
  const bestowals = await bringBestowals(move, bestowing);
  await bringPlannedGatherings(move, bestowing);
  await bringTodos(move, bestowals);
  await bringAgendas(move, bestowing, bestowals);
  await bringSuggestions(move);
  await bringFeedback(move);
  await bringApprovalSteps(move);
  // The import is one entry in the audit log.
  tx.discardUnflushed();
}

async function bringActivities(move: Move): Promise<void> {
  await move.take('award_gathering_activities', (row) => {
    const [award, activity] = [
      row.needs('award_id', 'awards_awards'),
      row.needs('gathering_activity_id', 'gathering_activities'),
    ];
    return move.tx.rows(sql`UPDATE awards_awards SET gathering_activity_ids = gathering_activity_ids || ${activity}::int
      WHERE id = ${award} AND ${activity}::int <> ALL(gathering_activity_ids)`);
  });
}

/** KMP gives the followers a state of their own. Here they share their leader's. */
async function bringGroups(move: Move): Promise<void> {
  const pairs = await pairsIn(move, 'awards_recommendations', 'id', 'recommendation_group_id');
  const leaders = new Map(pairs.filter(([id, head]) => id !== head && move.has('awards_recommendations', head)));
  const followers = [...leaders].filter(([id, head]) => move.has('awards_recommendations', id) && !leaders.has(head));
  if (!followers.length) return;
  await move.tx
    .rows(sql`UPDATE awards_recommendations r SET group_id = head.id, state = head.state, occasion = head.occasion,
      given_on = head.given_on, member_id = COALESCE(r.member_id, head.member_id)
    FROM jsonb_array_elements(${JSON.stringify(followers)}::jsonb) pair JOIN awards_recommendations head ON head.id = (pair ->> 1)::int
    WHERE r.id = (pair ->> 0)::int AND head.deleted IS NULL AND (r.member_id <> head.member_id) IS NOT TRUE`);
  await move.tx.rows(sql`UPDATE awards_recommendations r SET position = place FROM (SELECT id,
    row_number() OVER (PARTITION BY state ORDER BY position, id) AS place FROM awards_recommendations WHERE deleted IS NULL) ranked WHERE ranked.id = r.id`);
}

/** Earlier releases kept only the planned gathering's name, which serves where one of KMP's gatherings alone bears it. */
async function bringPlannedGatherings(move: Move, bestowing: Bestowing): Promise<void> {
  const planned = new Map(await pairsIn(move, 'awards_recommendations', 'id', 'gathering_id'));
  const gatherings = (await move.tx.findAll(Gathering)).filter(({ id }) => move.has('gatherings', id));
  const named = groupBy(gatherings, ({ name }) => name);
  for (const { id, bestowal_id } of await move.tx.findAll(
    Recommendation,
    sql`bestowal_id IS NOT NULL AND occasion IS NOT NULL`,
  )) {
    const bestowal = (await move.tx.find(Bestowal, { id: bestowal_id! }))!;
    const namesakes = named.get(bestowal.occasion ?? '') ?? [];
    const gathering =
      namesakes.find((one) => one.id === planned.get(id)) ??
      (move.revives && namesakes.length === 1 ? namesakes[0] : undefined);
    if (gathering && !bestowal.gathering_id && move.has('awards_recommendations', id))
      await bestowing.change(move.tx, bestowal, { gathering_id: gathering.id });
  }
}

/** The gatherings that an author proposed become a line of the notes for court. */
function bringSuggestions(move: Move): Promise<void> {
  return move.take('awards_recommendations_events', (row) => {
    const [id, gathering] = [
      row.needs('recommendation_id', 'awards_recommendations'),
      row.needs('gathering_id', 'gatherings'),
    ];
    return move.tx
      .rows(sql`UPDATE awards_recommendations r SET court_notes = concat_ws(E'\\n', court_notes, 'Suggested: ' || g.name)
      FROM gatherings g WHERE r.id = ${id} AND g.id = ${gathering} AND NOT EXISTS (SELECT FROM members WHERE id = r.member_id AND erased_at IS NOT NULL)`);
  });
}
