import { Checkbox, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useState } from 'react';
import { api, type Schemas, useCommand } from '@chancery/api-client';
import { type Bestowal } from './bestowal-dialogs';
export function Todos({ bestowal: { id, todos, actions, recipient_name } }: { bestowal: Bestowal }) {
  // The tick shows at once, and goes back if it is refused.
  const [hoped, setHoped] = useState<{ of: unknown; done: Record<string, boolean> }>();
  const ticks = hoped?.of === todos ? hoped.done : {};
  const command = useCommand((body: Schemas['BestowalTodo']) =>
    api.post('/awards/bestowals/{id}/todos', { path: { id }, body }),
  );
  const mark = (title: string, done: boolean) => {
    setHoped({ of: todos, done: { ...ticks, [title]: done } });
    command.mutateAsync({ title, done }).catch(({ message }: Error) => {
      setHoped(undefined);
      notifications.show({ color: 'red', message });
    });
  };
  return (
    <Group gap="md" role="group" aria-label={`To-dos for ${recipient_name}`} style={{ rowGap: 4 }}>
      {todos.map(({ title, done }) => (
        <Checkbox
          key={title}
          size="sm"
          py={4}
          label={title}
          checked={ticks[title] ?? done}
          disabled={!actions.includes('arrange')}
          onChange={(event) => mark(title, event.currentTarget.checked)}
        />
      ))}
    </Group>
  );
}
