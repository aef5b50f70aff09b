import {
  cutOff,
  foreign,
  MOST_ROW_CHARACTERS,
  type RowParser,
  rowTooLarge,
  type SourceRow,
  type Values,
} from './source';

const NEWEST_VERSION = 2;
const MOST_DEPTH = 64;
const STRUCTURE = /["{}[\]]/g;
const IN_STRING = /["\\]/g;

function parse<T>(text: string): T {
  try {
    return JSON.parse(text);
  } catch {
    throw foreign('its JSON is damaged');
  }
}

function endOfString(text: string, start: number): number | undefined {
  IN_STRING.lastIndex = start + 1;
  for (let stop; (stop = IN_STRING.exec(text)); IN_STRING.lastIndex++) if (stop[0] === '"') return stop.index + 1;
  return undefined;
}

/** Finds the rows in a backup's `{meta, tables: {name: [row, …]}}`, so that each is parsed alone. */
export class JsonPayload implements RowParser {
  readonly format = 'KMP backup';
  private text = '';
  private at = 0;
  private depth = 0;
  /** The latest string at depths 1 and 2: the section, and within `tables` the table. */
  private readonly keys = ['', '', ''];
  /** Where the row or the `meta` that is being read starts. */
  private start?: number;

  feed(more: string, last: boolean): SourceRow[] {
    const text = this.text + more;
    const rows: SourceRow[] = [];
    for (;;) {
      STRUCTURE.lastIndex = this.at;
      const found = STRUCTURE.exec(text);
      this.at = found?.index ?? text.length;
      const end = found && (found[0] === '"' ? endOfString(text, this.at) : this.at + 1);
      if (!end) break;
      if (found[0] !== '"') rows.push(...this.bracket(text, found[0]));
      else if (this.depth <= 2) this.keys[this.depth] = parse(text.slice(this.at, end));
      this.at = end;
    }
    const done = this.start ?? this.at;
    [this.text, this.at, this.start] = [text.slice(done), this.at - done, this.start === undefined ? undefined : 0];
    if (this.text.length > MOST_ROW_CHARACTERS) throw rowTooLarge();
    if (last && this.depth) throw cutOff();
    return rows;
  }

  private bracket(text: string, mark: string): SourceRow[] {
    const [, section, table] = this.keys as [string, string, string];
    const wanted = section === 'tables' ? 4 : section === 'meta' ? 2 : -1;
    if (mark === '{' || mark === '[') {
      if (++this.depth > MOST_DEPTH) throw foreign('its JSON is nested too deeply');
      if (this.depth === wanted && mark === '{') this.start = this.at;
      return section === 'tables' && this.depth === 3 ? [{ database: '', table }] : [];
    }
    if (this.depth-- !== wanted || this.start === undefined) return [];
    const values = parse<Values>(text.slice(this.start, this.at + 1));
    this.start = undefined;
    if (section === 'tables') return [{ database: '', table, values }];
    if (Number(values.version) > NEWEST_VERSION)
      throw foreign(`its payload has version ${Number(values.version)}, and the newest known is ${NEWEST_VERSION}`);
    return [];
  }
}
