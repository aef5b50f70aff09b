import { ActionIcon, Button, Group, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import { useRef } from 'react';
import { Link } from 'react-router-dom';
import type { GridRow, RowAction, RowLink } from './grid-props';
import type { OpenDialog } from './use-dialog';

type Action = RowAction | RowLink;

const iconOf = ({ icon: Icon }: Action) => Icon && <Icon size={16} aria-hidden />;

export function RowActions({
  actions: [first, ...rest],
  row,
  name,
  open,
}: {
  actions: Action[];
  row: GridRow;
  name: string;
  open: OpenDialog;
}) {
  const menu = useRef<HTMLButtonElement>(null);
  if (!first) return null;
  const look = { variant: 'subtle', size: 'xs', px: 'xs', leftSection: iconOf(first), children: first.label };
  return (
    <Group gap={2} wrap="nowrap" justify="flex-end">
      {'to' in first ? (
        <Button {...look} component={Link} to={first.to(row)} />
      ) : (
        <Button {...look} onClick={(event) => open(first.dialog(row), event.currentTarget)} />
      )}
      {rest.length > 0 && (
        <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <ActionIcon ref={menu} variant="subtle" color="gray" aria-label={`More for ${name}`}>
              <IconDots size={18} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            {rest.map((action) =>
              'to' in action ? (
                <Menu.Item key={action.label} leftSection={iconOf(action)} component={Link} to={action.to(row)}>
                  {action.label}
                </Menu.Item>
              ) : (
                <Menu.Item
                  key={action.label}
                  leftSection={iconOf(action)}
                  onClick={() => open(action.dialog(row), menu.current)}
                >
                  {action.label}
                </Menu.Item>
              ),
            )}
          </Menu.Dropdown>
        </Menu>
      )}
    </Group>
  );
}
