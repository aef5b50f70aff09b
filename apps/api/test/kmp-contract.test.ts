import { makeBranch, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

// What programs written for KMP read, field by field. Chancery may add fields, but none of these may change.

const kingdom = useKingdom({ now: '2027-03-10T18:00:00.250Z' });
const NOW = '2027-03-10T18:00:00+00:00';
const STAMPS = { created: NOW, modified: NOW };
let realm, shire, member, role, department, office, term, principal, api;

beforeAll(async () => {
  const { admin } = kingdom;
  realm = await makeBranch(kingdom, {
    name: 'Realm',
    type: 'Kingdom',
    domain: 'example.org',
    links: [{ url: 'https://example.org', type: 'website' }],
  });
  shire = await makeBranch(kingdom, { name: 'Ashford', parent_id: realm.id, location: 'Fairview' });
  member = await makeMember(kingdom, {
    sca_name: 'Þóra',
    email_address: 'thora@example.org',
    branch_id: shire.id,
    title: 'Lady',
  });
  role = await makeRole(kingdom, [
    'members.view',
    'members.view_private',
    'roles.view',
    'officers.view',
    'activities.lookup',
  ]);
  department = await admin.post('/officers/departments', { name: 'Heralds' });
  office = await admin.post('/officers/offices', { name: 'Herald', department_id: department.id, term_length: 12 });
  await admin.post('/officers/offices', {
    name: 'chronicler',
    department_id: department.id,
    term_length: 0,
    requires_warrant: true,
  });
  term = await admin.post('/officers/roster', {
    office_id: office.id,
    member_id: member.id,
    branch_id: shire.id,
    start_on: '2027-03-01',
  });

  const marshal = await makeOfficer(kingdom, [], shire);
  const group = await admin.post('/activities/groups', { name: 'Archery' });
  const activity = await admin.post('/activities/activities', {
    name: 'Target',
    activity_group_id: group.id,
    term_length: 10,
    permission_id: marshal.role.permission_ids[0],
  });
  const { approvals } = await admin.post('/activities/authorizations', {
    member_id: member.id,
    activity_id: activity.id,
    approver_ids: [marshal.id],
  });
  await marshal.api.post(`/activities/approvals/${approvals[0].id}/approve`);

  principal = await admin.post('/service-principals', { name: 'Website' });
  api = kingdom.withToken((await admin.post(`/service-principals/${principal.id}/tokens`, { name: 'Server' })).token);
  expect((await api.get('/service-principals/me')).permissions).toEqual([]);
  await admin.post(`/service-principals/${principal.id}/roles`, { role_id: role.id });
});

const names = async (path, field = 'name') => (await api.get(path)).map((row) => row[field]);

test('/service-principals/me', async () => {
  const [{ id, name }] = role.permissions;
  expect(await api.get('/service-principals/me')).toEqual({
    id: principal.id,
    name: 'Website',
    description: null,
    client_id: expect.stringMatching(/^kmp_sp_[\da-f]{24}$/),
    is_active: true,
    last_used_at: NOW,
    created: NOW,
    permissions: { [id]: { id, name, scoping_rule: 'Global' } },
  });
});

test('/members', async () => {
  const row = {
    id: expect.any(Number),
    sca_name: 'Þóra',
    status: 'verified',
    branch: { id: shire.id, name: 'Ashford' },
  };
  expect(await api.call('GET', `/members?branch=${shire.id}&status=verified&search=THORA@EX`)).toMatchObject({
    data: [row],
    meta: { pagination: { total: 1, page: 1, per_page: 20, total_pages: 1 } },
  });
  expect(await api.get(`/members/${member.id}`)).toMatchObject({
    ...row,
    first_name: 'Pat',
    last_name: 'Doe',
    email_address: 'thora@example.org',
    membership_number: expect.any(String),
    membership_expires_on: '2040-12-31',
    warrantable: true,
    ...STAMPS,
  });
  expect((await names('/members?sort=Members.sca_name&direction=DESC', 'sca_name'))[0]).toBe('Þóra');
  expect((await names('/members?sort=email_address&direction=desc', 'sca_name'))[0]).toBe('Þóra');
});

test('a private field gives no order to a reader who may not see it', async () => {
  const reader = await makeOfficer(kingdom, ['members.view'], realm);
  expect(await reader.api.get('/members?sort=email_address&direction=desc')).toEqual(await reader.api.get('/members'));
});

test('/branches', async () => {
  expect(await kingdom.nobody.get(`/branches?parent=${realm.id}&type=Shire`)).toMatchObject([
    {
      id: expect.stringMatching(/^[a-km-zA-HJ-NP-Z2-9]{8}$/),
      name: 'Ashford',
      location: 'Fairview',
      type: 'Shire',
      parent_id: realm.id,
    },
  ]);
  expect(await names('/branches?sort=name&direction=desc')).toEqual(['Realm', 'Ashford']);
  expect(await kingdom.nobody.get(`/branches/${realm.id}`)).toMatchObject({
    id: realm.id,
    name: 'Realm',
    location: null,
    type: 'Kingdom',
    domain: 'example.org',
    links: [{ url: 'https://example.org', type: 'website' }],
    can_have_members: true,
    ...STAMPS,
    parent: null,
    children: [{ id: shire.id, name: 'Ashford', type: 'Shire', location: 'Fairview' }],
    officers: [],
  });
  expect(await kingdom.nobody.get(`/branches/${shire.id}`)).toMatchObject({
    parent: { id: realm.id, name: 'Realm', type: 'Kingdom' },
    officers: [
      {
        office: 'Herald',
        department: 'Heralds',
        member: { id: member.public_id, sca_name: 'Þóra' },
        email_address: expect.any(String),
        start_on: '2027-03-01T06:00:00+00:00',
        expires_on: '2028-03-01T06:00:00+00:00',
      },
    ],
  });
});

test('/roles', async () => {
  const ids = await names('/roles?sort=id&direction=desc', 'id');
  expect(ids).toEqual(ids.toSorted((a, b) => b - a));
  expect(await api.get(`/roles/${role.id}`)).toMatchObject({
    id: role.id,
    name: role.name,
    ...STAMPS,
    permissions: [{ id: expect.any(Number), name: expect.any(String), scoping_rule: 'Global' }],
  });
});

test('/officers/departments and /officers/offices', async () => {
  const heralds = { id: department.id, name: 'Heralds', domain: null, ...STAMPS };
  expect(await api.get('/officers/departments?search=her')).toMatchObject([heralds]);
  expect(await api.get(`/officers/departments/${department.id}`)).toMatchObject({
    ...heralds,
    offices: expect.arrayContaining([{ id: office.id, name: 'Herald' }]),
  });
  expect(await names(`/officers/offices?department_id=${department.id}`)).toEqual(['chronicler', 'Herald']);
  expect(await names('/officers/offices?requires_warrant=on')).toEqual(['chronicler']);
  expect(await names('/officers/offices?requires_warrant=0')).toEqual(['Herald']);
  expect(await api.get(`/officers/offices/${office.id}`)).toMatchObject({
    id: office.id,
    name: 'Herald',
    department_id: department.id,
    department_name: 'Heralds',
    requires_warrant: false,
    required_office: false,
    only_one_per_branch: false,
    can_skip_report: false,
    term_length: 12,
    ...STAMPS,
    reports_to: null,
    deputy_to: null,
    grants_role: null,
  });
});

test('/officers/roster', async () => {
  const row = {
    id: term.id,
    member_id: member.id,
    member_name: 'Þóra',
    branch: { id: shire.id, name: 'Ashford' },
    office_id: office.id,
    office_name: 'Herald',
    status: 'Current',
    start_on: '2027-03-01',
    expires_on: '2028-02-29',
  };
  expect(await api.get(`/officers/roster?branch=${shire.id}&office_id=${office.id}&status=CURRENT`)).toMatchObject([
    row,
  ]);
  expect(await api.get(`/officers/roster/${term.id}`)).toMatchObject({
    ...row,
    deputy_description: null,
    revoked_reason: null,
    ...STAMPS,
  });
});

test('/activities/member-authorizations, and the member’s own switch that hides them from it', async () => {
  const path = '/activities/member-authorizations';
  for (const selector of [
    'sca_name=%C3%BE%C3%B3ra',
    'email=THORA@example.org',
    `membership_number=${member.membership_number}`,
  ]) {
    expect(await api.get(`${path}?${selector}`)).toEqual({
      member: { id: member.public_id, sca_name: 'Þóra', membership_number: member.membership_number },
      authorizations: [
        {
          activity: 'Target',
          activity_group: 'Archery',
          status: 'Approved',
          start_on: NOW,
          expires_on: expect.stringMatching(/^2027-03-2\dT\d\d:00:00\+00:00$/),
        },
      ],
    });
  }
  expect(await api.refused('GET', path)).toMatchObject({ status: 400, code: 'MISSING_PARAMETER' });
  expect(await api.refused('GET', `${path}?email=a&sca_name=b`)).toMatchObject({
    status: 400,
    code: 'INVALID_PARAMETER',
  });
  await (
    await kingdom.signIn(member)
  ).patch(`/members/${member.id}`, { additional_info: { DisableAuthorizationSharing: true } });
  expect((await api.refused('GET', `${path}?email=thora@example.org`)).status).toBe(404);
});

test.each([
  ['/members', 20, 100],
  ['/branches', 50, 200],
  ['/roles', 50, 200],
  ['/officers/departments', 50, 200],
  ['/officers/offices', 50, 200],
  ['/officers/roster', 50, 200],
])('%s pages by %i, up to %i, and answers with .json too', async (path, usual, most) => {
  const plain = await api.call('GET', path);
  expect(plain.meta.pagination.per_page).toBe(usual);
  expect((await api.call('GET', `${path}.json?sort=nonsense`)).text).toBe(plain.text);
  expect(await api.call('GET', `${path}?limit=9999&page=9`)).toMatchObject({
    data: [],
    meta: { pagination: { page: 9, per_page: most, total_pages: 1 } },
  });
});

test('an unknown branch gives an empty list, and the officer lists clamp their paging', async () => {
  for (const path of ['/members?branch=nowhere', '/branches?parent=nowhere', '/officers/roster?branch=nowhere'])
    expect(await api.get(path)).toEqual([]);
  expect((await api.call('GET', '/officers/offices?page=0&limit=-1')).meta.pagination).toMatchObject({
    page: 1,
    per_page: 1,
  });
});

test.each([
  ['/members', 'Member'],
  ['/branches', 'Branch'],
  ['/roles', 'Role'],
  ['/officers/offices', 'Office'],
  ['/officers/departments', 'Department'],
  ['/officers/roster', 'Officer record'],
])('an unknown id under %s', async (path, what) => {
  expect(await api.refused('GET', `${path}/999999.json`)).toEqual({
    status: 404,
    code: 'NOT_FOUND',
    message: `${what} not found`,
  });
});

test('the officers CSV', async () => {
  const { text, headers } = await kingdom.nobody.call('GET', '//officers/officers/api?status=current');
  expect(headers['content-disposition']).toContain('officers-2027-03-10-18-00-00.csv');
  expect(text).toMatch(
    /^Office,Name,email,Branch,Department,Start,End\nHerald,Þóra,[^,]*,Ashford,Heralds,03-01-2027,02-29-2028\n$/,
  );
});

test('the public profile', async () => {
  const profile = async ({ public_id }) =>
    JSON.parse((await kingdom.nobody.call('GET', `//members/public-profile/${public_id}`)).text);
  const adult = { public_id: member.public_id, sca_name: 'Þóra', title: 'Lady', pronunciation: null, timezone: null };
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Roll', { value: 'text|user|public' });
  await kingdom.admin.put('/settings/Member.ExternalLink.Roll', {
    value: 'https://example.org/?n={{additional_info->Roll}}',
  });
  await kingdom.admin.put('/settings/Member.ExternalLink.Leak', { value: 'https://example.org/?n={{last_name}}' });
  expect(await profile(member)).toEqual({ ...adult, publicLinks: [], publicAdditionalInfo: [] });
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Diet', { value: 'text|user' });
  await kingdom.admin.put('/settings/Member.ExternalLink.Diet', {
    value: 'https://example.org/?n={{additional_info->Diet}}',
  });
  await kingdom.admin.patch(`/members/${member.id}`, { additional_info: { Roll: 'a&b', Diet: 'No nuts' } });
  expect(await profile(member)).toEqual({
    ...adult,
    publicLinks: { Roll: 'https://example.org/?n=a%26b' },
    publicAdditionalInfo: { Roll: 'a&b' },
  });
  const minor = await makeMember(kingdom, { birth_year: 2015, branch_id: shire.id, additional_info: { Roll: '7' } });
  expect(await profile(minor)).toEqual({
    sca_name: 'Name withheld',
    branch: null,
    publicLinks: [],
    publicAdditionalInfo: [],
  });
  expect((await profile({ public_id: member.id })).error.code).toBe('NOT_FOUND');
});

test('other sites may read the public routes, and no others', async () => {
  const allowed = async (method, path) =>
    (await kingdom.nobody.call(method, path, undefined, { origin: 'https://example.org' })).headers[
      'access-control-allow-origin'
    ];
  for (const path of [
    '/branches',
    '/branches/nowhere',
    '//officers/officers/api',
    `//members/public-profile/${member.public_id}`,
  ]) {
    expect([await allowed('GET', path), await allowed('OPTIONS', path)]).toEqual(['*', '*']);
  }
  expect([
    await allowed('GET', '/members'),
    await allowed('OPTIONS', '/members'),
    await allowed('POST', '/auth/login'),
  ]).toEqual([undefined, undefined, undefined]);
});
