import pg from 'pg';

/** A value that is written out for a statement that is planned each time, and is a parameter in one that is prepared. */
export class Shared {
  constructor(
    readonly written: string,
    /** Its SQL, given a function that makes a value a parameter. */
    readonly prepared: (parameter: (value: unknown) => string) => string,
  ) {}
}

/** A piece of SQL with its values kept apart. Pieces nest; values always travel as parameters. */
export class Sql {
  constructor(
    private readonly strings: readonly string[],
    private readonly parts: readonly unknown[],
  ) {}

  compile(): { text: string; values: unknown[] } {
    const values: unknown[] = [];
    return { text: this.render((part) => (part instanceof Shared ? part.written : `$${values.push(part)}`)), values };
  }

  /**
   * For a prepared statement, which all readers share at all times. PostgreSQL plans anew on every call for as long as it
   * thinks that the values help, so instants and small reaches are hidden from it in subqueries.
   */
  compileShared(): { text: string; values: unknown[] } {
    const values: unknown[] = [];
    const parameter = (value: unknown) => `$${values.push(value)}`;
    const written = new Map<unknown, string>();
    const once = (key: unknown, write: () => string) => written.get(key) ?? written.set(key, write()).get(key)!;
    const text = this.render((part) => {
      if (part instanceof Shared) return once(part, () => part.prepared(parameter));
      return part instanceof Date ? once(part, () => `(SELECT ${parameter(part)}::timestamptz)`) : parameter(part);
    });
    return { text, values };
  }

  private render(write: (part: unknown) => string): string {
    let text = this.strings[0]!;
    for (let index = 0; index < this.parts.length; index++) {
      const part = this.parts[index];
      text += (part instanceof Sql ? part.render(write) : write(part)) + this.strings[index + 1]!;
    }
    return text;
  }
}

type Condition = Sql | false | null | undefined | '' | 0;

export function sql(strings: TemplateStringsArray, ...parts: unknown[]): Sql {
  return new Sql(strings, parts);
}

/** Text that the code wrote. Never pass what a user typed. */
sql.raw = (text: string): Sql => new Sql([text], []);

/** Text that seldom changes, such as a setting, and whose rarity the plan of a prepared statement must know. It is quoted. */
sql.constant = (text: string): Sql => sql.raw(pg.escapeLiteral(text));

sql.identifier = (name: string): Sql => sql.raw(`"${name.replaceAll('"', '""')}"`);

sql.join = (parts: readonly Sql[], separator = ', '): Sql =>
  new Sql(parts.length ? ['', ...parts.slice(1).map(() => separator), ''] : [''], parts);

function combine(conditions: Condition[], operator: string, whenNone: string): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql).map((condition) => sql`(${condition})`);
  return present.length ? sql`(${sql.join(present, operator)})` : sql.raw(whenNone);
}

/** Falsy conditions are left out, so that `query.type && sql`…`` reads as an optional filter. */
sql.and = (...conditions: Condition[]): Sql => combine(conditions, ' AND ', 'TRUE');
sql.or = (...conditions: Condition[]): Sql => combine(conditions, ' OR ', 'FALSE');

/** Orders accented names among their plain neighbours. */
export const inNameOrder = (column: string): Sql => sql.raw(`${column} COLLATE "und-x-icu"`);

/** Whether a folded column (see `name_key` in the platform's migration) holds every word of the search. */
export function matchesName(folded: Sql, search: string): Sql {
  const words = search.split(/\s+/).filter(Boolean).slice(0, 10);
  return sql.and(...words.map((word) => sql`${folded} LIKE name_pattern(${word})`));
}
