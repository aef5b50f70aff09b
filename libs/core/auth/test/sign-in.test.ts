import { hashSync } from 'bcryptjs';
import { SetUp } from '@chancery/auth/api';
import { sql } from '@chancery/platform';
import { ADMINISTRATOR, makeMember, makeOfficer, TestKingdom, useKingdom } from '@chancery/testing';
import { login, PASSWORD, withPassword } from './accounts';

const kingdom = useKingdom();

test('an account that an officer makes signs in with no link, and signing out revokes the token', async () => {
  const member = await withPassword(kingdom);
  const { data, headers } = await login(kingdom, member.email_address.toUpperCase());
  expect(headers['set-cookie'][0]).toMatch(/^chancery_sign_in=.*HttpOnly; SameSite=Lax/);
  const api = kingdom.withToken(data.access_token);
  expect(await api.get('/auth/me')).toMatchObject({ id: member.id });
  await api.post('/auth/logout');
  expect((await api.refused('GET', '/auth/me')).status).toBe(401);
  expect(await kingdom.mail(member.email_address)).toMatchObject([
    { subject: 'Your password with Our Kingdom was changed' },
  ]);
});

test('a wrong password and an unknown address are answered alike', async () => {
  const member = await withPassword(kingdom);
  const wrong = await login(kingdom, member.email_address, 'not the password');
  expect(wrong.status).toBe(401);
  expect((await login(kingdom, 'nobody@example.org')).text).toBe(wrong.text);
});

test('a sign-in lasts 30 days', async () => {
  const api = kingdom.withToken((await login(kingdom, (await withPassword(kingdom)).email_address)).data.access_token);
  kingdom.clock.advanceDays(30);
  expect((await api.refused('GET', '/auth/me')).status).toBe(401);
});

test('a member sees their sign-ins, and ends one or all', async () => {
  const member = await withPassword(kingdom);
  const start = async (agent) =>
    kingdom.withToken(
      (await login(kingdom, member.email_address, PASSWORD, { headers: { 'user-agent': agent } })).data.access_token,
    );
  const [phone, desk, spare] = [await start('Phone'), await start('Desk'), await start('Spare')];
  const listed = await desk.get('/auth/sign-ins');
  expect(listed.filter(({ current }) => current)).toMatchObject([{ user_agent: 'Desk' }]);
  const { id } = listed.find(({ user_agent }) => user_agent === 'Phone');
  expect((await kingdom.admin.refused('DELETE', `/auth/sign-ins/${id}`)).status).toBe(404);
  await desk.delete(`/auth/sign-ins/${id}`);
  expect([(await phone.call('GET', '/auth/me')).status, (await spare.call('GET', '/auth/me')).status]).toEqual([
    401, 200,
  ]);
  await desk.delete('/auth/sign-ins');
  expect((await spare.refused('GET', '/auth/me')).status).toBe(401);
});

test('changing one’s password takes the current one, and ends the other sign-ins', async () => {
  const member = await withPassword(kingdom);
  const [here, there] = [await kingdom.signIn(member), await kingdom.signIn(member)];
  const change = { password: 'otters hold hands asleep' };
  expect(
    await here.refused('PUT', `/members/${member.id}/password`, { ...change, current_password: 'wrong' }),
  ).toMatchObject({ code: 'WRONG_PASSWORD' });
  await here.put(`/members/${member.id}/password`, { ...change, current_password: PASSWORD });
  expect([(await here.call('GET', '/auth/me')).status, (await there.call('GET', '/auth/me')).status]).toEqual([
    200, 401,
  ]);
});

test('nobody sets the password of a member with greater powers', async () => {
  const clerk = await makeOfficer(kingdom, ['members.edit']);
  const signer = await makeOfficer(kingdom, ['warrants.approve']);
  expect((await clerk.api.refused('PUT', `/members/${signer.id}/password`, { password: PASSWORD })).status).toBe(403);
});

test('short and common passwords are refused, and passphrases are not', async () => {
  const { id } = await makeMember(kingdom);
  const statusOf = async (password) => [
    password,
    (await kingdom.admin.call('PUT', `/members/${id}/password`, { password })).status,
  ];
  for (const weak of [
    'elevenchars',
    'password1234',
    'P@ssw0rd2027!',
    '123456789012',
    'qwertyuiop123',
    'aaaaaaaaaaaa',
    'passwordpassword',
    '1q2w3e4r5t6y',
    'iloveyou1234',
    'FinalFantasy',
    'Mustang-19671968',
  ]) {
    expect(await statusOf(weak)).toEqual([weak, 422]);
  }
  for (const sound of [
    'correct horse battery staple',
    'a-long-enough-password-1',
    'Þóra rides at dawn',
    'x7Kp2mQ9vL4s',
  ]) {
    expect(await statusOf(sound)).toEqual([sound, 200]);
  }
});

test('a bcrypt hash from KMP signs in, and becomes argon2id', async () => {
  const member = await makeMember(kingdom);
  await kingdom.db.rows(
    sql`INSERT INTO credentials VALUES (${member.id}, ${hashSync('shört', 4).replace('$2b$', '$2y$')})`,
  );
  expect((await login(kingdom, member.email_address, 'wrong')).status).toBe(401);
  expect((await login(kingdom, member.email_address, 'shört')).status).toBe(200);
  expect(
    await kingdom.db.column(sql`SELECT left(password_hash, 9) FROM credentials WHERE member_id = ${member.id}`),
  ).toEqual(['$argon2id']);
  expect((await login(kingdom, member.email_address, 'shört')).status).toBe(200);
});

test('the cookie makes changes only from the app', async () => {
  const cookie = `chancery_sign_in=${kingdom.admin.token}`;
  const add = async (name, headers) =>
    (await kingdom.nobody.call('POST', '/branches', { name, type: 'Shire' }, { cookie, ...headers })).status;
  expect(await add('A', {})).toBe(403);
  expect(await add('B', { 'sec-fetch-site': 'cross-site', 'x-requested-with': 'x' })).toBe(403);
  expect(await add('C', { 'sec-fetch-site': 'same-site' })).toBe(403);
  expect(await add('D', { 'sec-fetch-site': 'same-origin' })).toBe(201);
  expect(await add('E', { 'x-requested-with': 'Chancery' })).toBe(201);
});

test('answers carry a strict CSP and the usual headers', async () => {
  const { headers } = await kingdom.nobody.call('GET', '/site');
  expect(headers).toMatchObject({
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  });
  const policy = headers['content-security-policy'].split(';');
  expect(policy).toEqual(expect.arrayContaining(["default-src 'self'", "frame-ancestors 'none'", "object-src 'none'"]));
  expect(policy.filter((rule) => rule.includes('unsafe'))).toEqual(["style-src 'self' 'unsafe-inline'"]);
});

describe('a new kingdom', () => {
  const fresh = useKingdom({ empty: true });

  test('is set up once, and only with the link', async () => {
    const token = new URL((await fresh.app.get(SetUp).link())!).searchParams.get('token');
    expect((await fresh.nobody.refused('POST', '/auth/setup', { ...ADMINISTRATOR, token: 'guess' })).status).toBe(403);
    expect(
      (await fresh.nobody.refused('POST', '/auth/setup', { ...ADMINISTRATOR, token, password: 'short' })).status,
    ).toBe(422);
    const { access_token } = await fresh.nobody.post('/auth/setup', { ...ADMINISTRATOR, token });
    expect(await fresh.withToken(access_token).get('/auth/me')).toMatchObject({ is_super_user: true });
    expect(
      (await fresh.nobody.refused('POST', '/auth/setup', { ...ADMINISTRATOR, email_address: 'b@example.org', token }))
        .status,
    ).toBe(403);
    expect(await fresh.app.get(SetUp).link()).toBeUndefined();
  });
});

describe('personas', () => {
  const demo = useKingdom({ demo: true });
  const enter = async ({ nobody }) =>
    (await nobody.call('POST', '/auth/demo-login', { persona: 'administrator' })).status;

  test('sign in only in a kingdom both made and served as a demo', async () => {
    const servedPlainly = await new TestKingdom({ databaseUrl: demo.config.databaseUrl, empty: true }).start();
    try {
      expect([await enter(demo), await enter(servedPlainly), await enter(kingdom)]).toEqual([200, 404, 404]);
    } finally {
      await servedPlainly.stop();
    }
  });
});
