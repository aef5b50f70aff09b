const FOLDS: Record<string, string> = { þ: 'th', ð: 'd', æ: 'ae', ø: 'o', ß: 'ss', ł: 'l' };

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}'’‘`´ʼ]/gu, '')
    .replace(/[þðæøßł]/g, (letter) => FOLDS[letter]!)
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);

/** `matchesName` for text that is already in memory. */
export function holdsWords(text: string, search: string, where: 'anywhere' | 'at a start' = 'anywhere'): boolean {
  const held = wordsOf(text);
  return wordsOf(search).every((word) =>
    held.some((one) => (where === 'anywhere' ? one.includes(word) : one.startsWith(word))),
  );
}
