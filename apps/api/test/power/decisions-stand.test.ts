import { makePeriod, makeRoster, signers, signRoster, useKingdom } from '@chancery/testing';
import { makeField } from '../../../../libs/plugins/activities/test/story';
import { appoint, appointment, makeOffice } from '../../../../libs/plugins/officers/test/story';
import { makeShire } from './story';

const kingdom = useKingdom();
const reason = 'For cause';
const release = ({ id }, fields = {}) => kingdom.admin.post(`/officers/roster/${id}/release`, { reason, ...fields });
const termOf = ({ id }) => kingdom.admin.get(`/officers/roster/${id}`);
const warrantsOf = ({ member_id }) => kingdom.admin.get(`/warrants?member_id=${member_id}`);

describe('withdrawing a successor', () => {
  test.each(['signed', 'pending'])(
    'brings back no %s renewal once every warrant was ended for cause',
    async (state) => {
      const { office, shire, term } = await makeShire(kingdom);
      await makePeriod(kingdom, '2028-01-01', '2028-12-31');
      const renewal = await makeRoster(kingdom, { officer_id: term.id, start_on: '2028-01-01' });
      if (state === 'signed') await signRoster(kingdom, renewal.id);
      const successor = await appoint(kingdom, office, shire, { start_on: '2027-06-01' });
      await kingdom.admin.post('/warrants/cancel-by-subject', { officer_id: term.id, reason });
      await release(successor);
      kingdom.clock.set('2028-02-01T12:00:00Z');
      expect((await termOf(term)).status).toBe('Current');
      expect((await warrantsOf(term)).map(({ status }) => status)).toEqual([
        state === 'signed' ? 'Released' : 'Cancelled',
        'Deactivated',
      ]);
      expect(await term.empowered()).toBe(false);
    },
  );

  test('leaves a warrant that was signed for two days at two days, and puts the rest on a new roster', async () => {
    const { shire } = await makeShire(kingdom);
    const office = await makeOffice(kingdom, { requires_warrant: true });
    const term = await appoint(kingdom, office, shire);
    const successor = await appoint(kingdom, office, shire, { start_on: '2027-03-12' });
    await signRoster(kingdom, term.warrant_roster_id);
    const { consequences } = await kingdom.admin.post(`/officers/roster/${successor.id}/release/preview`, { reason });
    expect(consequences.at(-1)).toContain('The rest is requested on a new roster');
    await release(successor);
    expect(await warrantsOf(term)).toMatchObject([
      { status: 'Pending', start_on: '2027-03-12T06:00:00.000Z', expires_on: '2028-01-01T06:00:00.000Z' },
      { status: 'Current', expires_on: '2027-03-12T06:00:00.000Z' },
    ]);
  });

  test('voids a signature that was given for the cut length, and keeps one given before', async () => {
    const { shire } = await makeShire(kingdom);
    const office = await makeOffice(kingdom, { requires_warrant: true });
    const [signer] = await signers(kingdom);
    const signaturesAfter = async (signsFirst: boolean, branch) => {
      const { warrant_roster_id } = await appoint(kingdom, office, branch);
      const sign = () => signer.api.post(`/warrant-rosters/${warrant_roster_id}/approve`);
      if (signsFirst) await sign();
      const successor = await appoint(kingdom, office, branch, { start_on: '2027-03-12' });
      if (!signsFirst) await sign();
      await release(successor);
      return (await kingdom.admin.get(`/warrant-rosters/${warrant_roster_id}`)).approval_count;
    };
    expect([
      await signaturesAfter(true, shire),
      await signaturesAfter(false, (await makeShire(kingdom)).shire),
    ]).toEqual([1, 0]);
  });

  test('does not bring back an officer who was released meanwhile, from whatever day', async () => {
    const { office, shire, term } = await makeShire(kingdom);
    const successor = await appoint(kingdom, office, shire, { start_on: '2027-06-01' });
    await release(term, { expires_on: '2027-08-31' });
    await release(successor);
    expect((await termOf(term)).expires_on).toBe('2027-05-31');
  });
});

describe('a release', () => {
  test('stands when a successor is appointed from the same day', async () => {
    const { office, shire, term } = await makeShire(kingdom);
    await release(term);
    const successor = await appoint(kingdom, office, shire, { start_on: '2027-03-10' });
    expect(await termOf(term)).toMatchObject({ status: 'Released', expires_on: '2027-03-10', revoked_reason: reason });
    expect(successor).toMatchObject({ status: 'Current', start_on: '2027-03-10' });
  });

  test('is not moved by a successor who would start earlier', async () => {
    const { office, shire, term, resident } = await makeShire(kingdom);
    await release(term, { expires_on: '2027-06-30' });
    const early = appointment(office, shire, await resident(), { start_on: '2027-06-01' });
    expect(await kingdom.admin.refused('POST', '/officers/roster', early)).toMatchObject({
      code: 'OVERLAPS_TERM',
      message: expect.stringContaining('30 Jun 2027'),
    });
    await kingdom.admin.post('/officers/roster', { ...early, start_on: '2027-07-01' });
  });
});

test('recording a past holder ousts nobody', async () => {
  const { shire, resident } = await makeShire(kingdom);
  const office = await makeOffice(kingdom);
  const sitting = await appoint(kingdom, office, shire);
  const past = appointment(office, shire, await resident(), { start_on: '2025-03-01', expires_on: '2027-03-01' });
  expect(await kingdom.admin.refused('POST', '/officers/roster', past)).toMatchObject({
    code: 'OVERLAPS_TERM',
    message: expect.stringContaining(`${sitting.holder.sca_name}’s term, from 1 Mar 2027`),
  });
  await kingdom.admin.post('/officers/roster', { ...past, expires_on: '2027-02-28' });
  expect((await termOf(sitting)).status).toBe('Current');
});

test('what is revoked from tomorrow is not renewed, and a new authorization leaves the revocation on record', async () => {
  const { authorize, fighter, request, marshals } = await makeField(kingdom);
  const path = `/activities/authorizations/${(await authorize()).id}`;
  await kingdom.admin.post(`${path}/revoke`, { reason, expires_on: '2027-03-11' });
  expect((await fighter.api.get(path)).actions).not.toContain('renew');
  expect(
    await fighter.api.refused('POST', '/activities/authorizations', request([marshals[0]], { is_renewal: true })),
  ).toMatchObject({ code: 'REVOKED' });
  await authorize();
  kingdom.clock.advanceDays(2);
  expect(await fighter.api.get(path)).toMatchObject({ status: 'Revoked', end_reason: reason });
});

test('nothing is approved for a member who was suspended while the request waited', async () => {
  const { ask, fighter, marshals } = await makeField(kingdom);
  const { approvals } = await ask();
  await kingdom.admin.post(`/members/${fighter.id}/status`, { account_status: 'suspended', reason });
  expect(await marshals[0].api.refused('POST', `/activities/approvals/${approvals[0].id}/approve`, {})).toMatchObject({
    code: 'ACCOUNT_NOT_ACTIVE',
  });
});
