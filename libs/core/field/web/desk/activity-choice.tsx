import { NativeSelect } from '@mantine/core';
import { useUrlState } from '@chancery/ui';
import type { Activity } from './list-verdict';

/** The choice is in the address, so that it outlasts a reload. */
export function useActivity(activities: Activity[]) {
  const [{ activity: id }, set] = useUrlState<'activity'>();
  const activity = activities.length === 1 ? activities[0] : activities.find((one) => one.id === id);
  const choice = (
    <NativeSelect
      className="no-print"
      size="lg"
      aria-label="Activity"
      value={activity?.id ?? ''}
      onChange={(event) => set({ activity: event.currentTarget.value })}
      data={[
        { value: '', label: 'Choose the activity' },
        ...activities.map(({ id: value, name: label }) => ({ value, label })),
      ]}
    />
  );
  return [activity, choice] as const;
}
