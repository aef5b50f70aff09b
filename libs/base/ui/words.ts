export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).replaceAll('_', ' ');

export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${amount.toLocaleString('en-US')} ${amount === 1 ? one : many}`;

const FOLDS: Record<string, string> = { þ: 'th', æ: 'ae', ø: 'o', ß: 'ss', ł: 'l' };

/** Search among names that are already in the browser, folded as the server folds them. */
export function matchesName(name: string, search: string): boolean {
  const fold = (text: string, eth: string) =>
    text
      .toLowerCase()
      .normalize('NFD')
      .replace(/[\p{M}'’‘`´ʼ]/gu, '')
      .replaceAll('ð', eth)
      .replace(/[þæøßł]/g, (letter) => FOLDS[letter]!);
  const folded = `${fold(name, 'd')}\n${fold(name, 'th')}`;
  return fold(search, 'd')
    .split(/\s+/)
    .every((word) => folded.includes(word));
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
