// Run by `npm run pin-release`, in the root of a checkout that has just been built.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { version } from '../../../../package.json';
import { Chancery } from '../../../e2e/support/server';
import { ADMINISTRATOR } from '../kingdom';
import { type Contract, currentContract } from './contract';

const bundle = resolve('dist/api/main.js');

/** One line for each entry. */
function compactly(contract: Contract): string {
  const entries = (part: object) =>
    Object.entries(part).map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`);
  const parts = Object.entries(contract).map(([name, part]) => `"${name}":{\n${entries(part).join(',\n')}\n}`);
  return `{\n${parts.join(',\n')}\n}\n`;
}

async function printCard(url: string) {
  async function call(path: string, init: RequestInit) {
    const response = await fetch(`${url}/api/v1${path}`, init);
    if (!response.ok) throw new Error(`${path} answered ${await response.text()}`);
    return ((await response.json()) as any).data;
  }
  const { email_address, password } = ADMINISTRATOR;
  const { access_token } = await call('/auth/login', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ email_address, password }),
  });
  const get = (path: string) => call(path, { headers: { authorization: `Bearer ${access_token}` } });
  for (const { id } of await get('/members?limit=200')) {
    const { code, sca_name, authorizations } = await get(`/activities/cards/${id}`);
    if (code) return { code, sca_name, authorizations };
  }
  throw new Error('Nobody in the sample kingdom has a card.');
}

async function writeKingdom(draft: string, dataDir: string): Promise<void> {
  const env = {
    CHANCERY_ADMIN_EMAIL: ADMINISTRATOR.email_address,
    CHANCERY_ADMIN_PASSWORD: ADMINISTRATOR.password,
    CHANCERY_URL: 'https://aldermere.example',
  };
  const server = await Chancery.serve(['--demo', '--no-jobs', '--data-dir', dataDir], { bundle, env });
  try {
    writeFileSync(join(draft, 'card.json'), `${JSON.stringify(await printCard(server.url), null, 2)}\n`);
    const backup = await Chancery.run(['backup', join(draft, 'kingdom.backup'), '--data-dir', dataDir], { bundle });
    if (backup.code) throw new Error(backup.stderr);
  } finally {
    await server.stop();
  }
}

async function pin(): Promise<void> {
  const folder = `apps/api/test/releases/${version}`;
  if (existsSync(folder)) throw new Error(`${version} is pinned already. Raise the version in package.json first.`);
  const scratch = mkdtempSync('.cache/pinning-');
  try {
    const draft = join(scratch, version);
    mkdirSync(draft);
    writeFileSync(join(draft, 'contract.json'), compactly(currentContract('.')));
    await writeKingdom(draft, join(scratch, 'data'));
    renameSync(draft, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`Pinned ${version}. Commit ${folder}.`);
}

pin().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
