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
import { fieldRefusal, groupBy, listed, sql, type Transaction } from '@chancery/platform';
import { PowerGate } from '@chancery/rbac/api';
import { branchFinder } from './branch-names';
import { worriesOverEnds } from './concerns';
import { Households } from './households';
import { isSurely, likeness, nameKeys, numberKey, publicLikeness, sharesName, withoutWornCodes } from './identity';
import { changesTo, type Importer, inBatches, type Review, type Store, type Verdict, verdictOn } from './importer';
import { MEMBER_COLUMNS, spreadParts } from './member-columns';
import { asUpdates, markRefused, type MemberChange } from './refused-changes';

type MemberReview = Review<typeof MEMBER_COLUMNS>;

/** One row, with its branch found. */
interface Entry {
  row: number;
  given: Partial<Member>;
  branch?: Branch;
  /** Of all branches, by id. */
  names: Map<number | null, string>;
}

const needed = (field: string) => fieldRefusal('MISSING_PARAMETER', field, 'A new member needs this.');

/** A row with both a number and an expiry verifies the membership, when either is new. */
function verification(tx: Transaction, given: Partial<Member>, member?: Member): Partial<Member> {
  const { membership_number, membership_expires_on } = given;
  const sameNumber = !membership_number || numberKey(membership_number) === numberKey(member?.membership_number ?? '');
  if (member && sameNumber && !Object.keys(changesTo(member, { membership_expires_on })).length) return {};
  const verified = member
    ? verifiedMembership(tx, member)
    : { membership_verified_at: tx.now, membership_verified_by: tx.actor.memberId };
  return membership_expires_on && (membership_number ?? member?.membership_number)
    ? { review_requested_at: null, ...verified }
    : { membership_verified_at: null };
}

/** The holders of the file's numbers, among those whom the reader may both see and change. */
async function holdersOf(tx: Transaction, numbers: string[]): Promise<Map<string, Member[]>> {
  const held = sql`ltrim(lower(membership_number), '0') IN (SELECT ltrim(lower(unnest(${numbers}::text[])), '0'))`;
  const open = [MemberAbilities.edit, MemberAbilities.viewPrivate].map((one) => tx.actor.reach(one).sql('branch_id'));
  const members = numbers.length ? await tx.findAll(Member, sql.and(held, ...open), { lock: true }) : [];
  return groupBy(members, (member) => numberKey(member.membership_number!));
}

/** Members are matched by e-mail address, or by name and home if they have none of their own. */
@Injectable()
export class ImportMembers implements Importer<typeof MEMBER_COLUMNS> {
  readonly columns = MEMBER_COLUMNS;

  constructor(
    private readonly trees: BranchTrees,
    private readonly gate: PowerGate,
  ) {}

  async plan(tx: Transaction, review: MemberReview): Promise<Store> {
    const tree = await this.trees.get(tx);
    const find = branchFinder(tree);
    const names = new Map<number | null, string>(tree.all.map(({ id, name }) => [id, name]));
    const addresses = review.allRows.map(({ values }) => values.email_address ?? '');
    const known = await tx.findAll(Member, sql`email_address IN (SELECT unnest(${addresses}::citext[]))`, {
      lock: true,
      withDeleted: true,
    });
    const members = new Map(known.map((member) => [member.email_address!.toLowerCase(), member]));
    const strangers = review.sheet.rows.filter(({ values }) => !members.has(values.email_address?.toLowerCase() ?? ''));
    const holders = await holdersOf(
      tx,
      strangers.flatMap(({ values }) => values.membership_number ?? []),
    );
    const people = review.allRows.map(({ row, values }) => ({
      row,
      address: values.email_address?.toLowerCase() ?? '',
      given: spreadParts(values),
    }));
    const households = await Households.of(tx, people, members);
    const remaining =
      review.allRows === review.sheet.rows ? undefined : new Set(review.sheet.rows.map(({ row }) => row));
    const firstRows = new Map<string, number>();
    const claim = (address: string, row: number, what: string) => {
      const first = firstRows.get(address.toLowerCase());
      if (first) throw fieldRefusal('DUPLICATE', 'email_address', `Row ${first} has the same ${what}.`);
      firstRows.set(address.toLowerCase(), row);
    };
    const added: Partial<Member>[] = [];
    const changed: MemberChange[] = [];

    review.judge('branch', ({ row, values }) => {
      const { email_address = '', branch: branchName, ...given } = spreadParts(values);
      const address = email_address.toLowerCase();
      // Sent apart, a child would take the parent's address, or be taken for the parent.
      const refused = remaining && households.family(address).find((other) => !remaining.has(other));
      if (refused)
        throw fieldRefusal(
          'WRONG_STATE',
          'email_address',
          `Row ${refused} shares this address and has a problem. Mend it, and send the family together.`,
        );
      const own = address !== '' && !households.shares(row);
      const branch = branchName ? find(branchName) : undefined;
      if (branchName && !branch)
        throw fieldRefusal('UNKNOWN_REFERENCE', 'branch', `There is no branch “${branchName}”.`);
      const entry = { row, given, branch, names };
      const relative = households.find(given, address, branch?.id);
      if (relative && (!own || relative.shared_address?.toLowerCase() === address)) {
        claim(`${relative.id}`, row, 'member');
        return this.update(tx, review, entry, relative, changed);
      }
      if (own) claim(address, row, 'address');
      else claim(`${nameKeys(given)[0]} ${address || branch?.id}`, row, 'name');
      const member = own && members.get(address);
      if (member) return this.update(tx, review, entry, member, changed);

      const addressed = own ? undefined : households.findAddressed(given, branch?.id);
      if (addressed && isSurely(addressed, given)) {
        claim(addressed.email_address!, row, 'member');
        return this.update(tx, review, entry, addressed, changed);
      }
      const holder = holders.get(numberKey(given.membership_number ?? ''))?.find((one) => sharesName(one, given));
      const match = holder ?? relative ?? addressed;
      if (match && review.isSamePerson(row)) {
        claim(match.email_address ?? `${match.id}`, row, 'member');
        // An address is a way to sign in, so it changes only on the record, where its owner is told.
        const message = `This row updates ${match.sca_name}, ${match.email_address ? `who keeps ${match.email_address}` : 'who stays without an address'}. Change the address on their record.`;
        review.warn(row, 'email_address', message, 'POSSIBLE_MATCH');
        return this.update(tx, review, entry, match, changed);
      }
      const reached = own ? { email_address } : { shared_address: email_address || null };
      added.push(Object.assign(this.newMember(tx, review, entry), reached));
      if (!own) {
        const fact = address ? 'shares this address with another row' : 'has no address';
        review.warn(row, 'email_address', `This member ${fact}, and cannot sign in until they have their own.`);
      }
      if (!match) return { outcome: 'created' };
      const message = `${match.sca_name} has this name and ${holder ? 'number' : 'branch'}, with ${match.email_address ? `the address ${match.email_address}` : 'no address'}. This row adds a second record, unless you say that it is the same person.`;
      review.warn(row, 'email_address', message, 'POSSIBLE_MATCH');
      return { outcome: 'created', match: { id: match.id, sca_name: match.sca_name } };
    });

    await markRefused(tx, this.gate, review, 'email_address', changed);
    return async (wrote) => {
      const insert = async (batch: Partial<Member>[]) => {
        for (const { id } of await tx.insertAll(Member, batch, { action: 'imported' })) review.createdIds.push(id);
      };
      await inBatches(tx, added, insert, wrote);
      await dropCards(
        tx,
        changed.filter(({ changes }) => changes.membership_verified_at).map(({ member }) => member.id),
      );
      await inBatches(tx, changed, (batch) => tx.updateAll(Member, asUpdates(batch)), wrote);
    };
  }

  private newMember(tx: Transaction, review: MemberReview, { row, given, branch }: Entry): Partial<Member> {
    if (!given.sca_name && !given.first_name) throw needed('sca_name');
    if (!branch) throw needed('branch');
    checkHomeBranch(branch, tx.actor);
    // An SCA name is public and a legal one is not, so a newcomer goes by first name and home, as is the custom.
    const sca_name = given.sca_name ?? `${given.first_name} of ${branch.name.replace(/^\S+ of /, '')}`.slice(0, 255);
    if (!given.sca_name) review.warn(row, 'sca_name', `With no SCA name yet, this member is listed as ${sca_name}.`);
    for (const { field, message, code } of worriesOverEnds(given, tx.calendar.today))
      review.warn(row, field, message, code);
    const derived = [birthChanges(given, tx.calendar), verification(tx, given)];
    return Object.assign({ sca_name, branch_id: branch.id }, given, ...derived) as Partial<Member>;
  }

  private update(
    tx: Transaction,
    review: MemberReview,
    entry: Entry,
    member: Member,
    changed: MemberChange[],
  ): Verdict {
    const { actor } = tx;
    const { row, branch } = entry;
    if (!actor.can(MemberAbilities.edit, member.branch_id))
      throw fieldRefusal('FORBIDDEN', 'email_address', 'A member outside your reach has this address.');
    if (member.deleted) throw addressTaken(actor, member);
    requireMayWriteUnseen(actor, member, entry.given);
    if (branch && branch.id !== member.branch_id) checkHomeBranch(branch, actor);

    const sees = actor.can(MemberAbilities.viewPrivate, member.branch_id);
    const given = withoutWornCodes(member, entry.given);
    const changes = changesTo(member, { ...given, branch_id: branch?.id });
    const anything = Object.keys(changes).length > 0;
    const derived = anything
      ? { ...birthChanges(changes, tx.calendar, member), ...verification(tx, given, member) }
      : {};
    // "Unchanged", like an old value, would confirm a guess at fields that this reader may not see.
    const verdict: Verdict = sees ? { ...verdictOn(changes, member), id: member.id } : { outcome: 'updated' };

    if (verdict.was && changes.branch_id)
      Object.assign(verdict.was, { branch: entry.names.get(member.branch_id) ?? null });

    const { differing, someoneElse } = (sees ? likeness : publicLikeness)(member, given);
    const who = sees ? member.sca_name : 'the member with this address';
    const what = listed(differing.map((sign) => review.sheet.headers[sign]));
    if (someoneElse && !review.isSamePerson(row)) {
      const message = `This looks like someone other than ${who}: it differs in ${what}. Give them an address of their own, list both people in one file if they share it, or say that it is the same person.`;
      review.refuse(row, 'email_address', message, 'OTHER_PERSON');
      return { ...verdict, outcome: 'problem' };
    }
    if (differing[0])
      review.warn(
        row,
        differing[0],
        `This changes the ${what} of ${who}.`,
        someoneElse ? 'OTHER_PERSON' : 'IDENTITY_CHANGED',
      );
    if (sees && member.membership_verified_at && derived.membership_verified_at === null) {
      const message = `${who} would no longer be verified, since a new number needs its expiry beside it.`;
      review.warn(row, 'membership_number', message, 'VERIFICATION_LOST');
    }
    for (const { field, message, code } of worriesOverEnds(given, tx.calendar.today, sees ? member : undefined))
      review.warn(row, field, message, code);
    if (anything) changed.push({ row, member, changes: { ...changes, ...derived } });
    return verdict;
  }
}
