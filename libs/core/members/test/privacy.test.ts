import { GRIDS, Registry } from '@chancery/platform';
import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';
import spec from '../../../base/api-client/openapi.json';

const kingdom = useKingdom();

/** Each value appears nowhere else, so finding it in any answer shows that it left. */
const VALUES = {
  public: { title: 'Qtitle', pronouns: 'Qpronouns', Arms: 'Qarms' },
  members: { Handle: 'Qhandle' },
  officers: { Skills: 'Qskills' },
  private: {
    first_name: 'Qfirst',
    last_name: 'Qlast',
    street_address: 'Qstreet',
    city: 'Qcity',
    zip: 'Qzip',
    phone_number: 'Qphone',
    email_address: 'qmail@example.org',
    Diet: 'Qdiet',
  },
};
const LEVELS = Object.keys(VALUES);
const AFTERWARDS = ['Qnumber', '2039-09-19', 'Qnote', 'Qreason'];
const valuesOf = (levels) =>
  levels.flatMap((level) => [...Object.values(VALUES[level]), ...(level === 'private' ? AFTERWARDS : [])]);

let subject, minor, readers;

beforeAll(async () => {
  const { admin } = kingdom;
  const fields = { additional_info: {} };
  for (const [level, values] of Object.entries(VALUES)) {
    for (const [key, value] of Object.entries(values)) {
      const extra = /^[A-Z]/.test(key);
      if (extra) await admin.put(`/settings/Member.AdditionalInfo.${key}`, { value: `text|${level}` });
      (extra ? fields.additional_info : fields)[key] = value;
    }
  }
  subject = await makeMember(kingdom, { sca_name: 'Subject' });
  await admin.patch(`/members/${subject.id}`, fields);
  await admin.post(`/members/${subject.id}/verify-membership`, {
    membership_number: 'Qnumber',
    membership_expires_on: '2039-09-19',
  });
  await admin.post(`/notes/member/${subject.id}`, { body: 'Qnote' });
  for (const account_status of ['suspended', 'active'])
    await admin.post(`/members/${subject.id}/status`, { account_status, reason: 'Qreason' });
  minor = await makeMember(kingdom, {
    sca_name: 'Youngster',
    birth_year: 2015,
    pronouns: 'she',
    additional_info: { Arms: 'Gules' },
  });
  const abilities = [
    'members.view',
    'members.export',
    'members.edit',
    'audit.view',
    'audit.export',
    'jobs.view',
    'mail.read',
  ];
  readers = {
    public: kingdom.nobody,
    members: await kingdom.signIn(await makeMember(kingdom)),
    officers: (await makeOfficer(kingdom, abilities)).api,
    private: (await makeOfficer(kingdom, [...abilities, 'members.view_private'])).api,
  };
});

/** Every GET route in the spec, aimed at the member; and every grid and export, with all its columns. */
async function everythingSeenBy(api) {
  const routes = Object.entries<any>(spec.paths).filter(([path, methods]) => methods.get && !path.includes('/grids/'));
  const paths = routes.flatMap(([path]) =>
    [subject.id, subject.public_id].map(
      (id) =>
        `${path
          .replace('/api/v1', '')
          .replace('{type}', 'member')
          .replace(/\{\w+\}/g, id)}?member_id=${id}&limit=200`,
    ),
  );
  paths.push('/members/lookup?search=subject', '/members/queue?queue=verification');
  for (const { key } of kingdom.app.get(Registry).active(GRIDS)) {
    const { meta } = await api.call('GET', `/grids/${key}`);
    const query = `view=all&limit=200&columns=${meta?.grid.columns.map((column) => column.key).join() ?? ''}`;
    paths.push(`/grids/${key}?${query}`, `/grids/${key}/export.csv?${query}`);
  }
  const seen = new Map();
  for (const path of paths) seen.set(path, (await api.call('GET', path)).text);
  for (const { id } of await kingdom.admin.get('/grids/AuditLog.index.main?view=all&limit=200')) {
    seen.set(`audit entry ${id}`, (await api.call('GET', `/grids/AuditLog.index.main/rows/${id}/fields`)).text);
  }
  return [...seen];
}

test.each(LEVELS)('a reader at the %s level gets that level’s fields, and no others by any route', async (level) => {
  const seen = await everythingSeenBy(readers[level]);
  const carrying = (value) => seen.filter(([, text]) => text.includes(value)).map(([path]) => `${value} in ${path}`);
  const cut = LEVELS.indexOf(level) + 1;
  expect(valuesOf(LEVELS.slice(cut)).flatMap(carrying)).toEqual([]);
  expect(valuesOf(LEVELS.slice(0, cut)).filter((value) => !carrying(value).length)).toEqual([]);
});

test('a hidden field cannot be searched, filtered or sorted by', async () => {
  const grid = '/grids/Members.index.main?view=all';
  const finds = async (api, path) => (await api.call('GET', path)).text.includes(subject.public_id);
  for (const path of [
    '/members?search=Qlast',
    '/members?search=qmail',
    `${grid}&search=Qnumber`,
    `${grid}&filter[city][]=Qcity`,
  ]) {
    expect([path, await finds(readers.private, path), await finds(readers.officers, path)]).toEqual([
      path,
      true,
      false,
    ]);
  }
  expect(await finds(readers.public, '/members/lookup?search=Qlast')).toBe(false);
  expect((await readers.officers.call('GET', `${grid}&sort=last_name`)).status).toBeGreaterThanOrEqual(400);
});

test('a minor is not public, and shows members only a name and branch', async () => {
  const profile = `/members/${minor.public_id}/profile`;
  expect((await readers.public.refused('GET', profile)).status).toBe(404);
  expect(await readers.members.get('/members/lookup?search=youngster')).toEqual([]);
  expect(await readers.members.get(profile)).toEqual({
    public_id: minor.public_id,
    sca_name: 'Youngster',
    branch: minor.branch,
    extra_fields: [],
  });
  expect((await readers.officers.get(`/members/${minor.id}`)).additional_info).toEqual({});
});

test('the lookup gives only public id, name and branch', async () => {
  expect(await readers.public.get('/members/lookup?search=subject')).toEqual([
    { public_id: subject.public_id, sca_name: 'Subject', branch: subject.branch },
  ]);
  expect((await readers.public.refused('GET', "/members/lookup?search=''")).status).toBe(400);
});
