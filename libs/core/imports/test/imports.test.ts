import { readFileSync } from 'node:fs';
import { describeWithSamples, makeBranch, makeMember, makeOfficer, samplePath, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const send = (kind, lines, api = kingdom.admin) =>
  api.upload(`/imports/${kind}`, 'file.csv', Array.isArray(lines) ? lines.join('\n') : lines);
const places = ({ problems }) => problems.map(({ row, column }) => `${row} ${column}`);
const named = async (search) =>
  kingdom.admin.get(`/members/${(await kingdom.admin.get(`/members?search=${search}`))[0].id}`);

test('branches may come before their parents; a dry run and a second import change nothing', async () => {
  const file = [
    'Name,Type,Parent,Can Have Members',
    'Raven’s Ford,canton,north march,yes',
    'North March,Region,,no',
    'Elsewhere,N/A,,',
  ];
  expect((await send('branches?dry_run=true', file)).data).toMatchObject({ applied: false, created: 3 });
  expect(await kingdom.nobody.get('/branches')).toEqual([]);
  expect((await send('branches', file)).data).toMatchObject({ applied: true, created: 3, problems: [] });
  const [, march, ford] = (await kingdom.nobody.get('/branches/tree')).branches;
  expect([ford.parent_id, ford.type, march.can_have_members]).toEqual([march.id, 'Canton', false]);
  expect((await send('branches', file)).data).toMatchObject({ created: 0, updated: 0, unchanged: 3 });
  expect((await send('branches', ['Name,Parent', "Raven's Ford,Elsewhere"])).data.rows).toMatchObject([
    { changed: ['parent'] },
  ]);
});

test('bad rows are listed by row and column, and nothing is stored', async () => {
  const file = [
    'Name,Type,Parent',
    'Sound,Shire,',
    'Hen,Shire,Egg',
    'Egg,Shire,Hen',
    '',
    'Odd,Empire,',
    'Lost,Shire,Nowhere',
    'SOUND,Shire,',
  ];
  const { status, error } = await send('branches', file);
  expect([status, places(error.details)]).toEqual([422, ['3 Parent', '4 Parent', '6 Type', '7 Parent', '8 Name']]);
  expect((await kingdom.nobody.call('GET', '/branches')).text).not.toContain('Sound');

  const { name } = await makeBranch(kingdom);
  const members = [
    'SCA Name,Email,Branch,Birth Year',
    `A,a@example.org,${name},1990`,
    `a,A@example.org,${name},`,
    `C,nope,${name},`,
    'D,d@example.org,Atlantis,',
    `E,e@example.org,${name},2099`,
    `,f@example.org,${name},`,
  ];
  expect(places((await send('members?dry_run=true', members)).data)).toEqual([
    '3 Email',
    '4 Email',
    '5 Branch',
    '6 Birth Year',
    '7 SCA Name',
  ]);
});

test('members are active, verified by a number with an expiry, and our own export reads back', async () => {
  const { name } = await makeBranch(kingdom);
  await send('members', [
    'SCA Name,Email,Branch,Member Number,Expiration Date,Phone',
    `Þóra,thora@example.org,${name},77,2030-01-31,+354 555`,
    `=Odo,odo@example.org,${name},78,,`,
  ]);
  expect(await named('thora')).toMatchObject({ sca_name: 'Þóra', status: 'verified', phone_number: '+354 555' });
  expect(await named('odo')).toMatchObject({ sca_name: '=Odo', status: 'active' });
  const { meta } = await kingdom.admin.call('GET', '/grids/Members.index.main');
  for (const format of ['csv', 'xlsx']) {
    const { bytes } = await kingdom.admin.call(
      'GET',
      `/grids/Members.index.main/export.${format}?view=all&columns=${meta.grid.columns.map(({ key }) => key)}`,
    );
    expect((await send('members', bytes)).data).toMatchObject({
      created: 0,
      updated: 0,
      unchanged: meta.pagination.total,
    });
  }
  await send('members', ['Email,City,Phone', 'THORA@example.org,Akureyri,']);
  expect(await named('thora')).toMatchObject({ city: 'Akureyri', phone_number: '+354 555' });
});

test('expirations list unknown, repeated and shared numbers, and apply the rest', async () => {
  const [one, two, three] = [await makeMember(kingdom), await makeMember(kingdom), await makeMember(kingdom)];
  await kingdom.admin.post(`/members/${three.id}/verify-membership`, {
    membership_number: two.membership_number,
    membership_expires_on: '2028-01-01',
  });
  const file = [
    'Member Number,Expiration Date',
    `${one.membership_number},2031-01-01`,
    '999999,2031-01-01',
    `${one.membership_number},2032-01-01`,
    `${two.membership_number},2033-01-01`,
  ];
  const { data } = await send('membership-expirations', file);
  expect(data).toMatchObject({ updated: 2, skipped: 2, problems: [] });
  expect(
    data.warnings.filter(({ code }) => !code).map(({ message }) => /repeated|unknown|shared/.exec(message)![0]),
  ).toEqual(['repeated', 'unknown', 'shared']);
  const ends = await Promise.all(
    [one, two, three].map(async ({ id }) => (await kingdom.admin.get(`/members/${id}`)).membership_expires_on),
  );
  expect(ends).toEqual(['2032-01-01', '2033-01-01', '2033-01-01']);
  expect((await send('membership-expirations', file)).data).toMatchObject({ updated: 0, unchanged: 2 });
});

test('an import reaches no further than the forms do', async () => {
  const home = await makeBranch(kingdom);
  const officer = await makeOfficer(kingdom, ['members.edit', 'branches.edit'], home);
  const stranger = await makeMember(kingdom);
  const rows = [
    `New,n@example.org,${stranger.branch.name},`,
    `Taken,${stranger.email_address},${home.name},`,
    `Me,${officer.email_address},,2050-01-01`,
    `Fine,fine@example.org,${home.name},`,
  ];
  expect(
    places((await send('members?dry_run=1', ['SCA Name,Email,Branch,Expiration Date', ...rows], officer.api)).data),
  ).toEqual(['2 Branch', '3 Email', '4 Expiration Date']);
  const branches = [
    'Name,Type,Parent',
    'Root,Shire,',
    `${stranger.branch.name},Shire,${home.name}`,
    `Child,Canton,${home.name}`,
  ];
  expect(places((await send('branches?dry_run=1', branches, officer.api)).data)).toEqual(['2 Name', '3 Name']);
  const expirations = [
    'Member Number,Expiration Date',
    ...[officer, stranger].map(({ membership_number }) => `${membership_number},2050-01-01`),
  ];
  expect((await send('membership-expirations', expirations, officer.api)).data).toMatchObject({
    updated: 0,
    skipped: 2,
  });
  expect((await send('members', rows, await kingdom.signIn(stranger))).status).toBe(403);
});

test('a request without a whole file is refused plainly', async () => {
  expect((await kingdom.admin.refused('POST', '/imports/members', {})).message).toContain('multipart');
  const cutShort = '--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nEmail';
  expect(
    (
      await kingdom.admin.call('POST', '/imports/members', cutShort, {
        'content-type': 'multipart/form-data; boundary=x',
      })
    ).status,
  ).toBe(400);
});

describeWithSamples('a real kingdom’s files', () => {
  const real = useKingdom();

  test('import as 34 branches and 17 members', async () => {
    expect((await send('branches', readFileSync(samplePath('branches.csv')), real.admin)).data.created).toBe(34);
    expect((await send('members', readFileSync(samplePath('members.csv')), real.admin)).data.created).toBe(17);
  });
});
