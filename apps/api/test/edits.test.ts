import pg from 'pg';
import { sql } from '@chancery/platform';
import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';
import spec from '../../../libs/base/api-client/openapi.json';
import { domains } from '../domains';

const kingdom = useKingdom({ demo: true });
beforeAll(async () => {
  for (const name of domains.plugins) await kingdom.admin.put(`/settings/Plugin.${name}.Active`, { value: true });
});
const paths = Object.entries<any>(spec.paths).map(([path, methods]) => ({ path: path.slice(7), ...methods }));

/** A picture, and a switch that only its owner can throw. */
const NOT_RECORDS = ['/site/logo', '/forecast/digest'];
const records = paths.filter(({ path, get, patch, put }) => patch || (get && put && !NOT_RECORDS.includes(path)));

const tagAt = async (path: string, caller = kingdom.admin) => (await caller.call('GET', path)).headers.etag;
const send = (method: string, path: string, body: unknown, tag: string, caller = kingdom.admin) =>
  caller.call(method, path, body, { 'if-match': tag });

test('every record that can be changed documents its ETag and If-Match. If not, mark its controller @Editable', () => {
  const tagged = (operation) => !operation || operation.responses[200].headers?.ETag;
  const conditional = (operation) =>
    !operation || (operation.responses[412] && operation.parameters.some(({ name }) => name === 'If-Match'));
  const lacking = records.filter(
    ({ get, patch, put, delete: remove }) =>
      ![get, patch, put].every(tagged) || ![patch, put, remove].every(conditional),
  );
  expect(lacking.map(({ path }) => path)).toEqual([]);
});

describe.each(records)('$path', ({ path: template, patch, delete: remove }) => {
  const CHANGES = {
    '/members/{id}': (word) => ({ title: word }),
    '/officers/roster/{id}': (word) => ({ deputy_description: word }),
    '/awards/bestowals/{id}': (word) => ({ herald_notes: word }),
    '/awards/recommendations/{id}': (word) => ({ court_notes: word }),
    '/gatherings/{id}/schedule/{item_id}': (word) => ({ display_title: word }),
    '/gatherings/{id}/staff/{staff_id}': (word) => ({ role: word }),
    '/settings/{name}': (word) => ({ value: word }),
    '/mail-templates/{key}': (word) => ({ subject: word, body: word }),
  };
  const change = CHANGES[template] ?? ((word) => ({ name: word }));
  const method = patch ? 'PATCH' : 'PUT';
  let path: string;

  beforeAll(async () => {
    const [gathering] = await kingdom.admin.get('/gatherings?search=Feast of the Herons');
    const list = template.replace(/\/\{\w+\}$/, '').replace('/gatherings/{id}', `/gatherings/${gathering.id}`);
    if (list === '/settings') await kingdom.admin.put('/settings/Herald.Motto', { value: 'Onward' });
    const filter = { '/settings': '?prefix=Herald', '/warrant-rosters': '?status=Pending' }[list] ?? '';
    const found = await kingdom.admin.get(list + filter);
    const { id, key, name } = found.find(({ status }) => ['Current', 'Pending'].includes(status)) ?? found.at(-1);
    path = `${list}/${id ?? key ?? name}`;
  });

  test('takes one field with the tag that was read, answers with the next tag, and refuses the old one', async () => {
    const first = await tagAt(path);
    const saved = await send(method, path, change('First'), first);
    expect(saved).toMatchObject({ status: 200, data: change('First'), headers: { etag: await tagAt(path) } });
    expect(await send(method, path, change('Second'), first)).toMatchObject({
      status: 412,
      error: { code: 'PRECONDITION_FAILED' },
    });
    if (remove) expect((await send('DELETE', path, undefined, first)).status).toBe(412);
    expect(await kingdom.admin.get(path)).toMatchObject(change('First'));
  });

  test('lets only one of several simultaneous edits through', async () => {
    const tag = await tagAt(path);
    const answers = await Promise.all(['Or', 'Argent', 'Gules'].map((word) => send(method, path, change(word), tag)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
  });

  if (patch)
    test('is left as it is by a change that names no field', async () => {
      const before = await kingdom.admin.get(path);
      await kingdom.admin.patch(path, {});
      expect(await kingdom.admin.get(path)).toEqual(before);
    });
});

test('an edit waits for a change that is under way by any other route, and then sees it', async () => {
  const { id, public_id } = await makeMember(kingdom);
  const tag = await tagAt(`/members/${id}`);
  const other = new pg.Client(kingdom.config.databaseUrl);
  await other.connect();
  try {
    await other.query(`BEGIN; UPDATE members SET title = 'Baroness' WHERE id = ${id}`);
    const editing = send('PATCH', `/members/${public_id}`, { title: 'Lady' }, tag);
    while (
      !(await kingdom.db.exists(sql`pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()`))
    );
    await other.query('COMMIT');
    expect((await editing).status).toBe(412);
  } finally {
    await other.end();
  }
});

test('a tag tells nothing of a field that its reader may not see', async () => {
  const path = `/members/${(await makeMember(kingdom)).id}`;
  const { api } = await makeOfficer(kingdom, ['members.view']);
  const [theirs, ours] = [await tagAt(path, api), await tagAt(path)];
  await kingdom.admin.patch(path, { street_address: '2 Secret Lane' });
  expect(await tagAt(path, api)).toBe(theirs);
  expect(await tagAt(path)).not.toBe(ours);
});

test('someone who may not read a record cannot test a tag against it', async () => {
  const path = `/members/${(await makeMember(kingdom)).id}`;
  const stranger = await kingdom.signIn(await makeMember(kingdom));
  for (const tag of [await tagAt(path), '"wrong"'])
    expect((await send('PATCH', path, { title: 'Lady' }, tag, stranger)).status).toBe(403);
});

test('a star, a list, and a tag that a proxy has altered all match', async () => {
  const path = `/members/${(await makeMember(kingdom)).id}`;
  const tag = await tagAt(path);
  for (const given of ['*', `"other", ${tag}`, `W/${tag}`, tag.replace(/"$/, '-gzip"')])
    expect((await send('PATCH', path, {}, given)).status).toBe(200);
  expect((await send('PUT', `${path}/guardian`, { guardian_id: null }, '"other"')).status).toBe(412);
  expect((await send('DELETE', path, undefined, tag)).status).toBe(204);
});
