import { Grid } from '@chancery/grid-views/web';
import { Page } from '@chancery/ui';
import { AddGatheringButton } from './gathering-form';

export default function GatheringsPage() {
  return (
    <Page title="Gatherings" actions={<AddGatheringButton />}>
      <Grid gridKey="Gatherings.index.main" empty="An officer of a branch adds its gatherings." />
    </Page>
  );
}
