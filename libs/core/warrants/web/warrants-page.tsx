import { Grid } from '@chancery/grid-views/web';
import { Page } from '@chancery/ui';
import { WARRANT_ACTIONS } from './warrant-dialogs';

export default function WarrantsPage() {
  return (
    <Page title="Warrants">
      <Grid gridKey="Warrants.index.main" actions={WARRANT_ACTIONS} empty="Warrants are requested on a roster." />
    </Page>
  );
}
