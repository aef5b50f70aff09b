import { Injectable } from '@nestjs/common';
import { type Branch, BranchTrees } from '@chancery/branches/api';
import {
  addressTaken,
  birthChanges,
  checkHomeBranch,
  dropCards,
  Member,
  MemberAbilities,
  requireMayWriteUnseen,
  verifiedMembership,
} from '@chancery/members/api';
import {
  codeColumn,
  dayColumn,
  emailColumn,
  fieldRefusal,
  integerColumn,
  monthColumn,
  requiredColumn,
  sql,
  textColumn,
  type Transaction,
} from '@chancery/platform';
import { PowerGate } from '@chancery/rbac/api';
import { branchFinder } from './branch-names';
import { EXPIRY_COLUMN, NUMBER_COLUMN } from './import-expirations';
import { changesTo, type Importer, inBatches, type Review, type Store, verdictOn } from './importer';
import { asUpdates, markRefused, type MemberChange } from './refused-changes';

const COLUMNS = {
  sca_name: textColumn(['SCA Name', 'Society Name']),
  email_address: requiredColumn(emailColumn('Email', 'Email Address')),
  branch: textColumn(['Branch', 'Home Branch', 'Branch Name']),
  title: textColumn(['Title']),
  pronouns: textColumn(['Pronouns']),
  pronunciation: textColumn(['Pronunciation']),
  first_name: textColumn(['First Name', 'Legal First Name', 'Given Name']),
  middle_name: textColumn(['Middle Name']),
  last_name: textColumn(['Last Name', 'Legal Last Name', 'Surname', 'Family Name']),
  membership_number: NUMBER_COLUMN,
  membership_expires_on: EXPIRY_COLUMN,
  street_address: textColumn(['Street Address', 'Address', 'Street']),
  city: textColumn(['City', 'Town']),
  state: textColumn(['State', 'Province', 'State or Region']),
  zip: codeColumn(['Zip', 'Zip Code', 'Postcode', 'Postal Code']),
  phone_number: codeColumn(['Phone', 'Telephone']),
  birth_month: monthColumn('Birth Month'),
  birth_year: integerColumn(['Birth Year'], 1900, 8000),
  background_check_expires_on: dayColumn('Background Check Ends', 'Background Check Expiration'),
};

const needed = (field: string) => fieldRefusal('MISSING_PARAMETER', field, 'A new member needs this.');

/** A row with both a number and an expiry verifies the membership, when either is new. */
function verification(tx: Transaction, given: Partial<Member>, member?: Member): Partial<Member> {
  const { membership_number, membership_expires_on } = given;
  if (member && !Object.keys(changesTo(member, { membership_number, membership_expires_on })).length) return {};
  const verified = member
    ? verifiedMembership(tx, member)
    : { membership_verified_at: tx.now, membership_verified_by: tx.actor.memberId };
  return membership_expires_on && (membership_number ?? member?.membership_number)
    ? { ...verified, review_requested_at: null }
    : { membership_verified_at: null };
}

/** Members are matched by e-mail address, the one thing about them that is unique. */
@Injectable()
export class ImportMembers implements Importer<typeof COLUMNS> {
  readonly columns = COLUMNS;

  constructor(
    private readonly trees: BranchTrees,
    private readonly gate: PowerGate,
  ) {}

  async plan(tx: Transaction, review: Review<typeof COLUMNS>): Promise<Store> {
    const find = branchFinder(await this.trees.get(tx));
    const addresses = review.sheet.rows.map(({ values }) => values.email_address ?? '');
    const known = await tx.findAll(Member, sql`email_address IN (SELECT unnest(${addresses}::citext[]))`, {
      lock: true,
      withDeleted: true,
    });
    const members = new Map(known.map((member) => [member.email_address.toLowerCase(), member]));
    const firstRows = new Map<string, number>();
    const added: Partial<Member>[] = [];
    const changed: MemberChange[] = [];

    review.judge('branch', ({ row, values: { email_address = '', branch: branchName, ...given } }) => {
      const key = email_address.toLowerCase();
      if (firstRows.has(key))
        throw fieldRefusal('DUPLICATE', 'email_address', `Row ${firstRows.get(key)} has the same address.`);
      firstRows.set(key, row);
      const branch = branchName ? find(branchName) : undefined;
      if (branchName && !branch)
        throw fieldRefusal('UNKNOWN_REFERENCE', 'branch', `There is no branch “${branchName}”.`);
      const member = members.get(key);
      if (!member) {
        if (!given.sca_name || !branch) throw needed(given.sca_name ? 'branch' : 'sca_name');
        checkHomeBranch(branch, tx.actor);
        added.push({
          ...given,
          email_address,
          branch_id: branch.id,
          ...birthChanges(given, tx.calendar),
          ...verification(tx, given),
        });
        return { outcome: 'created' };
      }
      const changes = this.changesFor(tx, member, given, branch);
      if (Object.keys(changes).length) {
        const derived = { ...birthChanges(changes, tx.calendar, member), ...verification(tx, given, member) };
        changed.push({ row, member, changes: { ...changes, ...derived } });
      }
      // "Unchanged" would confirm a guess at fields that this reader may not see.
      return tx.actor.can(MemberAbilities.viewPrivate, member.branch_id) ? verdictOn(changes) : { outcome: 'updated' };
    });

    await markRefused(tx, this.gate, review, 'email_address', changed);
    return async (wrote) => {
      await inBatches(tx, added, (batch) => tx.insertAll(Member, batch, { action: 'imported' }), wrote);
      await dropCards(
        tx,
        changed.filter(({ changes }) => changes.membership_verified_at).map(({ member }) => member.id),
      );
      await inBatches(tx, changed, (batch) => tx.updateAll(Member, asUpdates(batch)), wrote);
    };
  }

  private changesFor({ actor }: Transaction, member: Member, given: Partial<Member>, branch?: Branch): Partial<Member> {
    if (!actor.can(MemberAbilities.edit, member.branch_id)) {
      throw fieldRefusal('FORBIDDEN', 'email_address', 'A member outside your reach has this address.');
    }
    if (member.deleted) throw addressTaken(actor, member);
    requireMayWriteUnseen(actor, member, given);
    if (branch && branch.id !== member.branch_id) checkHomeBranch(branch, actor);

    return changesTo(member, { ...given, branch_id: branch?.id });
  }
}
