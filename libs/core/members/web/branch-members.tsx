import { Grid } from '@chancery/grid-views/web';
import type { SlotProps } from '@chancery/ui';

export default function BranchMembers({ record }: SlotProps<'branch.tabs'>) {
  return (
    <Grid
      gridKey="Members.index.main"
      name="members"
      locked={{ branch_id: record.id }}
      empty="Nobody calls this their home branch yet."
    />
  );
}
