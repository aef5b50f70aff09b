import { setTimeout as sleep } from 'node:timers/promises';

type Outcome<T> = T | undefined | false;

export async function waitFor<T>(
  what: string,
  seconds: number,
  check: () => Outcome<T> | Promise<Outcome<T>>,
): Promise<T> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(20)) {
    const result = await check();
    if (result !== undefined && result !== false) return result;
  }
  throw new Error(`Waited ${seconds} seconds for ${what}.`);
}
