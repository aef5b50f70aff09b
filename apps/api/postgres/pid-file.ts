import { statSync } from 'node:fs';
import { uptime } from 'node:os';
import { type DataFolder, lastStartIn, readIfThere } from './data-folder';

/** What `postmaster.pid` says. Its process id means something only in the container that wrote it, and only while that runs. */
export interface PidFile {
  pid: number;
  /** In seconds since 1970. */
  started: number;
  port: number;
  memory?: { key: number; id: string };
  status: string;
}

export function readPidFile(folder: DataFolder): PidFile | undefined {
  const lines = readIfThere(folder.pidFile)?.split('\n');
  if (!lines) return undefined;
  const [pid, , started, port, , , segment = '', status = ''] = lines;
  const [, key, id] = /(\d+) +(\d+)/.exec(segment) ?? [];
  const memory = key && id ? { key: Number(BigInt.asUintN(32, BigInt(key))), id } : undefined;
  return { pid: Number(pid), started: Number(started), port: Number(port), memory, status: status.trim() };
}

export function processExists(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** PostgreSQL takes the first free key from its folder's inode number on, so a copy of the folder has another. */
function describesAnotherFolder(folder: DataFolder, key: number): boolean {
  const { ino } = statSync(folder.cluster, { bigint: true });
  return BigInt.asUintN(32, BigInt(key) - ino) > 1000n;
}

function isAbandoned({ key, id }: NonNullable<PidFile['memory']>): boolean {
  const segments = readIfThere('/proc/sysvipc/shm')?.split('\n') ?? [];
  return segments
    .map((line) => line.trim().split(/\s+/))
    .some(([ownKey, ownId, , , , , attached]) => Number(ownKey) >>> 0 === key && ownId === id && attached === '0');
}

/**
 * For a caller who holds the server lock: whether the PostgreSQL that wrote the file is certainly not running on this
 * folder. One that took the lock cannot be. Chancery 0.1 started PostgreSQL without it, so there other proof is needed.
 */
export function isProvedStale(folder: DataFolder, { pid, started, memory }: PidFile): boolean {
  if (started === lastStartIn(folder).started) return true;
  if (started < Date.now() / 1000 - uptime()) return true;
  // Only Linux hides processes in containers, and a file without its memory is from a start that broke off.
  if (process.platform !== 'linux' || !memory) return !processExists(pid);
  return describesAnotherFolder(folder, memory.key) || isAbandoned(memory);
}
