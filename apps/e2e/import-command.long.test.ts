import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, useKingdom } from '@chancery/testing';
import { Chancery } from './support/server';

const kingdom = useKingdom();

function importing(content: string, ...flags: string[]) {
  const file = join(scratchFolder(), 'branches.csv');
  writeFileSync(file, content);
  return Chancery.run(['import', 'branches', file, ...flags], { env: { DATABASE_URL: kingdom.config.databaseUrl } });
}

test('the command fails on a bad row, previews as JSON, and imports beside a running server', async () => {
  expect(await importing('Name,Type\nReedwater,Empire')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Row 2, Type:'),
  });
  const sound = 'Name,Type\nReedwater,Shire';
  expect(JSON.parse((await importing(sound, '--dry-run', '--json')).stdout)).toMatchObject({
    created: 1,
    applied: false,
  });
  expect(await kingdom.nobody.get('/branches')).toEqual([]);
  expect(await importing(sound)).toMatchObject({ code: 0, stdout: expect.stringContaining('1 created') });
  expect(await kingdom.nobody.get('/branches')).toMatchObject([{ name: 'Reedwater' }]);
});
