import { useApi } from '@chancery/api-client';
import { sentenceCase } from '@chancery/ui';
import { isDated } from '../cell';
import type { Column, Condition, GridState, Parameters } from '../grid-state';

export type ConditionGroup = { type: 'AND' | 'OR'; conditions: Expression[] };
export type Expression = Condition | ConditionGroup;

const WORDS: Record<string, string> = {
  eq: 'is',
  neq: 'is not',
  in: 'is one of',
  notIn: 'is none of',
  within: 'is in or below',
  contains: 'contains',
  startsWith: 'starts with',
  endsWith: 'ends with',
  gt: 'is more than',
  gte: 'is at least',
  lt: 'is less than',
  lte: 'is at most',
  dateRange: 'is between',
  isNull: 'is empty',
  isNotNull: 'is filled in',
};
const DAY_WORDS: Record<string, string> = {
  gt: 'is after',
  gte: 'is on or after',
  lt: 'is before',
  lte: 'is on or before',
};

export const operatorWords = (column: Column, operator: string) =>
  (isDated(column) && DAY_WORDS[operator]) || WORDS[operator]!;

export const rootOf = (key: string) => key.replace(/[.[].*/, '');
export const isWholeJson = ({ type, key }: Column) => type === 'json' && rootOf(key) === key;

/** `$.a.b` and `a.b` in `info` are both the column `info.a.b`. */
export function pathKey(root: string, path: string): string {
  const steps = path.trim().replace(/^\$/, '');
  return root + (/^($|[.[])/.test(steps) ? steps : `.${steps}`);
}

/** A listed column, or else a path into one. */
export function columnNamed({ columns }: GridState, key: string): Column {
  const unlisted = {
    key,
    label: key,
    type: 'json',
    operators: Object.keys(WORDS).filter((operator) => operator !== 'within'),
    required: false,
    sortable: true,
    has_options: false,
    has_sub_row: false,
  } as const;
  return columns.find((column) => column.key === key) ?? unlisted;
}

const YES_OR_NO = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

/** The values to choose from, for a column that has them. */
export function useOptions(state: GridState, column: Column) {
  const { data = [] } = useApi(
    '/grids/{key}/options/{column}',
    { path: { key: state.key, column: column.key } },
    { enabled: column.has_options },
  );
  if (column.type === 'boolean') return YES_OR_NO;
  if (!column.has_options) return undefined;
  return column.type === 'badge' ? data.map(({ value, label }) => ({ value, label: sentenceCase(label) })) : data;
}

/** The address's spelling of a filter, if it has one. Anything else belongs in the expression. */
export function asParameters(column: Column, { field, operator, value }: Condition): Parameters | undefined {
  const part = (name: string, given: unknown) => ({ [`filter[${field}][${name}]`]: [given ?? []].flat().map(String) });
  if (operator === 'in' || operator === 'eq') return part('', value);
  if (operator === 'contains') return part('contains', value);
  if (operator === 'isNull' || operator === 'isNotNull') return part('populated', operator === 'isNull' ? 'no' : 'yes');
  if (operator === 'dateRange')
    return { ...part('from', (value as unknown[])[0]), ...part('to', (value as unknown[])[1]) };
  if ((operator === 'gte' || operator === 'lte') && !['string', 'email', 'badge', 'json'].includes(column.type))
    return part(operator === 'gte' ? 'from' : 'to', value);
  return undefined;
}

/** Parameters that make these the grid's only filters, whatever its view chose. */
export function filterParameters(
  state: GridState,
  conditions: Expression[],
  cleared: string | null,
  viewFields: string[],
): Parameters {
  const parameters: Parameters = {};
  const rest: Expression[] = [];
  for (const node of conditions) {
    const simple = 'field' in node && asParameters(columnNamed(state, node.field), node);
    if (simple && !Object.keys(simple).some((key) => key in parameters)) Object.assign(parameters, simple);
    else rest.push(node);
  }
  for (const field of viewFields) parameters[`filter[${field}][]`] ??= cleared;
  const expression = rest.length > 1 ? { type: 'AND', conditions: rest } : rest[0];
  return { ...parameters, expression: expression ? JSON.stringify(expression) : cleared };
}

/** The filters and the expression as one list, all of which must hold. */
export function conditionsOf(state: GridState): Expression[] {
  const expression = state.expression as Expression | null;
  if (!expression) return state.filters;
  return [
    ...state.filters,
    ...('type' in expression && expression.type === 'AND' ? expression.conditions : [expression]),
  ];
}
