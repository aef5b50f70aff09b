import { Injectable } from '@nestjs/common';
import {
  ALWAYS,
  type Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  Database,
  type Reader,
  sql,
} from '@chancery/platform';
import { ACCOUNT_CONDITIONS, type AccountCondition } from '@chancery/rbac/api';

export const PROVISIONAL = {
  code: 'PASSWORD_PROVISIONAL',
  window: ALWAYS,
  explain: () =>
    'Someone else set the password, so it opens only the member’s own record. The member can choose their own through a mailed link, under Account.',
};

/** A password that an officer or a guardian set carries no power: they know it too. */
@Injectable()
@Contributes(ACCOUNT_CONDITIONS)
@Contributes(ATTENTION)
export class ProvisionalPassword implements AccountCondition, AttentionSource {
  readonly obstacle = PROVISIONAL;
  readonly appliesTo = () => true;

  constructor(private readonly db: Database) {}

  failedBy(reader: Reader, memberIds: number[]): Promise<number[]> {
    return reader.column(sql`SELECT member_id FROM credentials WHERE member_id = ANY(${memberIds}) AND provisional`);
  }

  async isHeldBy({ confined, memberId }: Actor): Promise<boolean> {
    return Boolean(confined) && (await this.failedBy(this.db, [memberId!])).length > 0;
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!(await this.isHeldBy(actor))) return [];
    const detail = 'Someone else set the one that you used. Until you choose your own, it opens only your own record.';
    return [{ kind: 'act', title: 'Choose your own password', detail, path: '/account' }];
  }
}
