import { AuditEntry, type Reader, sql, unique } from '@chancery/platform';
import { Member } from '../member';

export const ERASED = 'Erased member';

const SHORTEST = 3;

/** Matches any of these texts as whole words, in JavaScript and in PostgreSQL alike. */
const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export class Traces {
  private readonly pattern: RegExp;

  constructor(readonly texts: string[]) {
    const longestFirst = texts.toSorted((a, b) => b.length - a.length).map(escaped);
    this.pattern = new RegExp(`(?<![\\p{L}\\p{N}])(?:${longestFirst.join('|') || '(?!)'})(?![\\p{L}\\p{N}])`, 'giu');
  }

  /** A first sieve for `~*`, over a column as text. Inside JSON, a quotation mark or a backslash is escaped. */
  get sieve(): string {
    return unique(this.texts.flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]))
      .map(escaped)
      .join('|');
  }

  /** The value without them, at any depth. */
  scrub(value: unknown): unknown {
    if (typeof value === 'string')
      return value.replace(this.pattern, (found) => (/[@\d]/.test(found) ? 'erased' : ERASED));
    if (Array.isArray(value)) return value.map((item) => this.scrub(item));
    if (!value || typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.scrub(item)]));
  }
}

function textsOf(values: Partial<Member>, now: Member): unknown[] {
  const { first_name: first, middle_name: middle, last_name: last } = { ...now, ...values };
  const legal = first && last ? [`${first} ${last}`, `${last}, ${first}`, middle && `${first} ${middle} ${last}`] : [];
  const number = values.membership_number;
  // A short number could be a year or a count.
  return [
    values.sca_name,
    values.email_address,
    values.phone_number,
    values.street_address,
    number && number.length > 4 && number,
    ...legal,
  ];
}

/** All that the member has ever been called or reached by. */
export async function detailsEverOf(reader: Reader, ids: number[]): Promise<string[]> {
  const records = await reader.findAll(Member, { id: ids }, { withDeleted: true });
  const entries = await reader.findAll(AuditEntry, { entity_type: 'members', entity_id: ids });
  const versions = records.flatMap((record) => [
    ...textsOf(record, record),
    ...entries
      .filter(({ entity_id }) => entity_id === record.id)
      .flatMap(({ before, after }) => [...textsOf(before ?? {}, record), ...textsOf(after ?? {}, record)]),
  ]);
  return unique(versions.filter((text) => typeof text === 'string').map((text) => text.trim())).filter(
    ({ length }) => length >= SHORTEST,
  );
}

/**
 * `own` leaves out what could also mean something else: a single word, or part of what another member has. Those are
 * removed only from the member's own rows.
 */
export async function tracesOf(reader: Reader, ids: number[], texts: string[]): Promise<{ all: Traces; own: Traces }> {
  const others =
    await reader.column<string>(sql`SELECT details FROM members, concat_ws(' | ', sca_name, first_name || ' ' || last_name,
      last_name || ', ' || first_name, email_address, shared_address, phone_number, street_address, membership_number) details
    WHERE id <> ALL(${ids}) AND details ~* ${new Traces(texts).sieve || '$^'}`);
  const isShared = (text: string) => others.some((details) => new Traces([text]).scrub(details) !== details);
  return { all: new Traces(texts), own: new Traces(texts.filter((text) => /[\s@\d]/.test(text) && !isShared(text))) };
}
