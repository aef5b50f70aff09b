import { inflateRawSync } from 'node:zlib';
import { makeBranch, makeMember, makeOfficer, ONE_PIXEL, useKingdom } from '@chancery/testing';
import { makeField } from './story';

const kingdom = useKingdom();
const cardOf = ({ api, id }) => api.get(`/activities/cards/${id}`);
const check = (code) => kingdom.nobody.call('POST', '/activities/card-check', { code });

test('the card shows standing and what one may authorize; its code holds nothing private', async () => {
  const { fighter, marshals, activity, authorize } = await makeField(kingdom);
  await authorize();
  const card = await cardOf(fighter);
  expect(card).toMatchObject({
    membership_number: fighter.membership_number,
    authorizations: [{ activity: activity.name, expires_on: '2028-03-08' }],
  });
  expect(await cardOf(marshals[0])).toMatchObject({ may_authorize: [activity.name], code: null });
  const claims = JSON.parse(inflateRawSync(Buffer.from(card.code.split('#')[1].split('.')[1], 'base64url')).toString());
  expect(claims).toEqual({
    sub: fighter.public_id,
    name: fighter.sca_name,
    rid: expect.any(String),
    iat: expect.any(Number),
    auth: [[expect.any(Number), activity.name, '2028-03-08']],
  });
  expect(
    (await (await kingdom.signIn(await makeMember(kingdom))).refused('GET', `/activities/cards/${fighter.id}`)).status,
  ).toBe(403);
});

test('whoever checks a card sees its photo only if they may read that member’s authorizations', async () => {
  const { fighter, authorize } = await makeField(kingdom);
  await authorize();
  await fighter.api.upload(`/members/${fighter.id}/photo`, 'me.png', ONE_PIXEL);
  const { code, photo_url } = await cardOf(fighter);
  const seenBy = async (api) => [
    (await api.post('/activities/card-check', { code })).photo_url,
    (await api.call('GET', `/${photo_url}`)).status,
  ];
  const elsewhere = await makeOfficer(kingdom, ['activities.view'], await makeBranch(kingdom));
  expect(await seenBy((await makeOfficer(kingdom, ['activities.view'])).api)).toEqual([photo_url, 200]);
  expect(await seenBy(elsewhere.api)).toEqual([null, 403]);
  expect(await seenBy(kingdom.nobody)).toEqual([null, 401]);
});

test('the live answer follows a revocation, and the public list of them names nobody', async () => {
  const { fighter, authorize } = await makeField(kingdom);
  const { id } = await authorize();
  const { code } = await cardOf(fighter);
  expect((await check(code)).data.authorizations).toHaveLength(1);
  await kingdom.admin.post(`/activities/authorizations/${id}/revoke`, { reason: 'Unsafe' });
  expect((await check(code)).data.authorizations).toEqual([]);
  const { data, text } = await kingdom.nobody.call('GET', '/activities/card-trust');
  expect(data.revocations).toHaveLength(1);
  for (const secret of [fighter.public_id, fighter.sca_name, id, '"d"']) expect(text).not.toContain(secret);
  kingdom.clock.advanceDays(366);
  expect((await kingdom.nobody.get('/activities/card-trust')).revocations).toEqual([]);
});

test('old cards outlive a rotation unless their keys are distrusted, and nothing else verifies', async () => {
  const { fighter, authorize } = await makeField(kingdom);
  await authorize();
  const old = (await cardOf(fighter)).code;
  for (const forged of ['', 'a.b.c', old.replace(/\.[\w-]+$/, '.'), old.replace(/#([\w-]+)\./, '#$1.A')])
    expect((await check(forged)).status).toBeGreaterThanOrEqual(400);
  expect((await kingdom.admin.post('/activities/card-keys/rotate')).keys).toHaveLength(2);
  expect((await check(old)).status).toBe(200);
  expect((await kingdom.admin.post('/activities/card-keys/rotate', { distrust_old_keys: true })).keys).toHaveLength(1);
  expect([(await check(old)).error.code, (await check((await cardOf(fighter)).code)).status]).toEqual([
    'BAD_SIGNATURE',
    200,
  ]);
});

test('an account that expires unused loses its card and its place at the gate, with no job run', async () => {
  const { fighter, marshals, authorize, request } = await makeField(kingdom);
  await authorize();
  const revocations = async () => (await kingdom.nobody.get('/activities/card-trust')).revocations;
  await kingdom.admin.put('/settings/Member.ExpireAfterInactiveDays', { value: 30 });
  const before = await revocations();
  kingdom.clock.advanceDays(31);
  expect(await kingdom.admin.get(`/activities/cards/${fighter.id}`)).toMatchObject({
    in_good_standing: false,
    code: null,
  });
  expect(
    (await kingdom.admin.get(`/activities/member-authorizations?email=${fighter.email_address}`)).authorizations,
  ).toEqual([]);
  expect((await revocations()).length).toBeGreaterThan(before.length);
  expect((await kingdom.admin.refused('POST', '/activities/authorizations', request(marshals))).message).toBe(
    'The account is expired. Nothing can be requested until it is active.',
  );
  await kingdom.admin.put('/settings/Member.ExpireAfterInactiveDays', { value: 0 });
});
