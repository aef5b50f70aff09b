import { refusal } from '@chancery/platform';
import { cutOff, foreign, MOST_ROW_CHARACTERS, type RowParser, rowTooLarge, type SourceRow } from './source';
import { bracketed, columnsOf, isMark, keyword, tableOf, valueOf } from './sql-statements';
import { type Token, tokenAt, unescaped } from './sql-tokens';

const POSTGRES = /PostgreSQL database (cluster )?dump|standard_conforming_strings|^COPY .* FROM stdin;/m;
/** What the tools write first and last. A file that has the one without the other was cut. */
const OPENING = /^-- (MySQL|MariaDB) dump|^-- PostgreSQL database dump\s*$|SET @OLD_SQL_MODE/;
const CLOSING = /^-- Dump completed|^-- PostgreSQL database dump complete|SQL_MODE\s*=\s*(IFNULL\()?@OLD_SQL_MODE/;
const ROUTINES = /^DELIMITER\s[\s\S]*?\nDELIMITER\s+;\s*\n/i;
const MOST_TOKENS = 100_000;

const isClause = ([first]: Token[]) => ['ON', 'AS', 'RETURNING'].includes(keyword(first));
const damaged = (table: string) =>
  refusal('DAMAGED', `The dump is damaged among the rows of ${table}. Export it again.`);

const copied = (field: string) => (field === '\\N' ? null : field.replace(/\\(.)/g, (_, letter) => unescaped(letter)));

/** Reads CREATE TABLE, INSERT and COPY from a MySQL, MariaDB or PostgreSQL dump as data. Nothing is ever run. */
export class SqlDump implements RowParser {
  readonly format: string;
  private readonly postgres: boolean;
  private readonly declared = new Map<string, string[]>();
  private database = '';
  private rest = '';
  private tokens: Token[] = [];
  private depth = 0;
  /** The statement whose rows are arriving. */
  private target?: { table: string; columns: string[]; copying: boolean };
  private awaitingEnd = false;
  private locked = false;
  private rows: SourceRow[] = [];

  constructor(opening: string) {
    this.postgres = POSTGRES.test(opening);
    this.format = this.postgres ? 'PostgreSQL dump' : 'MySQL or MariaDB dump';
  }

  feed(more: string, last: boolean): SourceRow[] {
    const text = this.rest + more + (last ? '\n ' : '');
    let at = 0;
    for (let end; at < text.length && (end = this.step(text, at)) !== undefined;) at = end;
    this.rest = text.slice(at);
    if (this.rest.length > MOST_ROW_CHARACTERS) throw rowTooLarge();
    const unfinished = this.rest.trim() || this.tokens.length || this.target || this.awaitingEnd || this.locked;
    // A file with no table at all is foreign rather than cut off, which the caller finds.
    if (last && unfinished && (this.declared.size || this.target || this.awaitingEnd)) throw cutOff();
    return this.rows.splice(0);
  }

  /** Reads one token or line, and returns where it ends, or nothing if more text is needed. */
  private step(text: string, at: number): number | undefined {
    if (this.target?.copying) return this.copyLine(text, at);
    const token = tokenAt(text, at, this.postgres);
    // A token that touches the end of the text may go on in the next piece.
    if (!token || token.end >= text.length) return undefined;
    if (!this.tokens.length && keyword(token) === 'DELIMITER') {
      const routines = ROUTINES.exec(text.slice(at));
      return routines ? at + routines[0].length : undefined;
    }
    // With a terminal attached, as under docker exec -t, the tool's warnings land in the file.
    if (!this.tokens.length && keyword(token) === 'MYSQLDUMP') return text.indexOf('\n', at) + 1 || undefined;
    if (token.kind === 'comment') this.comment(token.value);
    else if (token.kind !== 'space') this.take(token);
    return token.end;
  }

  private comment(text: string): void {
    if (OPENING.test(text)) this.awaitingEnd = true;
    if (CLOSING.test(text)) this.awaitingEnd = false;
    if (text.startsWith('\\connect '))
      this.database = /dbname='(.*)'/.exec(text)?.[1] ?? text.slice(9).trim().replaceAll('"', '');
  }

  private take(token: Token): void {
    if (isMark(token, ';')) return this.endStatement();
    if (
      !this.target &&
      /^VALUES?$/.test(keyword(token)) &&
      !this.depth &&
      /^(INSERT|REPLACE)$/.test(keyword(this.tokens[0]))
    ) {
      return this.begin(this.tokens.splice(0), false);
    }
    if (this.tokens.push(token) > MOST_TOKENS) throw foreign('it is not made of SQL statements');
    if (isMark(token, '(')) this.depth++;
    if (!isMark(token, ')') || --this.depth || !this.target) return;
    // Brackets within a closing clause hold no row.
    if (isClause(this.tokens)) return;
    const tuple = this.tokens.splice(0);
    if (!isMark(tuple[isMark(tuple[0], ',') ? 1 : 0], '(')) throw damaged(this.target.table);
    this.emit(bracketed(tuple).map(valueOf));
  }

  private endStatement(): void {
    const tokens = this.tokens.splice(0);
    const [first, second] = [keyword(tokens[0]), keyword(tokens[1])];
    // Passing over rows that cannot be read would lose them without a word.
    if (this.target && tokens.length && !isClause(tokens)) throw damaged(this.target.table);
    const strayRows =
      isMark(tokens[0], '(') || (first !== 'CREATE' && tokens.some((token) => keyword(token) === 'VALUES'));
    if (!this.target && strayRows && this.declared.size) throw damaged([...this.declared.keys()].at(-1)!);
    [this.target, this.depth] = [undefined, 0];
    if (first === 'USE') this.database = tokens[1]?.value ?? '';
    else if (first === 'LOCK' || first === 'UNLOCK') this.locked = first === 'LOCK';
    else if (first === 'COPY' && keyword(tokens.at(-1)) === 'STDIN') this.begin(tokens, true);
    else if (
      first === 'CREATE' &&
      (second === 'TABLE' || keyword(tokens[2]) === 'TABLE' || keyword(tokens[3]) === 'TABLE')
    ) {
      this.declared.set(tableOf(tokens), columnsOf(tokens, this.postgres));
      this.rows.push({ database: this.database, table: tableOf(tokens) });
    }
  }

  private begin(tokens: Token[], copying: boolean): void {
    const table = tableOf(tokens);
    const named = bracketed(tokens).map(([name]) => name?.value.toLowerCase() ?? '');
    const columns = named.length ? named : this.declared.get(table);
    if (!columns)
      throw foreign(`it names no columns for the table ${table.slice(0, 64)}. Dump the structure with the data`);
    this.declared.set(table, this.declared.get(table) ?? columns);
    this.target = { table, columns, copying };
    this.rows.push({ database: this.database, table });
  }

  private copyLine(text: string, at: number): number | undefined {
    const end = text.indexOf('\n', at);
    if (end < 0) return undefined;
    const line = text.slice(at, end).replace(/\r$/, '');
    if (line === '\\.') this.target = undefined;
    // A row is never the last line, so one that may be is held back: it could be cut short.
    else if (text.length - end <= 2) return undefined;
    else if (line) this.emit(line.split('\t').map(copied));
    return end + 1;
  }

  private emit(values: (string | null)[]): void {
    const { table, columns } = this.target!;
    if (values.length !== columns.length)
      throw foreign(`a row of ${table} has ${values.length} values for ${columns.length} columns`);
    this.rows.push({
      database: this.database,
      table,
      values: Object.fromEntries(columns.map((name, index) => [name, values[index]])),
    });
  }
}
