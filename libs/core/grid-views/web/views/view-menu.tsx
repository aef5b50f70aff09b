import { Button, type ButtonProps, Menu } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconBookmark } from '@tabler/icons-react';
import { type ComponentType, useRef, useState } from 'react';
import { api, useCommand } from '@chancery/api-client';
import { DialogContext } from '@chancery/ui';
import type { GridParts } from '../use-grid';
import { UpdateView } from './update-view';
import { ArrangeViews, DeleteView, mayChange, SaveView } from './view-dialogs';

export function ViewMenu({ button, ...parts }: GridParts & { button: ButtonProps }) {
  const { state } = parts;
  const [open, setOpen] = useState<{ Shown: ComponentType<GridParts> }>();
  const self = useRef<HTMLButtonElement>(null);
  const current = state.views.find(({ id }) => id === state.view);
  const choose = useCommand((body: { view: string | null; everyone: boolean }) =>
    api.put('/grids/{key}/default-view', { path: { key: state.key }, body }).then(
      () => notifications.show({ message: body.view ? 'The list now opens in this view.' : 'The default is cleared.' }),
      ({ message }: Error) => notifications.show({ color: 'red', message }),
    ),
  );
  const defaultItem = (everyone: boolean, whose: string, chosen: string | null) => (
    <Menu.Item onClick={() => choose.mutate({ everyone, view: chosen === state.view ? null : state.view })}>
      {chosen === state.view ? `Stop using it as ${whose} default` : `Make it ${whose} default`}
    </Menu.Item>
  );
  const item = (label: string, Shown: ComponentType<GridParts>) => (
    <Menu.Item onClick={() => setOpen({ Shown })}>{label}</Menu.Item>
  );
  const close = () => {
    setOpen(undefined);
    requestAnimationFrame(() => self.current?.focus());
  };
  return (
    <>
      <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <Button ref={self} variant="default" {...button} leftSection={<IconBookmark size={14} />}>
            View
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {item('Save as a new view', SaveView)}
          {current && mayChange(state, current) && item('Update or rename this view', UpdateView)}
          {defaultItem(false, 'my', state.my_default_view)}
          {state.features.share_views &&
            current?.kind !== 'own' &&
            defaultItem(true, 'everyone’s', state.everyones_default_view)}
          {state.views.filter((view) => mayChange(state, view)).length > 1 && item('Reorder the tabs', ArrangeViews)}
          {current && mayChange(state, current) && item('Delete this view', DeleteView)}
        </Menu.Dropdown>
      </Menu>
      {open && (
        <DialogContext value={close}>
          <open.Shown {...parts} />
        </DialogContext>
      )}
    </>
  );
}
