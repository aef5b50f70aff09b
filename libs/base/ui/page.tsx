import { Anchor, type AnchorProps, Box, Button, type ButtonProps, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconChevronLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { useSession } from './session';

interface PageProps {
  title: string;
  /** A line under the title. */
  about?: ReactNode;
  back?: { to: string; label: string } | false;
  actions?: ReactNode;
  /** For a page that is one short form. */
  narrow?: boolean;
  children?: ReactNode;
}

export function Page({ title, about, back, actions, narrow, children }: PageProps) {
  useDocumentTitle(`${title} · ${useSession().site.kingdom_name}`);
  return (
    <Stack gap="lg" maw={narrow ? 520 : 1280} mx="auto" py={{ base: 0, sm: 'sm' }}>
      <Group justify="space-between" align="flex-end" gap="sm">
        <Stack gap={4} miw={0} flex="1 1 18rem">
          {back && (
            <TextLink to={back.to} size="sm" className="no-print" w="fit-content" py={2}>
              <IconChevronLeft size={14} style={{ verticalAlign: -2 }} aria-hidden /> {back.label}
            </TextLink>
          )}
          <Title order={1} tabIndex={-1}>
            {title}
          </Title>
          {about && (
            <Text c="dimmed" component="div">
              {about}
            </Text>
          )}
        </Stack>
        {actions && (
          <Group gap="xs" className="no-print">
            {actions}
          </Group>
        )}
      </Group>
      {children}
    </Stack>
  );
}

export function Section({ title, actions, children }: { title?: string; actions?: ReactNode; children: ReactNode }) {
  return (
    <Stack component="section" className="sheet" p={{ base: 'md', sm: 'lg' }} gap="sm">
      {(title || actions) && (
        <Group justify="space-between" gap="xs">
          {title && <Title order={2}>{title}</Title>}
          {actions && (
            <Group gap="xs" className="no-print">
              {actions}
            </Group>
          )}
        </Group>
      )}
      {children}
    </Stack>
  );
}

/** Labelled values. One that is `undefined`, as a field hidden from the reader is, does not appear. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value !== undefined)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value === null || value === '' ? '—' : value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** A short list that reads well on a phone. Long ones are grids. */
export const Rows = ({ children }: { children: ReactNode }) => <ul className="rows">{children}</ul>;

export function Row({ title, children, aside }: { title: ReactNode; children?: ReactNode; aside?: ReactNode }) {
  return (
    <li>
      <Box flex="1 1 14rem" miw={0}>
        <Text fw={500} component="div">
          {title}
        </Text>
        {children && (
          <Text size="sm" c="dimmed" component="div">
            {children}
          </Text>
        )}
      </Box>
      {aside && <Group gap="xs">{aside}</Group>}
    </li>
  );
}

export const TextLink = (props: AnchorProps & { to: string; children: ReactNode }) => (
  <Anchor component={Link} inherit={!props.size} {...props} />
);

export const LinkButton = (props: ButtonProps & { to: string }) => (
  <Button component={Link} variant="default" {...props} />
);
