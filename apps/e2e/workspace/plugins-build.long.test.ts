import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@chancery/testing';

const ROOT = join(__dirname, '../../..');
/** What `npm run new-plugin -- event-sites` made in 0.1.0. Each file ends in `.txt`, so that no tool takes it for ours. */
const RELEASED = join(ROOT, 'apps/api/test/releases/0.1.0/plugin');
const MINUTES = 60_000;

// One checkout holds both plugins, since building is what takes the time.
let checkout;

function npm(...args: string[]) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(TEST_|JEST_|NX_|npm_)/.test(name)));
  const options = { cwd: checkout, env: { ...env, NX_DAEMON: 'false' }, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync('npm', ['run', '-s', ...args], { ...options, maxBuffer: 1 << 26 });
  if (status !== 0) throw new Error(`npm run ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}

beforeAll(() => {
  checkout = scratchFolder();
  for (const name of readdirSync(ROOT).filter((one) => /^(apps|libs|tools|\.gitignore|.*\.(json|mjs))$/.test(one)))
    cpSync(join(ROOT, name), join(checkout, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));

  const plugin = join(checkout, 'libs/event-sites');
  cpSync(RELEASED, plugin, { recursive: true });
  for (const file of readdirSync(plugin, { recursive: true }) as string[])
    if (file.endsWith('.txt')) renameSync(join(plugin, file), join(plugin, file.slice(0, -4)));
  appendFileSync(
    join(checkout, 'apps/api/plugins.ts'),
    `export { EventSitesModule } from '@chancery/event-sites/api';\n`,
  );
  appendFileSync(join(checkout, 'apps/web/plugins.ts'), `export { eventSitesWeb } from '@chancery/event-sites/web';\n`);

  npm('new-plugin', '--', 'lost-property');
  npm('generate');
  npm('build');
}, 10 * MINUTES);

test(
  'both plugins are in the build, and pass the type check',
  () => {
    const { paths } = JSON.parse(npm('chancery', '--', 'openapi'));
    expect(Object.keys(paths)).toEqual(
      expect.arrayContaining(['/api/v1/event-sites/notices', '/api/v1/lost-property/notices/{id}']),
    );
    expect(npm('typecheck')).toBe('');
  },
  10 * MINUTES,
);

test.each([
  ['the released generator', 'libs/event-sites'],
  ['today’s generator', 'libs/plugins/lost-property'],
])(
  'the plugin that %s made passes its own test',
  (_generator, folder) => {
    expect(npm('test', '--', folder, '-i')).toMatch(/Tests: +(\d+) passed, \1 total/);
  },
  10 * MINUTES,
);
