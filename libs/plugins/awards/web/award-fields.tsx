import { useApi } from '@chancery/api-client';
import { ChoiceField, choicesOf, Chooser, labelsIn, useField } from '@chancery/ui';

/** The award, and its specialty where it has any. */
export function AwardFields() {
  const awards = useApi('/awards/awards', { query: { limit: 1000 } }).data ?? [];
  const choices = choicesOf(awards);
  const { onChange, ...field } = useField<string | null>('award_id', { label: 'Award', words: labelsIn(choices) });
  const specialty = useField<string | null>('specialty');
  const award = awards.find(({ id }) => id === field.value);
  const choose = (id: string | null) => {
    onChange(id);
    specialty.onChange(null);
  };
  return (
    <>
      <Chooser
        label="Award"
        required
        searchable
        description={
          award && [`${award.level.name}, given by ${award.branch.name}.`, award.description].filter(Boolean).join(' ')
        }
        inputWrapperOrder={['label', 'input', 'description', 'error']}
        nothingFoundMessage={awards.length ? 'Nothing matches' : 'The kingdom has not listed its awards yet'}
        choices={choices}
        {...field}
        onChange={choose}
      />
      {Boolean(award?.specialties.length) && (
        <ChoiceField name="specialty" label="Specialty" clearable choices={award!.specialties} />
      )}
    </>
  );
}
