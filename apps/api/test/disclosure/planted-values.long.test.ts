import { sql } from '@chancery/platform';
import { type Caller, useKingdom } from '@chancery/testing';
import { type PlantedKingdom, plantKingdom, SECRETS } from './planted-kingdom';
import {
  gridsOf,
  gridsSeenBy,
  importsSeenBy,
  operationsSeenBy,
  requestsFor,
  type Seen,
  withoutStoring,
} from './requests';

// Driven by the spec and the registry of grids, so a new route or grid joins by itself.

const kingdom = useKingdom();
let planted: PlantedKingdom;
let operations;
beforeAll(async () => {
  planted = await plantKingdom(kingdom);
  operations = await requestsFor(kingdom, planted);
});

const everythingSeenBy = (api: Caller, driven = operations) =>
  withoutStoring(kingdom, async () => [
    ...(await operationsSeenBy(api, driven)),
    ...(await importsSeenBy(api, planted)),
    ...(await gridsSeenBy(kingdom, api)),
  ]);
const carrying = (seen: Seen[], pattern: RegExp) =>
  seen.filter(([, text]) => pattern.test(text)).map(([request]) => request);

test('the search finds every secret where its reader is a super user, but for an unshared RSVP', async () => {
  const seen = await everythingSeenBy(
    kingdom.admin,
    operations.filter(({ operation }) => operation.method === 'GET' || operation.path.endsWith('/field-packs')),
  );
  expect(SECRETS.filter(([, pattern]) => !carrying(seen, pattern).length).map(([what]) => what)).toEqual([
    'an RSVP that is shared with nobody',
  ]);
});

test.each([
  'visitor',
  'member',
  'guardian',
  'steward',
  'marshal',
  'signer',
  'viewer',
  'officer',
  'award reader',
  'token',
])('no answer, preview or refusal tells the %s a secret', async (reader) => {
  const seen = await everythingSeenBy(planted.readers[reader]);
  const hidden = SECRETS.filter(([, , entitled]) => !entitled.includes(reader));
  expect(hidden.flatMap(([what, pattern]) => carrying(seen, pattern).map((request) => `${what}: ${request}`))).toEqual(
    [],
  );
});

test('no search, filter or sort changes its answer when only secrets change', async () => {
  const { officer, steward } = planted.readers;
  const asked: [Caller, string][] = ['sort=status', 'status=verified', 'search=Qlegal'].map((query) => [
    officer,
    `/members?${query}`,
  ]);
  for (const api of [officer, steward]) {
    for (const { path, columns } of await gridsOf(kingdom, api)) {
      const queries = ['search=Qlegal', 'search=qaddress'];
      for (const { key, sortable, type, has_options } of /Members|Warrants\.index/.test(path) ? columns : []) {
        if (sortable) queries.push(`sort=${key}`);
        if (type === 'boolean') queries.push(`filter[${key}][]=true`);
        for (const { value } of type === 'badge' && has_options ? await api.get(`${path}/options/${key}`) : [])
          queries.push(`filter[${key}][]=${encodeURIComponent(value)}`);
      }
      asked.push(...queries.map((query): [Caller, string] => [api, `${path}?view=all&${query}`]));
    }
  }
  async function answers() {
    const found = [];
    for (const [api, path] of asked) found.push([path, (await api.get(path)).map(({ id }) => id).join()]);
    return found;
  }
  const before = await answers();
  await kingdom.db
    .rows(sql`UPDATE members SET birth_year = 1990 - id, is_minor_account = FALSE, guardian_consented_at = NULL,
    account_status = replace(account_status, 'aged_up', 'active'), last_name = md5(id::text), phone_number = md5(id::text),
    email_address = md5(id::text) || '@example.org', additional_info = '{}' WHERE id = ANY(${planted.subjects.map(({ id }) => id)})`);
  expect(await answers()).toEqual(before);
});
