import { sql } from '@chancery/platform';
import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';
import { makeField } from './story';

const kingdom = useKingdom();
const queueOf = ({ api }) => api.get('/activities/approvals');
const answer = async (marshal, verb, body = {}) =>
  marshal.api.call('POST', `/activities/approvals/${(await queueOf(marshal))[0].id}/${verb}`, body);
const read = ({ id }) => kingdom.admin.get(`/activities/authorizations/${id}`);
const refusedRequest = ({ api }, body) => api.refused('POST', '/activities/authorizations', body);

test('only approvers are offered a queue', async () => {
  const {
    marshals: [marshal],
    fighter,
    ask,
  } = await makeField(kingdom);
  const badgeOf = async ({ api }) =>
    (await api.get('/navigation')).flatMap(({ items }) => items).find(({ label }) => label === 'My queue')?.badge;
  expect([await badgeOf(marshal), await badgeOf(fighter)]).toEqual([0, undefined]);
  await ask([marshal]);
  expect(await badgeOf(marshal)).toBe(1);
});

test('in sequence each approver names the next, and the last starts the term and its role', async () => {
  const role = await makeRole(kingdom, ['members.view'], { scoping_rule: 'Branch Only' });
  const {
    marshals: [first, second],
    fighter,
    ask,
  } = await makeField(kingdom, {
    num_required_authorizors: 2,
    grants_role_id: role.id,
    term_length: 12,
    term_unit: 'months',
  });
  const request = await ask([first]);
  expect(request).toMatchObject({
    status: 'Pending',
    start_on: null,
    approvals: [{ approver_id: first.id, status: 'Pending' }],
  });
  expect((await answer(first, 'approve')).error.code).toBe('NEXT_APPROVER_NEEDED');
  for (const { id } of [first, fighter])
    expect((await answer(first, 'approve', { next_approver_id: id })).error.code).toBe('APPROVER_NOT_ELIGIBLE');
  await answer(first, 'approve', { next_approver_id: second.public_id });
  expect([await queueOf(first), (await fighter.api.call('GET', '/members')).status]).toEqual([[], 403]);

  await answer(second, 'approve');
  expect(await read(request)).toMatchObject({
    status: 'Approved',
    approval_count: 2,
    expires_on: '2028-03-10T06:00:00.000Z',
  });
  expect((await fighter.api.call('GET', '/members')).status).toBe(200);
  await kingdom.admin.post(`/activities/authorizations/${request.id}/revoke`, { reason: 'Unsafe' });
  expect([(await read(request)).status, (await fighter.api.call('GET', '/members')).status]).toEqual(['Revoked', 403]);
  expect((await kingdom.mail(fighter.email_address)).map(({ subject }) => subject.split(' ').at(-1))).toEqual([
    'on',
    'approved',
    'revoked',
  ]);
});

describe('in parallel', () => {
  test('all are asked at once, and simultaneous approvals start one term', async () => {
    const {
      marshals,
      fighter,
      ask,
      request: body,
    } = await makeField(kingdom, { num_required_authorizors: 2, approval_mode: 'parallel' });
    expect((await refusedRequest(fighter, body([marshals[0], marshals[0]]))).code).toBe('TOO_FEW_APPROVERS');
    const request = await ask(marshals);
    const answers = await Promise.all(
      marshals.map(({ api }, index) =>
        api.call('POST', `/activities/approvals/${request.approvals[index].id}/approve`),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 409]);
    expect((await read(request)).approvals.map(({ status }) => status).sort()).toEqual([
      'Approved',
      'Approved',
      'Closed',
    ]);
    expect(await kingdom.mail(fighter.email_address)).toHaveLength(1);
  });

  test('one denial, with its reason, ends the request', async () => {
    const { marshals, ask } = await makeField(kingdom, { num_required_authorizors: 2, approval_mode: 'parallel' });
    const request = await ask(marshals);
    expect((await answer(marshals[0], 'deny')).status).toBe(400);
    await answer(marshals[0], 'deny', { reason: 'Not yet' });
    expect([await read(request), await queueOf(marshals[1])]).toMatchObject([
      { status: 'Denied', end_reason: 'Not yet' },
      [],
    ]);
  });
});

test('one request submitted twice at once is one pending request', async () => {
  const { marshals, fighter, request } = await makeField(kingdom);
  const answers = await Promise.all(
    [1, 2, 3].map(() => fighter.api.call('POST', '/activities/authorizations', request([marshals[0]]))),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  expect(await queueOf(marshals[0])).toHaveLength(1);
});

test('after a retraction the queue is empty, and approving is refused', async () => {
  const {
    marshals: [marshal],
    fighter,
    ask,
  } = await makeField(kingdom);
  const { id, approvals } = await ask();
  expect((await marshal.api.refused('POST', `/activities/authorizations/${id}/retract`)).status).toBe(403);
  expect((await fighter.api.post(`/activities/authorizations/${id}/retract`)).status).toBe('Retracted');
  expect([
    await queueOf(marshal),
    (await marshal.api.refused('POST', `/activities/approvals/${approvals[0].id}/approve`)).status,
  ]).toEqual([[], 409]);
});

describe('an approver', () => {
  test('is never the member, an outsider or a mere super user', async () => {
    const { marshals, role, activity, request } = await makeField(kingdom);
    const outsider = await makeMember(kingdom);
    await makeGrant(kingdom, outsider, role, { branch_id: (await makeBranch(kingdom)).id });
    const [self, ...others] = marshals;
    const offered = await self.api.get(`/activities/approvers?member_id=${self.id}&activity_id=${activity.id}`);
    expect(offered.map(({ id }) => id).sort()).toEqual(others.map(({ id }) => id).sort());
    for (const approver of [self, outsider, { id: 1 }]) {
      expect((await refusedRequest(self, request([approver], { member_id: self.id }))).code).toBe(
        'APPROVER_NOT_ELIGIBLE',
      );
    }
  });

  test('answers only their own, and only while they hold the permission; a manager reassigns', async () => {
    const {
      marshals: [first, second],
      ask,
      shire,
    } = await makeField(kingdom);
    const [{ id }] = (await ask([first])).approvals;
    for (const api of [second.api, kingdom.admin])
      expect((await api.refused('POST', `/activities/approvals/${id}/approve`)).status).toBe(403);
    await kingdom.admin.post(`/member-roles/${first.grant.id}/end`, { reason: 'Moved' });
    expect((await answer(first, 'approve')).status).toBe(403);

    const [near, far] = [
      await makeOfficer(kingdom, ['activities.manage_queues'], shire),
      await makeOfficer(kingdom, ['activities.manage_queues'], await makeBranch(kingdom)),
    ];
    expect([
      await near.api.get('/grids/Approvals.index.main'),
      await far.api.get('/grids/Approvals.index.main'),
    ]).toMatchObject([[{ id }], []]);
    expect(
      (await far.api.refused('POST', `/activities/approvals/${id}/forward`, { approver_id: second.id })).status,
    ).toBe(403);
    await near.api.post(`/activities/approvals/${id}/forward`, { approver_id: second.id });
    expect((await answer(second, 'approve')).data.authorization).toMatchObject({
      status: 'Approved',
      approval_count: 1,
    });
  });
});

test('a guardian asks for their child and hears the answer, but cannot approve', async () => {
  const {
    marshals: [parent, other],
    shire,
    request,
  } = await makeField(kingdom, { minimum_age: 6, maximum_age: 17 });
  const child = await makeMember(kingdom, { branch_id: shire.id, birth_year: 2009, birth_month: 4 });
  await kingdom.db.rows(sql`UPDATE members SET guardian_id = ${parent.id} WHERE id = ${child.id}`);
  expect((await refusedRequest(other, request([parent], { member_id: child.id }))).status).toBe(403);
  expect((await refusedRequest(parent, request([parent], { member_id: child.id }))).code).toBe('APPROVER_NOT_ELIGIBLE');
  await parent.api.post('/activities/authorizations', request([other], { member_id: child.id }));
  await answer(other, 'approve');
  expect((await kingdom.mail(parent.email_address))[0].text).toContain(`${child.sca_name}’s authorization`);
});

test('a request is refused for age, an unknown age, no approver permission or too few approvers', async () => {
  const { marshals, resident, addActivity, fighter, request } = await makeField(kingdom, {
    minimum_age: 18,
    maximum_age: 41,
  });
  const codeFor = async (birth) => {
    const member = await makeMember(kingdom, { branch_id: fighter.branch_id, ...birth });
    return (
      await kingdom.admin.call('POST', '/activities/authorizations', request([marshals[0]], { member_id: member.id }))
    ).error?.code;
  };
  const births = [
    [2009, 4],
    [2009, 3],
    [1985, 4],
    [1985, 3],
    [null, null],
  ];
  expect(await Promise.all(births.map(([birth_year, birth_month]) => codeFor({ birth_year, birth_month })))).toEqual([
    'AGE_LIMIT',
    undefined,
    undefined,
    'AGE_LIMIT',
    'AGE_LIMIT',
  ]);

  const other = await resident();
  for (const [fields, code] of [
    [{ permission_id: null }, 'NO_APPROVER_PERMISSION'],
    [{ num_required_authorizors: 4 }, 'TOO_FEW_APPROVERS'],
  ]) {
    const { id, warning } = await addActivity(fields);
    expect([
      (await refusedRequest(other, request([marshals[0]], { member_id: other.id, activity_id: id }))).code,
      typeof warning,
    ]).toEqual([code, 'string']);
  }
});

test('a renewal needs one in force, takes its own count, and replaces the old term at that instant', async () => {
  const { marshals, fighter, activity, authorize, ask, request } = await makeField(kingdom);
  expect((await refusedRequest(fighter, request([marshals[0]], { is_renewal: true }))).code).toBe('NOTHING_TO_RENEW');
  const old = await authorize();
  await kingdom.admin.patch(`/activities/activities/${activity.id}`, { num_required_authorizors: 3 });
  kingdom.clock.advanceDays(300);
  const renewed = await authorize({ is_renewal: true });
  expect([await read(old), renewed.status]).toMatchObject([
    { status: 'Replaced', expires_on: renewed.start_on },
    'Approved',
  ]);

  const again = await ask([marshals[0]], { is_renewal: true });
  await kingdom.admin.post(`/activities/authorizations/${renewed.id}/revoke`, { reason: 'Unsafe' });
  expect((await read(again)).status).toBe('Denied');
});

test('a mailed link opens the request for its approver alone, changes nothing, and works once', async () => {
  const {
    marshals: [marshal, other],
    ask,
  } = await makeField(kingdom);
  const request = await ask();
  const [, token] = /token=([\w-]+)/.exec((await kingdom.mail(marshal.email_address))[0].text);
  const open = ({ api }) => api.call('POST', '/activities/approvals/open-link', { token });
  expect([
    (await open(other)).status,
    (await open(marshal)).data.authorization_id,
    (await read(request)).status,
  ]).toEqual([403, request.id, 'Pending']);
  await answer(marshal, 'approve');
  expect((await open(marshal)).error.code).toBe('LINK_USED');
  for (const table of ['activities_approvals', 'jobs', 'audit_log'])
    expect(await kingdom.db.exists(sql`${sql.raw(table)} t WHERE t::text LIKE ${`%${token}%`}`)).toBe(false);
});

test('an approver is reminded once; then the request lapses, with no job, and can be made again', async () => {
  const {
    marshals: [marshal],
    ask,
  } = await makeField(kingdom);
  const request = await ask();
  for (const days of [6, 2, 1]) {
    kingdom.clock.advanceDays(days);
    await kingdom.sweep('activities.sweep');
  }
  expect((await kingdom.mail(marshal.email_address)).map(({ subject }) => subject.startsWith('Reminder'))).toEqual([
    false,
    true,
  ]);
  kingdom.clock.advanceDays(21);
  expect([(await read(request)).status, await queueOf(marshal), (await ask()).status]).toEqual([
    'Expired',
    [],
    'Pending',
  ]);
});

test('a member is told once before an authorization ends, and once of a lapsed request', async () => {
  const { fighter, authorize, ask, addActivity } = await makeField(kingdom);
  await authorize();
  await ask(undefined, { activity_id: (await addActivity()).id });
  for (const days of [300, 50, 1, 30]) {
    kingdom.clock.advanceDays(days);
    await kingdom.sweep('activities.sweep');
  }
  expect((await kingdom.mail(fighter.email_address)).map(({ subject }) => subject.split(' ').at(-1))).toEqual([
    'approved',
    'lapsed',
    'soon',
  ]);
});

test('the report answers by day, subtree and activity, within reach', async () => {
  const { shire, activity, marshals, authorize, resident, ask } = await makeField(kingdom);
  await authorize({ member_id: (await resident()).id });
  await ask();
  kingdom.clock.advanceDays(4);
  await answer(marshals[0], 'deny', { reason: 'No' });
  const reader = await makeOfficer(kingdom, ['activities.view'], shire);
  expect(await reader.api.get('/activities/report')).toEqual({
    totals: [{ activity: activity.name, members: 1 }],
    months: [{ month: '2027-03', approved: 1, denied: 1, median_days: 2 }],
    workload: [{ approver: marshals[0].sca_name, answered: 2, waiting: 0 }],
  });
  for (const query of ['on=2027-03-09', 'on=2028-03-09', `branch_id=${(await makeBranch(kingdom)).id}`]) {
    expect((await reader.api.get(`/activities/report?${query}`)).totals).toEqual([]);
  }
});

test('a gate looks a member up by one whole value, with its own ability, unless they opt out', async () => {
  const { fighter, activity, authorize } = await makeField(kingdom);
  await authorize();
  const gate = await makeOfficer(kingdom, ['activities.lookup']);
  const lookUp = (query) => gate.api.call('GET', `/activities/member-authorizations?${new URLSearchParams(query)}`);
  for (const query of [
    { email: fighter.email_address.toUpperCase() },
    { sca_name: fighter.sca_name },
    { membership_number: fighter.membership_number },
  ]) {
    expect((await lookUp(query)).data).toMatchObject({
      member: { id: fighter.public_id },
      authorizations: [{ activity: activity.name, status: 'Approved' }],
    });
  }
  const codes = await Promise.all(
    [{}, { email: 'a', sca_name: 'b' }, { sca_name: 'Member' }].map(async (query) => (await lookUp(query)).error.code),
  );
  expect(codes).toEqual(['MISSING_PARAMETER', 'INVALID_PARAMETER', 'NOT_FOUND']);
  await kingdom.db.rows(
    sql`UPDATE members SET additional_info = '{"DisableAuthorizationSharing": "1"}' WHERE id = ${fighter.id}`,
  );
  expect((await lookUp({ email: fighter.email_address })).status).toBe(404);
});

test('a revocation that a renewal overtakes is refused, rather than seeming to work', async () => {
  const { authorize } = await makeField(kingdom);
  const old = await authorize();
  kingdom.clock.advanceDays(1);
  await authorize({ is_renewal: true });
  kingdom.clock.set(kingdom.clock.now().getTime() - 5);
  expect(
    await kingdom.admin.refused('POST', `/activities/authorizations/${old.id}/revoke`, { reason: 'Unsafe' }),
  ).toMatchObject({ status: 409, message: expect.stringContaining('replaced') });
});

test('an activity is deleted once only deleted members hold or ask for it', async () => {
  const { activity, fighter, authorize, ask } = await makeField(kingdom);
  await authorize();
  await ask(undefined, { is_renewal: true });
  expect((await kingdom.admin.refused('DELETE', `/activities/activities/${activity.id}`)).code).toBe('IN_USE');
  await kingdom.admin.delete(`/members/${fighter.id}`);
  await kingdom.admin.delete(`/activities/activities/${activity.id}`);
  await kingdom.admin.post(`/members/${fighter.id}/restore`);
  expect(await kingdom.admin.get(`/activities/authorizations?member_id=${fighter.id}`)).toMatchObject([
    { status: 'Retracted' },
    { status: 'Revoked' },
  ]);
});

test('a request can go next to any approver who has not had it', async () => {
  const { marshals, ask } = await makeField(kingdom, { num_required_authorizors: 2 });
  const { approvals } = await ask();
  const next = (await marshals[0].api.get(`/activities/approvals/${approvals[0].id}/next-approvers`)).map(
    ({ id }) => id,
  );
  expect(marshals.map(({ id }) => next.includes(id))).toEqual([false, true, true]);
});
