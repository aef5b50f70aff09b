import { Member, MemberAbilities } from '@chancery/members/api';
import { groupBy, sql, type Transaction } from '@chancery/platform';
import { likeness, nameKeys, publicLikeness } from './identity';

interface Person {
  row: number;
  address: string;
  given: Partial<Member>;
}

/** Tells which rows are people without an address of their own, and which of those the kingdom already has. */
export class Households {
  private constructor(
    private readonly tx: Transaction,
    private readonly sharing: Set<number>,
    private readonly known: Map<string, { member: Member }[]>,
  ) {}

  /** `owners` are the members who hold the file's addresses. */
  static async of(tx: Transaction, people: Person[], owners: Map<string, Member>): Promise<Households> {
    const sees = (member: Member) => tx.actor.can(MemberAbilities.viewPrivate, member.branch_id);
    const sharing = new Set<number>();
    for (const [address, rows] of groupBy(people, (person) => person.address)) {
      if (!address || rows.length < 2) continue;
      const owner = owners.get(address);
      const isOwner = ({ given }: Person) =>
        !(sees(owner!) ? likeness : publicLikeness)(owner!, given).differing.length;
      // The eldest is taken for the parent, where the file tells.
      const head = owner
        ? rows.find(isOwner)
        : rows.toSorted((a, b) => (a.given.birth_year ?? 0) - (b.given.birth_year ?? 0))[0];
      const names = new Set(nameKeys(head?.given ?? {}));
      for (const { row, given } of head ? rows : [])
        if (nameKeys(given).length && !nameKeys(given).some((key) => names.has(key))) sharing.add(row);
    }
    const open = tx.actor.reach(MemberAbilities.edit).sql('branch_id');
    const members = await tx.findAll(Member, sql`email_address IS NULL AND ${open}`, { lock: true });
    const keyed = members.flatMap((member) =>
      nameKeys(sees(member) ? member : { sca_name: member.sca_name }).map((key) => ({ key, member })),
    );
    return new Households(
      tx,
      sharing,
      groupBy(keyed, ({ key }) => key),
    );
  }

  /** Whether the row's address is that of someone else in the file. */
  shares(row: number): boolean {
    return this.sharing.has(row);
  }

  /** The member of that name who has no address of their own, and the same branch or the same shared one. */
  find(given: Partial<Member>, address: string, branchId?: number): Member | undefined {
    if (!this.known.size) return undefined;
    const sharesAddress = (member: Member) =>
      this.tx.actor.can(MemberAbilities.viewPrivate, member.branch_id) &&
      member.shared_address?.toLowerCase() === address;
    return nameKeys(given)
      .flatMap((key) => this.known.get(key) ?? [])
      .find(
        ({ member }) =>
          sharesAddress(member) || ((!address || !member.shared_address) && member.branch_id === branchId),
      )?.member;
  }
}
