import { BulkDialog } from '@chancery/grid-views/web';
import { ChoiceField, ProseField, type SlotProps } from '@chancery/ui';
import { MEANINGS } from './account-dialogs';

export default function ChangeManyStatuses({ record }: SlotProps<'grid.dialogs'>) {
  return (
    <BulkDialog record={record} initial={{ account_status: 'active', reason: '' }}>
      <ChoiceField
        name="account_status"
        label="New status"
        choices={Object.entries(MEANINGS).map(([value, label]) => ({ value, label }))}
      />
      <ProseField name="reason" label="Reason" description="Each member is sent it." required />
    </BulkDialog>
  );
}
