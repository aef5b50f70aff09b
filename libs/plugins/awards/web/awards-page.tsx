import { api, useApi } from '@chancery/api-client';
import { Grid, type RowAction } from '@chancery/grid-views/web';
import { ConfirmDialog, DialogButton, Loaded, Page, UrlTabs, useCan } from '@chancery/ui';
import { StepsDialog } from './approvals/steps-dialog';
import { AwardDialog, DomainDialog, LevelDialog, OrderLevels } from './catalogue-dialogs';

const deleting = (kind: 'awards' | 'domains' | 'levels', consequence: string): RowAction => ({
  label: 'Delete',
  dialog: ({ id, name }) => (
    <ConfirmDialog
      title={`Delete ${name}?`}
      submitLabel="Delete"
      submit={() => api.delete(`/awards/${kind}/{id}`, { path: { id: String(id) } })}
    >
      {consequence}
    </ConfirmDialog>
  ),
});

const EditAward = ({ id }: { id: string }) => (
  <Loaded query={useApi('/awards/awards/{id}', { path: { id } })}>{(award) => <AwardDialog award={award} />}</Loaded>
);
const EditLevel = ({ id }: { id: string }) => (
  <Loaded query={useApi('/awards/levels/{id}', { path: { id } })}>{(level) => <LevelDialog level={level} />}</Loaded>
);

const LISTS = [
  {
    key: 'awards',
    label: 'Awards',
    gridKey: 'Awards.index.main',
    empty: 'Add a domain and a level, and then the first award.',
    edit: (id: string) => <EditAward id={id} />,
    remove: deleting('awards', 'Nobody can be recommended for it again. Existing recommendations stay.'),
  },
  {
    key: 'domains',
    label: 'Domains',
    gridKey: 'AwardDomains.index.main',
    empty: 'A domain is a field of endeavour, such as Service.',
    edit: (id: string, name: string) => <DomainDialog id={id} name={name} />,
    remove: deleting('domains', 'It has no awards.'),
  },
  {
    key: 'levels',
    label: 'Levels',
    gridKey: 'AwardLevels.index.main',
    empty: 'A level is a rank, such as Armigerous.',
    edit: (id: string) => <EditLevel id={id} />,
    remove: deleting('levels', 'It has no awards.'),
  },
];

export default function AwardsPage() {
  const actions = useCan('awards.manage') && (
    <>
      <DialogButton label="Add a domain">
        <DomainDialog />
      </DialogButton>
      <DialogButton label="Add a level">
        <LevelDialog />
      </DialogButton>
      <DialogButton label="Order levels">
        <OrderLevels />
      </DialogButton>
      <DialogButton label="Add an award" variant="filled">
        <AwardDialog />
      </DialogButton>
    </>
  );
  return (
    <Page title="Awards" actions={actions}>
      <UrlTabs
        tabs={LISTS.map(({ key, label, gridKey, empty, edit, remove }, order) => ({
          key,
          label,
          order,
          content: (
            <Grid
              gridKey={gridKey}
              empty={empty}
              actions={{
                edit: { label: 'Edit', dialog: ({ id, name }) => edit(String(id), String(name)) },
                steps: {
                  label: 'Approval steps',
                  dialog: ({ id, name }) => <StepsDialog id={String(id)} name={String(name)} />,
                },
                delete: remove,
              }}
            />
          ),
        }))}
      />
    </Page>
  );
}
