import { Grid } from '@chancery/grid-views/web';
import { DialogButton, Page, useCan } from '@chancery/ui';
import { AddMember } from './member-dialogs';

export default function MembersPage() {
  return (
    <Page
      title="Members"
      actions={
        useCan('members.edit') && (
          <DialogButton label="Add a member" task="add" variant="filled">
            <AddMember />
          </DialogButton>
        )
      }
    >
      <Grid gridKey="Members.index.main" empty="Add a member, or import a spreadsheet of them." />
    </Page>
  );
}
