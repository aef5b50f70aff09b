import { Member } from '@chancery/members/api';
import {
  type Calendar,
  DomainError,
  invalid,
  invalidField,
  MOST_INTEGER,
  type Reader,
  type Reason,
  readInput,
  sql,
  unsafeContent,
} from '@chancery/platform';
import type { FieldRecord, Pack } from './field-record';
import { type FieldOutcome, FieldRecordInput } from './field-shapes';

const MOST_RECORDS = 1000;

export const refusedAs = (key: unknown, { code, message }: Reason): FieldOutcome => ({
  key: typeof key === 'string' ? key : null,
  outcome: 'refused',
  reasons: [{ code, message }],
});

/** Each record is read by itself, and one that is malformed becomes its own refusal. */
export function readBatch(body: unknown): { pack_id: string; records: (FieldRecordInput | FieldOutcome)[] } {
  const { pack_id, records } = Object(body) as { pack_id?: unknown; records?: unknown };
  if (typeof pack_id !== 'string' || !/^\w{1,32}$/.test(pack_id))
    throw invalidField('pack_id', 'pack_id must be the id of a pack.');
  if (!Array.isArray(records)) throw invalidField('records', 'records must be a list.');
  if (records.length > MOST_RECORDS)
    throw invalidField('records', 'A batch holds at most 1,000 records. Send the rest in another.');
  return { pack_id, records: records.map(readRecord) };
}

function readRecord(given: unknown): FieldRecordInput | FieldOutcome {
  try {
    const fault = unsafeContent(given);
    if (fault) throw invalid(`The record ${fault}.`);
    // A later version of the app may add to a record, and must not be refused for it.
    const record = readInput(FieldRecordInput, given, false);
    const { kind, member_id, name, activity_id, undoes } = record;
    if (kind === 'sign_in' && !member_id && !name) throw invalid('A sign-in needs member_id or name.');
    if (kind === 'authorization' && !(member_id && activity_id))
      throw invalid('An authorization needs member_id and activity_id.');
    if (kind === 'undo' && !undoes) throw invalid('An undo needs the key of its sign-in, as undoes.');
    return record;
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return refusedAs((given as { key?: unknown } | null)?.key, error);
  }
}

/** Everyone whom the records name, by either id, in one statement. A merged record leads to its survivor. */
export async function membersNamed(reader: Reader, records: FieldRecordInput[]): Promise<Map<string, Member>> {
  const refs = records.flatMap(({ member_id, adult_id }) =>
    [member_id, adult_id].filter((ref) => typeof ref === 'string'),
  );
  const ids = refs.filter((ref) => /^\d+$/.test(ref) && Number(ref) <= MOST_INTEGER);
  const rows = await reader.rows<
    Member & { refs: string[] }
  >(sql`SELECT ${reader.columnsOf(Member, 'm')}, ARRAY[named.id::text, named.public_id] AS refs
    FROM members named JOIN members m ON m.id = COALESCE(named.merged_into_id, named.id)
    WHERE named.public_id = ANY(${refs}) OR named.id = ANY(${ids}::int[])`);
  return new Map(rows.flatMap((row) => row.refs.map((ref) => [ref, row])));
}

/** The device's time, if it lies between the pack's download and now. */
export function believedTime({ at }: FieldRecordInput, pack: Pack, calendar: Calendar): Date | undefined {
  const time = calendar.startOf(at);
  return pack.created <= time && time <= calendar.now ? time : undefined;
}

/** The answer to a record whose key is stored already. */
export function outcomeOfRepeat(stored: Partial<FieldRecord>, sent: Partial<FieldRecord>): FieldOutcome {
  const same =
    (['kind', 'member_id', 'activity_key', 'undone_key'] as const).every((name) => stored[name] === sent[name]) &&
    (sent.member_id || stored.name === sent.name);
  if (!same)
    return refusedAs(sent.key, {
      code: 'KEY_REUSED',
      message: 'Another record has this key. Give this one a key of its own.',
    });
  return { key: sent.key!, outcome: stored.refused ? 'refused' : 'repeated', reasons: stored.reasons! };
}
