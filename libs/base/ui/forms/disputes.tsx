import { Radio, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Notice } from '../status';
import { sentenceCase } from '../words';
import type { Dispute, Side } from './use-edit';

/** How to show a field where two people's values for it clash. */
export interface FieldWording<T> {
  label: string;
  /** For a value that does not speak for itself, such as an id. It is never given an empty one. */
  words?(value: NonNullable<T>): ReactNode;
}

const SIDES: Record<Side, string> = { mine: 'Yours', theirs: 'Theirs', both: 'Both changes' };

function inWords(value: unknown, wording?: FieldWording<unknown>): ReactNode {
  if (value == null || value === '' || (Array.isArray(value) && !value.length)) return <i>empty</i>;
  if (wording?.words) return wording.words(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return [value]
    .flat()
    .map((item) => (typeof item === 'object' ? JSON.stringify(item) : item))
    .join(', ');
}

interface DisputesProps {
  disputes: Dispute[];
  wordings: Map<string, FieldWording<unknown>>;
  /** Whether the user has tried to save without choosing. */
  insist: boolean;
  choose(dispute: Dispute, side: Side): void;
}

export function Disputes({ disputes, wordings, insist, choose }: DisputesProps) {
  return (
    <Notice tone="waiting" title="Someone else changed this while you were editing">
      <Stack gap="sm">
        <Text size="sm">Nothing is saved yet. Choose what to keep, then save again.</Text>
        {disputes.map((dispute) => {
          const { name, values, chosen } = dispute;
          const wording = wordings.get(name);
          return (
            <Radio.Group
              key={name}
              data-undecided={chosen ? undefined : true}
              label={wording?.label ?? sentenceCase(name.replaceAll('_', ' '))}
              value={chosen ?? null}
              onChange={(side) => choose(dispute, side as Side)}
              error={insist && !chosen && 'Choose one.'}
            >
              <Stack gap="xs" my={6}>
                {(Object.keys(values) as Side[]).map((side) => (
                  <Radio
                    key={side}
                    value={side}
                    styles={{ label: { whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' } }}
                    label={
                      <>
                        <b>{SIDES[side]}:</b> {inWords(values[side], wording)}
                      </>
                    }
                  />
                ))}
              </Stack>
            </Radio.Group>
          );
        })}
      </Stack>
    </Notice>
  );
}
