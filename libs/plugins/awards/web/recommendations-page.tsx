import { Grid, type GridRow } from '@chancery/grid-views/web';
import { count, Page } from '@chancery/ui';
import { StateDialog } from './state-dialog';

const moving = (rows: GridRow[]) => (
  <StateDialog
    title={`Move ${count(rows.length, 'recommendation')}`}
    change={{ ids: rows.map(({ id }) => String(id)), state: '' }}
  />
);

export default function RecommendationsPage() {
  return (
    <Page title="Recommendations" about="Tick several to change their state together.">
      <Grid
        gridKey="Recommendations.index.main"
        bulkActions={{ change_state: { label: 'Change state', dialog: moving } }}
        empty="Recommendations for your branch’s awards appear here."
      />
    </Page>
  );
}
