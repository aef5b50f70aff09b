import { notEnded, sql, type Transaction } from '@chancery/platform';

/** Widening a role that one holds, or will hold, would be giving oneself power. */
export async function requireNotWideningOwn(tx: Transaction, roleIds: number[]): Promise<void> {
  const { actor } = tx;
  const throughHoldings = actor.holdings.some(
    ({ grant }) => roleIds.includes(grant.role_id) && grant.window.end > tx.now.getTime(),
  );
  // A role without permissions leaves no holding, so the grants are asked as well.
  const held = sql`member_roles g WHERE member_id = ${actor.memberId} AND role_id = ANY(${roleIds}) AND ${notEnded('g', tx.now)}`;
  if (throughHoldings || (await tx.exists(held))) actor.requireSuperUser('widen a role that they hold');
}
