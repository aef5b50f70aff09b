import { createHash } from 'node:crypto';

const inKeyOrder = (_key: string, value: unknown) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/**
 * A digest of the record as this reader is shown it. So it tells them nothing that they cannot read, and it follows
 * every change that they can see, whichever table holds it and whatever the clock says.
 */
export const tagOf = (answer: object): string =>
  createHash('sha256')
    .update(JSON.stringify({ ...answer }, inKeyOrder))
    .digest('hex')
    .slice(0, 32);

/** A proxy that compresses an answer marks its tag as weak, or adds `-gzip` to it. The digest within is what counts. */
export const matches = (ifMatch: string, tag: string): boolean => ifMatch.trim() === '*' || ifMatch.includes(tag);
