import { foldedForSearch, searchWords } from '@chancery/ui';
import type { Desk, Heard, Made, Pack, Person } from '../device/storage';

/** A pack's members, ready to be found. It is built once for a pack. */
export class Roll {
  private readonly ids = new Map<string, Person>();
  private readonly children = new Map<string, Person[]>();
  private readonly branches: Map<number, string>;
  private readonly folded: string[];

  constructor(readonly pack: Pack) {
    for (const person of pack.members) {
      for (const id of [person.id, ...(person.other_ids ?? [])]) this.ids.set(id, person);
      if (person.guardian) this.children.set(person.guardian, [...this.childrenOf(person.guardian), person]);
    }
    this.branches = new Map(pack.branches.map(({ number, name }) => [number, name]));
    this.folded = pack.members.map(({ name }) => foldedForSearch(name));
  }

  get(id?: string | null): Person | undefined {
    return id ? this.ids.get(id) : undefined;
  }

  childrenOf(id: string): Person[] {
    return this.children.get(id) ?? [];
  }

  branchOf({ branch }: Person): string | undefined {
    return this.branches.get(branch ?? 0);
  }

  /** Names that start with the first word come first. */
  search(text: string, most: number): Person[] {
    const words = searchWords(text);
    const [starting, holding]: [Person[], Person[]] = [[], []];
    for (let index = 0; words.length && index < this.folded.length && starting.length < most; index++) {
      const name = this.folded[index]!;
      if (words.every((word) => name.includes(word)))
        (name.startsWith(words[0]!) ? starting : holding).push(this.pack.members[index]!);
    }
    return [...starting, ...holding].slice(0, most);
  }
}

/** Someone on site, with the key of each record that says so. */
export interface Arrival extends Pick<Heard, 'at' | 'is_minor' | 'is_member'> {
  name: string;
  keys: string[];
}

/** Who is signed in, as far as this device knows: by a member's id, or by the key of a newcomer's record. */
export function arrivalsOf(roll: Roll, desk: Desk, made: Made[]): Map<string, Arrival> {
  const own = made.filter(({ state }) => state !== 'refused').map(({ record }) => record);
  const records = [...new Map([...own, ...desk.heard].map((record) => [record.key, record])).values()];
  const undone = new Set(records.map(({ undoes }) => undoes));
  const arrivals = new Map<string, Arrival>();
  for (const { key, kind, at, member_id, name, is_minor = false, is_member = false } of records) {
    if (kind !== 'sign_in' || undone.has(key)) continue;
    const person = roll.get(member_id as string) ?? desk.fresh[member_id ?? '']?.person;
    const id = String(person?.id ?? member_id ?? key);
    const earlier = arrivals.get(id);
    arrivals.set(id, {
      ...{ name: person?.name ?? name ?? 'A new member', is_minor, is_member },
      at: earlier && earlier.at < at ? earlier.at : at,
      keys: [...(earlier?.keys ?? []), key],
    });
  }
  return arrivals;
}

export const inGoodStanding = ({ lapsed, standing_until }: Person, now: Date): boolean =>
  !lapsed && !(standing_until && new Date(standing_until) <= now);

export const isMemberOn = ({ member, member_until }: Person, day: string): boolean =>
  Boolean(member) && day <= (member_until ?? day);
