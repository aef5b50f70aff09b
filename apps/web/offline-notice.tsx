import { Box, Group } from '@mantine/core';
import { useLocation } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { LinkButton, Notice, readKept } from '@chancery/ui';
import { manifests } from './manifests';

const pages = manifests.flatMap(({ offlinePages = [] }) => offlinePages);

/** The navigation is read at every move, so its failure is the first sign that the signal has gone. */
export function OfflineNotice() {
  const unreachable = useApi('/navigation').error?.status === 0;
  const { pathname } = useLocation();
  if (!unreachable || !readKept('wanted') || pages.some(({ path }) => path === pathname)) return null;
  return (
    <Box maw={1280} mx="auto" mb="md">
      <Notice tone="waiting" title="There is no signal. These pages still work:">
        <Group gap="xs">
          {pages.map(({ label, path }) => (
            <LinkButton key={path} to={path}>
              {label}
            </LinkButton>
          ))}
        </Group>
      </Notice>
    </Box>
  );
}
