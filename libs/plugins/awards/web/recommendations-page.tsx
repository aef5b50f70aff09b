import { api } from '@chancery/api-client';
import { Grid, type GridRow } from '@chancery/grid-views/web';
import { count, FormDialog, Page, PickField } from '@chancery/ui';
import { StateDialog } from './state-dialog';

const moving = (rows: GridRow[]) => (
  <StateDialog
    title={`Move ${count(rows.length, 'recommendation')}`}
    change={{ ids: rows.map(({ id }) => String(id)), state: '' }}
  />
);

const grouping = (rows: GridRow[]) => {
  const ids = rows.map(({ id }) => String(id));
  return (
    <FormDialog
      title={`Group ${count(rows.length, 'recommendation')}`}
      submitLabel="Group"
      initial={{ head: ids[0]! }}
      done="They are grouped."
      submit={({ head }) =>
        api.post('/awards/recommendations/group', { body: { ids: [head, ...ids.filter((id) => id !== head)] } })
      }
    >
      <PickField
        name="head"
        label="Which one leads?"
        description="The others follow it, and its award is the one given."
        choices={rows.map((row) => ({
          value: String(row.id),
          label: String(row.nominee_name),
          about: [row.award_name, row.requester_name].filter(Boolean).join(', from '),
        }))}
      />
    </FormDialog>
  );
};

export default function RecommendationsPage() {
  return (
    <Page title="Recommendations" about="Tick several to change their state together, or to group those of one person.">
      <Grid
        gridKey="Recommendations.index.main"
        bulkActions={{
          change_state: { label: 'Change state', dialog: moving },
          group: { label: 'Group', dialog: grouping },
        }}
        empty="Recommendations for your branch’s awards appear here."
      />
    </Page>
  );
}
