import { readFileSync } from 'node:fs';
import { sql } from '@chancery/platform';
import { describeWithSamples, makeBranch, makeMember, makeOfficer, samplePath, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
let home;
beforeAll(async () => (home = await makeBranch(kingdom, { name: 'Shire of Reedham' })));

const send = (lines, query = {}, api = kingdom.admin, kind = 'members') =>
  api.upload(`/imports/${kind}?${new URLSearchParams(query)}`, 'file.csv', [lines].flat().join('\n'));
const stored = async (lines, query?) => {
  const { data, error } = await send(lines, query);
  expect(error).toBeUndefined();
  return Promise.all(data.created_member_ids.map((id) => kingdom.admin.get(`/members/${id}`)));
};
const codes = (findings) => findings.map(({ row, code }) => `${row} ${code}`);
const recordOf = ({ id }) => kingdom.admin.get(`/members/${id}`);

describe('columns', () => {
  test('a secretary’s own headers, whole names and dates of birth are understood', async () => {
    const people = await stored([
      'SCA #,Legal Name,Name,E-mail,Local Group,Valid Through,DOB',
      `012345,"Smith, John Paul",Aldric,aldric@example.org,${home.name},6/30/27,3/14/65`,
      `,Anna van der Berg,,anna@example.org,${home.name},,3/14/2015`,
      `,"Tom Lee, Jr.",Cai,cai@example.org,${home.name},,May 1990`,
      'Total members: 3,,,,,,',
    ]);
    expect(people).toMatchObject([
      { first_name: 'John', middle_name: 'Paul', last_name: 'Smith', birth_year: 1965, status: 'verified' },
      { sca_name: 'Anna of Reedham', last_name: 'van der Berg', birth_month: 3, status: 'unverified minor' },
      { first_name: 'Tom', last_name: 'Lee Jr.', birth_month: 5, birth_year: 1990 },
    ]);
    expect(people[0]).toMatchObject({ membership_number: '012345', membership_expires_on: '2027-06-30' });
  });

  test('a synonym gives way to a known header', async () => {
    const { data } = await send(['Group,Branch,Email,SCA Name', `Archers,${home.name},g@example.org,G`], {
      dry_run: 1,
    });
    expect([data.created, data.columns[0]]).toEqual([
      1,
      { header: 'Group', field: null, source: 'guessed', samples: ['Archers'] },
    ]);
  });

  test('choices are remembered for those headers, and for that user alone', async () => {
    const file = (name) => ['Our roll', 'Wer;Post;Wo;Title', `${name};${name}@example.org;${home.name};Paid`];
    const { error } = await send(file('dag'));
    expect(error.details.columns[1]).toMatchObject({ header: 'Post', field: null, samples: ['dag@example.org'] });
    const columns = JSON.stringify({ wer: 'sca_name', Post: 'email_address', Wo: 'branch', Title: null });
    expect(await stored(file('dag'), { columns })).toMatchObject([{ sca_name: 'dag', title: null }]);
    expect(await stored(file('eir'))).toMatchObject([{ sca_name: 'eir', title: null }]);
    expect(await stored(file('fin'), { columns: '{"Title":"title"}' })).toMatchObject([{ title: 'Paid' }]);
    const clerk = await makeOfficer(kingdom, ['members.edit'], home);
    expect((await send(file('gro'), {}, clerk.api)).status).toBe(422);
    for (const columns of ['{', '[]', '{"Wer":1}', '{"Wer":"account_status"}', '{"Wer":"constructor"}'])
      expect((await send(file('gro'), { columns })).status).toBe(400);
  });

  test('choices follow their user through a merge, and go with an erasure', async () => {
    const [before, after] = [
      await makeOfficer(kingdom, ['members.edit'], home),
      await makeOfficer(kingdom, ['members.edit'], home),
    ];
    const file = (name) => ['Nom,Courriel,Lieu', `${name},${name}@example.org,${home.name}`];
    const columns = JSON.stringify({ Nom: 'sca_name', Courriel: 'email_address', Lieu: 'branch' });
    expect((await send(file('yves'), { columns }, before.api)).data.created).toBe(1);
    await kingdom.admin.post(`/members/${after.id}/merge`, { duplicate_id: before.id });
    expect((await send(file('ives'), {}, after.api)).data.created).toBe(1);
    await kingdom.admin.post(`/members/${after.id}/erase`, { reason: 'Asked.' });
    expect(await kingdom.db.rows(sql`SELECT FROM import_column_choices WHERE choices ? 'Courriel'`)).toEqual([]);
  });

  test('a placeholder is no number, and an unquoted comma is a problem', async () => {
    const rows = ['N/A', 'pending', '-', 'NaN'].map(
      (number, at) => `P,p${at}@example.org,${home.name},${number},2028-01-01`,
    );
    const file = ['SCA Name,Email,Branch,Member Number,Expiration Date', ...rows];
    expect((await send(file, { dry_run: 1 })).data.notices[0]).toContain('“N/A”, “pending”, “-” and “NaN”');
    expect(await stored(file)).toMatchObject(Array(4).fill({ membership_number: null, status: 'active' }));

    const unborn = ['SCA Name,Email,Branch,Birth Month,Birth Year', `U,u@example.org,${home.name},n/a,-`];
    expect(await stored(unborn)).toMatchObject([{ birth_month: null, birth_year: null }]);

    const header = 'SCA Name,Email,Branch,Street Address,City,Phone';
    const problemsIn = async (street, end) =>
      (await send([header, `Q,q@example.org,${home.name},${street},Norman,${end}`], { dry_run: 1 })).data.problems;
    expect(await problemsIn('1 Main St, Apt 4', '')).toMatchObject([{ row: 2, column: null }]);
    expect(await problemsIn('"1 Main St, Apt 4"', '555,')).toEqual([]);
  });
});

describe('passing over problems', () => {
  test('the good rows come in, and the rest can be mended and sent again', async () => {
    const file = ['SCA Name,Email,Branch', `Hal,hal@example.org,${home.name}`, '=Ivo,ivo@example.org,Atlantis'];
    expect((await send(file)).status).toBe(422);
    const { data } = await send(file, { skip_problems: true });
    expect(data).toMatchObject({ applied: true, created: 1, refused: 1 });
    expect(data.refused_csv).toBe(
      "\ufeffImport Problem,SCA Name,Email,Branch\r\nRow 3. Branch: There is no branch “Atlantis”.,'=Ivo,ivo@example.org,Atlantis\r\n",
    );
    expect(
      (await send(data.refused_csv, { skip_problems: true })).data.refused_csv.match(/Import Problem/g),
    ).toHaveLength(1);
    expect(await stored(data.refused_csv.replace(',Atlantis', `,${home.name}`))).toMatchObject([{ sca_name: '=Ivo' }]);
  });

  test('a branch waits with its refused parent', async () => {
    const file = ['Name,Type,Parent', 'Twig,Canton,Bough', 'Bough,Shire,Trunk', 'Trunk,Empire,', 'Sound,Shire,'];
    const { data } = await send(file, { skip_problems: true }, kingdom.admin, 'branches');
    expect([data.created, data.problems.map(({ row }) => row)]).toEqual([1, [2, 3, 4]]);
  });

  test('dates that could be read either way still stop the file', async () => {
    const rows = ['01/02/2028', '03/04/2028'].map((day, at) => `J,j${at}@example.org,${home.name},${day}`);
    const { error } = await send(['SCA Name,Email,Branch,Expires', ...rows], { skip_problems: true });
    expect(error.details.needs_date_order).toBe(true);
  });

  test('a row that the gate refuses is left as it was', async () => {
    const clerk = await makeOfficer(kingdom, ['members.edit', 'members.view_private'], home);
    const other = await makeMember(kingdom, { branch_id: home.id });
    const rows = [clerk, other].map(({ email_address }) => `${email_address},2030-01-01`);
    const { data } = await send(['Email,Background Check Ends', ...rows], { skip_problems: true }, clerk.api);
    expect(data).toMatchObject({ applied: true, updated: 1, problems: [{ row: 2 }] });
    expect((await recordOf(clerk)).background_check_expires_on).not.toBe('2030-01-01');
    expect((await recordOf(other)).background_check_expires_on).toBe('2030-01-01');
  });
});

describe('a known member', () => {
  const HEADER = 'SCA Name,Email,Branch,First Name,Member Number,Expiration Date,Zip';
  const known = async (name, number) =>
    (await stored([HEADER, `${name},${name}@example.org,${home.name},Agatha,${number},2029-01-01,02134`]))[0];

  test('does not become a relative without a choice', async () => {
    const agatha = await known('Agatha', '0111');
    const file = [HEADER, 'Tom the Tall,agatha@example.org,,Tom,765,2029-05-01,'];
    const { problems, rows } = (await send(file)).error.details;
    expect(codes(problems)).toEqual(['2 OTHER_PERSON']);
    expect(rows).toMatchObject([{ outcome: 'problem', first_name: 'Tom', was: { first_name: 'Agatha' } }]);
    await send(file, { skip_problems: true });
    expect(await recordOf(agatha)).toEqual(agatha);
    await send(file, { same_person: '2' });
    expect(await recordOf(agatha)).toMatchObject({ first_name: 'Tom' });
  });

  test('is offered as the match for their name and number at a new address', async () => {
    const berta = await known('Berta', '0222');
    const file = [HEADER, `berta,moved@example.org,${home.name},,222,2030-01-01,`];
    const { data } = await send(file, { dry_run: 1 });
    expect([codes(data.warnings), data.rows[0].match.id]).toEqual([['2 POSSIBLE_MATCH'], berta.id]);
    expect((await send(file, { same_person: '2' })).data).toMatchObject({ created: 0, updated: 1 });
    expect(await recordOf(berta)).toMatchObject({ membership_expires_on: '2030-01-01', membership_number: '0222' });
  });

  test('keeps the zeros that a spreadsheet dropped', async () => {
    await known('Zed', '012345');
    expect((await send([HEADER, 'Zed,zed@example.org,,,12345,,2134'])).data).toMatchObject({
      updated: 0,
      unchanged: 1,
    });
  });

  test('is singled out when the file makes the record worse', async () => {
    await known('Una', '333');
    const warned = async (line, api?) => (await send([HEADER, line], { dry_run: 1 }, api)).data;
    expect(codes((await warned('Una,una@example.org,,,334,,')).warnings)).toEqual([
      '2 IDENTITY_CHANGED',
      '2 VERIFICATION_LOST',
    ]);
    expect(await warned('Una,una@example.org,,,333,2028-01-01,')).toMatchObject({
      warnings: [{ code: 'EXPIRY_EARLIER' }],
      rows: [{ membership_expires_on: '2028-01-01', was: { membership_expires_on: '2029-01-01' } }],
    });
    for (const [day, code] of [
      ['2026-03-31', 'EXPIRY_EARLIER'],
      ['63027', 'EXPIRY_UNLIKELY'],
      ['2207-01-01', 'EXPIRY_UNLIKELY'],
    ]) {
      const { data } = await send(
        ['Member ID,Exp. Date', `333,${day}`],
        { dry_run: 1 },
        kingdom.admin,
        'membership-expirations',
      );
      expect(data.warnings).toMatchObject([{ code }]);
    }
  });

  test('is not disclosed to a clerk who may not see private details', async () => {
    await known('Vera', '444');
    const clerk = await makeOfficer(kingdom, ['members.edit'], home);
    const answer = async (line) => {
      const { problems, warnings, rows } = (await send([HEADER, line], { dry_run: 1 }, clerk.api)).data;
      return { problems, warnings, keys: Object.keys(rows[0]) };
    };
    expect(await answer('Vera,vera@example.org,,Tom,999,,')).toEqual(
      await answer('Vera,vera@example.org,,Agatha,444,,'),
    );
    expect((await answer(`Vera,new@example.org,${home.name},,444,,`)).warnings).toEqual([]);
    expect(codes((await answer('Tom,vera@example.org,,Tom,,,')).problems)).toEqual(['2 OTHER_PERSON']);
  });
});

describeWithSamples('files as a secretary keeps them', () => {
  const real = useKingdom();
  const upload = (kind, name, query = '?dry_run=true') =>
    real.admin.upload(`/imports/${kind}${query}`, 'file', readFileSync(samplePath(name)));
  beforeAll(async () => {
    for (const kind of ['branches', 'members']) await upload(kind, `${kind}.csv`, '');
    await upload('members', 'files/zeros-before.csv', '');
  });
  const saying = (text) => [{ message: expect.stringContaining(text) }];

  test.each(
    Object.entries({
      'relative-same-address.csv': { updated: 0, problems: [{ code: 'OTHER_PERSON' }] },
      'zeros-lost.csv': { unchanged: 1 },
      'unquoted-comma.csv': { problems: saying('comma') },
      'inline-with-value.xlsx': { rows: [{ membership_number: '1001' }, {}, {}] },
      'zip-formats.xlsx': { rows: [{ zip: '02134' }, { zip: '02134-1234' }, { zip: '02134' }] },
      'formula-without-result.xlsx': { problems: saying('E2') },
      'margin-note.xlsx': { created: 3, warnings: saying('M3') },
      'own-headers.csv': { rows: [{ last_name: 'Smith', membership_expires_on: '2027-06-30' }] },
      'date-of-birth.csv': { rows: [{ birth_year: 2015 }] },
      'no-sca-name.csv': { created: 1 },
      'totals-row.csv': { created: 2, problems: [] },
      'expiry-as-number.csv': { warnings: [{ code: 'EXPIRY_UNLIKELY' }] },
      'expiries-two-sheets.xlsx': { sheet: '2026', sheets: ['2025', '2026'] },
    }),
  )('%s', async (name, report) => {
    const { data } = await upload(name.startsWith('expir') ? 'membership-expirations' : 'members', `files/${name}`);
    expect(data).toMatchObject(report);
  });
});

describe('families', () => {
  const family = () => [
    'SCA Name,Email,Branch,Birth Year',
    `Little Wat,house@example.org,${home.name},2016`,
    `Big Wat,house@example.org,${home.name},1980`,
    `Mute Maud,,${home.name},`,
  ];

  test('the eldest gets the shared address, and the same file again changes nothing', async () => {
    const people = await stored(family());
    expect(people.map(({ email_address, has_own_address }) => [email_address, has_own_address])).toEqual([
      ['house@example.org', false],
      ['house@example.org', true],
      ['', false],
    ]);
    expect((await send(family())).data).toMatchObject({ created: 0, updated: 0, unchanged: 3 });
  });

  test('a child’s row by itself updates the child, and not the parent', async () => {
    const { data } = await send(['SCA Name,Email,City', 'Little Wat,house@example.org,Reedham']);
    expect(await kingdom.admin.get(`/members/${data.rows[0].id}`)).toMatchObject({
      sca_name: 'Little Wat',
      city: 'Reedham',
    });
  });

  test('the old file adds nobody once they have addresses of their own', async () => {
    const [child, , maud] = (await send(family())).data.rows;
    await kingdom.admin.patch(`/members/${child.id}`, { email_address: 'little@example.org' });
    await kingdom.admin.patch(`/members/${maud.id}`, { email_address: 'maud@example.org' });
    const { data } = await send(family(), { dry_run: 1 });
    // Only her name and branch say that it is Maud.
    expect(data.rows).toMatchObject([{ id: child.id, outcome: 'unchanged' }, {}, { match: { id: maud.id } }]);
    expect((await send(family(), { same_person: 4 })).data).toMatchObject({ created: 0, unchanged: 3 });
  });

  test.each([
    ['parent', 'Nowhere', 'Shire of Reedham'],
    ['child', 'Shire of Reedham', 'Nowhere'],
  ])('a family waits together for its refused %s', async (who, parents, childs) => {
    const { data } = await send(
      [
        'SCA Name,Email,Branch,Birth Year',
        `Cub of the ${who},${who}@example.org,${childs},2015`,
        `Vixen of the ${who},${who}@example.org,${parents},1980`,
        `Lone of the ${who},lone.${who}@example.org,${home.name},1990`,
      ],
      { skip_problems: 1 },
    );
    expect(data).toMatchObject({ created: 1, refused: 2 });
    expect(await stored(data.refused_csv.replaceAll('Nowhere', home.name))).toMatchObject([
      { birth_year: 2015, has_own_address: false },
      { birth_year: 1980, has_own_address: true },
    ]);
  });

  test('a son with his father’s legal name is a second person, and a new number does not hide the father', async () => {
    const row = (name, first, born, number = '') =>
      `${name},${first},Roe,roe@example.org,${home.name},${born},${number}`;
    const header = 'SCA Name,First Name,Last Name,Email,Branch,Birth Year,Member Number';
    const file = [header, row('Old Jon', 'John', 1970, '8801'), row('Young Jon', 'John', 2012)];
    expect(await stored(file)).toMatchObject([{ has_own_address: true }, { has_own_address: false }]);
    expect((await send(file)).data).toMatchObject({ created: 0, unchanged: 2 });
    const later = [header, row('Old Jon', 'John', 1970, '8802'), row('Sukey', 'Sue', 2019)];
    expect((await send(later)).data).toMatchObject({ created: 1, updated: 1 });
  });

  test('those just imported can be invited, but for who has no address', async () => {
    kingdom.clock.advanceDays(1);
    const { data } = await send([
      'SCA Name,Email,Branch',
      `Ida,ida@example.org,${home.name}`,
      `Ida’s Girl,ida@example.org,${home.name}`,
    ]);
    expect((await kingdom.admin.post('/invitations', { added_at: data.applied_at })).invited).toBe(1);
  });
});
