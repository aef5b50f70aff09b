// How KMP's routes spell their values. Programs written for KMP parse these strictly.

class KmpInstant extends Date {
  override toJSON(): string {
    return `${this.toISOString().slice(0, 19)}+00:00`;
  }
}

/**
 * Leaves as `2025-06-22T19:13:58+00:00`, without the fraction. Only for fields that KMP serves: a bound that callers
 * send back, such as a grant's end, must keep its milliseconds.
 */
export const kmpInstant = <T extends Date | null>(instant: T): T => (instant && new KmpInstant(instant)) as T;

export const kmpStamps = ({ created, modified }: { created: Date; modified: Date }) => ({
  created: kmpInstant(created),
  modified: kmpInstant(modified),
});

export const withKmpBounds = <T extends { start_on: Date; expires_on: Date | null }>(row: T): T => ({
  ...row,
  start_on: kmpInstant(row.start_on),
  expires_on: kmpInstant(row.expires_on),
});

/** PHP writes an empty map as `[]`. */
export const keyedOrEmpty = <T>(entries: [string | number, T][]): Record<string, T> | [] =>
  entries.length ? Object.fromEntries(entries) : [];
