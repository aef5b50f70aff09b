import { Grid } from '@chancery/grid-views/web';
import type { SlotProps } from '@chancery/ui';

export default function MemberOffices({ record }: SlotProps<'member.tabs'>) {
  return (
    <Grid
      gridKey="Officers.member.main"
      name="offices"
      locked={{ member_id: record.public_id }}
      empty="No offices. Officers are appointed from their branch’s page."
    />
  );
}
