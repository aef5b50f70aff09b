import { Button, Group } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { DialogContext, Notice, Reasons } from '@chancery/ui';
import { conditionsOf } from '../filters/conditions';
import type { GridParts } from '../use-grid';
import { UpdateView } from './update-view';
import { mayChange } from './view-dialogs';

/** Says what a saved view asks that the grid can no longer do, and offers the ways on. */
export function ViewFaults({ state, control }: GridParts) {
  // The dialog outlives the notice, which goes if someone else mends the view first.
  const [mending, { open, close }] = useDisclosure();
  const stopped = state.unfit_filters.length > 0;
  const mendable = state.views.some((view) => view.id === state.view && mayChange(state, view));
  return (
    <>
      {state.warnings.length > 0 && (
        <Notice
          tone={stopped ? 'bad' : 'waiting'}
          title={stopped ? 'This view shows no rows until it is mended' : 'Part of this view is left out'}
        >
          {stopped ? <Reasons reasons={state.unfit_filters} /> : state.warnings.join(' ')}
          <Group gap="xs" mt={6}>
            {stopped && (
              <Button variant="default" size="xs" onClick={() => control.filterBy(conditionsOf(state))}>
                Leave the filter out for now
              </Button>
            )}
            {mendable && (
              <Button variant="default" size="xs" onClick={open}>
                Mend the view
              </Button>
            )}
          </Group>
        </Notice>
      )}
      {mending && (
        <DialogContext value={close}>
          <UpdateView state={state} control={control} mending />
        </DialogContext>
      )}
    </>
  );
}
