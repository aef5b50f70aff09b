import { invalidField } from '@chancery/basics';
import { cleaned } from './cell-text';
import { type ColumnChoices, columnLetters, PROBLEM_HEADER, type SheetColumn, type SheetOptions } from './sheet';

export interface MatchedColumn {
  /** As the file spells it. One that is empty or repeated is told apart by its letter. */
  header: string;
  field: string | null;
  source: 'guessed' | 'remembered' | 'chosen';
}

const headerKey = (header: string) =>
  header
    .slice(0, 200)
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\d]/gu, '');

const PROBLEM_KEY = headerKey(PROBLEM_HEADER);
export const isProblemHeader = (header: string): boolean => headerKey(header) === PROBLEM_KEY;

/** The same for two files with the same headers, in any order and spelling. */
export const headersKey = (cells: string[]): string =>
  cells
    .map(headerKey)
    .filter((key) => key && key !== PROBLEM_KEY)
    .sort()
    .join(' ');

function titlesOf(cells: string[]): string[] {
  const seen = new Set<string>();
  return cells.map((cell, index) => {
    const title = cleaned(cell).slice(0, 80);
    if (!title) return `Column ${columnLetters(index)}`;
    return seen.has(title) ? `${title} (column ${columnLetters(index)})` : (seen.add(title), title);
  });
}

function choiceIn(choices: ColumnChoices = {}): (title: string) => string | null | undefined {
  const exact = new Map(Object.entries(choices));
  const loose = new Map([...exact].map(([header, field]) => [headerKey(header), field]));
  return (title) => (exact.has(title) ? exact.get(title) : loose.get(headerKey(title)));
}

/** Says which field each cell of a header means: by choice, then from memory, then by a known header, then by a synonym. */
export function columnMatcher(columns: Record<string, SheetColumn>, options: SheetOptions) {
  const fields = Object.keys(columns);
  const unknown = Object.values(options.columns ?? {}).find((field) => field && !fields.includes(field));
  if (unknown) throw invalidField('columns', `There is no field “${unknown}”. The fields are: ${fields.join(', ')}.`);
  const named = new Map(fields.flatMap((key) => [key, ...columns[key]!.headers].map((one) => [headerKey(one), key])));
  const synonyms = fields.flatMap((key) => (columns[key]!.synonyms ?? []).map((one) => [headerKey(one), key] as const));
  const chosen = choiceIn(options.columns);

  return (cells: string[]): MatchedColumn[] => {
    const keys = cells.map(headerKey);
    const remembered = choiceIn(options.remembered?.get(headersKey(cells)));
    const matched = titlesOf(cells).map((header): MatchedColumn => ({ header, field: null, source: 'guessed' }));
    const taken = new Set<string | null>();
    const settled = new Set<number>();
    /** Two columns may claim a field in the same round. That is for the user to settle. */
    const round = (source: MatchedColumn['source'], claim: (index: number) => string | null | undefined) => {
      matched.forEach((column, index) => {
        const field = settled.has(index) ? undefined : claim(index);
        if (field === undefined || (field && (taken.has(field) || !fields.includes(field)))) return;
        Object.assign(column, { field: field || null, source });
        settled.add(index);
      });
      for (const { field } of matched) taken.add(field);
    };
    round('chosen', (index) => chosen(matched[index]!.header));
    round('remembered', (index) => remembered(matched[index]!.header));
    round('guessed', (index) => named.get(keys[index]!));
    for (const [synonym, field] of synonyms) {
      const index = keys.indexOf(synonym);
      if (index >= 0) round('guessed', (at) => (at === index ? field : undefined));
    }
    return matched;
  };
}
