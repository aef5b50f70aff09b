// How the gate learns what a command wrote, whatever code wrote it. A trigger sends one notice for each row, which
// arrives with the statement's own answer. So a command that writes no such row pays nothing.

const NOTICE = 'CH001';

export interface PowerWatch {
  /** The integer column that names a row. */
  key?: string;
  /** The columns that hold the ids of the members whose power the row bears on. */
  members?: string[];
  /** An update counts if it changes one of these. */
  columns?: string[];
  /** An update counts if it empties or fills one of these. */
  filled?: string[];
  /** Further conditions on `OLD` and `NEW`, each under the name that the gate hears for it. */
  when?: Record<string, string>;
  /** Whether adding and deleting a row count. Both do, unless this says otherwise; a string is a condition. */
  insert?: boolean | string;
  delete?: boolean | string;
}

/** For a migration: sends every command that writes to this table, in a way that bears on power, through the gate. */
export function watchedByGate(table: string, watch: PowerWatch): string {
  const {
    key = 'id',
    members = [],
    columns = [],
    filled = [],
    when = {},
    insert = true,
    delete: remove = true,
  } = watch;
  const changes = [
    ...columns.map((name) => [name, `OLD.${name} IS DISTINCT FROM NEW.${name}`]),
    ...filled.map((name) => [name, `(COALESCE(OLD.${name}, '') = '') <> (COALESCE(NEW.${name}, '') = '')`]),
    ...Object.entries(when),
  ];
  const list = (items: string[]) => (items.length ? `concat_ws(',', ${items.join(', ')})` : `''`);
  const trigger = (event: string, condition?: string | true) =>
    `CREATE OR REPLACE TRIGGER tell_gate_on_${event} AFTER ${event} ON ${table} FOR EACH ROW
      ${typeof condition === 'string' ? `WHEN (${condition})` : ''} EXECUTE FUNCTION tell_gate_of_${table}();`;
  // INFO is the one level that reaches the client whatever `client_min_messages` says.
  return `CREATE OR REPLACE FUNCTION tell_gate_of_${table}() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      RAISE INFO USING ERRCODE = '${NOTICE}', MESSAGE = concat_ws(' ', TG_TABLE_NAME, COALESCE(NEW.${key}, OLD.${key}),
        ${list(members.flatMap((name) => [`OLD.${name}`, `NEW.${name}`]))},
        CASE WHEN TG_OP = 'UPDATE' THEN ${list(changes.map(([name, test]) => `CASE WHEN ${test} THEN '${name}' END`))}
          ELSE TG_OP END);
      RETURN NULL;
    END $$;
    ${insert ? trigger('insert', insert) : ''}
    ${changes.length ? trigger('update', changes.map(([, test]) => `(${test})`).join(' OR ')) : ''}
    ${remove ? trigger('delete', remove) : ''}`;
}

export interface Notice {
  code?: string;
  message?: string;
}

/** The rows that one transaction has written in watched tables. */
export class PowerWrites {
  private readonly rows = new Map<string, Map<number, string>>();
  private readonly holders = new Map<string, Set<number>>();

  get tables(): string[] {
    return [...this.rows.keys()];
  }

  readonly hear = ({ code, message = '' }: Notice): void => {
    if (code !== NOTICE) return;
    const [table = '', key, members = '', changed = ''] = message.split(' ');
    if (!this.rows.has(table)) {
      this.rows.set(table, new Map());
      this.holders.set(table, new Set());
    }
    const rows = this.rows.get(table)!;
    const earlier = rows.get(Number(key));
    rows.set(Number(key), earlier ? `${earlier},${changed}` : changed);
    for (const id of members.split(',')) if (id) this.holders.get(table)!.add(Number(id));
  };

  /** The keys of the rows written; with `columns`, only of those in which one of them changed. */
  keys(table: string, ...columns: string[]): number[] {
    const all = [...(this.rows.get(table)?.keys() ?? [])];
    return columns.length ? all.filter((key) => this.changed(table, key).some((name) => columns.includes(name))) : all;
  }

  /** The watched columns that changed in a row, and `INSERT` or `DELETE` where that happened. */
  changed(table: string, key: number): string[] {
    return this.rows.get(table)?.get(key)?.split(',') ?? [];
  }

  /** The members whom the rows of these tables bear on. */
  members(tables = this.tables): Set<number> {
    return new Set(tables.flatMap((table) => [...(this.holders.get(table) ?? [])]));
  }

  clear(): void {
    this.rows.clear();
    this.holders.clear();
  }
}
