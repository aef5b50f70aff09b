import { Group } from '@mantine/core';
import { IconCheck, IconHandStop, IconX } from '@tabler/icons-react';
import { type ReactNode, useEffect } from 'react';

export interface Verdict {
  answer: 'yes' | 'no' | 'wait';
  /** In place of the answer's own word. */
  word?: string;
  name: string;
  lines: (string | false | undefined)[];
}

const ICONS = { yes: IconCheck, no: IconX, wait: IconHandStop };

export const notStored = (name: string): Verdict => ({
  answer: 'no',
  word: 'Not saved',
  name,
  lines: ['This device could not store it. Free some space, and use paper meanwhile.'],
});

/** Made for sunlight. A yes is light and a no is dark, and each has its own word, mark and buzz. */
export function VerdictPanel({ verdict, children }: { verdict?: Verdict; children?: ReactNode }) {
  const { answer, name } = verdict ?? {};
  useEffect(() => void (answer && navigator.vibrate?.(answer === 'yes' ? 60 : [120, 80, 120])), [answer, name]);
  const Icon = answer && ICONS[answer];
  return (
    <div role="status" aria-label="Verdict" className="no-print">
      {verdict && Icon && (
        <div className="verdict" data-answer={answer}>
          <div className="verdict-word">
            <Icon size="1em" stroke={3.5} aria-hidden /> {verdict.word ?? answer}
          </div>
          <div className="verdict-name">{name}</div>
          {verdict.lines.map((line) => line && <div key={line}>{line}</div>)}
          <Group gap="xs" mt="xs">
            {children}
          </Group>
        </div>
      )}
    </div>
  );
}
