// What every script shares: install and build only when something changed. Uses nothing but Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const bundle = join(root, 'dist/api/main.js');

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

/** Runs a program in the workspace and exits if it fails. `aside` keeps standard output free for `--json`. */
export function run(program, args, { aside = false, silent = false } = {}) {
  const { status } = spawnSync(program, args, {
    cwd: root,
    stdio: ['inherit', silent ? 'ignore' : aside ? 2 : 'inherit', 'inherit'],
    env: { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_ISOLATE_PLUGINS: 'false' },
    shell: process.platform === 'win32' && program === 'npm',
  });
  if (status !== 0) process.exit(status ?? 1);
}

export function binary(name) {
  const folder = join(root, 'node_modules', name);
  const { bin } = readJson(join(folder, 'package.json'));
  return join(folder, typeof bin === 'string' ? bin : bin[name]);
}

export const runTool = (name, args, options) => run(process.execPath, [binary(name), ...args], options);

export function install() {
  const { dependencies, devDependencies } = readJson(join(root, 'package.json'));
  const complete = Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) => readJson(join(root, 'node_modules', name, 'package.json'))?.version === version,
  );
  if (complete) return;
  console.error('Installing dependencies…');
  // No dependency needs its install script, and this package's own `prepare` would start a second build.
  run(
    'npm',
    ['ci', '--ignore-scripts', '--include=dev', '--global=false', '--dry-run=false', '--no-audit', '--no-fund'],
    { aside: true },
  );
}

function fingerprint() {
  const hash = createHash('sha1').update(readFileSync(join(root, 'package.json')));
  for (const folder of ['apps', 'libs']) {
    for (const file of readdirSync(join(root, folder), { recursive: true }).sort()) {
      const stat = statSync(join(root, folder, file));
      if (stat.isFile() && !/(^|[\\/])(test|testing|e2e)[\\/]/.test(file)) hash.update(`${file} ${stat.mtimeMs}`);
    }
  }
  return hash.digest('hex');
}

export function build() {
  install();
  const stamp = join(root, 'dist/.built');
  const current = fingerprint();
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  console.error('Building…');
  runTool('nx', ['run-many', '--target=build', '--output-style=static'], { aside: true });
  writeFileSync(stamp, current);
}
