import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binariesFolder, nameFor, owner, packagedVersion, spawnOptions } from './binaries';
import { type DataFolder, readIfThere } from './data-folder';

function runIn(folder: string, program: string, args: string[], input = ''): void {
  const { status, stderr, error } = spawnSync(join(binariesFolder(), program), args, {
    ...spawnOptions(folder),
    input,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`PostgreSQL's ${program} failed: ${error?.message ?? stderr.trim()}`);
}

function createCluster(folder: DataFolder): void {
  const draft = `${folder.cluster}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  if (owner) chownSync(draft, owner.uid, owner.gid);
  const password = randomBytes(24).toString('hex');
  const locale = ['-E', 'UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  runIn(draft, 'initdb', ['-D', nameFor(draft), '-U', 'chancery', '-A', 'reject', ...locale]);
  const statements = `ALTER ROLE chancery PASSWORD '${password}'\nCREATE DATABASE chancery\n`;
  runIn(draft, 'postgres', ['--single', '-D', nameFor(draft), '-c', 'exit_on_error=on', 'postgres'], statements);
  writeFileSync(join(draft, 'pg_hba.conf'), 'host all chancery 127.0.0.1/32 scram-sha-256\n');
  writeFileSync(folder.password, password, { mode: 0o600 });
  renameSync(draft, folder.cluster);
}

/** Makes the database's files, or checks that this PostgreSQL can open those that are there. */
export function prepareCluster(folder: DataFolder): void {
  if (!existsSync(folder.cluster)) return createCluster(folder);
  const theirs = readIfThere(join(folder.cluster, 'PG_VERSION'))?.trim();
  const [ours] = packagedVersion().split('.');
  if (theirs && theirs !== ours) {
    throw new Error(
      `${folder.cluster} belongs to PostgreSQL ${theirs}, and this Chancery has ${ours}; run \`chancery backup\` with the version that made it, then \`chancery restore\` into a new data folder with this one.`,
    );
  }
}
