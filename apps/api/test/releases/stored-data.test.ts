import type { DataSource } from 'typeorm';
import { restore } from '@chancery/backups/api';
import { openDataSource } from '@chancery/platform';
import { ADMINISTRATOR, createDatabase, doADaysWork, TestKingdom } from '@chancery/testing';
import { openBackupFile } from '../../../../libs/core/backups/api/backup-file';
import { type Contents, quoted } from '../../../../libs/core/backups/api/catalogue';
import { domains } from '../../domains';
import { RELEASES } from '../../testing/releases/pinned';
import { MOVED_DATA } from './changes-since';

async function readBackup(path: string) {
  const lines = (await openBackupFile(path))();
  const contents: Contents = JSON.parse((await lines.next()).value);
  const rows: Record<string, string[]> = {};
  let table = '';
  for await (const line of lines) {
    if (line.startsWith('"')) rows[(table = JSON.parse(line))] = [];
    else rows[table].push(line);
  }
  return { ...contents, rows };
}

describe.each(RELEASES)('a backup that $version wrote', ({ version, backup, card }) => {
  let written: Awaited<ReturnType<typeof readBackup>>;
  let [databaseUrl, source]: [string, DataSource] = ['', undefined];
  let kingdom: TestKingdom;
  const serving = async () => (kingdom ??= await new TestKingdom({ databaseUrl, now: written.made }).start());

  beforeAll(async () => {
    written = await readBackup(backup);
    databaseUrl = await createDatabase({ migrated: false });
    source = await openDataSource(databaseUrl, domains.schema);
    await restore(source, backup);
  });
  afterAll(() => Promise.all([source.destroy(), kingdom?.stop()]));

  test('restores and migrates with every value of every table', async () => {
    expect(written.rows.members.length).toBeGreaterThan(100);
    for (const { name, columns } of written.tables) {
      const values = columns.map((column) => `${quoted(column.name)}::text`);
      const query = MOVED_DATA[version]?.[name] ?? `TABLE ${quoted(name)}`;
      const found = await source.query(`SELECT array_to_json(ARRAY[${values}])::text AS line FROM (${query}) kept`);
      expect({ [name]: found.map(({ line }) => line).sort() }).toEqual({ [name]: written.rows[name].sort() });
    }
  });

  test('keeps its passwords and its printed cards good', async () => {
    const { nobody } = await serving();
    const { email_address, password } = ADMINISTRATOR;
    expect(await nobody.post('/auth/login', { email_address, password })).toHaveProperty('access_token');
    const { code, ...printed } = card;
    expect(await nobody.post('/activities/card-check', { code })).toMatchObject(printed);
  });

  // Later releases store only an address that the author offered.
  if (version === '0.1.0')
    test('shows award readers no author’s sign-in address', async () => {
      const { admin } = await serving();
      const [{ id: author, email_address }] = await source.query(
        `SELECT m.id, m.email_address FROM members m JOIN awards_recommendations r ON r.requester_id = m.id AND r.contact_email = m.email_address`,
      );
      const { text } = await admin.call(
        'GET',
        '/grids/Recommendations.index.main?view=all&limit=200&columns=requester_name,contact_email',
      );
      expect(text).toContain((await admin.get(`/members/${author}`)).sca_name);
      expect(text).not.toContain(email_address);
    });

  // Later releases keep bestowals of their own.
  if (['0.1.0', '0.2.0'].includes(version))
    test('has a bestowal for each decided recommendation, and its past awards in the order of precedence', async () => {
      const { nobody } = await serving();
      const lacking = await source.query(
        `SELECT DISTINCT state FROM awards_recommendations WHERE (bestowal_id IS NULL) = (state IN ('Need to Schedule', 'Scheduled', 'Announced Not Given', 'Given'))`,
      );
      const given = await source.query(
        `SELECT DISTINCT sca_name, award_id FROM awards_recommendations r JOIN members m ON m.id = member_id WHERE r.state = 'Given'`,
      );
      const listed = (await nobody.get('/awards/precedence')).flatMap(({ sca_name, awards }) =>
        awards.map(() => sca_name),
      );
      expect([lacking, listed.sort()]).toEqual([[], given.map(({ sca_name }) => sca_name).sort()]);
      expect(listed).not.toEqual([]);
    });

  test('takes new records in every domain', async () => {
    expect(await doADaysWork(await serving())).toEqual({ untouched: [] });
  });
});
