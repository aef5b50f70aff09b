import { Grid } from '@chancery/grid-views/web';
import { LinkButton, Page, useCan } from '@chancery/ui';

export default function TermsPage() {
  return (
    <Page
      title="Officers’ terms"
      actions={
        useCan('officers.appoint') && (
          <LinkButton to="/officers/appoint" variant="filled">
            Appoint an officer
          </LinkButton>
        )
      }
    >
      <Grid gridKey="Officers.index.main" empty="Nobody has been appointed yet." />
    </Page>
  );
}
