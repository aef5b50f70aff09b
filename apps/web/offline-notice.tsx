import { Box, Group } from '@mantine/core';
import { useLocation } from 'react-router-dom';
import { LinkButton, Notice, readKept } from '@chancery/ui';
import { manifests } from './manifests';

const pages = manifests.flatMap(({ offlinePages = [] }) => offlinePages);

/** For when the navigation cannot be read. That is read at every move, and so is the first sign of lost signal. */
export function OfflineNotice() {
  const { pathname } = useLocation();
  if (!readKept('wanted') || pages.some(({ path }) => pathname.startsWith(path))) return null;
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
