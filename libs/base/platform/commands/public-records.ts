import { notFound, raise, unknownReference } from '@chancery/basics';
import type { PublicRecord } from '../database/entity-bases';
import type { EntityClass, Reader, Where } from '../database/reader';
import { Transaction } from './transaction';

function byPublicId<T extends PublicRecord>(
  reader: Reader,
  entity: EntityClass<T>,
  public_id: string,
): Promise<T | undefined> {
  return reader.find(entity, { public_id } as Where<T>, { lock: reader instanceof Transaction });
}

/** The record that a path names, or a 404. In a transaction it is locked. */
export async function recordInPath<T extends PublicRecord>(
  reader: Reader,
  entity: EntityClass<T>,
  publicId: string,
  what: string,
): Promise<T> {
  return (await byPublicId(reader, entity, publicId)) ?? raise(notFound(what));
}

/** The record that a field names, or a refusal at that field. In a transaction it is locked. */
export async function recordInField<T extends PublicRecord>(
  reader: Reader,
  entity: EntityClass<T>,
  publicId: string,
  field: string,
  what: string,
): Promise<T> {
  return (await byPublicId(reader, entity, publicId)) ?? raise(unknownReference(field, what));
}
