import type Sharp from 'sharp';

export const MOST_MEGAPIXELS = 100;

let loading: Promise<typeof Sharp> | undefined;

/** Loaded on first use, since most requests never need its memory. */
export function loadSharp(): Promise<typeof Sharp> {
  return (loading ??= import('sharp').then(({ default: sharp }) => {
    sharp.cache(false);
    sharp.concurrency(1);
    return sharp;
  }));
}

/** Upright, and without metadata once it is written. Many phones write harmless faults, so warnings pass. */
export async function openImage(path: string) {
  return (await loadSharp())(path, { failOn: 'error', autoOrient: true, limitInputPixels: MOST_MEGAPIXELS * 1e6 });
}

let queue: Promise<unknown> = Promise.resolve();

/** Turning a large picture holds all its pixels, so only one is worked on at a time. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}
