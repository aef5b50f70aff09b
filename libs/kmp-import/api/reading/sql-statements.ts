import type { Token } from './sql-tokens';

export const isMark = (token: Token | undefined, mark: string): boolean =>
  token?.kind === 'mark' && token.value === mark;
export const keyword = (token?: Token): string => (token?.kind === 'word' ? token.value.toUpperCase() : '');

/** The comma-separated parts inside the first pair of brackets. */
export function bracketed(tokens: Token[]): Token[][] {
  const parts: Token[][] = [];
  let depth = 0;
  for (const token of tokens) {
    if (isMark(token, ')') && --depth === 0) break;
    if (depth === 1 && isMark(token, ',')) parts.push([]);
    else if (depth) parts.at(-1)!.push(token);
    if (isMark(token, '(') && depth++ === 0) parts.push([]);
  }
  return parts;
}

/** The last name before the column list, which leaves out any schema. */
export function tableOf(tokens: Token[]): string {
  const end = tokens.findIndex((token) => isMark(token, '(') || keyword(token) === 'FROM');
  return (end < 0 ? tokens : tokens.slice(0, end)).at(-1)?.value.toLowerCase() ?? '';
}

const CONSTRAINTS = ['PRIMARY', 'UNIQUE', 'CONSTRAINT', 'FOREIGN', 'CHECK'];
/** PostgreSQL lets a column have one of these names without quotes. */
const MYSQL_INDEXES = ['KEY', 'INDEX', 'FULLTEXT', 'SPATIAL'];

export function columnsOf(tokens: Token[], postgres: boolean): string[] {
  const others = postgres ? CONSTRAINTS : [...CONSTRAINTS, ...MYSQL_INDEXES];
  return bracketed(tokens).flatMap(([first]) =>
    first && !others.includes(keyword(first)) ? [first.value.toLowerCase()] : [],
  );
}

/** A literal as text. Whatever stands around it, such as `_binary` or `::json`, is passed over. */
export function valueOf(tokens: Token[]): string | null {
  const text = tokens.find(({ kind }) => kind === 'text' || kind === 'name');
  if (text) return text.value;
  if (keyword(tokens[0]) === 'NULL' || keyword(tokens[0]) === 'DEFAULT') return null;
  const bare = tokens.map(({ value }) => value).join('');
  return bare.startsWith('0x') ? Buffer.from(bare.slice(2), 'hex').toString() : bare;
}
