import type { GridCondition, GridExpression } from '@chancery/platform';
import type { UnfitFilter } from '../grid-shapes';
import type { OpenGrid } from '../grids';
import { fitConfig } from './view-config';

const conditionsIn = (node: GridExpression): GridCondition[] =>
  'field' in node ? [node] : node.conditions.flatMap(conditionsIn);

/** The conditions that cannot be asked of this reader's grid, as when a column has gone or changed its type. */
export function unfitFilters(open: OpenGrid, nodes: GridExpression[]): UnfitFilter[] {
  return nodes.flatMap(conditionsIn).flatMap((condition) => {
    const faults: string[] = [];
    fitConfig(open, { filters: [condition] }, faults);
    const { field, value } = condition;
    const label = open.columns.find(({ key }) => key === field)?.label ?? field;
    const values = value == null ? '' : ` (${[value].flat().join(', ').slice(0, 100)})`;
    return faults.map((fault) => ({ field, message: `The filter on ${label}${values} no longer fits. ${fault}` }));
  });
}
