import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { makeGathering, makeMember, makeOfficer, makeSteward, useKingdom } from '@chancery/testing';
import { statementsOf } from '../../../../apps/bench/statements';
import { makeField } from '../../../plugins/activities/test/story';

const kingdom = useKingdom();
const minutesOn = (minutes) => kingdom.clock.set(kingdom.clock.now().getTime() + minutes * 60_000);
const today = (fields = {}) => makeGathering(kingdom, { start_date: '2027-03-10', end_date: '2027-03-11', ...fields });
let serial = 0;
const record = (fields) => ({
  key: `key-${++serial}`,
  kind: 'sign_in',
  at: kingdom.clock.now().toISOString(),
  ...fields,
});

async function device({ api }, { id }) {
  const pack = await api.post(`/gatherings/${id}/field-packs`);
  const send = (...records) => api.post(`/gatherings/${id}/field-records`, { pack_id: pack.id, records });
  return { pack, send, holds: ({ public_id }) => pack.members.find((one) => one.id === public_id) };
}
const signIns = ({ id }) => kingdom.admin.call('GET', `/gatherings/${id}/sign-ins`);

describe('a pack', () => {
  test('holds what the job needs and no contact details, and its download is on record', async () => {
    const { shire, marshals, activity, fighter, resident, authorize } = await makeField(kingdom, { term_length: 2 });
    const gathering = await today({ branch_id: shire.id });
    const steward = await makeSteward(kingdom, gathering);
    const [child, shy, away] = [
      await makeMember(kingdom, { branch_id: shire.id, birth_year: 2015 }),
      await resident(),
      await resident({ membership_expires_on: null }),
    ];
    await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: fighter.id });
    await kingdom.admin.post(`/members/${away.id}/status`, { account_status: 'suspended', reason: 'For cause.' });
    for (const { id } of [fighter, shy]) await authorize({ member_id: id });
    await shy.api.patch(`/members/${shy.id}`, { additional_info: { DisableAuthorizationSharing: true } });

    const gate = await device(steward, gathering);
    const { number } = gate.pack.activities.find(({ id }) => id === activity.id);
    const named = ({ public_id, sca_name }) => ({ id: public_id, name: sca_name, branch: expect.any(Number) });
    expect([fighter, child, shy, away].map(gate.holds)).toEqual([
      { ...named(fighter), member: true, holds: [{ activity: number, until: '2027-03-12T06:00:00+00:00' }] },
      { ...named(child), member: true, minor: true, guardian: fighter.public_id },
      { ...named(shy), member: true, withheld: true },
      { ...named(away), lapsed: true },
    ]);
    expect(JSON.stringify(gate.pack)).not.toMatch(/example\.org|Doe|Mill Road|555-|suspended|2040/);
    expect(gate.pack.expires_at).toBe('2027-03-19T05:00:00.000Z');

    const marshal = await device(marshals[0], gathering);
    expect([marshal.pack.works_gate, marshal.holds(child)]).toEqual([false, named(child)]);
    expect(await marshals[0].api.get(`/field-packs/${marshal.pack.id}/members/${child.public_id}`)).toEqual(
      named(child),
    );
    expect((await fighter.api.refused('POST', `/gatherings/${gathering.id}/field-packs`)).status).toBe(403);
    expect((await kingdom.admin.call('GET', '/grids/AuditLog.index.main')).text).toContain(
      `The field pack for ${gathering.name}`,
    );
    kingdom.clock.set(gate.pack.expires_at);
    expect((await steward.api.refused('GET', `/field-packs/${gate.pack.id}/news`)).status).toBe(409);
  });

  test('is compressed for a caller that can take that', async () => {
    const url = `/api/v1/gatherings/${(await today()).id}/field-packs`;
    const headers = { authorization: `Bearer ${kingdom.admin.token}`, 'accept-encoding': 'gzip, br' };
    const { rawPayload } = await kingdom.app.inject({ method: 'POST', url, headers });
    expect(JSON.parse(gunzipSync(rawPayload).toString()).data.members).toContainEqual(
      expect.objectContaining({ name: 'Administrator' }),
    );
  });
});

describe('the gate', () => {
  test('counts a person once, however many devices sign them in, and reports and exports them', async () => {
    const gathering = await today();
    const [steward, helper] = [
      await makeSteward(kingdom, gathering),
      await makeOfficer(kingdom, ['gatherings.gate'], gathering.branch),
    ];
    const [north, south] = [await device(steward, gathering), await device(helper, gathering)];
    const [parent, child, twin] = [
      await makeMember(kingdom, { sca_name: 'Ada' }),
      await makeMember(kingdom, { sca_name: 'Bea', birth_year: 2016, membership_expires_on: null }),
      await makeMember(kingdom),
    ];
    const mistake = record({ name: 'Nobody' });
    await north.send(
      record({ member_id: parent.public_id }),
      record({ member_id: child.public_id, adult_id: parent.public_id }),
      mistake,
      record({ member_id: twin.id }),
    );
    minutesOn(5);
    await south.send(
      record({ member_id: parent.id }),
      record({ name: '=cmd()' }),
      record({ kind: 'undo', undoes: mistake.key }),
    );
    await kingdom.admin.post(`/members/${parent.id}/merge`, { duplicate_id: twin.id });
    await south.send(record({ member_id: twin.public_id }));

    expect(await signIns(gathering)).toMatchObject({
      data: [
        { name: '=cmd()', member_id: null },
        { name: 'Ada', at: '2027-03-10T18:00:00.000Z', is_member: true },
        { name: 'Bea', is_minor: true, adult_name: 'Ada' },
      ],
      meta: { counts: { total: 3, adults: 2, minors: 1, members: 1, others: 2 } },
    });
    expect((await helper.api.call('GET', `/gatherings/${gathering.id}/sign-ins/export`)).text).toMatch(
      /\r\n'=cmd\(\),,2027-03-10 12:05,No,No,\r\n/,
    );
    const news = await steward.api.get(`/field-packs/${north.pack.id}/news`);
    expect([
      news.records.length,
      (await steward.api.get(`/field-packs/${north.pack.id}/news?after=${news.cursor}`)).records,
    ]).toEqual([8, []]);
    expect((await (await kingdom.signIn(parent)).refused('GET', `/gatherings/${gathering.id}/sign-ins`)).status).toBe(
      403,
    );

    expect((await kingdom.admin.get(`/members/${parent.id}/data`)).sections.gate_sign_ins).toMatchObject([
      { gathering: gathering.name },
    ]);
    await kingdom.admin.post(`/members/${parent.id}/erase`, { reason: 'On request.' });
    const after = await signIns(gathering);
    expect([after.text.includes('Ada'), after.meta.counts.total]).toEqual([false, 3]);
  });

  test('refuses each bad record alone, and a batch of over 1,000 whole', async () => {
    const gathering = await today();
    const { send } = await device({ api: kingdom.admin }, gathering);
    const good = record({ name: 'Ann' });
    const bad = [
      null,
      7,
      {},
      record({}),
      record({ name: 'A\0' }),
      record({ name: 'A', at: 'noon' }),
      record({ kind: 'bow' }),
      record({ member_id: 'nobody' }),
      { ...good, name: 'Other' },
    ];
    const [first, ...rest] = await send(good, ...bad, good);
    expect([first.outcome, rest.pop().outcome]).toEqual(['applied', 'repeated']);
    expect(rest).toMatchObject(
      bad.map(() => ({ outcome: 'refused', reasons: [{ message: expect.stringMatching(/\w+ \w+/) }] })),
    );
    await expect(send(...Array.from({ length: 1001 }, () => record({ name: 'A' })))).rejects.toThrow('at most 1,000');
    expect((await signIns(gathering)).data).toHaveLength(1);
  });

  test('takes as many statements for 1,000 sign-ins as for 10', async () => {
    const { send } = await device({ api: kingdom.admin }, await today());
    const member = await makeMember(kingdom);
    const cost = async (length) =>
      (
        await statementsOf(() =>
          send(
            record({ member_id: member.id }),
            ...Array.from({ length: length - 1 }, () => record({ name: 'Guest' })),
          ),
        )
      ).length;
    await cost(10);
    expect(await cost(1000)).toBe(await cost(10));
  });

  test('takes what a steward recorded before they left the staff, and then keeps the gathering from deletion', async () => {
    const gathering = await today();
    const steward = await makeSteward(kingdom, gathering);
    const { send } = await device(steward, gathering);
    const early = record({ name: 'Early' });
    minutesOn(10);
    await kingdom.admin.delete(`/gatherings/${gathering.id}/staff/${steward.line.id}`);
    expect((await send(early, record({ name: 'Late' }))).map(({ outcome }) => outcome)).toEqual(['applied', 'refused']);
    const editor = await makeOfficer(kingdom, ['gatherings.edit']);
    expect((await editor.api.refused('DELETE', `/gatherings/${gathering.id}`)).code).toBe('HAS_SIGN_INS');
  });

  test('records what was done while its worker had the job, under their own pack alone', async () => {
    const gathering = await today();
    const [worker, other] = [await makeOfficer(kingdom, ['gatherings.gate']), await makeSteward(kingdom, gathering)];
    const { pack, send } = await device(worker, gathering);
    const early = record({ name: 'Early' });
    const asOther = { pack_id: pack.id, records: [early] };
    expect((await other.api.refused('POST', `/gatherings/${gathering.id}/field-records`, asOther)).status).toBe(403);
    expect((await worker.api.refused('POST', `/gatherings/${(await today()).id}/field-records`, asOther)).status).toBe(
      422,
    );

    minutesOn(10);
    await kingdom.admin.post(`/member-roles/${worker.grant.id}/end`, { reason: 'Gone home.' });
    const backdated = record({ name: 'Backdated', at: '2027-03-09T18:00:00Z' });
    expect((await send(early, record({ name: 'Late' }), backdated)).map(({ outcome }) => outcome)).toEqual([
      'applied',
      'refused',
      'refused',
    ]);
    expect((await worker.api.refused('GET', `/field-packs/${pack.id}/news`)).status).toBe(403);
  });
});

describe('authorizing', () => {
  async function field(fields = {}) {
    const made = await makeField(kingdom, fields);
    const gathering = await today();
    const phones = await Promise.all(made.marshals.map((marshal) => device(marshal, gathering)));
    const pass = (more = {}) =>
      record({ kind: 'authorization', member_id: made.fighter.public_id, activity_id: made.activity.id, ...more });
    const statuses = async () =>
      (await kingdom.admin.get(`/activities/authorizations?member_id=${made.fighter.id}`))
        .map(({ status }) => status)
        .sort();
    return { ...made, phones, pass, statuses };
  }
  const codeOf = async (sending) =>
    (await sending).map(({ outcome, reasons }) => `${outcome} ${reasons[0].code}`).join();

  test('takes two marshals where the activity does, in either order, and never one twice', async () => {
    const { phones, pass, statuses, fighter } = await field({ num_required_authorizors: 2 });
    const [first, second, third] = phones.map(() => (minutesOn(1), pass()));
    expect(await codeOf(phones[1].send(second, second))).toBe('applied AWAITS_APPROVAL,repeated AWAITS_APPROVAL');
    expect(await codeOf(phones[1].send(pass()))).toBe('refused ALREADY_ANSWERED');
    expect([await statuses(), JSON.stringify(await kingdom.mail(fighter.email_address))]).toEqual([
      ['Pending'],
      expect.not.stringContaining('refused'),
    ]);

    expect(await codeOf(phones[0].send(first))).toBe('applied AUTHORIZED');
    expect(await codeOf(phones[2].send(third))).toBe('applied AUTHORIZED');
    expect(await statuses()).toEqual(['Approved']);
    expect((await kingdom.mail(fighter.email_address)).at(-1).subject).toContain('is approved');
  });

  test('joins a request that is open, and renews an authorization that is held', async () => {
    const { phones, pass, statuses, ask, marshals } = await field({ num_required_authorizors: 2 });
    const { approvals } = await ask([marshals[0]]);
    await Promise.all([phones[1].send(pass()), phones[2].send(pass())]);
    expect(await statuses()).toEqual(['Approved']);
    expect((await marshals[0].api.refused('POST', `/activities/approvals/${approvals[0].id}/approve`, {})).status).toBe(
      409,
    );

    kingdom.clock.advanceDays(30);
    await (await device(marshals[0], await makeGathering(kingdom, { start_date: '2027-04-09' }))).send(pass());
    expect(await statuses()).toEqual(['Approved', 'Replaced']);
  });

  test('needs the marshal’s authority both then and on arrival, and mails a refusal to both, once', async () => {
    const { phones, pass, statuses, marshals, fighter, role, shire } = await field();
    const before = pass();
    minutesOn(5);
    for (const { grant } of marshals.slice(0, 2))
      await kingdom.admin.post(`/member-roles/${grant.id}/end`, { reason: 'Resting.' });
    minutesOn(5);
    const during = pass();
    minutesOn(5);
    await kingdom.admin.post('/member-roles', { member_id: marshals[1].id, role_id: role.id, branch_id: shire.id });

    expect(await codeOf(phones[0].send(before, before))).toBe('refused GRANT_ENDED,refused GRANT_ENDED');
    expect(await codeOf(phones[1].send(during))).toMatch(/^refused GRANT_/);
    expect(await statuses()).toEqual([]);
    const refusals = async (who) =>
      (await kingdom.mail(who.email_address)).filter(({ subject }) => subject.includes('did not go through'));
    expect(await refusals(marshals[0])).toMatchObject([{ text: expect.stringContaining('ended') }]);
    expect(await refusals(fighter)).toMatchObject(
      marshals.slice(0, 2).map(({ sca_name }) => ({ text: expect.stringContaining(`${sca_name} could not approve`) })),
    );
  });

  test('keeps every rule of an ordinary approval, and a revocation made in the meantime stands', async () => {
    const { phones, pass, statuses, marshals, shire, authorize } = await field({ minimum_age: 18 });
    const held = await authorize();
    const [child, stranger] = [
      await makeMember(kingdom, { branch_id: shire.id, birth_year: 2015 }),
      await makeMember(kingdom),
    ];
    const others = [marshals[0], child, stranger].map(({ id }) => pass({ member_id: id }));
    expect(await codeOf(phones[0].send(...others, pass({ activity_id: 'nothing' })))).toBe(
      'refused FORBIDDEN,refused WITHHELD,refused OUT_OF_REACH,refused UNKNOWN_REFERENCE',
    );

    const [honest, slow, fast] = [pass(), pass({ at: '2027-03-09T18:00:00Z' }), pass({ at: '2027-03-11T18:00:00Z' })];
    minutesOn(5);
    await kingdom.admin.post(`/activities/authorizations/${held.id}/revoke`, { reason: 'Unsafe.' });
    minutesOn(5);
    expect(await codeOf(phones[0].send(honest, slow, fast, pass()))).toBe(
      Array(4).fill('refused DECIDED_SINCE').join(),
    );
    expect(await statuses()).toEqual(['Revoked']);
    expect(await codeOf((await device(marshals[0], await today())).send(pass()))).toBe('applied AUTHORIZED');

    await kingdom.admin.put('/settings/Plugin.Activities.Active', { value: false });
    expect(await codeOf(phones[0].send(pass()))).toBe('refused PLUGIN_OFF');
    expect((await device({ api: kingdom.admin }, await today())).pack).toMatchObject({
      activities: [],
      card_trust: null,
    });
    await kingdom.admin.put('/settings/Plugin.Activities.Active', { value: true });
  });
});

test('however batches are repeated, reordered or cut, every record is applied once or refused with a reason', async () => {
  const { marshals, activity, resident } = await makeField(kingdom);
  const people = await Promise.all([1, 2, 3, 4].map(() => makeMember(kingdom)));
  const deed = fc.oneof(
    fc.record({ person: fc.nat(3) }),
    fc.record({ newcomer: fc.constant(true) }),
    fc.record({ undo: fc.nat(11) }),
    fc.constantFrom({ unknown: true }, { pass: true }),
  );
  const batches = fc.array(fc.array(fc.nat(11), { maxLength: 8 }), { maxLength: 5 });

  await fc.assert(
    fc.asyncProperty(fc.array(deed, { minLength: 12, maxLength: 12 }), batches, async (deeds: any[], tries) => {
      const [gathering, fighter] = [await today(), await resident()];
      await kingdom.admin.post(`/gatherings/${gathering.id}/staff`, {
        member_id: marshals[0].id,
        role: 'Steward',
        is_steward: true,
        phone: '1',
      });
      const { send } = await device(marshals[0], gathering);
      const records = deeds.map(({ person, newcomer, undo, pass }, index) =>
        record({
          key: `r${index}`,
          ...(pass
            ? { kind: 'authorization', member_id: fighter.id, activity_id: activity.id }
            : undo !== undefined
              ? { kind: 'undo', undoes: `r${undo}` }
              : newcomer
                ? { name: `r${index}` }
                : { member_id: people[person]?.id ?? 'unknown' }),
        }),
      );
      // The tries race one another, and the device then sends everything once more, as if no answer had come.
      const answers = (await Promise.all(tries.map((batch) => send(...batch.map((index) => records[index]))))).flat();
      answers.push(...(await send(...records.toReversed())));

      for (const [index, { key }] of records.entries()) {
        const outcomes = answers.filter((one) => one.key === key);
        if (deeds[index].unknown)
          expect(outcomes.filter(({ outcome, reasons }) => outcome !== 'refused' || !reasons.length)).toEqual([]);
        else expect(outcomes.filter(({ outcome }) => outcome !== 'repeated')).toMatchObject([{ outcome: 'applied' }]);
      }
      const standing = deeds.flatMap(({ person, newcomer }, index) =>
        deeds.some(({ undo }) => undo === index) ? [] : newcomer ? `r${index}` : (people[person]?.sca_name ?? []),
      );
      expect((await signIns(gathering)).data.map(({ name }) => name).sort()).toEqual([...new Set(standing)].sort());
      expect(await kingdom.admin.get(`/activities/authorizations?member_id=${fighter.id}`)).toMatchObject(
        deeds.some(({ pass }) => pass) ? [{ status: 'Approved' }] : [],
      );
    }),
    { seed: 1966, numRuns: 12 },
  );
});
