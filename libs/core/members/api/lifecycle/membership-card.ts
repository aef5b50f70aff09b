import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { fieldRefusal, raise, sql, type Transaction } from '@chancery/platform';

export const CARD_MEGABYTES = 10;

/** By their first bytes, in hex. */
export const CARD_TYPES = { 'image/png': '89504e470d0a1a0a', 'image/jpeg': 'ffd8ff', 'application/pdf': '255044462d' };

/** Kept only until an officer has decided on it. */
@Entity('membership_cards')
export class MembershipCard {
  @PrimaryColumn('int') @ForeignKey('members') member_id!: number;
  @Column('text') media_type!: string;
  @Column('bytea', { select: false }) content!: Buffer;
}

export function cardTypeOf(content: Buffer): string {
  const start = content.toString('hex', 0, 8);
  const found = Object.entries(CARD_TYPES).find(([, signature]) => start.startsWith(signature));
  return found?.[0] ?? raise(fieldRefusal('UNSUPPORTED_FILE', 'file', 'A card must be a PNG, JPEG or PDF file.'));
}

export async function dropCards(tx: Transaction, memberIds: number[]): Promise<void> {
  await tx.rows(sql`DELETE FROM membership_cards WHERE member_id = ANY(${memberIds})`);
}
