import {
  addDays,
  type Calendar,
  type GridColumn,
  type GridCondition,
  invalid,
  isDay,
  isInstant,
  raise,
  type Sql,
  sql,
  unsafeContent,
} from '@chancery/platform';
import {
  dayOf,
  FOUND_NUMBER,
  FOUND_TEXT,
  foundBy,
  inNameOrder,
  isDated,
  isNumeric,
  isTextual,
  masked,
  textOf,
  valueOf,
} from './column-sql';

const ORDERINGS = { gt: '>', gte: '>=', lt: '<', lte: '<=' };
type Ordering = keyof typeof ORDERINGS;
const EQUALITY = ['eq', 'neq', 'in', 'notIn', 'isNull', 'isNotNull'];
const FRAGMENTS = ['contains', 'startsWith', 'endsWith'];
const PATH_OPERATORS = [...EQUALITY, ...Object.keys(ORDERINGS), ...FRAGMENTS, 'dateRange'];
export const OPERATORS = [...PATH_OPERATORS, 'within'];

const OPPOSITES = new Map([['neq', 'eq'], ['notIn', 'in'], ['isNull', 'isNotNull']]); // prettier-ignore
const TRUTHS = new Map([['true', true], ['yes', true], ['1', true], ['false', false], ['no', false], ['0', false]]); // prettier-ignore
const MOST_VALUES = 500;

export function operatorsOf(column: GridColumn): string[] {
  if (column.filterable === false) return [];
  if (column.type === 'boolean') return EQUALITY;
  if (column.type === 'relation') return [...(column.within ? ['within'] : []), ...EQUALITY, ...FRAGMENTS];
  if (column.path) return PATH_OPERATORS;
  return [
    ...EQUALITY,
    ...Object.keys(ORDERINGS),
    ...(isTextual(column) ? FRAGMENTS : isDated(column) ? ['dateRange'] : []),
  ];
}

/** Checks one condition and writes it. The three negative operators match exactly the rows that their opposites do not. */
export function conditionSql(column: GridColumn, { operator, value }: GridCondition, calendar: Calendar): Sql {
  if (!OPERATORS.includes(operator))
    throw invalid(`There is no operator ${operator.slice(0, 50)}. Use one of: ${OPERATORS.join(', ')}.`);
  if (!operatorsOf(column).includes(operator))
    throw invalid(`The operator ${operator} does not apply to ${column.key}.`);
  const opposite = OPPOSITES.get(operator);
  const test = new ColumnTest(column, calendar).write(opposite ?? operator, value);
  const holds = column.path ? sql`EXISTS (SELECT FROM ${foundBy(column)} WHERE ${test})` : test;
  return opposite ? sql`(${holds}) IS NOT TRUE` : holds;
}

class ColumnTest {
  private readonly value: Sql;
  private readonly text: Sql;

  constructor(
    private readonly column: GridColumn,
    private readonly calendar: Calendar,
  ) {
    this.value = column.path ? FOUND_TEXT : valueOf(column);
    this.text = column.path ? FOUND_TEXT : textOf(column);
  }

  write(operator: string, given: unknown): Sql {
    if (operator === 'isNotNull') return this.isPopulated();
    if (operator === 'eq') return this.isOneOf([given]);
    if (operator === 'in') return this.isOneOf(this.readList(given));
    if (operator === 'within')
      return masked(this.column, this.column.within!(this.readList([given].flat()).map((id) => this.readText(id))));
    if (operator === 'dateRange') return this.isWithin(given);
    if (!FRAGMENTS.includes(operator)) return this.compares(operator as Ordering, given);
    const fragment = this.readText(given);
    if (operator === 'contains') return sql`name_key(${this.text}) LIKE name_pattern(${fragment})`;
    const pattern =
      operator === 'startsWith' ? sql`substr(name_pattern(${fragment}), 2)` : sql`left(name_pattern(${fragment}), -1)`;
    return sql`fold_name(${this.text}) LIKE ${pattern}`;
  }

  private isPopulated(): Sql {
    if (this.column.type === 'json' && !this.column.path) return sql`${this.text} NOT IN ('{}', '[]', 'null')`;
    return isTextual(this.column) ? sql`${this.value}::text <> ''` : sql`${this.value} IS NOT NULL`;
  }

  private isOneOf(list: unknown[]): Sql {
    const { column, value } = this;
    if (isDated(column)) {
      if (list.length === 1) return sql.and(this.compares('gte', list[0]), this.compares('lte', list[0]));
      return sql`${dayOf(column, this.calendar.zone)} = ANY(${list.map((day) => this.readDay(day))}::date[])`;
    }
    if (isNumeric(column)) return sql`${value} = ANY(${list.map((one) => this.readNumber(one))}::numeric[])`;
    if (column.type === 'boolean') {
      return sql`${value} = ANY(${list.map((one) => TRUTHS.get(this.readText(one).toLowerCase()) ?? this.refuse('true or false'))}::boolean[])`;
    }
    const texts = list.map((one) => this.readText(one));
    if (column.pointsAt) return masked(column, column.pointsAt(texts));
    if (column.type === 'relation') return sql`${value}::text = ANY(${texts}::text[])`;
    const options: string[] = Array.isArray(column.options) && !column.display ? column.options : [];
    const chosen = texts.map((text) => options.find((option) => option.toLowerCase() === text.toLowerCase()));
    if (chosen.length && chosen.every((option) => option !== undefined)) {
      const quick = (option: string) =>
        column.whereIs?.[option] && sql.and(column.visibleWhere, column.whereIs[option]);
      const rest = chosen.filter((option) => !quick(option));
      return sql.or(...chosen.map(quick), rest.length && sql`${this.text} = ANY(${rest}::text[])`);
    }
    return sql`lower(${inNameOrder(this.text)}) = ANY(${texts.map((text) => text.toLowerCase())}::text[])`;
  }

  private isWithin(given: unknown): Sql {
    if (!Array.isArray(given) || given.length !== 2)
      return this.refuse('a first and a last date, of which either may be null');
    const bound = (ordering: Ordering, day: unknown) => day !== null && day !== '' && this.comparesDay(ordering, day);
    return sql.and(bound('gte', given[0]), bound('lte', given[1]));
  }

  private compares(ordering: Ordering, given: unknown): Sql {
    const { column } = this;
    const sign = sql.raw(ORDERINGS[ordering]);
    if (isDated(column) || (column.path && /^today\b/.test(String(given)))) return this.comparesDay(ordering, given);
    if (isNumeric(column)) return sql`${this.value} ${sign} ${this.readNumber(given)}::numeric`;
    if (column.path && typeof given === 'number')
      return sql`${FOUND_NUMBER} ${sign} ${this.readNumber(given)}::numeric`;
    return sql`${inNameOrder(this.text)} ${sign} ${this.readText(given)}::text`;
  }

  /** Days become instants on this side, so that an index on the column still serves. */
  private comparesDay(ordering: Ordering, given: unknown): Sql {
    const {
      value,
      calendar,
      column: { type, path },
    } = this;
    const sign = sql.raw(ORDERINGS[ordering]);
    if (path) return sql`substring(${value} FROM '^\\d{4}-\\d\\d-\\d\\d') ${sign} ${this.readDay(given)}::text`;
    if (type === 'date') return sql`${value} ${sign} ${this.readDay(given)}::date`;
    const later = ordering.startsWith('g');
    let test: Sql;
    if (isInstant(given)) test = sql`${value} ${sign} ${calendar.startOf(given)}::timestamptz`;
    else {
      const day = this.readDay(given);
      const edge = ordering === 'gte' || ordering === 'lt' ? calendar.startOf(day) : calendar.endOf(day);
      // An end at midnight belongs to the day before it.
      const side = type === 'end' ? (later ? '>' : '<=') : later ? '>=' : '<';
      test = sql`${value} ${sql.raw(side)} ${edge}::timestamptz`;
    }
    return type === 'end' && later ? sql`(${test} OR ${value} IS NULL)` : test;
  }

  private readList(given: unknown): unknown[] {
    return Array.isArray(given) && given.length <= MOST_VALUES
      ? given
      : this.refuse(`a list of at most ${MOST_VALUES} values`);
  }

  private readDay(given: unknown): string {
    // A plus that was not escaped in an address arrives as a space.
    const relative = typeof given === 'string' && /^today(?:([+ -])(\d{1,5}))?$/i.exec(given.trim());
    if (relative) return addDays(this.calendar.today, Number(relative[2] ?? 0) * (relative[1] === '-' ? -1 : 1));
    return isDay(given) ? given : this.refuse('a date such as 2027-06-30, today or today+30');
  }

  private readNumber(given: unknown): number {
    const number = typeof given === 'string' && /^-?\d+(\.\d+)?$/.test(given.trim()) ? Number(given) : given;
    const whole = this.column.type === 'integer';
    return (whole ? Number.isSafeInteger(number) : Number.isFinite(number))
      ? (number as number)
      : this.refuse(whole ? 'a whole number' : 'a number');
  }

  private readText(given: unknown): string {
    const fits =
      ['string', 'number', 'boolean'].includes(typeof given) && String(given).length <= 500 && !unsafeContent(given);
    return fits ? String(given).normalize('NFC') : this.refuse('one value of at most 500 characters');
  }

  private refuse(expected: string): never {
    return raise(invalid(`A condition on ${this.column.key} takes ${expected}.`));
  }
}
