import { IconArrowBackUp, IconCircleOff, IconHistory } from '@tabler/icons-react';
import { Grid, type GridProps } from '@chancery/grid-views/web';
import { Page } from '@chancery/ui';
import { AuthorizationStory, Retract, Revoke } from './request-dialogs';

const ACTIONS: GridProps['actions'] = {
  story: { label: 'Who decided', icon: IconHistory, dialog: ({ id }) => <AuthorizationStory id={String(id)} /> },
  retract: { label: 'Retract', icon: IconArrowBackUp, dialog: ({ id }) => <Retract id={String(id)} /> },
  revoke: { label: 'Revoke', icon: IconCircleOff, dialog: ({ id }) => <Revoke id={String(id)} /> },
};

export default function AuthorizationsPage() {
  return (
    <Page title="Authorizations">
      <Grid
        gridKey="Authorizations.index.main"
        actions={ACTIONS}
        empty="Members request authorizations from their own record."
      />
    </Page>
  );
}
