import { createHash } from 'node:crypto';
import { inflateRawSync } from 'node:zlib';
import { allColumns } from '@chancery/members/api';
import { sql } from '@chancery/platform';
import {
  makeBranch,
  makeGrant,
  makeMember,
  makeOfficer,
  makePeriod,
  makeRole,
  signers,
  uniqueName,
  useKingdom,
} from '@chancery/testing';
import { makeField } from '../../../libs/plugins/activities/test/story';
import { warrantedSeat } from '../../../libs/plugins/officers/test/story';

const kingdom = useKingdom();
const KEEPER = ['members.view', 'members.view_private', 'members.edit', 'members.merge', 'members.erase'];
let keeper;
beforeAll(async () => {
  await makePeriod(kingdom);
  keeper = await makeOfficer(kingdom, KEEPER);
});

const merge = (survivor, duplicate, caller = kingdom.admin, more = {}, query = '') =>
  caller.call('POST', `/members/${survivor.id}/merge${query}`, { duplicate_id: duplicate.id, ...more });
const erase = ({ id }, caller = kingdom.admin, reason = 'They asked.') =>
  caller.call('POST', `/members/${id}/erase`, { reason });
const addNote = ({ public_id }, body, caller = kingdom.admin) => caller.post(`/notes/member/${public_id}`, { body });

/** The tables in which any column holds this text. */
async function tablesHolding(text) {
  const found = [];
  for (const table of new Set((await allColumns(kingdom.db)).map((column) => column.table)))
    if (await kingdom.db.exists(sql`${sql.identifier(table)} t WHERE t::text ILIKE ${`%${text}%`}`)) found.push(table);
  return found;
}

describe('merging', () => {
  test('likely duplicates are found by folded name, number and birth, but twins are not', async () => {
    const at = { street_address: '9 Twin Lane', last_name: 'Gemini', birth_year: 1999 };
    const [one, other] = [
      await makeMember(kingdom, { ...at, sca_name: 'Þóra Æsdóttir', first_name: 'Ann' }),
      await makeMember(kingdom, {
        ...at,
        sca_name: 'thora aesdottir',
        first_name: 'Ann',
        street_address: '2 New Road',
      }),
    ];
    await makeMember(kingdom, { ...at, first_name: 'Bea' });
    const pairs = (await keeper.api.get('/member-duplicates')).filter(({ older }) => older.id >= one.id);
    expect(pairs).toMatchObject([
      { older: { id: one.id }, newer: { id: other.id }, shared: ['SCA name', 'legal name and birth'] },
    ]);
  });

  test('a birth that is only a year still finds a duplicate', async () => {
    const details = { first_name: 'Bo', last_name: 'Yew', birth_year: 1984, birth_month: null, street_address: null };
    const [one, other] = [await makeMember(kingdom, details), await makeMember(kingdom, details)];
    const pairs = await keeper.api.get('/member-duplicates');
    expect(pairs.find(({ older }) => older.id === one.id)).toMatchObject({
      newer: { id: other.id },
      shared: ['legal name and birth'],
    });
  });

  test('a preview changes nothing; then fields are taken as chosen, and old ids lead to the survivor', async () => {
    const survivor = await makeMember(kingdom, { title: null, membership_expires_on: '2028-01-31' });
    const duplicate = await makeMember(kingdom, {
      title: 'Lady',
      phone_number: '555-0199',
      membership_expires_on: '2030-01-31',
    });
    const theirs = await kingdom.signIn(duplicate);
    await addNote(duplicate, 'Runs the gate.');
    const { data } = await merge(survivor, duplicate, keeper.api, {}, '?dry_run=true');
    expect(Object.fromEntries(data.fields.map(({ field, taken }) => [field, taken]))).toMatchObject({
      title: 'duplicate',
      phone_number: 'survivor',
      membership: 'duplicate',
    });
    expect((await kingdom.admin.get(`/members/${duplicate.id}`)).id).toBe(duplicate.id);

    expect((await merge(survivor, duplicate, kingdom.admin, { take: { email_address: 'duplicate' } })).status).toBe(
      200,
    );
    const expected = {
      id: survivor.id,
      title: 'Lady',
      email_address: duplicate.email_address,
      membership_expires_on: '2030-01-31',
    };
    for (const ref of [duplicate.id, duplicate.public_id])
      expect(await kingdom.admin.get(`/members/${ref}`)).toMatchObject(expected);
    expect((await kingdom.admin.get(`/notes/member/${survivor.public_id}`)).notes).toMatchObject([
      { body: 'Runs the gate.' },
    ]);
    expect((await theirs.call('GET', '/auth/me')).status).toBe(401);
    expect(await kingdom.admin.get('/members/queue?queue=deleted')).toEqual([]);
  });

  test('a public profile and a grid’s filter follow an old id too', async () => {
    const { fighter, resident, authorize } = await makeField(kingdom);
    const { id } = await authorize();
    const survivor = await resident();
    await merge(survivor, fighter);
    expect(await kingdom.admin.get(`/members/${fighter.public_id}/profile`)).toMatchObject({
      public_id: survivor.public_id,
    });
    for (const ref of [fighter.id, fighter.public_id, survivor.id])
      expect(await kingdom.admin.get(`/grids/Authorizations.index.main?filter[member_id][]=${ref}`)).toMatchObject([
        { id },
      ]);
  });

  test('a card printed before two merges shows the survivor, and is revoked with theirs for checkers offline', async () => {
    const { fighter, resident, authorize } = await makeField(kingdom);
    const { id } = await authorize();
    const { code } = await fighter.api.get(`/activities/cards/${fighter.id}`);
    const [between, survivor] = [await resident(), await resident()];
    await merge(between, fighter);
    await merge(survivor, between);
    expect(await kingdom.nobody.post('/activities/card-check', { code })).toMatchObject({
      sca_name: survivor.sca_name,
      in_good_standing: true,
      authorizations: [{}],
    });

    const { rid, auth } = JSON.parse(
      inflateRawSync(Buffer.from(code.split('#')[1].split('.')[1], 'base64url')).toString(),
    );
    const isMarked = async (number) =>
      (await kingdom.nobody.get('/activities/card-trust')).revocations.some(({ mark }) =>
        createHash('sha256').update(`${rid}:${number}`).digest('hex').startsWith(mark),
      );
    expect([await isMarked(auth[0][0]), await isMarked(0)]).toEqual([false, false]);
    await kingdom.admin.post(`/activities/authorizations/${id}/revoke`, { reason: 'Unsafe' });
    expect([await isMarked(auth[0][0]), await isMarked(0)]).toEqual([true, false]);
    await kingdom.admin.post(`/members/${survivor.id}/status`, { account_status: 'suspended', reason: 'A hearing' });
    expect(await isMarked(0)).toBe(true);
  });

  test('every column that refers to a member moves, in a table that nobody told it of too', async () => {
    await kingdom.db.rows(sql`CREATE TABLE heralds_devices (bearer int REFERENCES members, drawn_by int)`);
    const { term } = await warrantedSeat(kingdom);
    const survivor = await makeMember(kingdom);
    await kingdom.db.rows(sql`INSERT INTO heralds_devices VALUES (${term.holder.id}, ${term.holder.id})`);
    expect((await merge(survivor, term.holder)).status).toBe(200);
    expect(await kingdom.db.rows(sql`SELECT * FROM heralds_devices`)).toEqual([
      { bearer: survivor.id, drawn_by: survivor.id },
    ]);
    await kingdom.db.rows(sql`DROP TABLE heralds_devices`);
    expect((await (await kingdom.signIn(survivor)).call('GET', '/members')).status).toBe(200);
    expect(await kingdom.admin.get(`/officers/roster/${term.id}`)).toMatchObject({
      member_name: survivor.sca_name,
      warrant_state: 'Active',
    });
  });

  test('it passes the gate: an officer moves no power that they could not give, and gains none', async () => {
    const [plain, officer] = [await makeMember(kingdom), await makeOfficer(kingdom, ['settings.edit'])];
    const { term } = await warrantedSeat(kingdom);
    const refusals = [
      await merge(plain, officer, keeper.api),
      await merge(keeper, plain, keeper.api),
      await merge(plain, term.holder, keeper.api),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 403]);
    expect((await merge(plain, await makeMember(kingdom), keeper.api)).status).toBe(200);
  });

  test('a signer’s signatures move, unless both records signed one roster', async () => {
    const [first, second] = await signers(kingdom);
    expect((await merge(first, second)).error).toMatchObject({
      code: 'MERGE_OVERLAP',
      message: expect.stringContaining('two people'),
    });
    const [third, role] = [
      await makeOfficer(kingdom, ['warrants.approve']),
      await makeRole(kingdom, [], { requires_warrant: true }),
    ];
    const grant = await makeGrant(kingdom, await makeMember(kingdom), role);
    const { id } = await kingdom.admin.post('/warrant-rosters', {
      name: 'Moved',
      warrants: [{ member_role_id: grant.id }],
    });
    await third.api.post(`/warrant-rosters/${id}/approve`);
    const survivor = await makeMember(kingdom);
    expect((await merge(survivor, third)).status).toBe(200);
    expect((await kingdom.admin.get(`/warrant-rosters/${id}`)).approvals).toMatchObject([
      { approver: { id: survivor.id } },
    ]);
  });

  test('two authorizations for one activity, and a suspension, stop it', async () => {
    const { fighter, resident, authorize } = await makeField(kingdom);
    const [other, suspended] = [await resident(), await makeMember(kingdom)];
    await authorize();
    await authorize({ member_id: other.id });
    await kingdom.admin.post(`/members/${suspended.id}/status`, { account_status: 'suspended', reason: 'A hearing' });
    expect([(await merge(fighter, other)).error.code, (await merge(fighter, suspended)).error.code]).toEqual([
      'MERGE_OVERLAP',
      'WRONG_STATE',
    ]);
  });
});

describe('erasing', () => {
  test('leaves no name or detail in any table, and keeps that the office was held', async () => {
    const { term, branch } = await warrantedSeat(kingdom);
    const { holder } = term;
    const details = {
      sca_name: 'Zebedee "Quill" O’Xanth',
      first_name: 'Quirinus',
      last_name: 'Xylander',
      street_address: '77 Zither Way',
      phone_number: '555-7788',
    };
    await kingdom.admin.patch(`/members/${holder.id}`, { sca_name: 'Formerly Zogwaldine' });
    await kingdom.admin.patch(`/members/${holder.id}`, { ...details, email_address: 'zq@xanth.example' });
    const duplicate = await makeMember(kingdom, { sca_name: 'Zeb the Double', email_address: 'double@xanth.example' });
    await merge(holder, duplicate);
    await term.api.patch(`/members/${holder.id}`, { pronunciation: 'ZEB-uh-dee' });
    await addNote(holder, 'Has a secret ailment.');
    const bystander = await makeMember(kingdom, { email_address: null, shared_address: 'zq@xanth.example' });
    await addNote(bystander, `Shares a tent with ${details.sca_name} (zq@xanth.example).`);
    const catalogue = {
      domain_id: (await kingdom.admin.post('/awards/domains', { name: 'Service' })).id,
      level_id: (await kingdom.admin.post('/awards/levels', { name: 'First' })).id,
    };
    const award = await kingdom.admin.post('/awards/awards', {
      name: uniqueName('Award'),
      branch_id: branch.id,
      ...catalogue,
    });
    await keeper.api.post('/awards/recommendations', {
      award_id: award.id,
      member_id: holder.id,
      reason: 'Bore a secret ailment well.',
    });
    await term.api.post('/awards/recommendations', {
      award_id: award.id,
      member_id: bystander.id,
      reason: 'Kind.',
      contact_email: 'other@xanth.example',
    });
    await kingdom.db.rows(
      sql`INSERT INTO kmp_archive (source_table, reason, data) VALUES ('waivers', 'none', ${JSON.stringify({ member_id: holder.id, kin: 'Aunt Xanthe' })})`,
    );
    // As KMP leaves them: copies of a name that the record no longer has, and that no log holds.
    await kingdom.db.rows(
      sql`UPDATE warrant_rosters SET name = 'At Large: Herald : Old Xanthus' WHERE public_id = ${term.warrant_roster_id}`,
    );
    await kingdom.db.rows(
      sql`UPDATE awards_recommendations SET nominee_name = 'Old Xanthus' WHERE member_id = ${holder.id}`,
    );
    await kingdom.db.rows(
      sql`UPDATE awards_recommendations SET requester_name = 'Old Xanthus' WHERE requester_id = ${holder.id}`,
    );
    await kingdom.admin.post(`/officers/roster/${term.id}/release`, { reason: 'A secret ailment.' });
    expect((await kingdom.mail('zq@xanth.example')).length).toBeGreaterThan(0);
    const entries = await kingdom.db.count(sql`audit_log`);

    expect((await erase(holder, kingdom.admin, 'Quirinus Xylander asked.')).status).toBe(204);
    for (const text of [
      'Zebedee',
      'xanth',
      'Quirinus',
      'Xylander',
      'Zither',
      '555-7788',
      'Zogwaldine',
      'Zeb the',
      'ZEB-uh',
      'ailment',
      holder.email_address,
    ])
      expect([text, await tablesHolding(text)]).toEqual([text, []]);
    expect(await kingdom.mail('zq@xanth.example')).toEqual([]);
    expect((await kingdom.admin.get(`/notes/member/${bystander.public_id}`)).notes[0].body).toBe(
      'Shares a tent with Erased member (erased).',
    );
    expect((await kingdom.admin.get(`/warrant-rosters/${term.warrant_roster_id}`)).warrants).toMatchObject([
      { member: { sca_name: 'Erased member' } },
    ]);
    expect((await kingdom.admin.get(`/warrant-rosters/${term.warrant_roster_id}`)).name).toBe(
      'At Large: Herald : Erased member',
    );
    expect(await kingdom.db.count(sql`officers_officers WHERE id = ${term.id}`)).toBe(1);
    // The erasure, and the closing of the recommendation with its reason and its move.
    expect(await kingdom.db.count(sql`audit_log`)).toBe(entries + 3);
    expect(await kingdom.admin.refused('POST', `/members/${holder.id}/restore`, {})).toMatchObject({
      code: 'WRONG_STATE',
    });
  });

  test('takes a former address from relatives too, unless it is now someone else’s', async () => {
    const parent = await makeMember(kingdom, { email_address: 'first@yew.example' });
    for (const email_address of ['second@yew.example', 'third@yew.example'])
      await kingdom.admin.patch(`/members/${parent.id}`, { email_address });
    await makeMember(kingdom, { email_address: 'second@yew.example' });
    await makeMember(kingdom, { email_address: null, shared_address: 'first@yew.example' });
    const child = await makeMember(kingdom, { email_address: null, shared_address: 'second@yew.example' });
    await erase(parent);
    expect(await tablesHolding('first@yew.example')).toEqual([]);
    expect((await kingdom.admin.get(`/members/${child.id}`)).shared_address).toBe('second@yew.example');
  });

  test('spares a namesake, and the log stays closed to every other change', async () => {
    const [wulf, longer] = [
      await makeMember(kingdom, { sca_name: 'Wulf Ash' }),
      await makeMember(kingdom, { sca_name: 'Wulf Ash the Red' }),
    ];
    await erase(wulf, keeper.api);
    expect(await kingdom.db.column(sql`SELECT DISTINCT label FROM audit_log WHERE label LIKE 'Wulf%'`)).toEqual([
      longer.sca_name,
    ]);
    await expect(kingdom.db.rows(sql`UPDATE audit_log SET label = 'x'`)).rejects.toThrow('append-only');
  });

  test('takes rank, and the officer can download what the member would get', async () => {
    const officer = await makeOfficer(kingdom, ['settings.edit']);
    expect((await erase(officer, keeper.api)).status).toBe(403);
    const [theirs, own] = [
      await keeper.api.get(`/members/${officer.id}/data`),
      await officer.api.get(`/members/${officer.id}/data`),
    ];
    expect([theirs.sections.record, theirs.sections.roles]).toEqual([own.sections.record, own.sections.roles]);
    expect(Object.keys(theirs.sections)).toEqual(Object.keys(own.sections));
    const clerk = await makeOfficer(kingdom, ['members.view_private'], await makeBranch(kingdom));
    expect((await clerk.api.call('GET', `/members/${officer.id}/data`)).status).toBe(403);
  });
});
