import { api, useApi } from '@chancery/api-client';
import { Grid, type RowAction } from '@chancery/grid-views/web';
import { ConfirmDialog, Dialog, Loaded, Page } from '@chancery/ui';
import { MailView } from './mail-view';

function ReadMail({ id }: { id: number }) {
  const query = useApi('/jobs/{id}/mail', { path: { id } });
  return (
    <Dialog title="Mail" wide>
      <Loaded query={query}>{(mail) => <MailView mail={mail} />}</Loaded>
    </Dialog>
  );
}

const ACTIONS: Record<string, RowAction> = {
  read: { label: 'Read', dialog: ({ id }) => <ReadMail id={Number(id)} /> },
  retry: {
    label: 'Retry',
    dialog: ({ id }) => (
      <ConfirmDialog
        title="Try this job again?"
        submitLabel="Retry"
        destructive={false}
        done="The job is queued."
        submit={() => api.post('/jobs/{id}/retry', { path: { id: Number(id) } })}
      >
        It runs at once. If it fails, Chancery keeps trying for some hours.
      </ConfirmDialog>
    ),
  },
};

export default function JobsPage() {
  return (
    <Page title="Mail and jobs" about="What Chancery has sent and done, what waits, and what has failed.">
      <Grid gridKey="Jobs.index.main" actions={ACTIONS} />
    </Page>
  );
}
