import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { type FileToStore, removeDocuments, storeDocument, type UploadRules } from '@chancery/documents/api';
import { fieldRefusal, raise, sql, type Transaction } from '@chancery/platform';

export const CARD_MEGABYTES = 10;

/** By their first bytes, in hex. */
export const CARD_TYPES = { 'image/png': '89504e470d0a1a0a', 'image/jpeg': 'ffd8ff', 'application/pdf': '255044462d' };

export const CARD_KIND = 'Members.MembershipCard';
export const CARD_RULES: UploadRules = {
  types: ['image/png', 'image/jpeg', 'application/pdf'],
  mostMegabytes: CARD_MEGABYTES,
};

/** Kept only until an officer has decided on it. */
@Entity('membership_cards')
export class MembershipCard {
  @PrimaryColumn('int') @ForeignKey('members') member_id!: number;
  @Column('text') media_type!: string;
  @Column('int', { unique: true }) @ForeignKey('documents') document_id!: number;
}

/** For plugins written before the document store, whose `checkFile` judges the whole file. */
export function cardTypeOf(content: Buffer): string {
  const start = content.toString('hex', 0, 8);
  const found = Object.entries(CARD_TYPES).find(([, signature]) => start.startsWith(signature));
  return found?.[0] ?? raise(fieldRefusal('UNSUPPORTED_FILE', 'file', 'A card must be a PNG, JPEG or PDF file.'));
}

export async function dropCards(tx: Transaction, memberIds: number[]): Promise<void> {
  const dropped = sql`DELETE FROM membership_cards WHERE member_id = ANY(${memberIds}) RETURNING document_id`;
  await removeDocuments(tx, await tx.column(dropped));
}

/** Deletes any card that was waiting. */
export async function replaceCard(tx: Transaction, memberId: number, file: FileToStore): Promise<void> {
  await dropCards(tx, [memberId]);
  const { id, media_type } = await storeDocument(tx, CARD_KIND, { ...file, name: 'card' });
  await tx.rows(
    sql`INSERT INTO membership_cards (member_id, media_type, document_id) VALUES (${memberId}, ${media_type}, ${id})`,
  );
}
