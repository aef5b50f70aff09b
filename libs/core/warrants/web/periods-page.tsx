import { api, type Schemas } from '@chancery/api-client';
import { Grid, type GridProps } from '@chancery/grid-views/web';
import {
  ConfirmDialog,
  DayField,
  DialogButton,
  editing,
  FieldRow,
  FormDialog,
  Page,
  TextField,
  useCan,
  valuesOf,
} from '@chancery/ui';

function PeriodDialog({ period }: { period?: Schemas['PeriodDetail'] }) {
  return (
    <FormDialog<Schemas['PeriodInput'], unknown>
      title={period ? `Edit ${period.name}` : 'Add a warrant period'}
      submitLabel={period ? 'Save' : 'Add period'}
      {...(period
        ? editing('/warrant-periods/{id}', { id: period.id }, period, (record) =>
            valuesOf(record, ['name', 'start_date', 'end_date']),
          )
        : {
            initial: { name: '', start_date: '', end_date: '' },
            submit: (body) => api.post('/warrant-periods', { body }),
          })}
    >
      {period && 'Warrants that were already made keep their dates.'}
      <TextField name="name" label="Name" required data-autofocus />
      <FieldRow>
        <DayField name="start_date" label="First day" required />
        <DayField name="end_date" label="Last day" required />
      </FieldRow>
    </FormDialog>
  );
}

const ACTIONS: GridProps['actions'] = {
  edit: { label: 'Edit', dialog: (row) => <PeriodDialog period={row as unknown as Schemas['PeriodDetail']} /> },
  delete: {
    label: 'Delete',
    dialog: ({ id, name }) => (
      <ConfirmDialog
        title={`Delete ${name}?`}
        submitLabel="Delete"
        submit={() => api.delete('/warrant-periods/{id}', { path: { id: String(id) } })}
      >
        No warrant uses it. None can be issued for its days unless another period covers them.
      </ConfirmDialog>
    ),
  },
};

export default function PeriodsPage() {
  return (
    <Page
      title="Warrant periods"
      about="Every warrant is cut to fit one period, such as a reign or a year."
      actions={
        useCan('warrants.manage_periods') && (
          <DialogButton label="Add a period" variant="filled">
            <PeriodDialog />
          </DialogButton>
        )
      }
    >
      <Grid
        gridKey="WarrantPeriods.index.main"
        actions={ACTIONS}
        empty="Add a period that includes today. No warrant can be issued without one."
      />
    </Page>
  );
}
