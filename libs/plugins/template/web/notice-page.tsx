import { useNavigate, useParams } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import {
  ConfirmDialog,
  DialogButton,
  editing,
  Facts,
  FormDialog,
  Loaded,
  RecordPage,
  Section,
  TextField,
  useDates,
} from '@chancery/ui';

// Lets other plugins add tabs, panels and actions to a notice's page.
declare module '@chancery/ui' {
  interface PageRecords {
    'template-notice': Schemas['TemplateNoticeDetail'];
  }
}

export default function NoticePage() {
  const path = { id: useParams().id! };
  const navigate = useNavigate();
  const dates = useDates();
  return (
    <Loaded page query={useApi('/template/notices/{id}', { path })}>
      {(notice) => (
        <RecordPage
          kind="template-notice"
          record={notice}
          title={notice.name}
          back={{ to: '/template', label: 'Notices' }}
          actions={
            <>
              {notice.actions.includes('edit') && (
                <DialogButton label="Edit">
                  <FormDialog
                    title="Reword the notice"
                    submitLabel="Save"
                    {...editing('/template/notices/{id}', path, notice, ({ name }) => ({ name }))}
                  >
                    <TextField name="name" label="Notice" required data-autofocus />
                  </FormDialog>
                </DialogButton>
              )}
              {notice.actions.includes('delete') && (
                <DialogButton label="Take down">
                  <ConfirmDialog
                    title="Take this notice down?"
                    submitLabel="Take down"
                    submit={() => api.delete('/template/notices/{id}', { path }).then(() => navigate('/template'))}
                  >
                    It leaves the board for good.
                  </ConfirmDialog>
                </DialogButton>
              )}
            </>
          }
        >
          <Section>
            <Facts facts={{ Branch: <BranchLink branch={notice.branch} />, Posted: dates.moment(notice.created) }} />
          </Section>
        </RecordPage>
      )}
    </Loaded>
  );
}
