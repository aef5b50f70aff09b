import { Anchor, type AnchorProps, Box, Button, type ButtonProps, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconChevronLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { Arms } from './arms';
import { formatDay } from './dates';
import { Words } from './glossary';
import { useSession } from './session';
import { type Tone, toned } from './status';

interface PageProps {
  title: string;
  /** A line under the title. */
  about?: ReactNode;
  /** A picture beside the title. */
  lead?: ReactNode;
  back?: { to: string; label: string } | false;
  actions?: ReactNode;
  /** For a page that is one short form. */
  narrow?: boolean;
  /** The kingdom's words to explain. By default, those of the page's navigation item. */
  words?: readonly string[];
  children?: ReactNode;
}

function Letterhead() {
  const { kingdom_name, today } = useSession().site;
  return (
    <div className="print-only letterhead">
      <Arms size={44} />
      {kingdom_name}
      <time dateTime={today}>Printed on {formatDay(today)}</time>
    </div>
  );
}

export function Page({ title, about, lead, back, actions, narrow, words, children }: PageProps) {
  useDocumentTitle(`${title} · ${useSession().site.kingdom_name}`);
  return (
    <Stack gap="lg" maw={narrow ? 560 : 1280} mx="auto" className="page">
      <Letterhead />
      <Group justify="space-between" align="flex-end" gap="sm" className="page-head">
        {lead}
        <Stack gap={4} miw={0} flex={lead ? '1 1 12rem' : '1 1 18rem'}>
          {back && (
            <TextLink to={back.to} size="sm" className="no-print back-link" w="fit-content">
              <IconChevronLeft size={16} aria-hidden /> {back.label}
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
          <Words words={words} />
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

/** What matters most, and beside it on a wide screen what is good to know. */
export function Columns({ aside, children }: { aside: ReactNode; children: ReactNode }) {
  return (
    <div className="columns">
      <Stack gap="lg">{children}</Stack>
      <Stack gap="lg">{aside}</Stack>
    </div>
  );
}

export const PrintButton = ({ label = 'Print' }: { label?: string }) => (
  <Button variant="default" onClick={() => print()}>
    {label}
  </Button>
);

export function Section({ title, actions, children }: { title?: ReactNode; actions?: ReactNode; children: ReactNode }) {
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
export const Rows = ({ children, ledger }: { children: ReactNode; ledger?: boolean }) => (
  <ul className={ledger ? 'rows ledger' : 'rows'}>{children}</ul>
);

interface RowProps {
  title: ReactNode;
  children?: ReactNode;
  aside?: ReactNode;
  /** A tick box, or an icon. */
  lead?: ReactNode;
  /** Marks the row's edge. Say why in words too. */
  urgent?: Tone | false;
}

export function Row({ title, children, aside, lead, urgent }: RowProps) {
  return (
    <li data-urgent={urgent || undefined} style={urgent ? toned(urgent) : undefined}>
      <Group flex="1 1 14rem" miw={0} gap="sm" wrap="nowrap">
        {lead}
        <Box flex={1} miw={0}>
          <Text fw={600} component="div" className="row-title">
            {title}
          </Text>
          {children && (
            <Text size="xs" c="dimmed" component="div">
              {children}
            </Text>
          )}
        </Box>
      </Group>
      {aside && (
        <Group gap="xs" ml="auto" justify="flex-end">
          {aside}
        </Group>
      )}
    </li>
  );
}

export const TextLink = (props: AnchorProps & { to: string; children: ReactNode }) => (
  <Anchor component={Link} inherit={!props.size} {...props} />
);

export const LinkButton = (props: ButtonProps & { to: string }) => (
  <Button component={Link} variant="default" {...props} />
);
