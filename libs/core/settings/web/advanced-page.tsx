import { Button, Text } from '@mantine/core';
import { api } from '@chancery/api-client';
import { Grid, type RowAction } from '@chancery/grid-views/web';
import { ConfirmDialog, DialogButton, Page, useCan } from '@chancery/ui';
import { ImportSettings } from './import-settings';
import { AddSetting, EditSetting } from './setting-dialogs';

const pathOf = (id: string | number) => ({ path: { name: String(id) } });

const ACTIONS: Record<string, RowAction> = {
  edit: { label: 'Edit', dialog: ({ id }) => <EditSetting name={String(id)} /> },
  reset: {
    label: 'Reset',
    dialog: ({ id }) => (
      <ConfirmDialog
        title={`Reset ${id}?`}
        submitLabel="Reset"
        submit={() => api.post('/settings/{name}/reset', pathOf(id))}
      >
        It goes back to the value that Chancery comes with.
      </ConfirmDialog>
    ),
  },
  delete: {
    label: 'Delete',
    dialog: ({ id }) => (
      <ConfirmDialog
        title={`Delete ${id}?`}
        submitLabel="Delete"
        submit={() => api.delete('/settings/{name}', pathOf(id))}
      >
        The setting and its value are removed.
      </ConfirmDialog>
    ),
  },
};

export default function AdvancedPage() {
  const mayEdit = useCan('settings.edit');
  const maySee = useCan('settings.view') || mayEdit;
  return (
    <Page
      title="Advanced settings"
      about="Every setting under the name that programs know it by."
      back={{ to: '/settings', label: 'Settings' }}
      actions={
        maySee && (
          <>
            <Button component="a" variant="default" download href="/api/v1/settings/export.yaml">
              Download YAML
            </Button>
            {mayEdit && (
              <>
                <DialogButton label="Import YAML">
                  <ImportSettings />
                </DialogButton>
                <DialogButton label="Add a setting">
                  <AddSetting />
                </DialogButton>
              </>
            )}
          </>
        )
      }
    >
      <Grid
        gridKey="AppSettings.index.main"
        actions={ACTIONS}
        cells={{
          value: ({ value }) => (
            <Text inherit lineClamp={3} style={{ overflowWrap: 'anywhere' }}>
              {String(value ?? '')}
            </Text>
          ),
        }}
        empty="Add a setting of your own, such as an extra field for members."
      />
    </Page>
  );
}
