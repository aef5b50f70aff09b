import { buffer } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { contentOf, removeDocuments, StoredDocument } from '@chancery/documents/api';
import { type Actor, conflict, Contributes, Database, pick, sql, type Transaction } from '@chancery/platform';
import { dropCards, MembershipCard } from '../lifecycle/membership-card';
import { Member } from '../member';
import { OWN_DATA, type OwnDataSource } from '../profile/profile-points';
import { MEMBER_RECORDS, type MemberRecords } from './member-records';

/** A member's photo and card, in a merge, an erasure and their download. */
@Injectable()
@Contributes(MEMBER_RECORDS)
@Contributes(OWN_DATA)
export class DocumentRecords implements MemberRecords, OwnDataSource {
  constructor(private readonly db: Database) {}

  async merge(tx: Transaction, duplicateId: number, survivor: Member): Promise<void> {
    if (await tx.exists(sql`membership_cards WHERE member_id = ${duplicateId}`))
      throw conflict('CARD_WAITING', 'The duplicate has sent proof of membership. Answer it under Verification first.');
    const duplicate = (await tx.find(Member, { id: duplicateId }))!;
    if (survivor.photo_id) return removeDocuments(tx, [duplicate.photo_id]);
    await tx.update(Member, duplicate, { photo_id: null }, false);
    await tx.update(Member, survivor, { photo_id: duplicate.photo_id }, false);
  }

  async erase(tx: Transaction, ids: number[]): Promise<void> {
    await dropCards(tx, ids);
    await removeDocuments(tx, await tx.column(sql`SELECT photo_id FROM members WHERE id = ANY(${ids})`));
  }

  async ownData(_actor: Actor, member: Member) {
    const card = await this.db.find(MembershipCard, { member_id: member.id });
    const held = await this.db.findAll(StoredDocument, { id: [member.photo_id ?? 0, card?.document_id ?? 0] });
    const documents = held.map(async (document) => ({
      ...pick(document, ['name', 'media_type', 'size', 'sha256', 'created']),
      base64: (await buffer(contentOf(this.db, document))).toString('base64'),
    }));
    return { documents: await Promise.all(documents) };
  }
}
