import { Checkbox, Group, Stack, Text } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { Section, StatusBadge } from '@chancery/ui';

type Finding = Schemas['ImportProblem'];

const NAMES: Record<NonNullable<Finding['code']>, string> = {
  OTHER_PERSON: 'Someone else?',
  POSSIBLE_MATCH: 'Already a member?',
  IDENTITY_CHANGED: 'Identity changes',
  VERIFICATION_LOST: 'Verification lost',
  EXPIRY_EARLIER: 'Ends earlier',
  EXPIRY_UNLIKELY: 'Unlikely date',
};

export interface SamePerson {
  rows: number[];
  onChange(rows: number[]): void;
}

/** The rows that would change who someone is, or leave their record worse, with the choice where there is one. */
export function ImportConcerns({ findings, samePerson }: { findings: Finding[]; samePerson?: SamePerson }) {
  if (!findings.length) return null;
  return (
    <Section title={samePerson ? 'Look at these first' : 'Worth a look'}>
      <div role="region" aria-label="Rows to look at" tabIndex={0} style={{ overflow: 'auto', maxHeight: 420 }}>
        <Stack>
          {findings
            .toSorted((a, b) => a.row - b.row)
            .map(({ row, code, message }, index) => (
              <Stack key={index} gap={4}>
                <Group gap="xs">
                  <Text fw={600}>Row {row}</Text>
                  <StatusBadge status={NAMES[code!]} tone={code === 'OTHER_PERSON' ? 'bad' : 'waiting'} />
                </Group>
                <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
                  {message}
                </Text>
                {samePerson && (code === 'OTHER_PERSON' || code === 'POSSIBLE_MATCH') && (
                  <Checkbox
                    label={`Row ${row} is the same person: update their record`}
                    checked={samePerson.rows.includes(row)}
                    onChange={({ currentTarget: { checked } }) =>
                      samePerson.onChange(
                        checked ? [...samePerson.rows, row] : samePerson.rows.filter((one) => one !== row),
                      )
                    }
                  />
                )}
              </Stack>
            ))}
        </Stack>
      </div>
    </Section>
  );
}
