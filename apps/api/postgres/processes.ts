import { existsSync, readFileSync, rmSync, writeFileSync, linkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Whether the process runs. On Linux this also rules out a zombie, and a reused id whose command lacks `named`. */
export function isAlive(pid: number, named = ''): boolean {
  if (!(pid > 0)) return false;
  try {
    if (!existsSync('/proc/self/cmdline')) return process.kill(pid, 0);
    const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    return command !== '' && command.includes(named);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export async function waitFor<T>(what: string, seconds: number, check: () => T | undefined | false): Promise<T> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(20)) {
    const result = check();
    if (result) return result;
  }
  throw new Error(`Waited ${seconds} seconds for ${what}.`);
}

/** Does the work while holding a lock file. One left behind by a dead process is taken over. */
export async function whileLocked<T>(path: string, work: () => Promise<T>): Promise<T> {
  // Linking a finished file means that nobody ever reads a lock without its owner in it.
  const mine = `${path}.${process.pid}`;
  writeFileSync(mine, String(process.pid));
  await waitFor('another Chancery to finish with the database', 120, () => {
    const owner = readIfThere(path);
    if (owner !== undefined && (Number(owner) === process.pid || !isAlive(Number(owner))))
      rmSync(path, { force: true });
    try {
      linkSync(mine, path);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  }).finally(() => rmSync(mine));
  try {
    return await work();
  } finally {
    rmSync(path, { force: true });
  }
}
