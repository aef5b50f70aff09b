/**
 * Statements that give a bestowal to each recommendation that is given, or in one of `openStates`, and has none. Those of
 * one person for one award share one, unless they were given on different days. A migration is made of this, so it
 * never changes.
 */
export function adoption(openStates: string): string[] {
  const orphans = `(SELECT *, CASE WHEN state = 'Given' THEN 'given' ELSE 'open' END AS status,
      CASE WHEN state = 'Given' THEN given_on END AS day, COALESCE(member_id::text, '"' || fold_name(nominee_name)) AS person
    FROM awards_recommendations
    WHERE bestowal_id IS NULL AND group_id IS NULL AND deleted IS NULL AND (state = 'Given' OR state = ANY(${openStates}))) o`;
  const same = `s.award_id = o.award_id AND s.status = o.status AND s.given_on IS NOT DISTINCT FROM o.day
    AND COALESCE(s.member_id::text, '"' || fold_name(s.recipient_name)) = o.person`;
  return [
    `INSERT INTO awards_bestowals (award_id, member_id, recipient_name, specialty, status, given_on, occasion, recommended, created, todos)
      SELECT award_id, member_id, min(nominee_name), min(specialty), status, day, min(occasion), TRUE, min(created),
        COALESCE((SELECT todos FROM awards_awards WHERE id = award_id AND status = 'open'), '{}')
      FROM ${orphans} WHERE NOT EXISTS (SELECT FROM awards_bestowals s WHERE ${same})
      GROUP BY award_id, member_id, person, status, day ORDER BY min(id)`,
    `UPDATE awards_recommendations r SET bestowal_id = s.id FROM ${orphans} JOIN awards_bestowals s ON ${same} WHERE r.id = o.id`,
  ];
}
