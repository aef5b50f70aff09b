import { api, type Schemas } from '@chancery/api-client';
import { count, ReasonDialog } from '@chancery/ui';

/** For a grant, or for a record that gives one. */
export function EndAllWarrants({ subject }: { subject: Omit<Schemas['SubjectEndInput'], 'reason' | 'expires_on'> }) {
  return (
    <ReasonDialog
      dated
      title="End every warrant"
      submitLabel="End them all"
      submit={(body) => api.post('/warrants/cancel-by-subject', { body: { ...body, ...subject } })}
      done={(ended) => (ended.length ? `Ended ${count(ended.length, 'warrant')}.` : 'No warrant was left to end.')}
    >
      The warrant in force ends, with any that is signed for later or waits for signatures. The member keeps the role or
      office, without the powers that need a warrant.
    </ReasonDialog>
  );
}
