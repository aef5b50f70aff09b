import { ApiError } from '@chancery/api-client';

/** Values by their fields' dotted names. A list is one value. */
export type ByField = Record<string, unknown>;

const isGroup = (value: unknown): value is object => value?.constructor === Object;

export function byField(values: object, prefix = ''): ByField {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) =>
      isGroup(value) ? Object.entries(byField(value, `${prefix}${name}.`)) : [[prefix + name, value]],
    ),
  );
}

export function nested<V>(fields: ByField): V {
  const values: ByField = {};
  for (const [name, value] of Object.entries(fields)) {
    const steps = name.split('.');
    const group = steps.slice(0, -1).reduce((outer, step) => (outer[step] ??= {}) as ByField, values);
    group[steps.at(-1)!] = value;
  }
  return values as V;
}

/** An input that was filled and emptied again has not changed, though it now holds '' for null. */
export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a ?? '') === JSON.stringify(b ?? '');

/** Someone else has given another value to fields that the user changed too. The form asks which to keep. */
export class Clash extends ApiError {
  constructor(readonly theirs: ByField) {
    super(409, 'CLASH', 'Someone else changed this while you were editing');
  }
}

/**
 * Lays what the user changed since `start` over the latest values, or throws a `Clash`. `changes` is what differs
 * from the latest, and `whole` the outcome.
 */
export function reconcile<V extends object>(start: V, mine: V, latest: V): { changes: Partial<V>; whole: V } {
  const [was, theirs] = [byField(start), byField(latest)];
  const changed = Object.entries(byField(mine)).filter(
    ([name, value]) => !same(value, was[name]) && !same(value, theirs[name]),
  );
  const clashing = changed.filter(([name]) => !same(was[name], theirs[name]));
  if (clashing.length) throw new Clash(Object.fromEntries(clashing.map(([name]) => [name, theirs[name]])));
  const changes = Object.fromEntries(changed);
  return { changes: nested(changes), whole: nested({ ...theirs, ...changes }) };
}

const isSet = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.every((item) => typeof item !== 'object');

/** For lists of ids or words: theirs, with what the user added and without what the user removed. */
export function bothChanges(start: unknown, mine: unknown, theirs: unknown): unknown[] | undefined {
  if (!isSet(start) || !isSet(mine) || !isSet(theirs)) return undefined;
  const kept = theirs.filter((item) => mine.includes(item) || !start.includes(item));
  return [...kept, ...mine.filter((item) => !start.includes(item) && !kept.includes(item))];
}
