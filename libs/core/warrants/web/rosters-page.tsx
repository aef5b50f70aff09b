import { Grid } from '@chancery/grid-views/web';
import { LinkButton, Page, useCan } from '@chancery/ui';

export default function RostersPage() {
  return (
    <Page
      title="Warrant rosters"
      about="Warrants are requested and signed in batches."
      actions={
        useCan('warrants.request') && (
          <LinkButton to="/warrant-rosters/new" variant="filled">
            Renew warrants
          </LinkButton>
        )
      }
    >
      <Grid gridKey="WarrantRosters.index.main" empty="Start a roster to request warrants." />
    </Page>
  );
}
