import { Member, MemberAbilities } from '@chancery/members/api';
import { groupBy, sql, type Transaction } from '@chancery/platform';
import { areNamesakes, likeness, nameKeys, publicLikeness, sharesName } from './identity';

interface Person {
  row: number;
  address: string;
  given: Partial<Member>;
}

/** As with a new number or a new surname. */
const isRoughly = (member: Member, given: Partial<Member>) =>
  sharesName(member, given) && !areNamesakes(member, given) && !likeness(member, given).someoneElse;

type ByName = Map<string, { member: Member }[]>;

const byName = (members: Member[], shown: (member: Member) => Partial<Member>): ByName =>
  groupBy(
    members.flatMap((member) => nameKeys(shown(member)).map((key) => ({ key, member }))),
    ({ key }) => key,
  );

/** The members who have these people's names and an address of their own, among those whom the reader may see and change. */
async function addressedAs(tx: Transaction, people: Person[]): Promise<Member[]> {
  if (!people.length) return [];
  const scaNames = people.flatMap(({ given }) => given.sca_name ?? []);
  const legalNames = people.flatMap(({ given }) => (given.first_name ? `${given.first_name} ${given.last_name}` : []));
  const named = sql`email_address IS NOT NULL AND (lower(sca_name) IN (SELECT lower(unnest(${scaNames}::text[])))
    OR lower(first_name || ' ' || last_name) IN (SELECT lower(unnest(${legalNames}::text[]))))`;
  const open = [MemberAbilities.edit, MemberAbilities.viewPrivate].map((one) => tx.actor.reach(one).sql('branch_id'));
  return tx.findAll(Member, sql.and(named, ...open), { lock: true });
}

/** Tells which rows are people without an address of their own, and which of those the kingdom already has. */
export class Households {
  private constructor(
    private readonly tx: Transaction,
    private readonly sharing: Set<number>,
    private readonly families: Map<string, Person[]>,
    private readonly known: ByName,
    private readonly addressed: ByName,
  ) {}

  /** `owners` are the members who hold the file's addresses. */
  static async of(tx: Transaction, people: Person[], owners: Map<string, Member>): Promise<Households> {
    const sees = (member: Member) => tx.actor.can(MemberAbilities.viewPrivate, member.branch_id);
    const sharing = new Set<number>();
    const families = new Map<string, Person[]>();
    for (const [address, rows] of groupBy(people, (person) => person.address)) {
      if (!address || rows.length < 2) continue;
      const owner = owners.get(address);
      const isOwner = ({ given }: Person) =>
        !(sees(owner!) ? likeness : publicLikeness)(owner!, given).differing.length;
      // The eldest is taken for the parent, where the file tells.
      const head = owner
        ? (rows.find(isOwner) ?? rows.find(({ given }) => sees(owner) && isRoughly(owner, given)))
        : rows.toSorted((a, b) => (a.given.birth_year ?? 0) - (b.given.birth_year ?? 0))[0];
      const names = new Set(nameKeys(head?.given ?? {}));
      for (const { row, given } of head ? rows : []) {
        const keys = nameKeys(given);
        if (!keys.length || (keys.some((key) => names.has(key)) && !areNamesakes(head!.given, given))) continue;
        sharing.add(row);
        families.set(address, rows);
      }
    }
    const open = tx.actor.reach(MemberAbilities.edit).sql('branch_id');
    const members = await tx.findAll(Member, sql`email_address IS NULL AND ${open}`, { lock: true });
    const known = byName(members, (member) => (sees(member) ? member : { sca_name: member.sca_name }));
    const addressed = await addressedAs(
      tx,
      people.filter(({ row, address }) => !address || sharing.has(row)),
    );
    return new Households(
      tx,
      sharing,
      families,
      known,
      byName(addressed, (member) => member),
    );
  }

  /** Whether the row's address is that of someone else in the file. */
  shares(row: number): boolean {
    return this.sharing.has(row);
  }

  /** The rows at an address that several people share. */
  family(address: string): number[] {
    return this.families.get(address)?.map(({ row }) => row) ?? [];
  }

  /** For a row without an address of its own: the member of that name and branch who has one, perhaps since the file was made. */
  findAddressed(given: Partial<Member>, branchId?: number): Member | undefined {
    return nameKeys(given)
      .flatMap((key) => this.addressed.get(key) ?? [])
      .find(({ member }) => member.branch_id === branchId && !areNamesakes(member, given))?.member;
  }

  /** The member of that name who has no address of their own, and the same branch or the same shared one. */
  find(given: Partial<Member>, address: string, branchId?: number): Member | undefined {
    if (!this.known.size) return undefined;
    const sees = (member: Member) => this.tx.actor.can(MemberAbilities.viewPrivate, member.branch_id);
    const sharesAddress = (member: Member) => sees(member) && member.shared_address?.toLowerCase() === address;
    return nameKeys(given)
      .flatMap((key) => this.known.get(key) ?? [])
      .filter(({ member }) => !(sees(member) && areNamesakes(member, given)))
      .find(
        ({ member }) =>
          sharesAddress(member) || ((!address || !member.shared_address) && member.branch_id === branchId),
      )?.member;
  }
}
