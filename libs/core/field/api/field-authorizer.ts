import type { Member } from '@chancery/members/api';
import { type Actor, extensionPoint, type Reason, type Sql, type Transaction } from '@chancery/platform';
import type { PackActivity } from './field-shapes';

export interface Pass {
  member: Member;
  activityId: string;
  /** When it was recorded, as far as that is believed. */
  at: Date;
  /** The earliest that it can have been recorded. */
  notBefore: Date;
  /** When its pack was taken. */
  packedAt: Date;
  /** When the first pass of this member for this activity came in from this gathering, if one has. */
  passedBefore?: Date;
}

/** What the field needs of authorizations, which a plugin keeps. Without it, there is only the gate. */
export interface FieldAuthorizer {
  /** Whether the actor approves any activity, anywhere. */
  authorizes(actor: Actor): Promise<boolean>;
  activities(actor: Actor): Promise<PackActivity[]>;
  cardTrust(actor: Actor): Promise<object>;
  /** A query for `member_id`, `activity` and `expires_on` of the authorizations in force. */
  heldSql(actor: Actor): Sql;
  /** Whether the member `m` keeps those from this actor. */
  withheldSql(actor: Actor): Sql;
  /** Makes it an approval by `tx.actor`, and says what came of it. It refuses by throwing. */
  approve(tx: Transaction, pass: Pass): Promise<Reason>;
}
export const FIELD_AUTHORIZERS = extensionPoint<FieldAuthorizer>('field authorizers');
