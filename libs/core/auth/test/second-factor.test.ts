import { TOTP } from 'otpauth';
import { Administrators } from '@chancery/auth/api';
import { ADMINISTRATOR, makeOfficer, useKingdom } from '@chancery/testing';
import { login, PASSWORD, withPassword } from './accounts';

const kingdom = useKingdom();

async function enrol(api, current_password = PASSWORD) {
  const { secret } = await api.post('/auth/second-factor', { current_password });
  const code = () => new TOTP({ secret }).generate({ timestamp: kingdom.clock.now().getTime() });
  const { recovery_codes } = await api.post('/auth/second-factor/confirm', { code: code() });
  kingdom.clock.advanceDays(1);
  return { code, recovery_codes };
}

test('sign-in then takes a code, and each code and recovery code works once', async () => {
  const member = await withPassword(kingdom);
  const [api, earlier] = [await kingdom.signIn(member), await kingdom.signIn(member)];
  const removable = async () =>
    (await kingdom.admin.get(`/members/${member.id}`)).actions.includes('remove_second_factor');
  expect(await removable()).toBe(false);
  const { code, recovery_codes } = await enrol(api);
  expect(await removable()).toBe(true);
  const enter = async (given?) =>
    (await login(kingdom, member.email_address, PASSWORD, { code: given })).error?.code ?? 'in';
  expect((await earlier.refused('GET', '/auth/me')).status).toBe(401);
  expect([await enter(), await enter(code()), await enter(code())]).toEqual([
    'SECOND_FACTOR_REQUIRED',
    'in',
    'WRONG_CODE',
  ]);
  expect([await enter(recovery_codes[0].toUpperCase()), await enter(recovery_codes[0])]).toEqual(['in', 'WRONG_CODE']);
  expect(await api.get('/auth/second-factor')).toMatchObject({ enabled: true, recovery_codes_left: 9 });
  for (let guess = 0; guess < 8; guess++) await enter('a guess');
  expect(await enter(recovery_codes[1])).toBe('RATE_LIMITED');
  await kingdom.admin.delete(`/members/${member.id}/second-factor`);
  expect(await removable()).toBe(false);
  expect(await enter()).toBe('in');
});

test('a member replaces their recovery codes, and then gives the second factor up', async () => {
  const member = await withPassword(kingdom);
  const api = await kingdom.signIn(member);
  const { recovery_codes: old } = await enrol(api);
  const enter = async (given?) =>
    (await login(kingdom, member.email_address, PASSWORD, { code: given })).error?.code ?? 'in';
  const { recovery_codes } = await api.post('/auth/second-factor/recovery-codes', { current_password: PASSWORD });
  expect([await enter(old[0]), await enter(recovery_codes[0])]).toEqual(['WRONG_CODE', 'in']);
  await api.post('/auth/second-factor/remove', { current_password: PASSWORD });
  expect(await api.get('/auth/second-factor')).toMatchObject({ enabled: false });
  expect(await enter()).toBe('in');
});

test('the kingdom can require it for guarded permissions, which locks nobody out', async () => {
  const clerk = await makeOfficer(kingdom, ['members.view', 'settings.edit']);
  const rule = ['PUT', '/settings/KMP.RequireSecondFactorForOfficers', { value: true }] as const;
  expect((await clerk.api.refused(...rule)).status).toBe(403);
  expect((await kingdom.admin.call(...rule)).status).toBe(200);
  expect((await kingdom.admin.refused('GET', '/members')).details.reasons).toMatchObject([
    { code: 'SECOND_FACTOR_REQUIRED' },
  ]);
  expect((await clerk.api.call('GET', '/members')).status).toBe(200);
  expect(await kingdom.admin.get('/access/check?member_id=1&ability=members.view')).toMatchObject({
    allowed: false,
    reasons: [{ code: 'SECOND_FACTOR_REQUIRED' }],
  });
  expect((await kingdom.admin.get('/auth/options')).needs_set_up).toBe(false);
  await enrol(kingdom.admin, ADMINISTRATOR.password);
  expect((await kingdom.admin.call('GET', '/members')).status).toBe(200);
  await kingdom.app.get(Administrators).resetPassword(ADMINISTRATOR.email_address, PASSWORD, true);
  expect((await login(kingdom, ADMINISTRATOR.email_address)).status).toBe(200);
});
