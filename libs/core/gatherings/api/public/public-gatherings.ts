import { type Calendar, type Reader, type Sql, sql } from '@chancery/platform';
import { Gathering } from '../gathering';
import { sharedWith } from '../gathering-access';
import { WITH_TYPE } from '../list-gatherings';
import { publicStaffSql, STAFF } from '../parts/read-parts';

/** All that a feed or a public list says of a gathering. It is the same whoever asks. */
export interface PublicGathering extends Gathering {
  type_name: string;
  color: string;
  branch_name: string;
  activities: { name: string; is_circle: boolean }[];
  stewards: string[];
}

export function publicGatherings(reader: Reader, where: Sql, calendar: Calendar): Promise<PublicGathering[]> {
  return reader.rows(sql`SELECT ${reader.columnsOf(Gathering, 'g')}, t.name::text AS type_name, t.color, b.name::text AS branch_name,
      ARRAY(SELECT json_build_object('name', a.name, 'is_circle', a.is_circle)
        FROM gathering_offerings o JOIN gathering_activities a ON a.id = o.gathering_activity_id
        WHERE o.gathering_id = g.id ORDER BY o.position, o.id) AS activities,
      ARRAY(SELECT COALESCE(m.sca_name, s.sca_name) FROM ${STAFF}
        WHERE s.gathering_id = g.id AND s.is_steward AND ${publicStaffSql(calendar)} ORDER BY s.position, s.id) AS stewards
    FROM ${WITH_TYPE} JOIN branches b ON b.id = g.branch_id
    WHERE g.deleted IS NULL AND (${where}) ORDER BY g.first_day, g.start_date COLLATE "C", g.id`);
}

export interface Progress {
  gathering_id: number;
  sca_name: string;
  office: string;
  branch: string | null;
}

export const royalProgress = (reader: Reader, gatherings: Gathering[], calendar: Calendar): Promise<Progress[]> =>
  reader.rows(sql`SELECT a.gathering_id, m.sca_name, a.progress_office_name AS office, a.progress_branch_name AS branch
    FROM gathering_attendances a JOIN members m ON m.id = a.member_id
    WHERE a.gathering_id = ANY(${gatherings.map(({ id }) => id)}) AND a.progress_office_name IS NOT NULL
      AND ${sharedWith('kingdom', calendar)} ORDER BY a.id`);

/** The values of a parameter that PHP writes as `name[]=1&name[]=2`, or with indexes. */
export function listParameter(query: object, name: string): string[] {
  const given = Object.entries(query).filter(([key]) => key.replace(/\[\d*\]$/, '') === name);
  return [...new Set(given.flatMap(([, value]) => value as string | string[]).filter(Boolean))].sort().slice(0, 200);
}
