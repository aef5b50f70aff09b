import { Injectable } from '@nestjs/common';
import { Member, MemberAbilities, VERIFY_MEMBERS, verifyReach } from '@chancery/members/api';
import { groupBy, requiredColumn, sql, type Transaction } from '@chancery/platform';
import { PowerGate } from '@chancery/rbac/api';
import { worriesOverEnds } from './concerns';
import { numberKey } from './identity';
import { type Importer, inBatches, type Review, type Store } from './importer';
import { EXPIRY_COLUMN, NUMBER_COLUMN } from './member-columns';
import { asUpdates, markRefused, type MemberChange } from './refused-changes';

const COLUMNS = {
  membership_number: requiredColumn(NUMBER_COLUMN),
  membership_expires_on: requiredColumn(EXPIRY_COLUMN),
};

/** Sets the expiry of whoever holds each number. It verifies nobody: anyone can claim a number. */
@Injectable()
export class ImportExpirations implements Importer<typeof COLUMNS> {
  readonly columns = COLUMNS;

  constructor(private readonly gate: PowerGate) {}

  async plan(tx: Transaction, review: Review<typeof COLUMNS>): Promise<Store> {
    const { actor } = tx;
    actor.requireAny(VERIFY_MEMBERS);
    const listings = groupBy(
      review.sheet.rows.filter(({ values }) => values.membership_number && values.membership_expires_on),
      ({ values }) => numberKey(values.membership_number ?? ''),
    );
    for (const rows of listings.values())
      rows.sort((a, b) => b.values.membership_expires_on!.localeCompare(a.values.membership_expires_on!));
    const listed = sql`ltrim(lower(membership_number), '0') IN (SELECT ltrim(unnest(${[...listings.keys()]}::text[]), '0'))`;
    const members = await tx.findAll(Member, sql.and(listed, verifyReach(actor).sql('branch_id')), { lock: true });
    const holders = groupBy(members, (member) => numberKey(member.membership_number!));
    const changed: MemberChange[] = [];

    review.judge('membership_number', ({ row, values: { membership_number: number = '', membership_expires_on } }) => {
      const skip = (why: string) => {
        review.warn(row, 'membership_number', why);
        return { outcome: 'skipped' as const };
      };
      if (!membership_expires_on && review.sheet.needsDateOrder) return { outcome: 'problem' };
      if (!number || !membership_expires_on) return skip(`The row has no ${number ? 'date' : 'number'} yet.`);
      const latest = listings.get(numberKey(number))![0]!.row;
      if (latest !== row) return skip(`${number} is repeated. Row ${latest}, with its latest date, is used.`);
      const all = holders.get(numberKey(number));
      if (!all) return skip(`${number} is unknown: no member in your reach has it.`);
      const others = all.filter(({ id }) => id !== actor.personId || actor.isSuperUser);
      if (!others.length) return skip(`${number} is your own. Another officer must record its expiry.`);
      if (all.length > 1) review.warn(row, 'membership_number', `${number} is shared by ${all.length} members.`);
      const stale = others.filter((member) => member.membership_expires_on !== membership_expires_on);
      for (const member of stale) changed.push({ row, member, changes: { membership_expires_on } });
      const shown = others.filter(({ branch_id }) => actor.can(MemberAbilities.viewPrivate, branch_id));
      for (const member of shown.length ? shown : [undefined])
        for (const { message, code } of worriesOverEnds({ membership_expires_on }, tx.calendar.today, member))
          review.warn(row, 'membership_expires_on', message, code);
      return {
        // "Unchanged" would confirm a guess at an expiry that this reader may not see.
        outcome: stale.length || shown.length < others.length ? 'updated' : 'unchanged',
        members: shown.map(({ public_id, sca_name, membership_expires_on: was }) => ({ public_id, sca_name, was })),
      };
    });

    await markRefused(tx, this.gate, review, 'membership_number', changed);
    const write = (batch: MemberChange[]) =>
      tx.updateAll(Member, asUpdates(batch), { action: 'membership expiry imported' });
    return (wrote) => inBatches(tx, changed, write, wrote);
  }
}
