import { Injectable, type StreamableFile } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { openDocument, receiveFiles } from '@chancery/documents/api';
import { type Actor, conflict, Database, formatDay, notFound, raise, type Transaction } from '@chancery/platform';
import { memberInPath } from '../find-member';
import { Member, MemberAbilities } from '../member';
import { MemberMail } from '../member-mail';
import { verifiedMembership, VERIFY_MEMBERS } from '../member-rules';
import type { MembershipInput } from '../member-shapes';
import { actsFor } from '../privacy';
import { CARD_RULES, dropCards, MembershipCard, replaceCard } from './membership-card';
import { Transitions } from './transitions';

/** A card shows the legal name and number, so it takes more than the power to edit. */
export const maySeeCard = (actor: Actor, member: Member): boolean =>
  actsFor(actor, member) ||
  [MemberAbilities.verify, MemberAbilities.viewPrivate].some((ability) => actor.can(ability, member.branch_id));

/** A member asks to be verified by registering or by sending a card. An officer's answer deletes the card. */
@Injectable()
export class Verification {
  constructor(
    private readonly db: Database,

    private readonly transitions: Transitions,
  ) {}

  async sendCard(actor: Actor, ref: string, request: FastifyRequest): Promise<Member> {
    const named = await memberInPath(this.db, ref);
    if (!actsFor(actor, named)) actor.requireAny(VERIFY_MEMBERS, named.branch_id);
    return receiveFiles(request, CARD_RULES, ([file]) =>
      this.db.command(actor, async (tx) => {
        const member = await memberInPath(tx, ref, { lock: true });
        await replaceCard(tx, member.id, file);
        tx.audit({ action: 'card sent', entity_type: 'members', entity_id: member.id, label: member.sca_name });
        return tx.update(Member, member, { review_requested_at: member.review_requested_at ?? tx.now }, false);
      }),
    );
  }

  async card(actor: Actor, ref: string): Promise<StreamableFile> {
    const member = await memberInPath(this.db, ref);
    if (!maySeeCard(actor, member)) actor.require(MemberAbilities.verify, member.branch_id);
    const card = (await this.db.find(MembershipCard, { member_id: member.id })) ?? raise(notFound('Card'));
    return openDocument(this.db, card.document_id);
  }

  verifyMembership(actor: Actor, ref: string, input: MembershipInput): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      const changes = { ...input, ...verifiedMembership(tx, member), review_requested_at: null };
      await dropCards(tx, [member.id]);
      if (member.review_requested_at)
        tx.mail(MemberMail.approved, member, { last_day: formatDay(input.membership_expires_on) });
      return tx.update(Member, member, changes, { action: 'membership verified' });
    });
  }

  /** For someone who has no membership to verify. */
  approve(actor: Actor, ref: string): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await this.answer(tx, ref, 'registration approved');
      tx.mail(MemberMail.approved, member, { last_day: null });
      return member;
    });
  }

  reject(actor: Actor, ref: string, reason: string, deactivated = false): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await this.answer(tx, ref, 'verification rejected', reason);
      tx.mail(MemberMail.rejected, member, { reason, deactivated });
      return deactivated ? this.transitions.move(tx, member, 'inactive', reason) : member;
    });
  }

  private async answer(tx: Transaction, ref: string, action: string, reason?: string): Promise<Member> {
    const member = await memberInPath(tx, ref, { lock: true });
    tx.actor.requireAny(VERIFY_MEMBERS, member.branch_id);
    if (tx.actor.personId === member.id) tx.actor.requireSuperUser('answer their own request');
    if (!member.review_requested_at)
      throw conflict('WRONG_STATE', `${member.sca_name} is not waiting for verification.`);
    await dropCards(tx, [member.id]);
    return tx.update(Member, member, { review_requested_at: null }, { action, reason });
  }
}
