import { Member } from '@chancery/members/api';
import type { SheetColumns, Transaction } from '@chancery/platform';
import type { PowerGate } from '@chancery/rbac/api';
import { inBatches, type Review } from './importer';

export interface MemberChange {
  row: number;
  member: Member;
  changes: Partial<Member>;
}

export const asUpdates = (list: MemberChange[]): [Member, Partial<Member>][] =>
  list.map(({ member, changes }) => [member, changes]);

/** Tries the changes on the gate, so that a preview names each row that it would refuse. */
export async function markRefused<C extends SheetColumns>(
  tx: Transaction,
  gate: PowerGate,
  review: Review<C>,
  column: keyof C,
  list: MemberChange[],
): Promise<void> {
  // Only the loss of the last super user can stop one, and that refuses the file as a whole.
  if (tx.actor.isSuperUser || !list.length) return;
  const objections = await tx.rehearse(async () => {
    await inBatches(
      tx,
      list,
      (batch) => tx.updateAll(Member, asUpdates(batch), false),
      () => undefined,
    );
    // The cell to point at is the first that bears on power.
    const cellOf = (id = 0) =>
      tx.powerWrites
        .changed('members', id)
        .map((name) => name.replace('branch_id', 'branch'))
        .find((name) => name in review.sheet.headers);
    return (await gate.objections(tx)).map((objection) => ({ ...objection, cell: cellOf(objection.memberId) }));
  });
  const rows = new Map(list.map(({ member, row }) => [member.id, row]));
  for (const { error, memberId = 0, cell = column } of objections) {
    const row = rows.get(memberId);
    if (row === undefined) throw error;
    if (review.verdicts.has(row)) review.refuse(row, cell, error.message);
  }
}
