import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { binariesFolder, owner, ownerCanReach, spawnOptions } from './binaries';
import { isAlive, readIfThere, waitFor, whileLocked } from './processes';

export interface RunningDatabase {
  url: string;
  /** The last process to let go stops PostgreSQL. */
  release(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

// A process may keep a working directory that it could not enter by name, and /proc gives it a name for it.
const nameFor = (folder: string) => (ownerCanReach(folder) ? folder : '/proc/self/cwd');

function runIn(folder: string, program: string, args: string[], input = ''): void {
  const { status, stderr, error } = spawnSync(join(binariesFolder(), program), args, {
    ...spawnOptions(folder),
    input,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`PostgreSQL's ${program} failed: ${error?.message ?? stderr.trim()}`);
}

function createCluster(cluster: string, passwordFile: string): void {
  const draft = `${cluster}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  if (owner) chownSync(draft, owner.uid, owner.gid);
  const password = randomBytes(24).toString('hex');
  const locale = ['-E', 'UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  runIn(draft, 'initdb', ['-D', nameFor(draft), '-U', 'chancery', '-A', 'reject', ...locale]);
  const statements = `ALTER ROLE chancery PASSWORD '${password}'\nCREATE DATABASE chancery\n`;
  runIn(draft, 'postgres', ['--single', '-D', nameFor(draft), '-c', 'exit_on_error=on', 'postgres'], statements);
  writeFileSync(join(draft, 'pg_hba.conf'), 'host all chancery 127.0.0.1/32 scram-sha-256\n');
  writeFileSync(passwordFile, password, { mode: 0o600 });
  renameSync(draft, cluster);
}

function runningServer(cluster: string): { pid: number; port: number; status: string } | undefined {
  const [pid, , , port, , , , status = ''] = readIfThere(join(cluster, 'postmaster.pid'))?.split('\n') ?? [];
  return isAlive(Number(pid), 'postgres') ? { pid: Number(pid), port: Number(port), status: status.trim() } : undefined;
}

async function startServer(cluster: string, logFile: string, settings: string[], port?: number): Promise<number> {
  if (runningServer(cluster)?.status === 'stopping')
    await waitFor('PostgreSQL to stop', 60, () => !runningServer(cluster));
  let exited = false;
  if (!runningServer(cluster)) {
    rmSync(join(cluster, 'postmaster.pid'), { force: true });
    const all = [
      'listen_addresses=127.0.0.1',
      `port=${port ?? (await freePort())}`,
      'unix_socket_directories=',
      'random_page_cost=1.1',
      'log_min_error_statement=panic',
      'log_error_verbosity=terse',
      ...settings,
    ];
    const log = openSync(logFile, 'w', 0o600);
    const args = ['-D', nameFor(cluster), ...all.flatMap((setting) => ['-c', setting])];
    // Detached, so that Ctrl-C reaches Chancery first and requests under way can finish.
    const server = spawn(join(binariesFolder(), 'postgres'), args, {
      ...spawnOptions(cluster),
      detached: true,
      stdio: ['ignore', log, log],
    });
    server
      .on('exit', () => (exited = true))
      .on('error', () => (exited = true))
      .unref();
    closeSync(log);
  }
  return waitFor('PostgreSQL to start', 120, () => {
    if (exited) throw new Error(`PostgreSQL did not start: ${readIfThere(logFile)?.trim().split('\n').at(-1)}`);
    const server = runningServer(cluster);
    return server?.status === 'ready' && server.port;
  });
}

/** Starts the data directory's PostgreSQL, or joins the one that is running there. */
export async function useEmbeddedPostgres(dataDir: string, settings: string[] = []): Promise<RunningDatabase> {
  const cluster = join(dataDir, 'postgres');
  const users = join(dataDir, 'postgres.users');
  const lock = join(dataDir, 'postgres.lock');
  const passwordFile = join(dataDir, 'postgres.password');
  mkdirSync(users, { recursive: true, mode: 0o700 });

  // Each user's file holds the port that it connects to, so that a PostgreSQL started anew is where they all look.
  const start = async () => {
    const expected = readdirSync(users)
      .filter((pid) => isAlive(Number(pid)))
      .map((pid) => Number(readIfThere(join(users, pid))))
      .find(Boolean);
    const port = await startServer(cluster, join(dataDir, 'postgres.log'), settings, expected);
    writeFileSync(join(users, String(process.pid)), String(port));
    return port;
  };
  const port = await whileLocked(lock, () => {
    if (!existsSync(cluster)) createCluster(cluster, passwordFile);
    writeFileSync(join(users, String(process.pid)), '');
    return start();
  });

  // Nothing else watches an embedded PostgreSQL. A start that fails is tried again, and leaves its cause in the log.
  let reviving: Promise<unknown> | undefined;
  const watch = setInterval(() => {
    if (reviving || runningServer(cluster)) return;
    reviving = whileLocked(lock, start)
      .catch(() => undefined)
      .finally(() => (reviving = undefined));
  }, 1000).unref();

  const release = async () => {
    clearInterval(watch);
    await reviving;
    await whileLocked(lock, async () => {
      for (const pid of readdirSync(users).map(Number))
        if (pid === process.pid || !isAlive(pid)) rmSync(join(users, String(pid)));
      const server = runningServer(cluster);
      if (!server || readdirSync(users).length) return;
      process.kill(server.pid, 'SIGINT');
      await waitFor('PostgreSQL to stop', 60, () => !runningServer(cluster));
    });
  };
  return { url: `postgres://chancery:${readIfThere(passwordFile)}@127.0.0.1:${port}/chancery`, release };
}
