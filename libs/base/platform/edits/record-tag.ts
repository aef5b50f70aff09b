import { hash } from 'node:crypto';

/** JSON with each object's keys in order, since a record that was just written has them in another than one that was read. */
function inKeyOrder(value: unknown): string | undefined {
  if (Array.isArray(value)) return `[${value.map((item) => inKeyOrder(item) ?? 'null').join()}]`;
  if (value?.constructor !== Object) return JSON.stringify(value);
  let text = '';
  for (const key of Object.keys(value).sort()) {
    const inner = inKeyOrder((value as Record<string, unknown>)[key]);
    if (inner !== undefined) text += `${text && ','}${JSON.stringify(key)}:${inner}`;
  }
  return `{${text}}`;
}

/**
 * A digest of the record as this reader is shown it. So it tells them nothing that they cannot read, and it follows
 * every change that they can see, whichever table holds it and whatever the clock says.
 */
export const tagOf = (answer: object): string =>
  hash('sha256', inKeyOrder(answer.constructor === Object ? answer : { ...answer })!).slice(0, 32);

/** A proxy that compresses an answer marks its tag as weak, or adds `-gzip` to it. The digest within is what counts. */
export const matches = (ifMatch: string, tag: string): boolean => ifMatch.trim() === '*' || ifMatch.includes(tag);
