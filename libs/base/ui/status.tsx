import { Stack, Text, VisuallyHidden } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconClock, IconInfoCircle, IconMinus, IconX } from '@tabler/icons-react';
import type { CSSProperties, ReactNode } from 'react';
import { sentenceCase } from './words';

export type Tone = 'good' | 'waiting' | 'ahead' | 'bad' | 'past';

const WORDS: Record<Exclude<Tone, 'past'>, string[]> = {
  good: ['current', 'approved', 'active', 'verified', 'done', 'sent', 'given'],
  waiting: ['pending', 'waiting', 'unverified', 'aged_up'],
  ahead: ['upcoming', 'scheduled'],
  bad: ['declined', 'denied', 'revoked', 'suspended', 'failed', 'missing', 'vacant', 'deactivated'],
};

export const toneOf = (status: string) =>
  (Object.keys(WORDS) as (keyof typeof WORDS)[]).find((tone) => WORDS[tone].includes(status.toLowerCase())) ?? 'past';

export const toned = (tone: Tone) => ({ '--tone': `var(--${tone})` }) as CSSProperties;

const BADGE_ICONS = { good: IconCheck, waiting: IconClock, ahead: IconClock, bad: IconX, past: IconMinus };

/** A status as a word and an icon, never a colour alone. */
export function StatusBadge({ status, tone = toneOf(status) }: { status: string; tone?: Tone }) {
  const Icon = /^waiting/i.test(status) ? IconClock : BADGE_ICONS[tone];
  return (
    <span className="status" style={toned(tone)}>
      <Icon size={13} stroke={2.5} aria-hidden />
      {sentenceCase(status)}
    </span>
  );
}

const NOTICE_ICONS = {
  good: IconCheck,
  waiting: IconAlertTriangle,
  ahead: IconInfoCircle,
  bad: IconAlertTriangle,
  past: IconInfoCircle,
};

export function Notice({ tone = 'ahead', title, children }: { tone?: Tone; title?: string; children?: ReactNode }) {
  const Icon = NOTICE_ICONS[tone];
  return (
    <div className="notice" style={toned(tone)} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon size={20} aria-hidden />
      <Stack gap={4} miw={0}>
        {title && <Text fw={600}>{title}</Text>}
        {children && (
          <Text size="sm" component="div">
            {children}
          </Text>
        )}
      </Stack>
    </div>
  );
}

/** The server's sentences about why. */
export function Reasons({ reasons }: { reasons: readonly { message: string }[] }) {
  if (reasons.length < 2) return reasons[0]?.message;
  return (
    <ul style={{ margin: 0, paddingInlineStart: '1.2em' }}>
      {reasons.map(({ message }, index) => (
        <li key={index}>{message}</li>
      ))}
    </ul>
  );
}

/** How many things wait. Zero shows nothing. */
export const Count = ({ of }: { of: number }) =>
  of > 0 && (
    <span className="count">
      {of}
      <VisuallyHidden> waiting</VisuallyHidden>
    </span>
  );
