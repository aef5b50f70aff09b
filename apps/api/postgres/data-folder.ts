import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Where the embedded PostgreSQL keeps things. */
export const layoutOf = (dataDir: string) => ({
  dataDir,
  cluster: join(dataDir, 'postgres'),
  pidFile: join(dataDir, 'postgres/postmaster.pid'),
  password: join(dataDir, 'postgres.password'),
  log: join(dataDir, 'postgres.log'),
  locks: join(dataDir, 'postgres.locks'),
  /** Held by the one process that is starting, joining or stopping PostgreSQL. */
  turnLock: join(dataDir, 'postgres.locks/turn'),
  /** Shared by every process that uses it. */
  usersLock: join(dataDir, 'postgres.locks/users'),
  /** Held by PostgreSQL's own processes, which inherit it. */
  serverLock: join(dataDir, 'postgres.locks/server'),
  /** The port and the start time of the last PostgreSQL that held that lock. */
  lastStart: join(dataDir, 'postgres.locks/last-start'),
});
export type DataFolder = ReturnType<typeof layoutOf>;

export function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export function lastStartIn(folder: DataFolder): { port?: number; started?: number } {
  const [port, started] = readIfThere(folder.lastStart)?.split(' ').map(Number) ?? [];
  return { port: port || undefined, started };
}

export const urlOf = (folder: DataFolder, port: number) =>
  `postgres://chancery:${readIfThere(folder.password)}@127.0.0.1:${port}/chancery`;
