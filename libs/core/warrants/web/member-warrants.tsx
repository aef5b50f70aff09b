import { Grid } from '@chancery/grid-views/web';
import type { SlotProps } from '@chancery/ui';
import { WARRANT_ACTIONS } from './warrant-dialogs';

export default function MemberWarrants({ record }: SlotProps<'member.tabs'>) {
  return (
    <Grid
      gridKey="Warrants.member.main"
      name="warrants"
      locked={{ member_id: record.public_id }}
      actions={WARRANT_ACTIONS}
      toolbar={{ search: false, column_picker: false, add_views: false }}
      empty="No warrant has been requested for this member."
    />
  );
}
