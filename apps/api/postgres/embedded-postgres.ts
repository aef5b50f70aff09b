import { once } from 'node:events';
import { closeSync, mkdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { prepareCluster } from './cluster';
import { type DataFolder, lastStartIn, layoutOf, urlOf } from './data-folder';
import { isFree, tryLock } from './file-lock';
import { Postmaster } from './postmaster';
import { waitFor } from './waiting';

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

async function inTurn<T>(folder: DataFolder, work: () => Promise<T>): Promise<T> {
  const turn = await waitFor('another Chancery to finish with the database', 120, () => tryLock(folder.turnLock));
  try {
    return await work();
  } finally {
    closeSync(turn);
  }
}

/** Starts the data directory's PostgreSQL, or joins the one that is running there. */
export async function useEmbeddedPostgres(dataDir: string, settings: string[] = []): Promise<RunningDatabase> {
  const folder = layoutOf(dataDir);
  const postmaster = new Postmaster(folder, settings);
  mkdirSync(folder.locks, { recursive: true, mode: 0o700 });

  const { port, using } = await inTurn(folder, async () => {
    prepareCluster(folder);
    // A PostgreSQL started anew must be where its other users look for it.
    const expected = isFree(folder.usersLock) ? undefined : lastStartIn(folder).port;
    const port = await postmaster.startOrJoin(expected ?? (await freePort()));
    return { port, using: tryLock(folder.usersLock, { shared: true })! };
  });

  // Nothing else watches an embedded PostgreSQL. A start that fails is tried again, and leaves its cause in the log.
  let reviving: Promise<unknown> | undefined;
  const revive = async () => postmaster.running || inTurn(folder, () => postmaster.startOrJoin(port));
  const watch = setInterval(() => {
    reviving ??= revive()
      .catch(() => undefined)
      .finally(() => (reviving = undefined));
  }, 1000).unref();

  let released: Promise<void> | undefined;
  const letGo = async () => {
    clearInterval(watch);
    await reviving;
    await inTurn(folder, async () => {
      closeSync(using);
      if (isFree(folder.usersLock)) await postmaster.stop();
    });
  };
  return { url: urlOf(folder, port), release: () => (released ??= letGo()) };
}
