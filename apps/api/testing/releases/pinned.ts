import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Contract } from './contract';

const FOLDER = join(__dirname, '../../test/releases');

/** What `npm run pin-release` kept of each release. */
export const RELEASES = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name: version }) => {
    const read = (file: string) => JSON.parse(readFileSync(join(FOLDER, version, file), 'utf8'));
    return {
      version,
      backup: join(FOLDER, version, 'kingdom.backup'),
      card: read('card.json'),
      contract: read('contract.json') as Contract,
    };
  });
