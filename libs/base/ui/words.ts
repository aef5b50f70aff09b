export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).replaceAll('_', ' ');

export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;

const FOLDS: Record<string, string> = { þ: 'th', æ: 'ae', ø: 'o', ß: 'ss', ł: 'l' };

const fold = (text: string, eth: string) =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}'’‘`´ʼ]/gu, '')
    .replaceAll('ð', eth)
    .replace(/[þæøßł]/g, (letter) => FOLDS[letter]!);

/** The two halves of `matchesName`, for a long list whose names are folded once. */
export const foldedForSearch = (name: string): string =>
  fold(name, 'd') + (/ð/i.test(name) ? `\n${fold(name, 'th')}` : '');
export const searchWords = (search: string): string[] => fold(search, 'd').split(/\s+/).filter(Boolean);

/** Search among names that are already in the browser, folded as the server folds them. */
export function matchesName(name: string, search: string): boolean {
  const folded = foldedForSearch(name);
  return searchWords(search).every((word) => folded.includes(word));
}

const FIELD_LABELS: Record<string, string> = { sca_name: 'SCA name', email_address: 'E-mail', zip: 'Postcode' };

/** An API field's name as people read it: `membership_expires_on` is "Membership ends". */
export const fieldLabel = (key: string): string =>
  FIELD_LABELS[key] ??
  sentenceCase(
    key
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .replace(/_expires_on$/, '_ends')
      .replace(/_(id|at)$/, ''),
  );
