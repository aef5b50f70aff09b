import { Dice, sql } from '@chancery/platform';
import { type Caller, makeMember, useKingdom } from '@chancery/testing';
import { awkwardRequests, type Operation, OPERATIONS, singular } from '../testing/awkward-requests';

// Driven by the spec, so a new route is covered as soon as it is generated. CHANCERY_TEST_SEED tries other values.

const kingdom = useKingdom({ demo: true });
const dice = new Dice(Number(process.env.CHANCERY_TEST_SEED ?? 7));
const PRIVATE = 'PrivateMarker';
/** Paths whose `{id}` is a record of another list. */
const OWNERS: [RegExp, string][] = [
  [/\/(members|notes)\//, 'member_id'],
  [/\/branches\//, 'branch_id'],
];
const ids = new Map<Operation, unknown>();
let known: Record<string, unknown>;
let stranger;
let service: Caller;

/** A record from each list in the API: one that waits for an answer if there is any, since more can be done with those. */
async function sampleRecords(readers: Caller[]) {
  const records = new Map<string, unknown>();
  for (const { path } of OPERATIONS.filter(({ method, path }) => method === 'GET' && !path.includes('{'))) {
    for (const reader of readers) {
      const { data } = await reader.call('GET', `/${path}`);
      const record = Array.isArray(data) && (data.findLast(({ status }) => status === 'Pending') ?? data.at(-1));
      if (record && !records.has(path)) records.set(path, record.id ?? record.key ?? record.name);
    }
  }
  return records;
}

/** `/warrant-periods` gives `warrant_period_id` and `period_id`, and `/activities/groups` also gives `activity_group_id`. */
function fieldsNaming(path: string): string[] {
  const words = path.split(/[/-]/).map(singular);
  return [`${words.slice(-2).join('_')}_id`, ...(path.endsWith('-roles') ? [] : [`${words.at(-1)}_id`])];
}

beforeAll(async () => {
  const admin = await kingdom.persona('administrator');
  const subject = await admin.get('/members?search=member@');
  const branch = (await admin.get('/branches?type=Shire'))[0];
  known = {
    member_id: subject[0].public_id,
    branch_id: branch.id,
    type: 'Shire',
    ability: 'members.view',
    column: 'branch_id',
    key: 'Members.index.main',
    grid_key: 'Members.index.main',
  };
  await kingdom.db.rows(
    sql`UPDATE members SET last_name = ${PRIVATE}, street_address = ${PRIVATE}, phone_number = ${PRIVATE}`,
  );
  stranger = await makeMember(kingdom, { branch_id: branch.id });
  const principal = await admin.post('/service-principals', { name: 'Without a role' });
  service = kingdom.withToken((await admin.post(`/service-principals/${principal.id}/tokens`, { name: 'Only' })).token);
  await admin.post('/grid-views', { grid_key: known.key, name: 'Mine', config: {} });
  const records = await sampleRecords([admin, await kingdom.persona('marshal')]);
  for (const [path, id] of records) for (const field of fieldsNaming(path)) known[field] ??= id;
  for (const operation of OPERATIONS) {
    ids.set(
      operation,
      OWNERS.map(([pattern, field]) => pattern.test(operation.path) && known[field]).find(Boolean) ??
        records.get(operation.path.split('/{')[0]) ??
        1,
    );
  }
}, 300_000);

/** Sends every operation its requests, deletions last, and returns what `faultOf` or the spec objects to. */
async function faults(
  signIn: () => Caller | Promise<Caller>,
  faultOf: (operation: Operation, answer) => string | false,
  thorough: (operation: Operation) => boolean,
) {
  const found = [];
  let caller = await signIn();
  for (const operation of OPERATIONS.toSorted(
    (a, b) => Number(a.method === 'DELETE') - Number(b.method === 'DELETE'),
  )) {
    // Past the throttles, which would otherwise answer in the code's place.
    kingdom.clock.set(kingdom.clock.now().getTime() + 3_600_000);
    const all = awkwardRequests(operation, ids.get(operation), known, dice);
    for (const { url, payload, type } of thorough(operation) ? all : [dice.pick(all), dice.pick(all), all.at(-1)]) {
      const answer = await caller
        .call(operation.method, url, payload, type ? { 'content-type': type } : {})
        .catch((error) => ({ status: 500, text: error.message }));
      const fault = answer.status >= 500 ? 'failed' : faultOf(operation, answer);
      if (fault)
        found.push(
          `${operation.method} ${url.slice(1, 120)} ${payload?.slice(0, 200) ?? ''} ${fault}: ${answer.status} ${answer.text.slice(0, 200)}`,
        );
      if (answer.status === 401 || operation.path.endsWith('/logout')) caller = await signIn();
    }
  }
  return found;
}

function withoutRights({ access, method, path }: Operation, { status, text }) {
  if (text.includes(PRIVATE)) return 'showed private details';
  if (status >= 400 || access === 'open') return false;
  if (access !== 'signed-in') return 'needed an ability';
  return method !== 'GET' && path.includes('{id}') && 'changed another’s record';
}
const pastTheGuard = ({ access }: Operation) => typeof access === 'string';

test('nobody gets only what is public', async () => {
  const faultOf = (operation, answer) =>
    operation.access !== 'open' && answer.status < 400 ? 'needed a sign-in' : withoutRights(operation, answer);
  expect(
    await faults(
      () => kingdom.nobody,
      faultOf,
      ({ access }) => access === 'open',
    ),
  ).toEqual([]);
}, 300_000);

test('a plain member gets nothing that is another’s', async () => {
  expect(await faults(() => kingdom.signIn(stranger), withoutRights, pastTheGuard)).toEqual([]);
}, 300_000);

test('a service principal without a role owns no record', async () => {
  expect(
    await faults(
      () => service,
      withoutRights,
      ({ access }) => access === 'signed-in',
    ),
  ).toEqual([]);
}, 300_000);

test('an administrator cannot make the server fail', async () => {
  expect(
    await faults(
      () => kingdom.persona('administrator'),
      () => false,
      () => true,
    ),
  ).toEqual([]);
}, 300_000);
