import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for an outcome, however long the machine takes. The limit only turns a hang into a failure with its cause. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const limit = Date.now() + 90_000; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > limit) throw error;
    }
  }
}
