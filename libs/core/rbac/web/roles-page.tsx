import { Grid } from '@chancery/grid-views/web';
import { DialogButton, Page, useCan } from '@chancery/ui';
import { RoleDialog } from './role-dialog';

export default function RolesPage() {
  return (
    <Page
      title="Roles"
      about="A role is a set of permissions. Members get one by a grant, an office or an authorization."
      actions={
        useCan('roles.edit') && (
          <DialogButton label="Add a role" variant="filled">
            <RoleDialog />
          </DialogButton>
        )
      }
    >
      <Grid gridKey="Roles.index.main" />
    </Page>
  );
}
