import { Grid } from '@chancery/grid-views/web';
import { Page } from '@chancery/ui';

export default function NoticesPage() {
  return (
    <Page title="Notices">
      <Grid gridKey="Template.index.main" empty="Post a notice from a branch’s page." />
    </Page>
  );
}
