export interface Token {
  /** `text` is in single quotes; `name` is in backticks or double quotes. */
  kind: 'word' | 'text' | 'name' | 'mark' | 'comment' | 'space';
  value: string;
  end: number;
}

const ESCAPES: Record<string, string> = { 0: '\0', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', Z: '\x1a' };
export const unescaped = (letter: string): string => ESCAPES[letter] ?? letter;

const SPACE = /\s+/y;
const WORD = /[\w$\u0080-\uffff]+/y;
const DOLLAR_QUOTE = /\$\w*\$/y;
const STOPS: Record<string, RegExp> = { "'": /['\\]/g, '"': /["\\]/g, '`': /`/g };

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function quoted(text: string, start: number, backslashes: boolean): Token | undefined {
  const quote = text[start]!;
  const stops = STOPS[quote]!;
  let value = '';
  for (let at = start + 1; ;) {
    stops.lastIndex = at;
    const stop = stops.exec(text)?.index;
    if (stop === undefined) return undefined;
    value += text.slice(at, stop);
    const next = text[stop + 1];
    if (text[stop] === quote && next !== quote) return { kind: quote === "'" ? 'text' : 'name', value, end: stop + 1 };
    const literal = text[stop] === '\\' && !backslashes;
    value += literal ? '\\' : unescaped(next ?? '');
    at = stop + (literal ? 1 : 2);
  }
}

function through(text: string, start: number, from: number, closer: string, kind: Token['kind']): Token | undefined {
  const close = text.indexOf(closer, from);
  return close < 0 ? undefined : { kind, value: text.slice(start, close), end: close + closer.length };
}

/** The token that starts here, or nothing if it does not close within the text. */
export function tokenAt(text: string, at: number, postgres: boolean): Token | undefined {
  const [first, second] = [text[at]!, text[at + 1]];
  if (first === ',' || first === '(' || first === ')') return { kind: 'mark', value: first, end: at + 1 };
  if (first in STOPS) return quoted(text, at, !postgres);
  if (postgres && (first === 'E' || first === 'e') && second === "'") return quoted(text, at + 1, true);
  // A line that starts with a backslash is an order to psql, such as \connect.
  if ((first === '-' && second === '-') || first === '#' || first === '\\')
    return through(text, at, at, '\n', 'comment');
  if (first === '/' && second === '*') return through(text, at, at + 2, '*/', 'comment');
  const tag = postgres && first === '$' && matchAt(DOLLAR_QUOTE, text, at);
  if (tag) return through(text, at + tag.length, at + tag.length, tag, 'text');
  const word = matchAt(WORD, text, at);
  if (word) return { kind: 'word', value: word, end: at + word.length };
  const space = matchAt(SPACE, text, at);
  return space ? { kind: 'space', value: '', end: at + space.length } : { kind: 'mark', value: first, end: at + 1 };
}
