import jwt from 'jsonwebtoken';
import { makeMember, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

test('a long password is taken exactly as typed, and does not lapse', async () => {
  const { id, email_address } = await makeMember(kingdom);
  const password = ` ${'Herons wade at dawn, '.repeat(5)}þ `;
  await kingdom.admin.put(`/members/${id}/password`, { password });
  kingdom.clock.advanceDays(3650);
  const statuses = [];
  for (const typed of [password.trim(), password.toLowerCase(), password.slice(0, 72), password])
    statuses.push((await kingdom.nobody.call('POST', '/auth/login', { email_address, password: typed })).status);
  expect(statuses).toEqual([401, 401, 401, 200]);
});

test.each(['Chancery2027!', 'Seneschal1234'])(
  'a password made of the product’s own words is refused: %s',
  async (password) => {
    const { id } = await makeMember(kingdom);
    expect(await kingdom.admin.refused('PUT', `/members/${id}/password`, { password })).toMatchObject({
      code: 'WEAK_PASSWORD',
    });
  },
);

test('a token that is unsigned, or signed with another key, is refused', async () => {
  const claims = jwt.decode(kingdom.admin.token!)!;
  for (const token of [jwt.sign(claims, '', { algorithm: 'none' }), jwt.sign(claims, 'another key')])
    expect(await kingdom.withToken(token).refused('GET', '/auth/me')).toMatchObject({ status: 401 });
});

test('deleting an account stops its sign-ins at once', async () => {
  const member = await makeMember(kingdom);
  const theirs = await kingdom.signIn(member);
  await theirs.get('/auth/me');
  await kingdom.admin.delete(`/members/${member.id}`);
  expect(await theirs.refused('GET', '/auth/me')).toMatchObject({ status: 401 });
});
