import { Stack } from '@mantine/core';
import { api } from '@chancery/api-client';
import { Grid } from '@chancery/grid-views/web';
import { DialogButton, FormDialog, type SlotProps, TextField } from '@chancery/ui';

export default function BranchNotices({ record: { id, actions } }: SlotProps<'branch.tabs'>) {
  return (
    <Stack>
      {actions.includes('template.post') && (
        <DialogButton label="Post a notice" w="fit-content">
          <FormDialog
            title="Post a notice"
            submitLabel="Post"
            initial={{ name: '', branch_id: id }}
            submit={(body) => api.post('/template/notices', { body })}
          >
            <TextField name="name" label="Notice" required data-autofocus />
          </FormDialog>
        </DialogButton>
      )}
      <Grid gridKey="Template.index.main" name="notices" locked={{ branch_id: id }} empty="The board is empty." />
    </Stack>
  );
}
