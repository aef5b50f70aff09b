import { addDays, Cache, Clock, GRIDS, Registry, sql } from '@chancery/platform';
import { type Figure, millisecondsOf, rounded } from './figure';
import { ADMINISTRATOR, OFFICER } from './generate';
import type { Headers, Kingdom } from './kingdom';
import { GRID } from './reads';
import { type Statement, statementsOf } from './statements';

const BIG_ROWS = 5000;
const TURNS = 5;

/** What the first visit asks for. Badges are counted by /navigation. */
const HOME = ['/home', '/navigation', '/inbox'];

/** As the app asks for them. `{name}` is one of `examples`. */
const PAGES =
  `/auth/me /auth/sign-ins /site /settings /setting-forms /first-steps /places /tiles /help /status /mail-templates
  /find?search=ravenmere /find?search=gathering /find?search=office /forecast /forecast/digest /grid-views
  /branches /branches/tree /branches/{branch} /members /members?search=ravenmere /members/lookup?search=ravenmere /members/70
  /members/70/timeline /members/70/history /members/70/warrant-bars /notes/member/70 /member-duplicates
  /members/queue?queue=verification /roles /permissions /access/catalogue /access/check?member_id=70&permission_id=1001
  /access/holders?permission_id=1001&branch_id={branch} /member-roles /service-principals
  /warrants /warrant-periods /warrant-rosters /warrant-rosters/{roster} /warrant-rosters/candidates
  /gatherings /gatherings?from={today}&to={month}&limit=2000 /gatherings?search=123 /public-gatherings /gathering-types
  /gathering-activities /gatherings/{gathering} /gatherings/{gathering}/schedule /gatherings/{gathering}/staff
  /gatherings/{gathering}/attendances /gatherings/{gathering}/sign-ins 
  /waivers/types /waivers/dashboard /waivers/calendar /waivers/gatherings /waivers/gatherings/{gathering} /waivers/retention
  /activities/activities /activities/activities/{activity}/overview?most_approvers=50
  /activities/authorizations?on={today}&limit=20 /activities/authorizations /activities/approvals
  /activities/report /activities/approvers?member_id=70&activity_id={activity} /activities/open-activities?member_id=70
  /activities/cards/70 /awards/awards /awards/recommendations /awards/recommendations/mine
  /awards/board /awards/occasions /awards/bestowals /awards/courts
  /awards/courts/{gathering} /awards/precedence /awards/precedence?search=ravenmere /awards/received/70
  /officers/roster /officers/roster/1 /officers/directory/officers /officers/directory/officers?search=ravenmere
  /officers/directory /officers/branches/{branch} /officers/establishment /officers/offices
  /officers/roster-candidates?department_id=1 /officers/reports/department-roster?limit=100
  /officers/reports/role-holders?limit=100  /officers/reports/permission-holders?limit=100`.split(/\s+/);

/** Whole lists, which integrators and printing ask for. They are timed, but are no page of the app. */
const WHOLE = `/officers/reports/department-roster /officers/reports/role-holders
  /officers/reports/permission-holders`.split(/\s+/);

/** Stores of these groups alone are filled by any page, and seldom emptied. */
const SETTLED: readonly string[] = ['general', 'permission_structure', 'branch_structure'];

async function examples({ db, app }: Kingdom): Promise<Record<string, string>> {
  const today = app.get(Clock).now().toISOString().slice(0, 10);
  const ids = await db.first<Record<string, string>>(sql`SELECT
    (SELECT public_id FROM branches WHERE id = 20) AS branch,
    (SELECT public_id FROM activities_activities WHERE id = 1) AS activity,
    (SELECT public_id FROM warrant_rosters WHERE id = 1820) AS roster,
    (SELECT public_id FROM gatherings WHERE published_on IS NOT NULL AND first_day > current_date ORDER BY id LIMIT 1) AS gathering`);
  return { ...ids, today, month: addDays(today, 34) };
}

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

/** Every grid in each of its views and with a search, and the other pages. */
async function pathsFor(kingdom: Kingdom, headers: Headers): Promise<string[]> {
  const values = await examples(kingdom);
  const paths = [...HOME, ...PAGES, ...WHOLE].map((path) => path.replace(/\{(\w+)\}/g, (_, name) => values[name]!));
  for (const { key } of kingdom.app.get(Registry).active(GRIDS)) {
    const grid = `/grids/${key}?${key.includes('.member.') ? 'locked[member_id]=70&' : ''}`;
    const answer = await kingdom.app.inject({ url: `/api/v1${grid}`, headers });
    if (answer.statusCode === 403) continue;
    const { views, features } = answer.json().meta.grid;
    paths.push(...[{ id: 'all' }, ...views].map(({ id }) => `${grid}view=${id}`));
    if (features.search) paths.push(`${grid}view=all&search=ravenmere`);
  }
  return paths;
}

interface Timing {
  reader: string;
  path: string;
  milliseconds: number;
  /** Against the members grid's first page, timed by turns with it. Each is the least of its turns. */
  ratio: number;
  /** For a page with a cache of its own: its time once that has been emptied. */
  anew?: number;
  reads: string[];
}

/** Undefined for a page that this reader may not open. */
async function timeOf(kingdom: Kingdom, reader: string, headers: Headers, path: string): Promise<Timing | undefined> {
  const ask = () => kingdom.app.inject({ url: `/api/v1${path}`, headers });
  const grid = () => kingdom.app.inject({ url: GRID, headers });
  const stores = kingdom.app
    .get(Cache)
    .stores.filter(({ options }) => !options.byMember && options.groups.some((group) => !SETTLED.includes(group)));
  const misses = () => stores.reduce((sum, store) => sum + store.misses, 0);

  const { statusCode, body } = await ask();
  if (statusCode === 403) return undefined;
  if (statusCode !== 200) throw new Error(`${path} answered ${body}`);

  for (const { entries } of stores) entries.clear();
  // This fills the stores that every page shares.
  await grid();
  const before = misses();
  const first = await millisecondsOf(ask);
  const anew = misses() > before ? first : undefined;

  const reads: string[] = [];
  for (const statement of await statementsOf(ask)) reads.push(...(await explain(kingdom, statement)));
  const [ours, grids] = [[] as number[], [] as number[]];
  while (ours.length < TURNS) {
    ours.push(await millisecondsOf(ask));
    grids.push(await millisecondsOf(grid));
  }
  const milliseconds = Math.min(...ours);
  return { reader, path, milliseconds, ratio: milliseconds / Math.min(...grids), anew, reads };
}

const afterChange = ({ anew }: Timing) => (anew ? [`${rounded(anew)} ms after a change`] : []);

function slowest(name: string, most: number, timings: Timing[]): Figure {
  const worst = timings.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const coldest = timings.reduce((a, b) => ((b.anew ?? 0) > (a.anew ?? 0) ? b : a));
  const { reader, path, milliseconds, ratio } = worst;
  const detail = [
    `${reader} ${path} in ${rounded(milliseconds)} ms, against ${rounded(milliseconds / ratio)}`,
    `${timings.filter((timing) => timing.ratio <= most).length} of ${timings.length} within the target`,
    ...afterChange(coldest).map((time) => `the slowest to fill its cache is ${coldest.path}, ${time}`),
  ].join('; ');
  return { name, value: ratio, unit: 'times', most, detail };
}

/** The two targets, and then the time of every page, slowest first, with each step of its plans that reads many rows. */
export async function plans(kingdom: Kingdom): Promise<Figure[]> {
  const timings: Timing[] = [];
  for (const [reader, id] of Object.entries({ officer: OFFICER, administrator: ADMINISTRATOR })) {
    const headers = await kingdom.signIn(id);
    for (const path of await pathsFor(kingdom, headers)) {
      const timing = await timeOf(kingdom, reader, headers, path);
      if (timing) timings.push(timing);
    }
  }
  const home = timings.filter(({ path }) => HOME.includes(path));
  return [
    slowest(
      'The slowest page, against the members grid',
      20,
      timings.filter(({ path }) => !WHOLE.includes(path)),
    ),
    slowest('Home, against the members grid', 5, home),
    ...timings
      .sort((a, b) => b.ratio - a.ratio)
      .map((timing) => ({
        name: `${timing.reader} ${timing.path} `,
        value: timing.milliseconds,
        unit: 'ms',
        detail: [`${rounded(timing.ratio)} times`, ...afterChange(timing), ...timing.reads].join('; '),
      })),
  ];
}
