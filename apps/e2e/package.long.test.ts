import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '@chancery/testing';
import manifest from '../../package.json';
import { BUNDLE, Chancery } from './support/server';

const root = join(__dirname, '../..');

/** Unpacks the tarball beside links to its declared dependencies and no others, which needs no registry. */
function installElsewhere(): string {
  const folder = scratchFolder();
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: root });
  execFileSync('tar', ['-xzf', `chancery-${manifest.version}.tgz`], { cwd: folder });
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(folder, 'package/node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(root, 'node_modules', name)), link);
  }
  return folder;
}

test('the packed command runs the main job outside the checkout', async () => {
  const cwd = installElsewhere();
  const server = await Chancery.serve(['--demo'], { cwd, bundle: join(cwd, 'package', manifest.bin.chancery) });
  try {
    const call = (method, path, token = '', body?) =>
      fetch(`${server.url}/api/v1${path}`, {
        method,
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
        body: JSON.stringify(body),
      });
    const data = async (...request: Parameters<typeof call>) => (await (await call(...request)).json()).data;
    const [newcomer, ...signers] = await Promise.all(
      ['newcomer', 'chancellor', 'crown'].map(
        async (persona) => (await data('POST', '/auth/demo-login', '', { persona })).access_token,
      ),
    );
    const { id } = await data('GET', '/auth/me', newcomer);
    const [{ warrant_roster_id }] = await data('GET', `/warrants?member_id=${id}`, newcomer);
    for (const signer of signers) {
      expect((await call('GET', '/members', newcomer)).status).toBe(403);
      await call('POST', `/warrant-rosters/${warrant_roster_id}/approve`, signer, {});
    }
    expect((await call('GET', '/members', newcomer)).status).toBe(200);

    const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(`${server.url}/members`)).text());
    for (const path of [script, '/api-docs/ui/swagger-ui-bundle.js'])
      expect((await fetch(server.url + path)).status).toBe(200);
  } finally {
    await server.stop();
  }
});

test('the server loads only declared dependencies, and declares only those that it or they need', () => {
  const loaded = [
    ...readFileSync(BUNDLE, 'utf8').matchAll(
      /(?:require|resolve|createRequire\([\w.]+\))\(["']((?:@[\w-]+\/)?[\w.-]+)[^"']*["']\)/g,
    ),
  ]
    .map(([, name]) => name)
    .filter((name) => name !== 'node' && !name.startsWith('.'));
  const declared = Object.keys(manifest.dependencies);
  const peers = declared.flatMap((name) => {
    const { peerDependencies = {} } = JSON.parse(
      readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8'),
    );
    return Object.keys(peerDependencies);
  });
  expect(loaded.filter((name) => !declared.includes(name))).toEqual([]);
  expect(declared.filter((name) => !loaded.includes(name) && !peers.includes(name))).toEqual([]);
});
