import { api, type Schemas, useApi } from '@chancery/api-client';
import { ChoiceField, DayField, FormDialog, ProseField, useDates } from '@chancery/ui';
import { VenueFields } from './bestowals/venue-fields';

interface StateDialogProps {
  title: string;
  /** `state` is where the form starts. */
  change: Schemas['BulkStateInput'];
  /** With one award, its gatherings are offered. */
  about?: { award_id: string; member_id: string | null };
}

/** Asks for a state, and for whatever that state needs. */
export function StateDialog({ title, change, about }: StateDialogProps) {
  const states = useApi('/awards/states').data ?? [];
  const needsOf = (name: string) =>
    states.find(({ state }) => state === name)?.needs as 'occasion' | 'given_on' | 'close_reason' | null | undefined;
  return (
    <FormDialog
      title={title}
      submitLabel="Move"
      initial={{
        state: change.state,
        occasion: change.occasion ?? '',
        given_on: useDates().today,
        close_reason: '',
        gathering_id: '',
        court_id: '',
      }}
      submit={({ state, gathering_id, court_id, ...facts }) => {
        const needs = needsOf(state);
        const place = state === change.state ? change.place : undefined;
        return api.post('/awards/recommendations/state', {
          body: {
            ids: change.ids,
            from_state: change.from_state,
            state,
            place,
            ...(needs === 'occasion' && gathering_id
              ? { gathering_id, court_id: court_id || undefined }
              : needs && { [needs]: facts[needs] }),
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
          {needsOf(state) === 'occasion' && <VenueFields {...about} />}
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
