import { Grid } from '@chancery/grid-views/web';
import { Page } from '@chancery/ui';
import { Forward } from './answer-dialogs';

export default function QueuesPage() {
  return (
    <Page title="All queues" about="Every approver’s requests from members in your reach.">
      <Grid
        gridKey="Approvals.index.main"
        actions={{ forward: { label: 'Reassign', dialog: ({ id }) => <Forward id={String(id)} /> } }}
        empty="Nobody has been asked for an approval."
      />
    </Page>
  );
}
