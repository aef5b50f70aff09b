import { closeSync, openSync } from 'node:fs';

interface NativeLocks {
  tryLock(descriptor: number, options: { shared: boolean }): boolean;
}

// Loaded on first use, so that a machine without the addon can still run on DATABASE_URL.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const native = () => require('fs-native-extensions') as NativeLocks;

/**
 * Takes a lock that the operating system holds, and returns its descriptor, or nothing if another has it. The lock
 * lasts until every process with that descriptor has closed it or died, so it is never stale, in any container.
 */
export function tryLock(path: string, { shared = false } = {}): number | undefined {
  const descriptor = openSync(path, 'a+', 0o600);
  let locked = false;
  try {
    locked = native().tryLock(descriptor, { shared });
    return locked ? descriptor : undefined;
  } finally {
    if (!locked) closeSync(descriptor);
  }
}

/** Whether such a lock could be taken now. */
export function isFree(path: string, options?: { shared: boolean }): boolean {
  const descriptor = tryLock(path, options);
  if (descriptor !== undefined) closeSync(descriptor);
  return descriptor !== undefined;
}
