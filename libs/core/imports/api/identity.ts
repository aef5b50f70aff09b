import type { Member } from '@chancery/members/api';

type Details = Partial<Member>;

/** Spreadsheet programs drop leading zeros. */
export const numberKey = (number: string): string => number.toLowerCase().replace(/^0+(?=\d)/, '');

const folded = (name: string) =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

/** "Agatha" and "Agatha of the Hills" are one name, as are "Tim" and "Timothy". */
const alike = (one: string, other: string) =>
  folded(one).startsWith(folded(other)) || folded(other).startsWith(folded(one));

const SIGNS = ['sca_name', 'first_name', 'last_name', 'membership_number', 'birth_year'] as const;
export type Sign = (typeof SIGNS)[number];

function agrees(sign: Sign, known: string, given: string): boolean {
  if (sign === 'membership_number') return numberKey(known) === numberKey(given);
  return sign === 'birth_year' ? known === given : alike(known, given);
}

export interface Likeness {
  /** What tells people apart, and is not as on the record. */
  differing: Sign[];
  /** One change is a correction or a new name. Two, or a first name that nothing else vouches for, are someone else. */
  someoneElse: boolean;
}

export function likeness(member: Member, given: Details): Likeness {
  const compared = SIGNS.filter((sign) => member[sign] && given[sign]);
  const differing = compared.filter((sign) => !agrees(sign, String(member[sign]), String(given[sign])));
  // Relatives share a surname, so it vouches for nobody.
  const vouched = compared.some((sign) => sign !== 'last_name' && !differing.includes(sign));
  return { differing, someoneElse: differing.length > 1 || (differing.includes('first_name') && !vouched) };
}

/** For a reader who may not see private details: the answer must not depend on them, or it would confirm a guess. */
export function publicLikeness(member: Member, given: Details): Likeness {
  const { differing } = likeness(member, { sca_name: given.sca_name });
  return { differing, someoneElse: differing.length > 0 && SIGNS.some((sign) => sign !== 'sca_name' && given[sign]) };
}

export function sharesName(member: Member, given: Details): boolean {
  const same = (sign: 'sca_name' | 'first_name' | 'last_name') =>
    Boolean(member[sign] && given[sign]) && folded(member[sign]!) === folded(given[sign]!);
  return same('sca_name') || (same('first_name') && same('last_name'));
}

/** A son may have his father's legal name, but not his year of birth. */
export const areNamesakes = (one: Details, other: Details): boolean =>
  Boolean(one.birth_year && other.birth_year && one.birth_year !== other.birth_year) &&
  !(one.sca_name && other.sca_name && folded(one.sca_name) === folded(other.sca_name));

/** The SCA name is the same, nothing differs, and more than a name agrees: a first name, a number or a birth. */
export const isSurely = (member: Member, given: Details): boolean =>
  folded(member.sca_name) === folded(given.sca_name ?? '') &&
  !likeness(member, given).differing.length &&
  Boolean(
    (member.first_name && given.first_name) ||
    (member.membership_number && given.membership_number) ||
    (member.birth_year && given.birth_year),
  );

/** Leaves out a code that is the record's own, after a spreadsheet took it for an amount and dropped its zeros or dashes. */
export function withoutWornCodes(member: Member, given: Details): Details {
  const kept = { ...given };
  for (const field of ['membership_number', 'zip', 'phone_number'] as const) {
    const [known, code] = [member[field], given[field]];
    if (!known || !code || code.length >= known.length || !/^\d+$/.test(code)) continue;
    if (numberKey(known.replace(/[-+(). ]/g, '')) === numberKey(code)) kept[field] = known;
  }
  return kept;
}

/** The names by which a row and a record can be the same person. */
export const nameKeys = ({ sca_name, first_name, last_name }: Details): string[] => [
  ...(sca_name ? [`sca ${folded(sca_name)}`] : []),
  ...(first_name ? [`legal ${folded(first_name)} ${folded(last_name ?? '')}`] : []),
];
