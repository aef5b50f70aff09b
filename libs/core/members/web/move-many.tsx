import { BranchField } from '@chancery/branches/web';
import { BulkDialog } from '@chancery/grid-views/web';
import type { SlotProps } from '@chancery/ui';

export default function MoveMany({ record }: SlotProps<'grid.dialogs'>) {
  return (
    <BulkDialog record={record}>
      <BranchField name="branch_id" label="New home branch" required only={(branch) => branch.can_have_members} />
    </BulkDialog>
  );
}
