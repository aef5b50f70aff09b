import { inGoodStandingSql } from '@chancery/members/api';
import { type Actor, inPhase, type Sql, sql } from '@chancery/platform';
import { isInForce, isOpen } from '../authorizations/authorization';
import { authorizationReach } from '../authorizations/read-authorizations';

/** For activity `v`. They count only members in good standing, and only authorizations that the actor could list. */
export function authorizationCounts(actor: Actor): Record<'current' | 'pending' | 'upcoming', Sql> {
  const { calendar } = actor;
  const counting = (
    which: Sql,
  ) => sql`(SELECT count(*) FROM activities_authorizations a JOIN members m ON m.id = a.member_id
    WHERE a.activity_id = v.id AND ${sql.and(which, inGoodStandingSql('m', calendar), authorizationReach(actor).sql('m.branch_id'))})`;
  return {
    current: counting(isInForce('a', calendar.now)),
    pending: counting(isOpen('a', calendar.now)),
    upcoming: counting(sql`a.decision = 'Approved' AND ${inPhase('a', 'upcoming', calendar.now)}`),
  };
}
