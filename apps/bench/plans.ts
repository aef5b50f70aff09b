import { GRIDS, Registry, sql } from '@chancery/platform';
import { type Figure, median, millisecondsOf } from './figure';
import { ADMINISTRATOR, OFFICER } from './generate';
import type { Headers, Kingdom } from './kingdom';
import { type Statement, statementsOf } from './statements';

const BIG_ROWS = 5000;

/** Badges are counted by /navigation. */
const PAGES =
  `/navigation /home /auth/me /branches /branches/tree /members /members/lookup?search=ravenmere /members/10/timeline
  /members/10/history /member-roles /warrants /warrant-rosters /warrant-rosters/candidates /activities/authorizations
  /activities/approvals /activities/report /activities/approvers?member_id=10&activity_id={activity} /activities/cards/10
  /awards/recommendations /awards/board /awards/occasions /awards/bestowals /awards/courts /officers/roster /officers/directory /officers/branches/{branch}
  /officers/establishment /officers/roster-candidates?department_id=1 /officers/reports/department-roster
  /officers/reports/role-holders /officers/reports/permission-holders /roles /permissions /branches/{branch}`.split(
    /\s+/,
  );

interface PlanNode {
  'Node Type': string;
  'Relation Name'?: string;
  'Actual Rows': number;
  'Actual Loops': number;
  'Rows Removed by Filter'?: number;
  Plans?: PlanNode[];
}

function bigReads(node: PlanNode): string[] {
  const rows = Math.round((node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops']);
  const own =
    node['Relation Name'] && rows >= BIG_ROWS ? [`${node['Node Type']} ${node['Relation Name']} ${rows}`] : [];
  return [...own, ...(node.Plans ?? []).flatMap(bigReads)];
}

async function explain({ db }: Kingdom, { text, values }: Statement): Promise<string[]> {
  if (!/^\s*(SELECT|WITH)/.test(text)) return [];
  const { rows } = await db.pool.query(`EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ${text}`, values);
  return bigReads(rows[0]['QUERY PLAN'][0].Plan);
}

/** Every grid in each of its views, and the other pages. */
async function pathsFor(kingdom: Kingdom, headers: Headers): Promise<string[]> {
  const [branch] = await kingdom.db.column<string>(sql`SELECT public_id FROM branches WHERE id = 20`);
  const [activity] = await kingdom.db.column<string>(sql`SELECT public_id FROM activities_activities WHERE id = 1`);
  const paths = PAGES.map((path) => path.replace('{branch}', branch!).replace('{activity}', activity!));
  for (const { key } of kingdom.app.get(Registry).active(GRIDS)) {
    const answer = await kingdom.app.inject({ url: `/api/v1/grids/${key}`, headers });
    if (answer.statusCode === 403) continue;
    const grid = `/grids/${key}?${key.includes('.member.') ? 'locked[member_id]=70&' : ''}view=`;
    paths.push(...[{ id: 'all' }, ...answer.json().meta.grid.views].map(({ id }) => grid + id));
  }
  return paths;
}

/** The time of every page, slowest first, with each step of its plans that reads many rows. */
export async function plans(kingdom: Kingdom): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [reader, id] of Object.entries({ officer: OFFICER, administrator: ADMINISTRATOR })) {
    const headers = await kingdom.signIn(id);
    for (const path of await pathsFor(kingdom, headers)) {
      const ask = () => kingdom.app.inject({ url: `/api/v1${path}`, headers });
      const { statusCode, body } = await ask();
      if (statusCode === 403) continue;
      if (statusCode !== 200) throw new Error(`${path} answered ${body}`);
      const reads: string[] = [];
      for (const statement of await statementsOf(ask)) reads.push(...(await explain(kingdom, statement)));
      const value = median([await millisecondsOf(ask), await millisecondsOf(ask), await millisecondsOf(ask)]);
      figures.push({ name: `${reader} ${path} `, value, unit: 'ms', detail: reads.join('; ') });
    }
  }
  return figures.sort((a, b) => b.value - a.value);
}
