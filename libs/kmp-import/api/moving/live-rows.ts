import { sql } from '@chancery/platform';
import type { Move } from './move';

/** KMP's tables that archived rows refer to, each with ours. Their rows kept KMP's ids. */
const LIVE_TABLES = {
  members: 'members',
  branches: 'branches',
  permissions: 'permissions',
  roles: 'roles',
  officers_offices: 'officers_offices',
  awards_awards: 'awards_awards',
  awards_recommendations: 'awards_recommendations',
  gatherings: 'gatherings',
  gathering_activities: 'gathering_activities',
  gathering_scheduled_activities: 'gathering_schedule',
};

/** Tells a revival which rows from KMP are still here, and whose records have been merged. */
export async function learnLiveRows({ tx, known, survivors }: Move): Promise<void> {
  for (const [theirs, ours] of Object.entries(LIVE_TABLES)) {
    // KMP refers to rows that it had lost, and a record made here may have been given the same id. Only those are audited.
    const ids = await tx.column<number>(sql`SELECT id FROM ${sql.identifier(ours)} r WHERE NOT EXISTS
      (SELECT FROM audit_log a WHERE a.entity_type = ${ours} AND a.entity_id = r.id AND a.at = r.created)`);
    known.set(theirs, new Set(ids));
  }
  const gone = await tx.rows<{ id: number; merged_into_id: number; erased_at: Date | null }>(
    sql`SELECT id, merged_into_id, erased_at FROM members WHERE merged_into_id IS NOT NULL OR erased_at IS NOT NULL`,
  );
  for (const { id, merged_into_id, erased_at } of gone) {
    if (erased_at) known.get('members')!.delete(id);
    else survivors.set(id, merged_into_id);
  }
}
