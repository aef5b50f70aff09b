import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';
import { appoint, appointment, makeOffice } from './story';

const kingdom = useKingdom();

/** Kingdom, principality, region and shire, with an office for each level that `levels` names. */
async function fourLevels(levels: Record<string, object>) {
  const [at, office]: any[] = [{}, {}];
  let [parent, superior]: any[] = [];
  for (const type of ['Kingdom', 'Principality', 'Region', 'Shire']) {
    at[type] = parent = await makeBranch(kingdom, { type, parent_id: parent?.id });
    if (!levels[type]) continue;
    office[type] = superior = await makeOffice(kingdom, {
      applicable_branch_types: [type],
      reports_to_id: superior?.id,
      term_length: 0,
      ...levels[type],
    });
  }
  return { at, office };
}

async function lineOf({ id }) {
  const { reports_to: line } = await kingdom.admin.get(`/officers/roster/${id}`);
  return line && [line.branch.id, line.holders.map((holder) => holder.id)];
}

describe('a reporting line', () => {
  test('passes over levels that cannot have the superior office, and stays on a vacant one', async () => {
    const { at, office } = await fourLevels({ Kingdom: {}, Shire: {} });
    const local = await appoint(kingdom, office.Shire, at.Shire);
    expect(await lineOf(local)).toEqual([at.Kingdom.id, []]);
    const great = await appoint(kingdom, office.Kingdom, at.Kingdom);
    expect([await lineOf(local), await lineOf(great)]).toEqual([[at.Kingdom.id, [great.member_id]], null]);
  });

  test('that can skip goes to the nearest filled level, and follows appointments, departures and time', async () => {
    const { at, office } = await fourLevels({
      Kingdom: { applicable_branch_types: ['Kingdom', 'Principality', 'Region'] },
      Shire: { can_skip_report: true },
    });
    const local = await appoint(kingdom, office.Shire, at.Shire);
    expect(await lineOf(local)).toEqual([at.Kingdom.id, []]);
    const prince = await appoint(kingdom, office.Kingdom, at.Principality);
    const regional = await appoint(kingdom, office.Kingdom, at.Region, { start_on: '2027-04-01' });
    expect(await lineOf(local)).toEqual([at.Principality.id, [prince.member_id]]);
    kingdom.clock.set('2027-04-02T12:00:00Z');
    expect(await lineOf(local)).toEqual([at.Region.id, [regional.member_id]]);
    await kingdom.admin.post(`/officers/roster/${regional.id}/release`, { reason: 'Moved' });
    expect(await lineOf(local)).toEqual([at.Principality.id, [prince.member_id]]);
  });

  test('bypasses a vacant office that can be skipped, and no other', async () => {
    const { at, office } = await fourLevels({
      Kingdom: {},
      Principality: {},
      Region: { can_skip_report: true },
      Shire: {},
    });
    expect(await lineOf(await appoint(kingdom, office.Shire, at.Shire))).toEqual([at.Principality.id, []]);
  });

  test('follows a branch that moves, and keeps a deputy at home', async () => {
    const { at, office } = await fourLevels({ Region: {}, Shire: {} });
    const local = await appoint(kingdom, office.Shire, at.Shire);
    const deputy = await appoint(kingdom, await makeOffice(kingdom, { deputy_to_id: office.Shire.id }), at.Shire);
    const other = await makeBranch(kingdom, { type: 'Region', parent_id: at.Kingdom.id });
    await kingdom.admin.post(`/branches/${at.Shire.id}/move`, { parent_id: other.id });
    expect([await lineOf(local), await lineOf(deputy)]).toEqual([
      [other.id, []],
      [at.Shire.id, [local.member_id]],
    ]);
  });
});

describe('appointing needs the ability at the branch and reach over the office', () => {
  test.each([
    [[], []],
    [['officers.reach_deputies'], ['deputy']],
    [['officers.reach_direct_reports'], ['direct']],
    [['officers.reach_reporting_tree'], ['deputy', 'direct', 'indirect']],
    [['officers.reach_all'], ['deputy', 'direct', 'indirect', 'unrelated']],
  ])('%j reaches %j', async (reach, expected) => {
    const role = await makeRole(kingdom, ['officers.appoint', ...reach], { scoping_rule: 'Branch and Children' });
    const { at, office } = await fourLevels({
      Kingdom: {},
      Principality: { grants_role_id: role.id },
      Region: {},
      Shire: {},
    });
    const prince = await appoint(kingdom, office.Principality, at.Principality);
    const seats = {
      deputy: [await makeOffice(kingdom, { deputy_to_id: office.Principality.id }), at.Principality],
      direct: [office.Region, at.Region],
      indirect: [office.Shire, at.Shire],
      unrelated: [await makeOffice(kingdom), at.Shire],
      superior: [office.Kingdom, at.Kingdom],
      abroad: [office.Region, await makeBranch(kingdom, { type: 'Region', parent_id: at.Kingdom.id })],
    };
    const member = await makeMember(kingdom);
    const allowed = [];
    for (const [name, [wanted, branch]] of Object.entries(seats)) {
      const { status } = await prince.api.call('POST', '/officers/roster', appointment(wanted, branch, member));
      if (status !== 403) allowed.push(status === 201 ? name : status);
    }
    expect(allowed).toEqual(expected);
  });

  test('and only a super user gives themselves an office, or confers a super user’s role by one', async () => {
    const herald = await makeOfficer(kingdom, ['officers.appoint', 'officers.reach_all', 'officers.manage_offices']);
    const [branch, plain] = [await makeBranch(kingdom), await makeOffice(kingdom)];
    const superRole = await makeRole(kingdom, [], { is_super_user: true });
    const crown = await makeOffice(kingdom, { grants_role_id: superRole.id });
    const held = await makeOffice(kingdom);
    await appoint(kingdom, held, branch, { member: herald });
    await makeGrant(kingdom, herald, await makeRole(kingdom, ['members.view']));
    for (const [method, path, body] of [
      ['POST', '/officers/roster', appointment(plain, branch, herald)],
      ['POST', '/officers/roster', appointment(crown, branch, await makeMember(kingdom))],
      ['PATCH', `/officers/offices/${plain.id}`, { grants_role_id: superRole.id }],
      ['PATCH', `/officers/offices/${held.id}`, { grants_role_id: (await makeRole(kingdom, ['roles.edit'])).id }],
    ]) {
      expect((await herald.api.refused(method, path, body)).details.reasons).toMatchObject([
        { code: 'SUPER_USER_ONLY' },
      ]);
    }
  });
});

test('the public directory shows vacancies and holders, and nothing private', async () => {
  const { at, office } = await fourLevels({ Region: { required_office: true }, Shire: {} });
  const local = await appoint(kingdom, office.Shire, at.Shire, { email_address: 'seneschal@shire.example' });
  const { data, text } = await kingdom.nobody.call(
    'GET',
    `/officers/directory?department_id=${office.Shire.department_id}`,
  );
  expect(data).toMatchObject([
    {
      reports_to_key: data[1].key,
      holders: [{ sca_name: local.member_name, email_address: 'seneschal@shire.example' }],
    },
    { office_id: office.Region.id, required: true, holders: [] },
  ]);
  expect(text).not.toContain(local.holder.email_address);
});
