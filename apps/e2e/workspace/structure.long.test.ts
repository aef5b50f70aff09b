import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '@chancery/testing';
import { requireSuccesses } from '../../api/testing/jest/successes.cjs';

const ROOT = join(__dirname, '../../..');

function circlesIn(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries({ 'apps/main.ts': '', ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return spawnSync(process.execPath, [join(ROOT, 'tools/import-circles.mjs'), folder], { encoding: 'utf8' });
}

test('lint refuses a circle of files, and one of the platform’s folders', () => {
  const { status, stderr } = circlesIn({
    'libs/a.ts': `import type { B } from './b';`,
    'libs/b.tsx': `export const a = import('./a');`,
    'libs/base/platform/jobs/run.ts': `import '../mail/words';`,
    'libs/base/platform/jobs/job.ts': '',
    'libs/base/platform/mail/send.ts': `export * from '../jobs/job';`,
    'libs/base/platform/mail/words.ts': '',
  });
  expect(status).toBe(1);
  expect(stderr).toContain('libs/a.ts → libs/b.tsx → libs/a.ts');
  expect(stderr).toContain('libs/base/platform/jobs → libs/base/platform/mail → libs/base/platform/jobs');
});

test('a change to a plugin’s code or tests affects its own tests, and no other plugin’s', () => {
  const env = { ...process.env, NX_DAEMON: 'false', NX_ISOLATE_PLUGINS: 'false' };
  const affectedBy = (file) => {
    const command = ['nx', 'show', 'projects', '--affected', `--files=${file}`, '--with-target=test', '--json'];
    return JSON.parse(execFileSync('npx', command, { cwd: ROOT, env, encoding: 'utf8' }));
  };
  const byCode = affectedBy('libs/plugins/template/api/index.ts');
  expect(byCode).toEqual(expect.arrayContaining(['template-api', 'api', 'e2e']));
  expect(byCode).not.toContain('awards-api');
  expect(affectedBy('libs/plugins/template/test/template.test.ts')).toContain('template-api');
});

test('a whole run names the operations that succeeded in no test', () => {
  const folder = scratchFolder();
  const spec = { paths: { '/notices': { get: {}, post: {} } } };
  writeFileSync(join(folder, 'successful-operations'), 'GET /notices\n');
  expect(() => requireSuccesses(spec, folder)).toThrow(/:\nPOST \/notices$/);
  writeFileSync(join(folder, 'successful-operations'), 'GET /notices\nPOST /notices\n');
  expect(() => requireSuccesses(spec, folder)).not.toThrow();
});
