import { sql } from '@chancery/platform';
import { makeBranch, makeMember, useKingdom } from '@chancery/testing';
import { login, mailedToken, PASSWORD, withPassword } from './accounts';

const kingdom = useKingdom();
const { nobody } = kingdom;
const NEW_PASSWORD = 'otters hold hands asleep';

async function register(email_address, fields = {}) {
  const { id: branch_id } = await makeBranch(kingdom);
  return nobody.call('POST', '/auth/register', {
    sca_name: 'Odo',
    email_address,
    branch_id,
    birth_month: 1,
    birth_year: 1990,
    ...fields,
  });
}
const verify = async (address) =>
  nobody.post('/auth/verify-email', { token: await mailedToken(kingdom, address), password: PASSWORD });
const find = (address) => kingdom.admin.get(`/members?search=${address}`);

describe('registration', () => {
  test('makes an unverified account, which the link activates once and puts in the queue', async () => {
    await register('odo@example.org');
    expect(await find('odo@example.org')).toMatchObject([{ account_status: 'unverified' }]);
    const token = await mailedToken(kingdom, 'odo@example.org');
    expect((await nobody.refused('POST', '/auth/verify-email', { token, password: 'short' })).code).toBe(
      'WEAK_PASSWORD',
    );
    expect((await nobody.refused('POST', '/auth/reset-password', { token, password: PASSWORD })).code).toBe(
      'LINK_EXPIRED',
    );
    const twice = await Promise.all(
      [1, 2].map(() => nobody.call('POST', '/auth/verify-email', { token, password: PASSWORD })),
    );
    expect(twice.map(({ status }) => status).sort()).toEqual([200, 422]);
    expect((await login(kingdom, 'odo@example.org')).status).toBe(200);
    expect(await kingdom.admin.get('/members/queue?queue=verification')).toMatchObject([
      { email_address: 'odo@example.org', account_status: 'active' },
    ]);
  });

  test('answers alike for a known address, and changes nothing of that account', async () => {
    const member = await makeMember(kingdom);
    expect((await register(member.email_address)).text).toBe((await register('unknown@example.org')).text);
    expect(await kingdom.mail(member.email_address)).toMatchObject([
      { subject: expect.stringContaining('already have') },
    ]);
    expect(await kingdom.admin.get(`/members/${member.id}`)).toEqual(member);
  });

  test('without a membership is approved by an officer, once', async () => {
    await register('newcomer@example.org');
    await verify('newcomer@example.org');
    const [{ id }] = await find('newcomer@example.org');
    expect((await kingdom.admin.get(`/members/${id}`)).review_requested_at).not.toBeNull();
    expect(await kingdom.admin.post(`/members/${id}/approve`)).toMatchObject({ id, review_requested_at: null });
    expect((await kingdom.mail('newcomer@example.org')).at(-1).text).toContain('approved your record');
    expect((await kingdom.admin.refused('POST', `/members/${id}/approve`)).status).toBe(409);
  });

  test('lapses, and can then be made again', async () => {
    await register('slow@example.org');
    const token = await mailedToken(kingdom, 'slow@example.org');
    kingdom.clock.advanceDays(2);
    expect((await nobody.refused('POST', '/auth/verify-email', { token, password: PASSWORD })).code).toBe(
      'LINK_EXPIRED',
    );
    await kingdom.sweep('accounts.lapse-registrations');
    expect(await find('slow@example.org')).toEqual([]);
    await register('slow@example.org');
    expect(await verify('slow@example.org')).toMatchObject({ needs_consent: false });
  });

  test('of a minor waits for a guardian, who is linked by consenting', async () => {
    const parent = await makeMember(kingdom);
    expect((await register('kid@example.org', { birth_year: 2012 })).error.code).toBe('GUARDIAN_NEEDED');
    await register('kid@example.org', { birth_year: 2012, guardian_email_address: parent.email_address });
    expect(await verify('kid@example.org')).toMatchObject({ needs_consent: true });
    expect((await login(kingdom, 'kid@example.org')).error.message).toContain('consent');
    const token = await mailedToken(kingdom, parent.email_address);
    const [{ sca_name }] = await find('kid@example.org');
    expect(await nobody.post('/auth/consent/preview', { token })).toEqual({ sca_name });
    await nobody.post('/auth/consent', { token });
    const api = kingdom.withToken((await login(kingdom, 'kid@example.org')).data.access_token);
    expect(await api.get('/auth/me')).toMatchObject({ status: '< 18 parent verified', guardian: { id: parent.id } });
  });

  test.each([
    ['guardian', ({ id }) => ({ guardian_id: id }), { guardian_id: null }],
    ['consent', () => ({ given: true }), { given: false }],
  ])('of a minor leaves no link that brings back a %s taken away since', async (what, given, taken) => {
    const [parent, address] = [await makeMember(kingdom), `${what}@example.org`];
    await register(address, { birth_year: 2012, guardian_email_address: parent.email_address });
    await verify(address);
    const token = await mailedToken(kingdom, parent.email_address);
    const [{ id, sca_name }] = await find(address);
    await kingdom.admin.put(`/members/${id}/${what}`, given(parent));
    expect(await nobody.post('/auth/consent/preview', { token })).toEqual({ sca_name });
    await kingdom.admin.put(`/members/${id}/${what}`, taken);
    expect((await nobody.refused('POST', '/auth/consent', { token })).code).toBe('LINK_EXPIRED');
  });

  test('made again voids the earlier link, and the new mail names any guardian', async () => {
    await register('twice@example.org');
    const token = await mailedToken(kingdom, 'twice@example.org');
    await register('twice@example.org', { birth_year: 2012, guardian_email_address: 'stranger@example.org' });
    expect((await nobody.refused('POST', '/auth/verify-email', { token, password: PASSWORD })).code).toBe(
      'LINK_EXPIRED',
    );
    expect((await kingdom.mail('twice@example.org'))[1].text).toContain('stranger@example.org is your guardian');
  });

  test('can be switched off', async () => {
    await kingdom.admin.put('/settings/KMP.EnablePublicRegistration', { value: 'no' });
    expect((await register('late@example.org')).status).toBe(403);
    await kingdom.admin.put('/settings/KMP.EnablePublicRegistration', { value: 'yes' });
  });
});

describe('a reset link', () => {
  const ask = async ({ email_address }) => {
    await nobody.post('/auth/forgot-password', { email_address });
    return { token: await mailedToken(kingdom, email_address), password: NEW_PASSWORD };
  };

  test('works once, ends every sign-in, and is stored nowhere', async () => {
    const member = await withPassword(kingdom);
    const signedIn = await kingdom.signIn(member);
    const reset = await ask(member);
    const stored = await kingdom.db.column(
      sql`SELECT t::text FROM mailed_tokens t UNION ALL SELECT j::text FROM jobs j UNION ALL SELECT a::text FROM audit_log a`,
    );
    expect(stored.join()).not.toContain(reset.token);
    await nobody.post('/auth/reset-password', reset);
    expect((await nobody.refused('POST', '/auth/reset-password', reset)).code).toBe('LINK_EXPIRED');
    expect((await signedIn.refused('GET', '/auth/me')).status).toBe(401);
    expect((await login(kingdom, member.email_address, NEW_PASSWORD)).status).toBe(200);
  });

  test('is void after an hour, or once the address has changed', async () => {
    const [moved, slow] = [await makeMember(kingdom), await makeMember(kingdom)];
    const [first, second] = [await ask(moved), await ask(slow)];
    await kingdom.admin.patch(`/members/${moved.id}`, { email_address: 'moved@example.org' });
    expect((await nobody.refused('POST', '/auth/reset-password', first)).code).toBe('LINK_EXPIRED');
    kingdom.clock.advanceDays(1 / 24);
    expect((await nobody.refused('POST', '/auth/reset-password', second)).code).toBe('LINK_EXPIRED');
  });

  test('is not sent to an address without an account, and the answer does not say so', async () => {
    expect(await nobody.post('/auth/forgot-password', { email_address: 'none@example.org' })).toEqual({
      accepted: true,
    });
    expect(await kingdom.mail('none@example.org')).toEqual([]);
  });
});

test('an address changes only from a link sent to the new one, and the old one is told', async () => {
  const member = await withPassword(kingdom);
  const api = await kingdom.signIn(member);
  expect(
    (await api.refused('POST', '/auth/change-email', { email_address: 'new@example.org', current_password: 'wrong' }))
      .code,
  ).toBe('WRONG_PASSWORD');
  await api.post('/auth/change-email', { email_address: 'new@example.org', current_password: PASSWORD });
  expect((await api.get('/auth/me')).email_address).toBe(member.email_address);
  await nobody.post('/auth/confirm-email', { token: await mailedToken(kingdom, 'new@example.org') });
  expect((await login(kingdom, 'new@example.org')).status).toBe(200);
  expect(await kingdom.mail(member.email_address)).toMatchObject([
    { subject: 'Your password with Our Kingdom was changed' },
    { text: expect.stringContaining('new@example.org') },
  ]);
});
