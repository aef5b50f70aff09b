import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDatabase, scratchFolder } from '@chancery/testing';
import { Chancery } from '../support/server';

test('backup replaces an earlier backup, but another file only with --force', async () => {
  const [path, env] = [join(scratchFolder(), 'notes.txt'), { DATABASE_URL: await createDatabase() }];
  const backUp = (...flags: string[]) => Chancery.run(['backup', path, ...flags], { env });
  writeFileSync(path, 'Minutes of the curia');
  expect(await backUp()).toMatchObject({ code: 1, stderr: expect.stringContaining('add --force') });
  expect(readFileSync(path, 'utf8')).toBe('Minutes of the curia');
  expect(await backUp('--force')).toMatchObject({ code: 0 });
  expect(readFileSync(path, 'latin1')).toMatch(/^CHANCERY-BACKUP/);
  expect(await backUp()).toMatchObject({ code: 0 });
});
