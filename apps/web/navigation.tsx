import { Badge, Box, NavLink, Text } from '@mantine/core';
import { IconPoint } from '@tabler/icons-react';
import { useEffect } from 'react';
import { Link, useLocation } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { Loaded, readKept, useKeptCopy, type WebManifest } from '@chancery/ui';
import { manifests } from './manifests';

const icons: NonNullable<WebManifest['icons']> = Object.assign({}, ...manifests.map((manifest) => manifest.icons));

const reveal = (link: HTMLElement | null) => link?.scrollIntoView({ block: 'nearest' });

export function Navigation({ onChoose }: { onChoose(): void }) {
  const { pathname } = useLocation();
  const navigation = useApi('/navigation');
  useKeptCopy('own.navigation', navigation.data);
  const offline = navigation.error?.status === 0 ? readKept<typeof navigation.data>('own.navigation') : undefined;
  const { refetch } = navigation;
  // Access can change at any instant, so each move asks again.
  useEffect(() => void refetch({ cancelRefetch: false }), [pathname, refetch]);

  const [current] = (navigation.data ?? [])
    .flatMap(({ items }) =>
      items.flatMap(({ path, active_paths }) => [path, ...active_paths].map((prefix) => ({ path, prefix }))),
    )
    .filter(({ prefix }) => pathname === prefix || pathname.startsWith(`${prefix}/`))
    .sort((a, b) => b.prefix.length - a.prefix.length);

  return (
    <Loaded query={offline ? ({ ...navigation, data: offline } as typeof navigation) : navigation}>
      {(groups) =>
        groups.map(({ label: heading, items }) => (
          <Box key={heading} mb="xs">
            {heading && (
              <Text size="xs" fw={600} c="dimmed" tt="uppercase" lts={0.6} px="sm" py={4}>
                {heading}
              </Text>
            )}
            {items.map(({ label, path, icon, badge }) => {
              const Icon = icons[icon] ?? IconPoint;
              return (
                <NavLink
                  key={path}
                  component={Link}
                  to={path}
                  label={label}
                  ref={path === current?.path ? reveal : undefined}
                  onClick={onChoose}
                  active={path === current?.path}
                  aria-current={path === current?.path ? 'page' : undefined}
                  leftSection={<Icon size={18} stroke={1.6} />}
                  rightSection={
                    badge > 0 && (
                      <Badge size="sm" role="status" aria-label={`${badge} waiting`}>
                        {badge}
                      </Badge>
                    )
                  }
                />
              );
            })}
          </Box>
        ))
      }
    </Loaded>
  );
}
