import { Button, SimpleGrid, Text } from '@mantine/core';
import { useState } from 'react';
import type { Schemas } from '@chancery/api-client';
import { Chooser, Section } from '@chancery/ui';

export type Layout = Pick<Schemas['ImportReport'], 'columns' | 'known_fields' | 'sheet' | 'sheets'>;

const LEFT_OUT = 'none';

interface Props {
  layout: Layout;
  /** The file cannot be read as its columns stand. */
  stuck: boolean;
  onChoose(choices: Record<string, string | null>): void;
}

/** Our guess at each column, to change. It stays folded away for a file whose columns are all known. */
export function ColumnChoices({ layout: { columns, known_fields: fields }, stuck, onChoose }: Props) {
  const [opened, setOpened] = useState(false);
  const open = opened || stuck || columns.some(({ field, source }) => !field && source === 'guessed');
  const choices = [
    { value: LEFT_OUT, label: 'Not imported' },
    ...fields.map(({ field, label, required }) => ({ value: field, label: required ? `${label} (needed)` : label })),
  ];
  const choose = (header: string, field: string | null) => {
    setOpened(true);
    // A field comes from one column, so whichever gave it until now lets go.
    const displaced = columns
      .filter((column) => field && column.field === field)
      .map((column) => [column.header, null]);
    onChoose(Object.fromEntries([...displaced, [header, field]]));
  };
  const labelOf = (key: string | null) => fields.find(({ field }) => field === key)?.label ?? 'not imported';
  const renamed = columns.filter(({ header, field }) => header.toLowerCase() !== labelOf(field).toLowerCase());
  return (
    <Section title="Columns">
      <Text size="sm" c="dimmed">
        {open
          ? 'Say what each column holds. Your choices are remembered for the next file with these headers.'
          : `${columns.some(({ source }) => source === 'remembered') ? 'Read as you chose last time.' : 'Every column is recognised.'} ${renamed.map(({ header, field }) => `${header}: ${labelOf(field)}.`).join(' ')}`}
      </Text>
      {open ? (
        <SimpleGrid cols={{ base: 1, xs: 2, md: 3 }}>
          {columns.map(({ header, field, samples }) => (
            <Chooser
              key={header}
              label={header}
              description={samples.join(' · ') || 'Empty'}
              descriptionProps={{ style: { overflowWrap: 'anywhere' } }}
              choices={choices}
              value={field ?? LEFT_OUT}
              onChange={(next) => choose(header, next === LEFT_OUT ? null : next)}
            />
          ))}
        </SimpleGrid>
      ) : (
        <Button variant="default" style={{ alignSelf: 'start' }} onClick={() => setOpened(true)}>
          Change the columns
        </Button>
      )}
    </Section>
  );
}
