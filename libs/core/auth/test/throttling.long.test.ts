import { makeBranch, useKingdom } from '@chancery/testing';
import { login, PASSWORD, withPassword } from './accounts';

const kingdom = useKingdom();

const guess = (address, times, from) =>
  Promise.all(
    Array.from({ length: times }, async () => (await login(kingdom, address, 'a wrong guess', { from })).status),
  );

test('ten guesses are tried, even when sent at once, whether or not the account exists', async () => {
  const member = await withPassword(kingdom);
  const expected = [...Array(10).fill(401), ...Array(5).fill(429)];
  expect((await guess(member.email_address, 15, '192.0.2.1')).sort()).toEqual(expected);
  expect((await guess('nobody@example.org', 15, '192.0.2.1')).sort()).toEqual(expected);
  expect(await login(kingdom, member.email_address, PASSWORD, { from: '192.0.2.1' })).toMatchObject({
    status: 429,
    headers: { 'retry-after': '900' },
    error: { details: { retry_after: 900 } },
  });
  expect((await login(kingdom, member.email_address, PASSWORD, { from: '192.0.2.2' })).status).toBe(200);
  kingdom.clock.advanceDays(1);
  expect((await login(kingdom, member.email_address, PASSWORD, { from: '192.0.2.1' })).status).toBe(200);
});

test('guesses from many places are stopped, and lock out neither the member’s browser nor their usual address', async () => {
  const { email_address } = await withPassword(kingdom);
  const first = await login(kingdom, email_address, PASSWORD, { from: '198.51.100.200' });
  const cookie = first.headers['set-cookie'][1].split(';')[0];
  for (let place = 1; place <= 5; place++) await guess(email_address, 10, `198.51.100.${place}`);
  expect(await guess(email_address, 1, '198.51.100.6')).toEqual([429]);
  expect((await login(kingdom, email_address, PASSWORD, { from: '198.51.100.200' })).status).toBe(200);
  expect((await login(kingdom, email_address, PASSWORD, { from: '198.51.100.1', headers: { cookie } })).status).toBe(
    200,
  );
});

test('addresses in one IPv6 network count together', async () => {
  await guess('six@example.org', 10, '2001:db8::1');
  expect(await guess('six@example.org', 1, '2001:db8::2')).toEqual([429]);
});

test('fifty people behind one router sign in, each after two slips, and a right password is never counted', async () => {
  const from = '203.0.113.7';
  const members = [];
  for (let person = 0; person < 50; person++) members.push(await withPassword(kingdom));
  await Promise.all(members.map(({ email_address }) => guess(email_address, 2, from)));
  const everyone = [...members, ...Array(15).fill(members[0])];
  const answers = await Promise.all(
    everyone.map(({ email_address }) => login(kingdom, email_address, PASSWORD, { from })),
  );
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
  expect((await guess('sprayed@example.org', 4, from)).sort()).toEqual([401, 401, 401, 429]);
});

test('a mailbox cannot be flooded, and a network cannot go on asking', async () => {
  const { email_address } = await withPassword(kingdom);
  const { id: branch_id } = await makeBranch(kingdom);
  const repeat = async (times, method, path, body?) => {
    const statuses = [];
    for (let time = 0; time < times; time++) statuses.push((await kingdom.nobody.call(method, path, body)).status);
    return statuses.indexOf(429);
  };
  expect(await repeat(101, 'POST', '/auth/forgot-password', { email_address })).toBe(100);
  expect((await kingdom.mail(email_address)).filter(({ subject }) => subject.startsWith('Reset'))).toHaveLength(5);
  expect(
    await repeat(101, 'POST', '/auth/register', {
      sca_name: 'A',
      email_address,
      branch_id,
      birth_month: 1,
      birth_year: 1990,
    }),
  ).toBe(100);
  expect(await repeat(301, 'GET', '/members/lookup?search=zz')).toBe(300);
});
