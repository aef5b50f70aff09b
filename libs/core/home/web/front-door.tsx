import { Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useApi } from '@chancery/api-client';
import { Arms, Loaded, Notice, Slot, Tiles, useSession } from '@chancery/ui';
import './front-door.css';

/** What a visitor sees first. */
export function FrontDoor() {
  const { kingdom_name } = useSession().site;
  const options = useApi('/auth/options').data;
  useDocumentTitle(kingdom_name);
  return (
    <Stack gap="xl" maw={860} mx="auto">
      <div className="front-door">
        <Arms size={112} />
        <Title order={1} tabIndex={-1}>
          {kingdom_name}
        </Title>
        <Text c="dimmed" size="lg">
          Officers, authorizations and awards
        </Text>
      </div>
      {options?.needs_set_up && (
        <Notice title="This kingdom has no administrator yet">
          Open the set-up link that the server printed when it started.
        </Notice>
      )}
      <Loaded query={useApi('/tiles')}>
        {(tiles) => (
          <Tiles
            label="Things to do"
            tiles={tiles.filter(({ path }) => path !== '/register' || options?.registration_open)}
          />
        )}
      </Loaded>
      <Slot name="front-door.panels" record={{ actions: [] }} />
    </Stack>
  );
}
