import { sql } from '../database/sql';
import { inPhase, PHASES, phaseSql } from '../time/window';
import type { GridColumn, SystemView } from './grid-definition';

/** The start and end of the table with this alias. */
export function windowColumns(alias: string): GridColumn[] {
  return [
    { key: 'start_on', label: 'Starts', type: 'start', value: sql.raw(`${alias}.start_on`) },
    { key: 'expires_on', label: 'Ends', type: 'end', value: sql.raw(`${alias}.expires_on`) },
  ];
}

/** The same, after a `status` of upcoming, current or previous. */
export function phaseColumns(alias: string, now: Date): GridColumn[] {
  const whereIs = Object.fromEntries(PHASES.map((phase) => [phase, inPhase(alias, phase, now)]));
  return [
    { key: 'status', label: 'Status', type: 'badge', value: phaseSql(alias, now), options: PHASES, whereIs },
    ...windowColumns(alias),
  ];
}

/** A system view of the rows with one of these values in `status`. */
export function statusView(
  name: string,
  statuses: readonly string[],
  words: Pick<SystemView, 'description' | 'empty'> = {},
): SystemView {
  const id = `sys-${name.toLowerCase().replaceAll(' ', '-')}`;
  return { id, name, ...words, filters: [{ field: 'status', operator: 'in', value: statuses }] };
}

export const PHASE_VIEWS = [
  statusView('Current', ['current'], { empty: 'None is in force today' }),
  statusView('Upcoming', ['upcoming'], { empty: 'None is waiting to start' }),
  statusView('Previous', ['previous'], { empty: 'None has ended' }),
];
