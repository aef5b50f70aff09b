import { openConnection } from '@chancery/platform';
import { writeBackupFile } from './backup-file';
import { type Contents, lastValueOf, quoted, SEQUENCES, type Summary, TABLES, TEXT_FORMS } from './catalogue';

/** Rows may hold uploads, so a table with binary columns is read a row at a time. */
const [ROWS, BINARY_ROWS] = [1000, 1];

/** Writes the kingdom as it stood at one instant. Others go on reading and writing meanwhile. */
export async function backUp(databaseUrl: string, path: string, now: Date, passphrase?: string): Promise<Summary> {
  const client = await openConnection(databaseUrl);
  const all = async (text: string) => (await client.query(text)).rows;
  try {
    // Shared with other backups, but not with a migration or a restore.
    await all(`SELECT pg_advisory_lock_shared(hashtext('migrations'))`);
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${TEXT_FORMS}`);
    if (!(await all(`SELECT to_regclass('cache_versions') AS found`))[0].found)
      throw new Error('There is no kingdom here to back up.');
    const sequences: Contents['sequences'] = [];
    for (const { name } of await all(SEQUENCES)) sequences.push({ name, ...(await all(lastValueOf(name)))[0] });
    const contents: Contents = {
      made: now.toISOString(),
      migrations: (await all('SELECT name FROM migrations ORDER BY id')).map(({ name }) => name),
      tables: await all(TABLES),
      sequences,
      cache_versions: (await all('SELECT * FROM cache_versions'))[0],
    };
    const summary = { made: contents.made, tables: contents.tables.length, rows: 0 };
    async function* text() {
      yield `${JSON.stringify(contents)}\n`;
      for (const { name, columns } of contents.tables) {
        yield `${JSON.stringify(name)}\n`;
        const values = columns.map((column) => `${quoted(column.name)}::text`);
        await all(
          `DECLARE reading CURSOR FOR SELECT array_to_json(ARRAY[${values.join()}])::text AS line FROM ${quoted(name)}`,
        );
        const step = columns.some(({ type }) => type === 'bytea') ? BINARY_ROWS : ROWS;
        for (let rows; (rows = await all(`FETCH ${step} FROM reading`)).length; summary.rows += rows.length) {
          yield rows.map(({ line }) => `${line}\n`).join('');
        }
        await all('CLOSE reading');
      }
    }
    await writeBackupFile(path, text(), passphrase);
    return summary;
  } finally {
    await client.end();
  }
}
