import { Grid } from '@chancery/grid-views/web';
import type { SlotProps } from '@chancery/ui';

export default function BranchTerms({ record }: SlotProps<'branch.tabs'>) {
  return (
    <Grid
      gridKey="Officers.member.main"
      name="terms"
      locked={{ branch_id: record.id }}
      empty="Nobody has held an office here."
    />
  );
}
