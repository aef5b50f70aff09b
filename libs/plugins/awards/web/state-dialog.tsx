import { Autocomplete } from '@mantine/core';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { ChoiceField, DayField, FormDialog, ProseField, useDates, useField } from '@chancery/ui';

function OccasionField() {
  const occasions = useApi('/awards/occasions').data?.map(({ name }) => name) ?? [];
  return (
    <Autocomplete
      label="Occasion"
      description="The event or court at which it will be given."
      required
      data={occasions}
      {...useField<string>('occasion')}
    />
  );
}

interface StateDialogProps {
  title: string;
  /** `state` is where the form starts. */
  change: Schemas['BulkStateInput'];
}

/** Asks for a state, and for whatever that state needs. */
export function StateDialog({ title, change }: StateDialogProps) {
  const states = useApi('/awards/states').data ?? [];
  const needsOf = (name: string) =>
    states.find(({ state }) => state === name)?.needs as 'occasion' | 'given_on' | 'close_reason' | null | undefined;
  return (
    <FormDialog
      title={title}
      submitLabel="Move"
      initial={{ state: change.state, occasion: change.occasion ?? '', given_on: useDates().today, close_reason: '' }}
      submit={({ state, ...facts }) => {
        const needs = needsOf(state);
        const place = state === change.state ? change.place : undefined;
        return api.post('/awards/recommendations/state', {
          body: {
            ids: change.ids,
            from_state: change.from_state,
            state,
            place,
            ...(needs && { [needs]: facts[needs] }),
          },
        });
      }}
      done={(moved) => `Moved to ${moved[0]?.state}.`}
    >
      {({ state }) => (
        <>
          <ChoiceField
            name="state"
            label="New state"
            required
            searchable={false}
            choices={states.map((one) => one.state)}
          />
          {needsOf(state) === 'occasion' && <OccasionField />}
          {needsOf(state) === 'given_on' && (
            <DayField
              name="given_on"
              label="Given on"
              description="The award then shows on the member’s page."
              required
            />
          )}
          {needsOf(state) === 'close_reason' && <ProseField name="close_reason" label="Reason" required />}
        </>
      )}
    </FormDialog>
  );
}
