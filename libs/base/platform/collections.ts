export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

export const byId = <T extends { id: number }>(items: readonly T[]) => new Map(items.map((item) => [item.id, item]));

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export function pick<T, K extends keyof T>(record: T, keys: readonly K[]): Pick<T, K> {
  return Object.fromEntries(keys.map((key) => [key, record[key]])) as Pick<T, K>;
}

/** The names whose condition holds. Records list their `actions` with it. */
export function allowed<K extends string>(conditions: Record<K, boolean>): K[] {
  return (Object.keys(conditions) as K[]).filter((name) => conditions[name]);
}
