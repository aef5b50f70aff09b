import { Grid } from '@chancery/grid-views/web';
import { DialogButton, Page, useCan } from '@chancery/ui';
import { GRANT_ACTIONS, GrantRole } from './grant-dialogs';

export default function GrantsPage() {
  return (
    <Page
      title="Grants"
      about="Who holds which role, where and for how long."
      actions={
        useCan('roles.grant') && (
          <DialogButton label="Grant a role" task="grant" variant="filled">
            <GrantRole />
          </DialogButton>
        )
      }
    >
      <Grid
        gridKey="MemberRoles.index.main"
        actions={GRANT_ACTIONS}
        empty="No role has been granted at the branches that you look after."
      />
    </Page>
  );
}
