import { readFileSync } from 'node:fs';
import { sql } from '@chancery/platform';
import { describeWithSamples, samplePath, useKingdom } from '@chancery/testing';
import { ODD_KINGDOM } from './odd-kingdom';
import { hostedBackup, mariaDump } from './writers';

const kingdom = useKingdom();
const attempt = (file, fields = {}, query = '?dry_run=true') =>
  kingdom.admin.upload(`/imports/kmp${query}`, 'export', file, fields);
let hosted;
beforeAll(async () => (hosted = await hostedBackup(ODD_KINGDOM)));

test('no progress is told while nothing is imported', async () => {
  expect(await kingdom.admin.get('/imports/kmp/progress')).toMatchObject({ stage: 'idle' });
});

test('a hosted archive gives the same report as a dump', async () => {
  const { data, error } = await attempt(hosted.file, { key_file: `\ufeff${hosted.key_file}` });
  expect(data ?? error).toEqual({ ...(await attempt(mariaDump(ODD_KINGDOM))).data, format: 'KMP backup' });
});

const spoilt = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);

test.each([
  ['no key file', async () => ({ key_file: '' }), 'NEEDS_KEY_FILE'],
  ['something else for a key file', async () => ({ key_file: '{"format": "' }), 'WRONG_KEY'],
  ['another backup’s key file', async () => ({ key_file: (await hostedBackup({}, 'b2')).key_file }), 'WRONG_KEY'],
  ['another key', async () => ({ key_file: (await hostedBackup({})).key_file }), 'WRONG_KEY'],
  ['a cut in its header', async () => ({ file: hosted.file.subarray(0, 30) }), 'CUT_OFF'],
  ['a cut in a frame', async () => ({ file: hosted.file.subarray(0, -100) }), 'CUT_OFF'],
  ['no last frame', async () => ({ file: Buffer.concat(hosted.pieces.slice(0, -1)) }), 'CUT_OFF'],
  ['a frame left out', async () => ({ file: Buffer.concat(hosted.pieces.toSpliced(2, 1)) }), 'DAMAGED'],
  ['a changed last frame', async () => ({ file: spoilt(hosted.file, hosted.file.length - 1) }), 'DAMAGED'],
  ['a frame of 16 MB and more', async () => ({ file: spoilt(hosted.file, hosted.pieces[0].length) }), 'DAMAGED'],
  ['something after its end', async () => ({ file: Buffer.concat([hosted.file, Buffer.from('x')]) }), 'DAMAGED'],
  ['the two files swapped', async () => ({ file: hosted.key_file }), 'NOT_KMP'],
])('an archive with %s is refused, and changes nothing', async (_, change, code) => {
  const { file, key_file } = { ...hosted, ...(await change()) };
  expect(await attempt(file, { key_file }, '')).toMatchObject({ status: 422, error: { code } });
  expect(await kingdom.db.column(sql`SELECT id FROM members UNION ALL SELECT id FROM branches`)).toEqual([1]);
});

describeWithSamples('an archive that KMP’s own cipher wrote', () => {
  test('holds the rows of the dump', async () => {
    const key_file = readFileSync(samplePath('hosted.kmpbackup-key.json'), 'utf8');
    const counts = ({ data }) => data.tables.filter(({ read }) => read).map(({ table, imported }) => [table, imported]);
    expect(counts(await attempt(readFileSync(samplePath('hosted.json.gz.enc')), { key_file }))).toEqual(
      counts(await attempt(readFileSync(samplePath('kmp-dump.sql')))),
    );
  });
});
