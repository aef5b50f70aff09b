import { Stack, Text } from '@mantine/core';
import { useMemo } from 'react';
import { api, type Schemas, useCommand } from '@chancery/api-client';
import { CheckField, ConfirmDialog, Dialog, FormDialog, type Place, SortableList, TextField } from '@chancery/ui';
import type { GridState } from '../grid-state';
import type { GridParts } from '../use-grid';

export const mayChange = (state: GridState, { kind }: Schemas['GridTab']) =>
  kind === 'own' || (kind === 'shared' && state.features.share_views);

const nameOf = (state: GridState) => state.views.find(({ id }) => id === state.view)?.name ?? '';

/** What is on screen, with the conditions of the system view that it began from. */
export function configOf(state: GridState) {
  const conditions = [...state.view_conditions, ...(state.expression ? [state.expression] : [])];
  return {
    search: state.search,
    filters: state.filters,
    expression: conditions.length > 1 ? { type: 'AND', conditions } : conditions[0],
    sort: state.sort_chosen ? state.sort : [],
    columns: state.visible_columns,
    pageSize: state.page_size,
  };
}

export function SaveView({ state, control }: GridParts) {
  return (
    <FormDialog
      title="Save this view"
      initial={{ name: '', is_default: false, shared: false }}
      submitLabel="Save"
      submit={(values) =>
        api.post('/grid-views', { body: { ...values, grid_key: state.key, config: configOf(state) } })
      }
      onDone={({ id }) => control.openView(id)}
    >
      <TextField
        name="name"
        label="Name"
        description="It keeps the search, filters, order, columns and page size."
        required
        data-autofocus
      />
      <CheckField name="is_default" label="Open the list in this view" />
      {state.features.share_views && <CheckField name="shared" label="Give it to everyone who can open this list" />}
    </FormDialog>
  );
}

export function DeleteView({ state, control }: GridParts) {
  const remove = () => api.delete('/grid-views/{id}', { path: { id: state.view } }).then(() => control.openView(null));
  return (
    <ConfirmDialog title={`Delete ${nameOf(state)}?`} submitLabel="Delete" submit={remove}>
      The tab goes for everyone who has it. The records in it stay.
    </ConfirmDialog>
  );
}

export function ArrangeViews({ state }: GridParts) {
  const move = useCommand(({ id, body }: { id: string; body: Place }) =>
    api.post('/grid-views/{id}/move', { path: { id }, body }),
  );
  const groups = useMemo(
    () =>
      Object.entries({ shared: 'Shared views', own: 'My views' }).map(([kind, title]) => ({
        title,
        views: state.views.filter((view) => view.kind === kind && mayChange(state, view)),
      })),
    [state],
  );
  return (
    <Dialog title="Reorder the tabs">
      <Stack>
        {groups
          .filter(({ views }) => views.length)
          .map(({ title, views }) => (
            <Stack key={title} gap="xs">
              <Text fw={600} size="sm">
                {title}
              </Text>
              <SortableList
                items={views}
                nameOf={({ name }) => name}
                onMove={({ id }, body) => move.mutateAsync({ id, body })}
              >
                {({ name }) => name}
              </SortableList>
            </Stack>
          ))}
      </Stack>
    </Dialog>
  );
}
