import type { UseFormReturnType } from '@mantine/form';
import { useEffect, useEffectEvent, useState } from 'react';
import { bothChanges, type ByField, byField, type Clash, same } from './changes';

export type Side = 'mine' | 'theirs' | 'both';

export interface Dispute {
  name: string;
  values: Partial<Record<Side, unknown>>;
  chosen?: Side;
}

/** Keeps the values that a form began from, against which its changes are measured, and the clashes to be settled. */
export function useEdit(form: UseFormReturnType<ByField>, initial: object, follows: boolean) {
  const [start, setStart] = useState(() => byField(initial));
  const [theirs, setTheirs] = useState<ByField>({});
  const [choices, setChoices] = useState<Record<string, { side: Side; among: Dispute['values'] }>>({});
  const mine = byField(form.values);

  // A field that the user has touched keeps its start, so that reading the record again cannot hide a clash.
  const followUntouched = useEffectEvent(() => {
    const moved = Object.entries(byField(initial)).filter(
      ([name, value]) => !(name in theirs) && same(mine[name], start[name]) && !same(value, start[name]),
    );
    for (const [name, value] of moved) form.setFieldValue(name, value);
    if (moved.length) setStart({ ...start, ...Object.fromEntries(moved) });
  });
  const read = follows && JSON.stringify(initial);
  useEffect(() => {
    if (read) followUntouched();
  }, [read]);

  const disputes = Object.entries(theirs).map(([name, value]): Dispute => {
    const both = bothChanges(start[name], mine[name], value);
    const values = { mine: mine[name], theirs: value, ...(both && { both }) };
    // A choice stands only while the values do, so that what is typed after it is not dropped.
    return { name, values, chosen: same(choices[name]?.among, values) ? choices[name]!.side : undefined };
  });
  const settled = Object.fromEntries(disputes.map(({ name, values, chosen = 'mine' }) => [name, values[chosen]]));

  return {
    disputes,
    settled,
    start: { ...start, ...theirs },
    choose: ({ name, values }: Dispute, side: Side) => setChoices({ ...choices, [name]: { side, among: values } }),
    clashed: (clash: Clash) => setTheirs({ ...theirs, ...clash.theirs }),
    saved() {
      for (const [name, value] of Object.entries(settled)) form.setFieldValue(name, value);
      setStart({ ...mine, ...settled });
      setTheirs({});
    },
  };
}
