import { conflict } from '@chancery/basics';
import { sql } from '../../database/sql';
import type { Transaction } from '../transaction';
import { TIME_ZONE } from '../../modules/platform-settings';
import { datedTables } from './dated-tables';

/**
 * Run before a command commits. One that began before the zone changed has turned days into instants by the old zone,
 * too late for `keepDays` to move them. Its locks tell whether it has written where days are kept, and whether it is
 * itself the change.
 */
export async function requireSameZone(tx: Transaction): Promise<void> {
  if (!(await tx.exists(sql`settings WHERE name = ${TIME_ZONE.name} AND value #>> '{}' <> ${tx.calendar.zone}`)))
    return;
  const tables = datedTables(tx.dataSource).flatMap(({ name, instants }) => (instants.length ? name : []));
  const locks = await tx.column<string>(sql`SELECT mode FROM pg_locks JOIN pg_class c ON c.oid = relation
    WHERE pid = pg_backend_pid() AND locktype = 'relation' AND relname = ANY(${tables})`);
  if (locks.includes('RowExclusiveLock') && !locks.includes('ExclusiveLock'))
    throw conflict('ZONE_CHANGED', 'The kingdom’s time zone changed just now, so nothing was saved. Try again.');
}
