import { gzipSync } from 'node:zlib';
import { sql } from '@chancery/platform';
import { useKingdom } from '@chancery/testing';
import { JsonPayload } from '../api/reading/json-payload';
import { SqlDump } from '../api/reading/sql-dump';
import { AWKWARD_TEXT, ODD_KINGDOM } from './odd-kingdom';
import { kmpBackup, mariaDump, mariaTables, postgresDump } from './writers';

const kingdom = useKingdom();
const attempt = (file, fields = {}, query = '?dry_run=true') =>
  kingdom.admin.upload(`/imports/kmp${query}`, 'export', file, fields);
const [MARIA, POSTGRES] = [mariaDump(ODD_KINGDOM), postgresDump(ODD_KINGDOM)];
const inDatabase = (name, tables) => `USE \`${name}\`;\n${mariaTables(tables)}`;
const passphrase = 'reeds & herons';

test.each([
  ['a gzipped dump', () => gzipSync(MARIA)],
  ['a dump with Windows line ends and a byte-order mark', () => `\uFEFF${MARIA.replaceAll('\n', '\r\n')}`],
  ['a dump that PowerShell saved as UTF-16', () => Buffer.from(`\uFEFF${MARIA}`, 'utf16le')],
  [
    'a dump of all databases',
    () => mariaDump(inDatabase('kmp', ODD_KINGDOM) + inDatabase('mysql', { user: [{ id: 1 }], roles: [{ id: 1 }] })),
  ],
  [
    'a dump that starts with mysqldump’s warning',
    () => `mysqldump: [Warning] Using a password can be insecure.\n${MARIA}`,
  ],
  ['a PostgreSQL dump', () => POSTGRES],
  ['a PostgreSQL dump with Windows line ends', () => POSTGRES.replaceAll('\n', '\r\n')],
  ['a version 1 backup', () => kmpBackup(ODD_KINGDOM, 1, passphrase)],
  ['a version 2 backup', () => kmpBackup(ODD_KINGDOM, 2, passphrase)],
])('%s gives the same report as a plain MariaDB dump', async (_, file) => {
  const [plain, other] = [await attempt(MARIA), await attempt(file(), { passphrase })];
  expect(plain).toMatchObject({ data: { applied: false } });
  expect(other.data ? { ...other.data, format: plain.data.format } : other.error).toEqual(plain.data);
});

test.each([
  ['MariaDB', () => new SqlDump(MARIA), MARIA],
  ['PostgreSQL', () => new SqlDump(POSTGRES), POSTGRES],
  ['JSON', () => new JsonPayload(), JSON.stringify({ tables: ODD_KINGDOM })],
])('%s text reads the same wherever the stream breaks it', (_, parser, text) => {
  const [whole, piecemeal] = [parser().feed(text, true), parser()];
  expect([...text.split('').flatMap((letter) => piecemeal.feed(letter, false)), ...piecemeal.feed('', true)]).toEqual(
    whole,
  );
  expect(whole.find(({ table, values }) => table === 'notes' && values).values.body).toBe(AWKWARD_TEXT);
});

test('INSERT statements read with or without column lists, in either dialect', () => {
  const read = (text) => new SqlDump(text).feed(text, true).flatMap(({ values }) => values ?? []);
  expect(
    read(
      "insert ignore into db.t (a, b) value (-1.5, _binary 'it''s'), (0x41, NULL) ON DUPLICATE KEY UPDATE a = VALUES(a);",
    ),
  ).toEqual([
    { a: '-1.5', b: "it's" },
    { a: 'A', b: null },
  ]);
  expect(
    read(
      "SET standard_conforming_strings = on; CREATE TABLE public.t (a text, key json); INSERT INTO public.t VALUES ('C:\\', E'\\n'::json);",
    ),
  ).toEqual([{ a: 'C:\\', key: '\n' }]);
});

test.each([
  ['a dump cut within a row', () => MARIA.slice(0, MARIA.indexOf('Young Wat')), 'CUT_OFF'],
  ['a dump cut between tables', () => MARIA.slice(0, MARIA.indexOf('CREATE TABLE `warrants`')), 'CUT_OFF'],
  ['a PostgreSQL dump cut within a row', () => POSTGRES.slice(0, POSTGRES.indexOf('Young Wat')), 'CUT_OFF'],
  ['a cut gzip file', () => gzipSync(MARIA).subarray(0, -20), 'CUT_OFF'],
  ['a dump with a row spoilt', () => MARIA.replace("\n(3,'Young", "\nx(3,'Young"), 'DAMAGED'],
  ['a dump with a stray line before its rows', () => MARIA.replace('INSERT INTO `notes`', 'Warning\n$&'), 'DAMAGED'],
  ['an empty file', () => '', 'NOT_KMP'],
  ['a spreadsheet', () => "Name,Type\nRenée d'Arc,Shire\n", 'NOT_KMP'],
  ['another program’s dump', () => mariaDump({ posts: [{ id: 1 }] }), 'NOT_KMP'],
  ['a backup from a later KMP', () => kmpBackup(ODD_KINGDOM, 3, passphrase), 'NOT_KMP'],
  ['a dump in a Windows code page', () => Buffer.from(MARIA.replace(/[’𝔄]/gu, ''), 'latin1'), 'WRONG_ENCODING'],
  ['a backup under another passphrase', () => kmpBackup(ODD_KINGDOM, 2, 'another'), 'WRONG_PASSPHRASE'],
  ['a cut backup', () => kmpBackup(ODD_KINGDOM, 2, passphrase).subarray(0, -3), 'WRONG_PASSPHRASE'],
  [
    'two kingdoms in one dump',
    () => mariaDump(inDatabase('live', ODD_KINGDOM) + inDatabase('trial', ODD_KINGDOM)),
    'WHICH_DATABASE',
  ],
])('%s is refused, and changes nothing', async (_, file, code) => {
  expect(await attempt(file(), { passphrase }, '')).toMatchObject({ status: 422, error: { code } });
  expect(await kingdom.db.column(sql`SELECT id FROM members UNION ALL SELECT id FROM branches`)).toEqual([1]);
});

const tar = Buffer.alloc(1024).fill('dump.sql', 0, 8).fill('ustar', 257, 262);

test.each(Object.entries({ tar, 'tar.gz': gzipSync(tar), bz2: 'BZh91AY&SY', xz: Buffer.from('fd377a585a00', 'hex') }))(
  'a dump as .%s is to be unpacked first',
  async (_, file) => {
    expect((await attempt(file)).error.message).toContain('Unpack it first');
  },
);

test('a dump without comments that is cut between tables names those that it lacks', async () => {
  const whole = mariaTables(ODD_KINGDOM);
  const { data } = await attempt(whole.slice(0, whole.indexOf('CREATE TABLE `warrant_rosters`')));
  expect(data.next_steps[0]).toContain('lacks warrant_rosters and warrants');
});

describe('empty text', () => {
  const moved = useKingdom();

  test('is served as KMP served it, and null stays null', async () => {
    const tables = {
      ...ODD_KINGDOM,
      officers_departments: [{ id: 3, name: 'Reeves', domain: '' }],
      branches: ODD_KINGDOM.branches.map((branch) => ({ ...branch, location: '' })),
      members: ODD_KINGDOM.members.map((member) => ({ ...member, membership_number: '' })),
    };
    expect((await moved.admin.upload('/imports/kmp', 'export', mariaDump(tables))).data.applied).toBe(true);
    expect(await moved.nobody.get('/branches/Saxby234')).toMatchObject({ location: '', domain: null });
    expect(await moved.db.column(sql`SELECT domain FROM officers_departments WHERE id = 3`)).toEqual(['']);
    expect(await moved.db.column(sql`SELECT membership_number FROM members WHERE id = 2`)).toEqual(['']);
  });
});
