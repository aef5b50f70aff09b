import { makeGrant, makeOfficer, makeRole, useKingdom } from '@chancery/testing';
import { makeField } from '../../../../libs/plugins/activities/test/story';
import { login, mailedToken } from '../../../../libs/core/auth/test/accounts';
import { makeShire, PASSWORD, refusedFor, starterRole } from './story';

const kingdom = useKingdom();
const signIn = async ({ email_address }, password = PASSWORD) =>
  kingdom.withToken((await login(kingdom, email_address, password)).data.access_token);
const attempts = ({ id }): [string, string, object][] => [
  ['PUT', `/members/${id}/password`, { password: PASSWORD }],
  ['PATCH', `/members/${id}`, { email_address: 'mine@example.org' }],
];

test('only a super user sets the credentials of someone who signs or approves', async () => {
  const { steward, shire, holder } = await makeShire(kingdom);
  const roles = [await starterRole(kingdom, 'Roster Signer'), (await makeField(kingdom)).role];
  for (const role of roles) {
    const fellow = await holder(role);
    for (const attempt of attempts(fellow))
      expect(await steward.api.refused(...attempt)).toMatchObject(refusedFor('OUTRANKED'));
    await makeGrant(kingdom, steward, role, { branch_id: shire.id });
    for (const attempt of attempts(fellow))
      expect(await steward.api.refused(...attempt)).toMatchObject(refusedFor('SUPER_USER_ONLY'));
    expect(
      (await steward.api.get(`/members/${fellow.id}`)).actions.filter((name) => /password|email|invite/.test(name)),
    ).toEqual(['invite']);
    await kingdom.admin.put(`/members/${fellow.id}/password`, { password: PASSWORD });
    expect((await (await signIn(fellow)).get('/auth/me')).password_provisional).toBe(false);
  }
});

test('members.edit without view_private opens no record by way of its credentials', async () => {
  const { shire, resident, childOf } = await makeShire(kingdom);
  const editor = await makeOfficer(kingdom, ['members.edit'], shire);
  for (const attempt of attempts(await childOf(await resident())))
    expect((await editor.api.refused(...attempt)).status).toBe(403);
});

test('a password that an officer sets carries no power until the member chooses their own by a link', async () => {
  const { steward, resident, childOf } = await makeShire(kingdom);
  const member = await resident();
  const child = await childOf(member);
  await steward.api.put(`/members/${member.id}/password`, { password: PASSWORD });
  expect(await kingdom.mail(member.email_address)).toMatchObject([
    { text: expect.stringContaining(`${steward.sca_name} has changed the password`) },
  ]);
  await makeGrant(kingdom, member, await makeRole(kingdom, ['warrants.approve', 'members.view']));
  const puppet = await signIn(member);
  const current_password = 'changed at the keyboard';
  await puppet.put(`/members/${member.id}/password`, { password: current_password, current_password: PASSWORD });
  expect(await puppet.get('/auth/me')).toMatchObject({ password_provisional: true, abilities: [] });
  for (const [method, path, body] of [
    ['GET', '/members'],
    ['POST', '/auth/change-email', { email_address: 'mine@example.org', current_password }],
    ['POST', '/auth/second-factor', { current_password }],
  ])
    expect(await puppet.refused(method, path, body)).toMatchObject(refusedFor('PASSWORD_PROVISIONAL'));
  expect((await puppet.refused('GET', `/members/${child.id}/data`)).status).toBe(403);
  expect(JSON.stringify(await puppet.get('/home'))).toContain('Choose your own password');

  await steward.api.post(`/members/${member.id}/invite`);
  kingdom.clock.advanceDays(6);
  const password = 'a phrase that one knows';
  await kingdom.nobody.post('/auth/reset-password', {
    token: await mailedToken(kingdom, member.email_address),
    password,
  });
  expect((await puppet.refused('GET', '/auth/me')).status).toBe(401);
  const owner = await signIn(member, password);
  expect(await owner.get('/auth/me')).toMatchObject({
    password_provisional: false,
    abilities: expect.arrayContaining(['members.view']),
  });
  await owner.get(`/members/${child.id}/data`);
});

test.each([
  ['the link is removed', (child) => kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: null })],
  [
    'the guardian is suspended',
    (_child, parent) =>
      kingdom.admin.post(`/members/${parent.id}/status`, { account_status: 'suspended', reason: 'For cause' }),
  ],
  ['the guardian is deleted', (_child, parent) => kingdom.admin.delete(`/members/${parent.id}`)],
  ['the child turns 18', async () => kingdom.clock.set('2027-04-01T05:00:00Z')],
])('a guardian’s password ends when %s', async (_when, end) => {
  const { resident, childOf } = await makeShire(kingdom);
  const parent = await resident();
  const child = await childOf(parent, { birth_year: 2010 });
  await kingdom.admin.patch(`/members/${child.id}`, { birth_year: 2009, birth_month: 4 });
  await parent.api.put(`/members/${child.id}/password`, { password: PASSWORD });
  const api = await signIn(child);
  await api.get(`/members/${child.id}`);
  await end(child, parent);
  expect((await api.refused('GET', '/auth/me')).status).toBe(401);
  expect((await login(kingdom, child.email_address, PASSWORD)).status).toBe(401);
});

test('a member is told at the old address when an officer changes it', async () => {
  const { steward, resident } = await makeShire(kingdom);
  const member = await resident();
  await steward.api.patch(`/members/${member.id}`, { email_address: 'moved@example.org' });
  expect(await kingdom.mail(member.email_address)).toMatchObject([
    { text: expect.stringContaining('It now uses moved@example.org') },
  ]);
});

test('one’s own address changes only with one’s password, whatever one’s abilities', async () => {
  const { steward } = await makeShire(kingdom);
  for (const [api, id] of [
    [steward.api, steward.id],
    [kingdom.admin, 1],
  ]) {
    expect((await api.refused('PATCH', `/members/${id}`, { email_address: 'else@example.org' })).message).toContain(
      'account page',
    );
    expect((await api.get(`/members/${id}`)).actions).not.toContain('change_email');
  }
});

test('a suspended guardian acts for nobody', async () => {
  const { resident, childOf } = await makeShire(kingdom);
  const parent = await resident();
  const child = await childOf(parent);
  await kingdom.admin.post(`/members/${parent.id}/status`, { account_status: 'suspended', reason: 'For cause' });
  const path = `/members/${child.id}`;
  for (const attempt of [
    ['GET', path],
    ['PATCH', path, { title: 'Page' }],
    ['PUT', `${path}/consent`, { given: false }],
    attempts(child)[0],
  ])
    expect((await parent.api.refused(...attempt)).status).toBe(403);
  await parent.api.get(`/members/${parent.id}`);
});
