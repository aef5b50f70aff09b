import type { StreamableFile } from '@nestjs/common';
import {
  type FileRules,
  type FileToStore,
  openDocument,
  removeDocuments,
  storeDocument,
} from '@chancery/documents/api';
import { type Actor, notFound, raise, type Reader, type Transaction } from '@chancery/platform';
import { Member, MemberAbilities } from '../member';
import { actsFor } from '../privacy';

export const PHOTO_KIND = 'Members.ProfilePhoto';
export const PHOTO_RULES: FileRules = { types: ['image/png', 'image/jpeg', 'image/webp'], longestSide: 800 };

/** Where the photo is read, under this path of the API. The address changes with the photo. */
export const photoUrl = ({ photo_id, deleted }: Member, under: string): string | null =>
  photo_id && !deleted ? `/api/v1${under}/photo?v=${photo_id}` : null;

/** The caller has checked who may see it. */
export const openPhoto = (reader: Reader, { photo_id }: Member): Promise<StreamableFile> =>
  openDocument(reader, photo_id ?? raise(notFound('Photo')), 'photo');

export function requireMayChangePhoto(actor: Actor, member: Member): void {
  if (!actsFor(actor, member)) actor.require(MemberAbilities.edit, member.branch_id);
}

/** Deletes the photo that was there. Load the member with `lock`. */
export async function replacePhoto(tx: Transaction, member: Member, file: FileToStore | null): Promise<Member> {
  const photo = file && (await storeDocument(tx, PHOTO_KIND, { ...file, name: 'photo' }));
  const changed = await tx.update(Member, member, { photo_id: photo?.id ?? null }, false);
  await removeDocuments(tx, [member.photo_id]);
  return changed;
}
