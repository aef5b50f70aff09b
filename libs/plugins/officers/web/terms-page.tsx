import { Grid } from '@chancery/grid-views/web';
import { Page } from '@chancery/ui';

export default function TermsPage() {
  return (
    <Page title="Officers’ terms" about="To appoint someone, open the Officers tab of their branch.">
      <Grid gridKey="Officers.index.main" empty="Nobody has been appointed yet." />
    </Page>
  );
}
