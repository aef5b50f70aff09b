import { type GridCondition, type GridExpression, invalid, type Sql, sql, unsafeContent } from '@chancery/platform';
import type { OpenGrid } from '../grids';
import { conditionSql } from './condition-sql';

const MOST_LEVELS = 10;
export const MOST_CONDITIONS = 200;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Checks the shape. `{field: 'a', path: '$.b'}` is another spelling of the field `a.b`. */
export function readCondition(given: unknown): GridCondition {
  const { field, operator, value, path = '$', ...rest } = isRecord(given) ? given : ({} as Record<string, unknown>);
  if (typeof field !== 'string' || typeof operator !== 'string')
    throw invalid('A condition needs a field and an operator.');
  if (typeof path !== 'string' || !/^\$($|[.[])/.test(path)) throw invalid('A path starts with $, as $.a.b does.');
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw invalid(`A condition has no part named ${unknown.slice(0, 50)}.`);
  const fault = unsafeContent([field, path, value]);
  if (fault) throw invalid(`A condition ${fault}.`);
  return { field: field + path.slice(1), operator, value };
}

/** Checks the shape and size of a tree. */
export function readExpression(given: unknown): GridExpression {
  let conditions = 0;
  const read = (node: unknown, level: number): GridExpression => {
    const isGroup = isRecord(node) && ('conditions' in node || 'type' in node);
    // An empty group counts too, or a flood of them would pass.
    if (!(isGroup && Array.isArray(node.conditions) && node.conditions.length) && ++conditions > MOST_CONDITIONS) {
      throw invalid(`An expression may hold at most ${MOST_CONDITIONS} conditions.`);
    }
    if (!isGroup) return readCondition(node);
    if (level > MOST_LEVELS) throw invalid(`An expression may be nested at most ${MOST_LEVELS} levels deep.`);
    const type = typeof node.type === 'string' && node.type.toUpperCase();
    if ((type !== 'AND' && type !== 'OR') || !Array.isArray(node.conditions)) {
      throw invalid('A group needs a type, AND or OR, and a list of conditions.');
    }
    return { type, conditions: node.conditions.map((inner) => read(inner, level + 1)) };
  };
  return read(given, 1);
}

/** The tree without the conditions that fail the test, and without the groups that this empties. */
export function prune(node: GridExpression, keep: (condition: GridCondition) => boolean): GridExpression | null {
  if ('field' in node) return keep(node) ? node : null;
  const conditions = node.conditions.flatMap((inner) => prune(inner, keep) ?? []);
  return conditions.length ? { type: node.type, conditions } : null;
}

export function expressionSql(open: OpenGrid, node: GridExpression): Sql {
  if ('field' in node) return conditionSql(open.column(node.field), node, open.actor.calendar);
  return (node.type === 'AND' ? sql.and : sql.or)(...node.conditions.map((inner) => expressionSql(open, inner)));
}
