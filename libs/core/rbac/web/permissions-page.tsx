import { Grid } from '@chancery/grid-views/web';
import { DialogButton, Page, UrlTabs, useCan } from '@chancery/ui';
import { PermissionDialog } from './permission-dialog';
import { PermissionMatrix } from './permission-matrix';

export default function PermissionsPage() {
  return (
    <Page
      title="Permissions"
      about="A permission is a set of abilities, with where they apply and what the holder must have."
      actions={
        useCan('roles.edit') && (
          <DialogButton label="Add a permission" variant="filled">
            <PermissionDialog />
          </DialogButton>
        )
      }
    >
      <UrlTabs
        tabs={[
          { key: 'list', label: 'List', order: 1, content: <Grid gridKey="Permissions.index.main" /> },
          { key: 'matrix', label: 'By ability', order: 2, content: <PermissionMatrix /> },
        ]}
      />
    </Page>
  );
}
