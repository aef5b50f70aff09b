import { api, useApi } from '@chancery/api-client';
import { Grid, type RowAction } from '@chancery/grid-views/web';
import { ConfirmDialog, count, Dialog, DialogButton, Loaded, Page, useCan } from '@chancery/ui';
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

function RetryFailed() {
  return (
    <DialogButton label="Retry all failed">
      <ConfirmDialog
        title="Try every failed job again?"
        submitLabel="Retry all"
        destructive={false}
        done={({ retried }) => (retried ? `${count(retried, 'job is', 'jobs are')} queued.` : 'No job has failed.')}
        submit={() => api.post('/jobs/retry-failed')}
      >
        They run at once, so put right what stopped them first. Mail goes as it was written, however old it is.
      </ConfirmDialog>
    </DialogButton>
  );
}

export default function JobsPage() {
  return (
    <Page
      title="Mail and jobs"
      about="What Chancery has sent and done, what waits, and what has failed."
      actions={useCan('jobs.retry') && <RetryFailed />}
    >
      <Grid gridKey="Jobs.index.main" actions={ACTIONS} />
    </Page>
  );
}
