import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { binariesFolder, nameFor, spawnOptions } from './binaries';
import { type DataFolder, readIfThere, urlOf } from './data-folder';
import { isFree, tryLock } from './file-lock';
import { isProvedStale, type PidFile, processExists, readPidFile } from './pid-file';
import { waitFor } from './waiting';

const MOST_LOG_BYTES = 10 * 1024 * 1024;
/** Long enough for the processes of a PostgreSQL that has just died to notice, and to let go of its lock. */
const UNREACHABLE_MS = 10_000;
/** Starting, recovering, or full: it is there. */
const BUSY = ['57P03', '53300'];
const OTHER_CLIENTS = `SELECT FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`;

/** The PostgreSQL server of one data folder. Starting, joining and stopping it need the folder's turn. */
export class Postmaster {
  private child?: ChildProcess;

  constructor(
    private readonly folder: DataFolder,
    private readonly settings: string[],
  ) {}

  get running(): boolean {
    // Windows does not hand a lock down to a child.
    if (process.platform === 'win32') return processExists(readPidFile(this.folder)?.pid ?? 0);
    return !isFree(this.folder.serverLock, { shared: true });
  }

  /** Joins the server that is running, or starts one on `port`. Returns the port that it listens on. */
  startOrJoin(port: number): Promise<number> {
    let unreachableSince: number | undefined;
    return waitFor('PostgreSQL to start', 120, async () => {
      const lock = this.running ? undefined : tryLock(this.folder.serverLock);
      if (lock !== undefined) return this.start(lock, port).finally(() => closeSync(lock));
      const file = readPidFile(this.folder);
      if (file?.status !== 'ready') return false;
      try {
        return await this.ask(file, async () => file.port);
      } catch (cause) {
        if (BUSY.includes((cause as pg.DatabaseError).code ?? '')) return false;
        if (Date.now() - (unreachableSince ??= Date.now()) < UNREACHABLE_MS) return false;
        throw new Error(
          `${this.folder.dataDir} is in use by a PostgreSQL that cannot be reached from here; run this command in the container that serves it, or stop that first.`,
          { cause },
        );
      }
    });
  }

  async stop(): Promise<void> {
    const file = readPidFile(this.folder);
    if (!file || !this.running) return;
    // One that cannot be asked is left for the next start to join.
    const told = this.child?.kill('SIGINT') || (await this.askToStop(file).catch(() => false));
    if (told) await waitFor('PostgreSQL to stop', 60, () => !this.running);
  }

  private async start(lock: number, port: number): Promise<number> {
    await this.clearPidFile();
    const all = [
      'listen_addresses=127.0.0.1',
      `port=${port}`,
      'unix_socket_directories=',
      'random_page_cost=1.1',
      'log_min_error_statement=panic',
      'log_error_verbosity=terse',
      ...this.settings,
    ];
    const { cluster, log: logFile, lastStart } = this.folder;
    if ((statSync(logFile, { throwIfNoEntry: false })?.size ?? 0) > MOST_LOG_BYTES) renameSync(logFile, `${logFile}.1`);
    const log = openSync(logFile, 'a', 0o600);
    const args = ['-D', nameFor(cluster), ...all.flatMap((setting) => ['-c', setting])];
    // Detached, so that Ctrl-C reaches Chancery first and requests under way can finish.
    this.child = spawn(join(binariesFolder(), 'postgres'), args, {
      ...spawnOptions(cluster),
      detached: true,
      stdio: ['ignore', log, log, lock],
    });
    const gone = () => (this.child = undefined);
    this.child.on('exit', gone).on('error', gone).unref();
    closeSync(log);
    const written = (check: (file: PidFile) => unknown) =>
      waitFor('PostgreSQL to start', 120, () => {
        if (!this.child)
          throw new Error(`PostgreSQL did not start: ${readIfThere(logFile)?.trim().split('\n').at(-1)}`);
        const file = readPidFile(this.folder);
        return Boolean(file && check(file)) && file;
      });
    const file = await written(({ port }) => port);
    writeFileSync(lastStart, `${file.port} ${file.started}`, { flush: true });
    return (await written(({ status }) => status === 'ready')).port;
  }

  /** With the server lock free, the file is left from a crash, or belongs to a PostgreSQL that Chancery 0.1 started. */
  private async clearPidFile(): Promise<void> {
    const { dataDir, pidFile } = this.folder;
    const file = readPidFile(this.folder);
    if (!file) return;
    const found = await waitFor('an earlier PostgreSQL to answer or end', UNREACHABLE_MS / 1000, async () => {
      if (isProvedStale(this.folder, file)) return 'stale';
      return this.ask(file, (client) => client.query(OTHER_CLIENTS)).catch(() => undefined);
    }).catch((cause) => {
      throw new Error(
        `An earlier version of Chancery may be using ${dataDir} from another container; stop it, or if none is running, delete ${pidFile}.`,
        { cause },
      );
    });
    if (found === 'stale') return rmSync(pidFile, { force: true });
    if (found.rowCount) throw new Error(`An earlier version of Chancery is using ${dataDir}; stop it first.`);
    await this.askToStop(file);
    await waitFor('PostgreSQL to stop', 60, () => !readPidFile(this.folder));
  }

  /** The signal is sent from inside the server, since here its process id may be another program's. */
  private askToStop(file: PidFile): Promise<boolean> {
    return this.ask(file, async (client) => {
      if (process.platform === 'win32') return process.kill(file.pid);
      // The server may end this connection before it answers.
      await client.query(`COPY (SELECT WHERE false) TO PROGRAM 'kill -INT ${file.pid}'`).catch(() => undefined);
      return true;
    });
  }

  /** Only this folder's server takes this folder's password. */
  private async ask<T>({ port }: PidFile, work: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = new pg.Client({ connectionString: urlOf(this.folder, port), connectionTimeoutMillis: 10_000 });
    client.on('error', () => undefined);
    try {
      await client.connect();
      return await work(client);
    } finally {
      await client.end();
    }
  }
}
