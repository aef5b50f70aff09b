import { type Calendar, type Dated, type Day, MOST_INTEGER, unsafeContent } from '@chancery/platform';
import type { Values } from '../reading/source';

const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::[\d.]+)?)(?:Z|([+-]\d\d):?(\d\d)?)?)?$/;

/** Thrown for a row that is not imported. */
export class Left extends Error {}

export function leave(reason: string): never {
  throw new Left(reason);
}

export interface RowSurroundings {
  readonly calendar: Calendar;
  /** For a member who has been merged since the import, the record that took theirs in. */
  readonly survivors: Map<number, number>;
  has(table: string, id: number | null): boolean;
}

/** One of KMP's rows. It reads values as any engine or version writes them, and notes what had to be repaired. */
export class Row {
  readonly repairs: string[] = [];

  constructor(
    public values: Values,
    private readonly around: RowSurroundings,
  ) {}

  /** Notes the repair, and passes the value on. */
  repaired<T = undefined>(reason: string, value?: T): T {
    if (!this.repairs.includes(reason)) this.repairs.push(reason);
    return value as T;
  }

  /** Trimmed, and null if empty or absent. */
  text(column: string): string | null {
    const value = this.values[column] ?? '';
    return (typeof value === 'object' ? JSON.stringify(value) : String(value)).trim().normalize('NFC') || null;
  }

  /** For a column that KMP's API serves: its clients expect empty text where KMP holds that, and not null. */
  served(column: string): string | null {
    return this.text(column) ?? (typeof this.values[column] === 'string' ? '' : null);
  }

  /** KMP compares its statuses without case. */
  word(column: string): string {
    return this.text(column)?.toLowerCase() ?? '';
  }

  int(column: string): number | null {
    const text = this.text(column) ?? '';
    return /^-?\d+$/.test(text) && Math.abs(Number(text)) < MOST_INTEGER ? Number(text) : null;
  }

  flag(column: string, otherwise = false): boolean {
    return this.word(column) ? ['1', 't', 'true', '\x01'].includes(this.word(column)) : otherwise;
  }

  /** A JSON column, which arrives as text or already decoded. */
  json(column: string): unknown {
    let value = this.values[column] ?? null;
    try {
      for (let times = 0; typeof value === 'string' && times < 2; times++)
        value = value.trim() ? JSON.parse(value) : null;
      if (!unsafeContent(value)) return value;
    } catch {
      // Reported below.
    }
    return this.repaired(`${column} was not readable JSON, and is now empty`, null);
  }

  instant(column: string): Date | null {
    const text = this.text(column);
    if (!text) return null;
    const [, day = '', time = '00:00', hours = '+00', minutes = '00'] = INSTANT.exec(text) ?? [];
    // The parser would take 30 February for a day in March.
    const real = day >= '1900' && new Date(day).getUTCDate() === Number(day.slice(8));
    const instant = new Date(`${day}T${time}${hours}:${minutes}`);
    if (real && day >= '9000')
      return this.repaired(`${column} was in the year 9000 or later, and is now in 8999`, new Date('8999-01-01'));
    return real && !Number.isNaN(instant.getTime())
      ? instant
      : this.repaired(`${column} was a zero or impossible date, and is now empty`, null);
  }

  day(column: string): Day | null {
    const [instant, written] = [this.instant(column), this.text(column)?.slice(0, 10) ?? ''];
    return instant && (written < '9000' ? written : instant.toISOString().slice(0, 10));
  }

  /** A bound at exactly midnight UTC is a calendar date. */
  bound(column: string, side: 'startOf' | 'endOf'): Date | null {
    const instant = this.instant(column);
    return instant && instant.getTime() % 86_400_000 === 0
      ? this.around.calendar[side](instant.toISOString().slice(0, 10))
      : instant;
  }

  window(): Dated {
    const start_on =
      this.bound('start_on', 'startOf') ??
      this.repaired(
        'had no start, and now starts when it was made',
        this.instant('created') ?? this.around.calendar.now,
      );
    const end = this.bound('expires_on', 'endOf');
    return {
      start_on,
      expires_on:
        end && end < start_on ? this.repaired('ended before it started, and now has an empty window', start_on) : end,
    };
  }

  /** A reference that the row can do without. */
  ref(column: string, table: string): number | null {
    const id = this.int(column);
    if (id === null) return null;
    return this.around.has(table, id)
      ? this.needs(column, table)
      : this.repaired(`${column} named a row of ${table} that is gone, and is now empty`, null);
  }

  needs(column: string, table: string): number {
    const id = this.int(column);
    if (id === null || !this.around.has(table, id)) leave(`${column} names no imported row of ${table}`);
    return table === 'members' ? (this.around.survivors.get(id) ?? id) : id;
  }

  stamps() {
    const created = this.instant('created') ?? this.around.calendar.now;
    return {
      created,
      modified: this.instant('modified') ?? created,
      created_by: this.ref('created_by', 'members'),
      modified_by: this.ref('modified_by', 'members'),
    };
  }
}
