import {
  type EntityClass,
  type PublicRecord,
  raise,
  type Reader,
  type Sql,
  sql,
  unknownReference,
} from '@chancery/platform';
import { GatheringActivity, GatheringType } from '../gathering';

/** KMP's links name types and activities by number, so either id will do. */
export const namedBy = (alias: string, refs: string[]): Sql =>
  sql`(${sql.raw(alias)}.public_id = ANY(${refs}) OR ${sql.raw(alias)}.id::text = ANY(${refs}))`;

async function inField<T extends PublicRecord>(
  reader: Reader,
  entity: EntityClass<T>,
  refs: string[],
  field: string,
  what: string,
): Promise<T[]> {
  const found = await reader.findAll(entity, namedBy(reader.dataSource.getMetadata(entity).tableName, refs));
  return refs.map(
    (ref) =>
      found.find(({ id, public_id }) => [public_id, String(id)].includes(ref)) ?? raise(unknownReference(field, what)),
  );
}

export const typeInField = async (reader: Reader, ref: string): Promise<GatheringType> =>
  (await inField(reader, GatheringType, [ref], 'gathering_type_id', 'type of gathering'))[0]!;

export const gatheringActivitiesInField = (reader: Reader, refs: string[], field = 'activity_ids') =>
  inField(reader, GatheringActivity, refs, field, 'activity');
