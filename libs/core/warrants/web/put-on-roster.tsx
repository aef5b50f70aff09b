import { BulkDialog } from '@chancery/grid-views/web';
import { DayField, type SlotProps, TextField } from '@chancery/ui';

export default function PutOnRoster({ record }: SlotProps<'grid.dialogs'>) {
  return (
    <BulkDialog record={record} initial={{ name: '', start_on: '' }}>
      <TextField name="name" label="Roster name" required data-autofocus />
      <DayField
        name="start_on"
        label="First day"
        description="Leave it empty for today’s period. To renew, give the first day of the next."
      />
    </BulkDialog>
  );
}
