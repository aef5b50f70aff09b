import { Autocomplete } from '@mantine/core';
import { type Schemas, useApi } from '@chancery/api-client';
import { ChoiceField, choicesOf, Chooser, count, formatDay, labelsIn, useField } from '@chancery/ui';
interface Props {
  award_id?: string | null;
  member_id?: string | null;
  /** The gathering that it is at already, which may be too long ago to be offered. */
  current?: Pick<Schemas['BestowalDetail'], 'gathering_id' | 'occasion' | 'court_id' | 'court_name'>;
}

/** Where an award is to be given: a gathering and one of its courts, or a typed occasion. */
export function VenueFields({ award_id, member_id, current }: Props) {
  const query = { award_id: award_id ?? '', member_id: member_id || undefined };
  const venues = useApi('/awards/bestowals/gatherings', { query }, { enabled: Boolean(award_id) }).data ?? [];
  const occasions = useApi('/awards/occasions').data?.map(({ name }) => name) ?? [];
  const expected = venues.filter((venue) => venue.expected);
  const choices = [...expected, ...venues.filter((venue) => !venue.expected)].map(
    ({ id, name, first_day, expected }) => ({
      value: id,
      label: `${name}, ${formatDay(first_day)}${expected ? ' (they will be there)' : ''}`,
    }),
  );
  if (current?.gathering_id && !venues.some(({ id }) => id === current.gathering_id))
    choices.push({ value: current.gathering_id, label: current.occasion ?? '' });
  const gathering = useField<string | null>('gathering_id', { label: 'Gathering', words: labelsIn(choices) });
  const court = useField<string | null>('court_id');
  const occasion = useField<string | null>('occasion', { label: 'Occasion' });
  const courtsAt = (id: string | null) => venues.find((venue) => venue.id === id)?.courts ?? [];
  const courts = choicesOf(courtsAt(gathering.value));
  if (
    current?.court_id &&
    current.gathering_id === gathering.value &&
    !courts.some(({ value }) => value === current.court_id)
  )
    courts.push({ value: current.court_id, label: current.court_name ?? '' });
  const choose = (id: string | null) => {
    gathering.onChange(id);
    court.onChange(courtsAt(id).at(-1)?.id ?? null);
    occasion.onChange('');
  };
  const whereabouts = expected.length
    ? `They have told the Crown of ${count(expected.length, 'gathering')}, listed first.`
    : 'They have told the Crown of no gathering.';
  return (
    <>
      {award_id && (
        <Chooser
          label="Gathering"
          clearable
          description={member_id && whereabouts}
          choices={choices}
          {...gathering}
          onChange={choose}
        />
      )}
      {gathering.value ? (
        <ChoiceField name="court_id" label="Court" placeholder="Roaming court" clearable choices={courts} />
      ) : (
        <Autocomplete
          label="Occasion"
          description="For an event that is not on the calendar."
          data={occasions}
          {...occasion}
          value={occasion.value ?? ''}
        />
      )}
    </>
  );
}
