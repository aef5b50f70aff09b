import { byName, type Day, type Reader, type Sql, sql } from '@chancery/platform';
import { WaiverType } from './waiver';

// What a gathering owes is worked out here each time, and is stored nowhere.

export const WAIVER_STATUSES = ['none', 'missing', 'partial', 'complete', 'closed'] as const;

export type TypeInUse = WaiverType & { activity_ids: number[] };

export interface Standing {
  id: number;
  public_id: string;
  name: string;
  branch_id: number;
  first_day: Day;
  last_day: Day;
  cancelled: boolean;
  deleted: boolean;
  ready_at: Date | null;
  closed_at: Date | null;
  /** The type of each upload and exemption that has not been declined. */
  sent_type_ids: number[];
  owed: TypeInUse[];
  missing: TypeInUse[];
  status: (typeof WAIVER_STATUSES)[number];
}

export const formUrl = ({ public_id, document_id, template_url }: WaiverType): string | null =>
  document_id ? `/api/v1/waivers/types/${public_id}/form` : template_url;

export async function typesInUse(reader: Reader): Promise<TypeInUse[]> {
  const types = await reader.rows<TypeInUse>(sql`SELECT ${reader.columnsOf(WaiverType, 't')},
      ARRAY(SELECT gathering_activity_id FROM waivers_requirements WHERE waiver_type_id = t.id) AS activity_ids
    FROM waivers_types t WHERE is_active AND deleted IS NULL`);
  return types.sort(byName);
}

export const askedFor = (types: TypeInUse[], activityIds: number[]): TypeInUse[] =>
  types.filter(({ activity_ids }) => activity_ids.some((id) => activityIds.includes(id)));

function statusOf(closed: boolean, owed: number, missing: number): Standing['status'] {
  if (closed) return 'closed';
  if (!owed) return 'none';
  return missing === owed ? 'missing' : missing ? 'partial' : 'complete';
}

/** The gatherings, as `g`, with their closures, as `c`, that meet a condition. The earliest to end comes first. */
export async function standings(reader: Reader, where: Sql): Promise<Standing[]> {
  const rows = await reader.rows<Standing & { activity_ids: number[] }>(sql`
    SELECT g.id, g.public_id, g.name, g.branch_id, g.first_day, g.last_day, c.ready_at, c.closed_at,
      g.cancelled_at IS NOT NULL AS cancelled, g.deleted IS NOT NULL AS deleted,
      ARRAY(SELECT gathering_activity_id FROM gathering_offerings WHERE gathering_id = g.id) AS activity_ids,
      ARRAY(SELECT waiver_type_id FROM waivers_uploads WHERE gathering_id = g.id AND declined_at IS NULL) AS sent_type_ids
    FROM gatherings g LEFT JOIN waivers_closures c ON c.gathering_id = g.id WHERE ${where} ORDER BY g.last_day, g.id`);
  const types = rows.length ? await typesInUse(reader) : [];
  for (const row of rows) {
    row.owed = row.cancelled || row.deleted ? [] : askedFor(types, row.activity_ids);
    row.missing = row.owed.filter(({ id }) => !row.sent_type_ids.includes(id));
    row.status = statusOf(row.closed_at !== null, row.owed.length, row.missing.length);
  }
  return rows;
}

export const standingOf = async (reader: Reader, { id }: { id: number }): Promise<Standing> =>
  (await standings(reader, sql`g.id = ${id}`))[0]!;

export const hasPart = ({ status, sent_type_ids }: Standing): boolean => status !== 'none' || sent_type_ids.length > 0;
