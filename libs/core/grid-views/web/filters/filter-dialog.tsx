import { useState } from 'react';
import { api } from '@chancery/api-client';
import { FormDialog } from '@chancery/ui';
import type { GridState } from '../grid-state';
import type { GridParts } from '../use-grid';
import { columnNamed, type ConditionGroup, conditionsOf, type Expression } from './conditions';
import { conditionOn, filterable, GroupEditor } from './expression-builder';

/** Leaves out what was begun and not filled in. */
function finished(state: GridState, node: Expression): Expression[] {
  if ('type' in node) {
    const conditions = node.conditions.flatMap((inner) => finished(state, inner));
    return conditions.length ? [{ ...node, conditions }] : [];
  }
  const { field, operator, value } = node;
  if (operator === 'isNull' || operator === 'isNotNull') return [{ field, operator }];
  if (![value].flat().some((one) => one != null && one !== '')) return [];
  // In JSON, 9 is less than 10 only as a number.
  const numeric =
    columnNamed(state, field).type === 'json' && /^[gl]te?$/.test(operator) && !Number.isNaN(Number(value));
  return [numeric ? { ...node, value: Number(value) } : node];
}

function startingFrom(state: GridState): ConditionGroup {
  const conditions = conditionsOf(state);
  const [only] = conditions;
  if (conditions.length === 1 && only && 'type' in only) return only;
  const columns = filterable(state);
  const likely = columns.find(({ has_options }) => has_options) ?? columns[0];
  return { type: 'AND', conditions: only || !likely ? conditions : [conditionOn(likely)] };
}

export default function FilterDialog({ state, control }: GridParts) {
  const [tree, setTree] = useState(() => startingFrom(state));
  async function check() {
    const [group] = finished(state, tree) as ConditionGroup[];
    if (!group) return [];
    // Asking first keeps a mistake here, beside what was typed, rather than in the address.
    await api.get('/grids/{key}', {
      path: { key: state.key },
      query: { view: 'all', limit: 1, expression: JSON.stringify(group) },
    });
    return group.type === 'AND' ? group.conditions : [group];
  }
  return (
    <FormDialog title="Filter" wide initial={{}} submitLabel="Apply" submit={check} onDone={control.filterBy}>
      <GroupEditor state={state} node={tree} onChange={setTree} />
    </FormDialog>
  );
}
