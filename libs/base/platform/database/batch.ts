import { sql, type Sql } from './sql';

/**
 * Answers with one statement the lookups that requests make in the same turn of the event loop. Nothing is cached: the
 * statement is sent after every lookup that it answers was asked. Callers may share a value, and must not change it.
 */
export class Batch<K, V> {
  private next?: { keys: Set<K>; found: Promise<Map<K, V>> };

  constructor(private readonly load: (keys: K[]) => Promise<Map<K, V>>) {}

  async get(key: K): Promise<V | undefined> {
    const batch = (this.next ??= this.open());
    batch.keys.add(key);
    return (await batch.found).get(key);
  }

  private open() {
    const keys = new Set<K>();
    const found = new Promise(setImmediate).then(() => {
      this.next = undefined;
      return this.load([...keys]);
    });
    return { keys, found };
  }
}

/** For `column = …` in a prepared statement. Shown the list's length, PostgreSQL would plan anew on every call. */
export const anyOf = (keys: readonly unknown[], type: 'int' | 'uuid' = 'int'): Sql =>
  sql`ANY((SELECT ${keys}::${sql.raw(type)}[])::${sql.raw(type)}[])`;
