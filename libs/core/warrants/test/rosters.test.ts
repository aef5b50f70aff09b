import { sql } from '@chancery/platform';
import { makeGrant, makeOfficer, makePeriod, makeRoster, signers, signRoster, useKingdom } from '@chancery/testing';
import { makeSeneschal } from './story';

const kingdom = useKingdom();
let first, second;
beforeAll(async () => {
  await makePeriod(kingdom, '2027-01-01', '2027-12-31');
  await makePeriod(kingdom, '2027-09-01', '2028-02-29');
  [first, second] = await signers(kingdom);
});
const refusedRoster = (...warrants) => kingdom.admin.refused('POST', '/warrant-rosters', { name: 'Refused', warrants });
const sign = (signer, roster) => signer.api.call('POST', `/warrant-rosters/${roster.id}/approve`);
const read = ({ id }) => kingdom.admin.get(`/warrant-rosters/${id}`);

async function withSetting(name, value, usual, work) {
  await kingdom.admin.put(`/settings/${name}`, { value });
  return work().finally(() => kingdom.admin.put(`/settings/${name}`, { value: usual }));
}

test('the home page counts the granted roles that lack a warrant', async () => {
  const warnings = async () =>
    (await kingdom.admin.get('/home')).filter(({ path }) => path === '/warrant-rosters/new').map(({ title }) => title);
  const { line } = await makeSeneschal(kingdom);
  expect(await warnings()).toEqual(['1 granted role has no warrant']);
  await makeRoster(kingdom, line);
  expect(await warnings()).toEqual([]);
});

describe('making a roster', () => {
  test('cuts each warrant to the latest-starting period that holds its start', async () => {
    const [now, later] = [await makeSeneschal(kingdom), await makeSeneschal(kingdom)];
    const { warrants } = await makeRoster(
      kingdom,
      { ...now.line, expires_on: '2030-01-01' },
      { ...later.line, start_on: '2027-10-01' },
    );
    expect(warrants.map(({ expires_on }) => expires_on)).toEqual([
      '2028-01-01T06:00:00.000Z',
      '2028-03-01T06:00:00.000Z',
    ]);
  });

  test('is refused whole, naming each member and every reason', async () => {
    const fine = await makeSeneschal(kingdom);
    const unfit = await makeSeneschal(kingdom, { sca_name: 'Ulf', phone_number: null, membership_expires_on: null });
    const before = await kingdom.db.count(sql`warrants`);
    const { status, details } = await refusedRoster(fine.line, unfit.line, { ...fine.line, start_on: '2029-01-01' });
    expect(status).toBe(422);
    expect(details.reasons.map(({ code }) => code)).toEqual([
      'MEMBERSHIP_UNVERIFIED',
      'PHONE_MISSING',
      'NO_WARRANT_PERIOD',
    ]);
    expect(details.reasons[0].message).toMatch(/^Ulf, as /);
    expect(await kingdom.db.count(sql`warrants`)).toBe(before);
  });

  test('needs a membership for the whole warrant, or with the setting off warns', async () => {
    const { line } = await makeSeneschal(kingdom, { membership_expires_on: '2027-05-31' });
    expect((await refusedRoster(line)).message).toContain(
      'ends on 31 May 2027, before the warrant does on 31 Dec 2027',
    );
    expect((await makeRoster(kingdom, { ...line, expires_on: '2027-05-31' })).warnings).toEqual([]);
    await withSetting('Warrant.MembershipMustCoverTerm', false, true, async () => {
      expect((await makeRoster(kingdom, line)).warnings).toMatchObject([{ code: 'MEMBERSHIP_TOO_SHORT' }]);
      expect((await refusedRoster({ ...line, start_on: '2027-06-01' })).status).toBe(422);
    });
  });

  test('refuses an empty list, a repeat, an unknown grant, and a branch out of reach', async () => {
    const seneschal = await makeSeneschal(kingdom);
    expect((await refusedRoster()).status).toBe(400);
    expect((await refusedRoster(seneschal.line, seneschal.line)).code).toBe('REPEATED_WARRANT');
    expect((await refusedRoster({ member_role_id: 'nonesuch' })).code).toBe('UNKNOWN_REFERENCE');
    const outsider = await makeOfficer(kingdom, ['warrants.request'], (await makeSeneschal(kingdom)).branch);
    expect(
      (await outsider.api.refused('POST', '/warrant-rosters', { name: 'R', warrants: [seneschal.line] })).status,
    ).toBe(403);
  });

  test('keeps the signatures required of that moment, and warns when too few can sign', async () => {
    const { line } = await makeSeneschal(kingdom);
    const roster = await withSetting('Warrant.RosterApprovalsRequired', 15, 2, () => makeRoster(kingdom, line));
    expect(await read(roster)).toMatchObject({ approvals_required: 15, warnings: [{ code: 'TOO_FEW_SIGNERS' }] });
  });

  test('offers what lacks a warrant, until it is on a roster', async () => {
    const seneschal = await makeSeneschal(kingdom, { sca_name: 'Þóra' });
    const offered = () => kingdom.admin.get('/warrant-rosters/candidates?search=thora');
    expect(await offered()).toMatchObject([{ line: seneschal.line, reasons: [] }]);
    await makeRoster(kingdom, seneschal.line);
    expect(await offered()).toEqual([]);
  });
});

describe('a pending roster', () => {
  test('keeps its signatures through a new name or a removal, and loses them to a new warrant', async () => {
    const [a, b, c] = [await makeSeneschal(kingdom), await makeSeneschal(kingdom), await makeSeneschal(kingdom)];
    const roster = await makeRoster(kingdom, a.line, b.line);
    await sign(first, roster);
    expect(
      await kingdom.admin.patch(`/warrant-rosters/${roster.id}`, { name: 'Renamed', warrants: [a.line] }),
    ).toMatchObject({
      name: 'Renamed',
      approval_count: 1,
      warrants: [{ status: 'Pending' }, { status: 'Cancelled' }],
    });
    expect(
      (await kingdom.admin.post(`/warrant-rosters/${roster.id}/warrants`, { warrants: [c.line] })).approval_count,
    ).toBe(0);
  });

  test('needs a signer who reaches every pending warrant; striking one narrows that', async () => {
    const [near, far] = [await makeSeneschal(kingdom), await makeSeneschal(kingdom)];
    const baron = await makeOfficer(kingdom, ['warrants.approve'], near.branch);
    const roster = await makeRoster(kingdom, near.line, far.line);
    const badge = async () =>
      (await baron.api.get('/navigation')).flatMap(({ items }) => items).find(({ label }) => label === 'Rosters').badge;
    expect([(await sign(baron, roster)).status, await badge()]).toEqual([403, 0]);
    expect((await first.api.post(`/warrants/${roster.warrants[1].id}/decline`, { reason: 'Not yet' })).status).toBe(
      'Declined',
    );
    expect([await badge(), (await sign(baron, roster)).status, await badge()]).toEqual([1, 200, 0]);
  });

  test('cannot be signed by someone on it, unless the kingdom allows that', async () => {
    const seneschal = await makeSeneschal(kingdom);
    await makeGrant(kingdom, seneschal, first.role);
    const roster = await makeRoster(kingdom, seneschal.line);
    expect((await sign(seneschal, roster)).error.code).toBe('SELF_APPROVAL');
    expect((await withSetting('Warrant.AllowSelfApproval', true, false, () => sign(seneschal, roster))).status).toBe(
      200,
    );
  });

  test('once declined cancels its warrants, ends no grant and takes no further decision', async () => {
    const seneschal = await makeSeneschal(kingdom);
    const roster = await makeRoster(kingdom, seneschal.line);
    expect(await first.api.post(`/warrant-rosters/${roster.id}/decline`, { reason: 'No' })).toMatchObject({
      status: 'Declined',
      decline_reason: 'No',
      warrants: [{ status: 'Cancelled' }],
    });
    expect((await sign(second, roster)).status).toBe(409);
    expect((await kingdom.admin.refused('PATCH', `/warrant-rosters/${roster.id}`, { name: 'Late' })).status).toBe(409);
    expect((await kingdom.admin.get(`/member-roles/${seneschal.grant.id}`)).status).toBe('current');
  });

  test('at the last signature declines what no longer qualifies, and starts the rest now', async () => {
    const [fine, moved, brief] = [
      await makeSeneschal(kingdom),
      await makeSeneschal(kingdom),
      await makeSeneschal(kingdom),
    ];
    const roster = await makeRoster(kingdom, fine.line, moved.line, { ...brief.line, expires_on: '2027-03-12' });
    await kingdom.admin.patch(`/members/${moved.id}`, { street_address: null });
    kingdom.clock.advanceDays(7);
    await signRoster(kingdom, roster.id);
    expect((await kingdom.admin.get(`/warrant-rosters/${roster.id}`)).warrants).toMatchObject([
      { status: 'Current', start_on: kingdom.clock.now().toISOString() },
      { status: 'Declined', end_reason: expect.stringContaining('address') },
      { status: 'Declined', end_reason: 'The warrant’s end has passed.' },
    ]);
  });
});

describe('at the same moment', () => {
  const statuses = async (answers) => (await Promise.all(answers)).map(({ status }) => status).sort();

  test('one signer’s repeated approvals count once', async () => {
    const roster = await makeRoster(kingdom, (await makeSeneschal(kingdom)).line);
    expect(await statuses([1, 2, 3, 4].map(() => sign(first, roster)))).toEqual([200, 409, 409, 409]);
    expect(await read(roster)).toMatchObject({ status: 'Pending', approval_count: 1 });
  });

  test('three signers and their retries leave two signatures, and one mail for each holder', async () => {
    const seneschal = await makeSeneschal(kingdom);
    const another = await makeGrant(kingdom, seneschal, seneschal.role, {
      branch_id: (await makeSeneschal(kingdom)).branch.id,
    });
    const roster = await makeRoster(kingdom, seneschal.line, { member_role_id: another.id });
    const three = [first, second, { api: kingdom.admin }];
    expect(await statuses([...three, ...three].map((signer) => sign(signer, roster)))).toEqual([
      200, 200, 409, 409, 409, 409,
    ]);
    expect(await read(roster)).toMatchObject({ status: 'Approved', approval_count: 2 });
    expect(await kingdom.mail(seneschal.email_address)).toHaveLength(1);
  });

  test('an approval racing a decline leaves one whole outcome', async () => {
    for (let round = 0; round < 8; round++) {
      const seneschal = await makeSeneschal(kingdom);
      const roster = await makeRoster(kingdom, seneschal.line);
      await sign(first, roster);
      const moves = [
        () => sign(second, roster),
        () => kingdom.admin.call('POST', `/warrant-rosters/${roster.id}/decline`, { reason: 'No' }),
      ];
      expect(await statuses((round % 2 ? moves : moves.reverse()).map((move) => move()))).toEqual([200, 409]);
      const { status, approval_count, warrants } = await read(roster);
      const outcome = [
        status,
        approval_count,
        warrants[0].status,
        await seneschal.empowered(),
        (await kingdom.mail(seneschal.email_address)).map(({ subject }) => subject),
      ];
      expect([
        ['Approved', 2, 'Current', true, ['Your warrant is approved']],
        ['Declined', 1, 'Cancelled', false, ['Your warrant was not approved']],
      ]).toContainEqual(outcome);
    }
  });

  test('two rosters for the same grant leave one warrant in force', async () => {
    const seneschal = await makeSeneschal(kingdom);
    const rosters = [await makeRoster(kingdom, seneschal.line), await makeRoster(kingdom, seneschal.line)];
    await Promise.all(rosters.map(({ id }) => signRoster(kingdom, id)));
    expect((await kingdom.admin.get(`/warrants?member_id=${seneschal.id}`)).map(({ status }) => status).sort()).toEqual(
      ['Current', 'Replaced'],
    );
  });
});

test('the home page warns before the last period ends', async () => {
  const warnings = async () =>
    (await kingdom.admin.get('/home')).filter(({ path }) => path === '/warrant-periods').map(({ title }) => title);
  expect(await warnings()).toEqual([]);
  kingdom.clock.set('2028-01-15T12:00:00Z');
  expect(await warnings()).toEqual(['The last warrant period ends on 29 Feb 2028']);
});

test('those who can sign are named and mailed, and mailed again when a new warrant voids their signatures', async () => {
  const [one, other] = [await makeSeneschal(kingdom), await makeSeneschal(kingdom)];
  const roster = await kingdom.admin.post('/warrant-rosters', {
    name: 'For *two* signers',
    warrants: [{ member_role_id: one.grant.id }],
  });
  const asks = async ({ email_address }) =>
    (await kingdom.mail(email_address)).filter(({ text }) => text.includes(`/warrant-rosters/${roster.id}`));
  expect(roster.can_still_sign).toEqual(expect.arrayContaining([first.sca_name, second.sca_name]));
  expect(await asks(second)).toMatchObject([{ subject: 'Please sign the roster For *two* signers' }]);
  await sign(first, roster);
  expect((await read(roster)).can_still_sign).not.toContain(first.sca_name);
  await kingdom.admin.post(`/warrant-rosters/${roster.id}/warrants`, {
    warrants: [{ member_role_id: other.grant.id }],
  });
  expect((await asks(first)).map(({ text }) => text.includes('must be signed again')).sort()).toEqual([false, true]);
});
