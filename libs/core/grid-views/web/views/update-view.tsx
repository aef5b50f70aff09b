import { useEffect, useEffectEvent } from 'react';
import { api, useApi } from '@chancery/api-client';
import { Dialog, editingWith, FormDialog, Loaded, TextField, useField } from '@chancery/ui';
import { columnNamed, conditionsOf } from '../filters/conditions';
import { FilterWords } from '../filters/filter-pills';
import type { GridState } from '../grid-state';
import type { GridParts } from '../use-grid';
import { configOf } from './view-dialogs';

function ConfigWords({ state, text }: { state: GridState; text: string }) {
  const {
    search,
    filters = [],
    expression,
    sort = [],
    columns = [],
  }: Partial<ReturnType<typeof configOf>> = JSON.parse(text);
  const labels = (keys: string[]) => keys.map((key) => columnNamed(state, key).label).join(', ');
  return (
    <>
      {search && `Searches for “${search}”. `}
      {conditionsOf({ ...state, filters, expression: expression ?? null }).map((node, index) => (
        <span key={index}>
          <FilterWords state={state} node={node} />.{' '}
        </span>
      ))}
      {sort.length > 0 && `In order of ${labels(sort.map(({ field }) => field))}. `}
      Shows {labels(columns) || 'the usual columns'}.
    </>
  );
}

/** Puts what is on screen into the form, as one value: half of one person's view and half of another's is neither. */
function ConfigOnScreen({ state }: { state: GridState }) {
  const { onChange } = useField<string>('config', {
    label: 'What the view shows',
    words: (text) => <ConfigWords state={state} text={text} />,
  });
  const take = useEffectEvent(() => onChange(JSON.stringify(configOf(state))));
  useEffect(() => take(), []);
  return null;
}

/** `mending` stores what is on screen even if the address has not altered it, which drops what no longer fits. */
export function UpdateView({ state, control, mending }: GridParts & { mending?: boolean }) {
  const [title, path] = [mending ? 'Mend this view' : 'Update this view', { id: state.view }];
  const query = useApi('/grid-views/{id}', { path });
  if (!query.data || !query.isFetchedAfterMount)
    return (
      query.error && (
        <Dialog title={title}>
          <Loaded query={query}>{() => null}</Loaded>
        </Dialog>
      )
    );
  const takesScreen = mending || control.altered;
  return (
    <FormDialog
      title={title}
      submitLabel="Update"
      done="The view is updated."
      {...editingWith(
        '/grid-views/{id}',
        path,
        query.data,
        ({ name, config }) => ({ name, config: JSON.stringify(config) }),
        ({ body: { name, config }, ...request }) =>
          api.patch('/grid-views/{id}', { ...request, body: { name, config: config && JSON.parse(config) } }),
      )}
      onDone={({ id }) => control.openView(id)}
    >
      <TextField
        name="name"
        label="Name"
        description="The view also takes the filters, order and columns now on screen."
        required
        data-autofocus
      />
      {takesScreen && <ConfigOnScreen state={state} />}
      {takesScreen && state.warnings.length > 0 && `It loses what no longer fits. ${state.warnings.join(' ')}`}
    </FormDialog>
  );
}
