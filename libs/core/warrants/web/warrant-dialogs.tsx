import { IconCircleOff, IconHistory, IconStrikethrough } from '@tabler/icons-react';
import { api, useApi } from '@chancery/api-client';
import type { GridProps } from '@chancery/grid-views/web';
import { ReasonDialog, StoryDialog } from '@chancery/ui';

export function StrikeWarrant({ id }: { id: string }) {
  return (
    <ReasonDialog
      title="Strike this warrant"
      submitLabel="Strike it"
      done="The warrant is struck."
      submit={({ reason }) => api.post('/warrants/{id}/decline', { path: { id }, body: { reason } })}
    >
      The rest of the roster can still be signed. The member keeps the role or office, without the power that needs a
      warrant.
    </ReasonDialog>
  );
}

export function CancelWarrant({ id, pending }: { id: string; pending: boolean }) {
  return (
    <ReasonDialog
      dated={!pending}
      title={pending ? 'Withdraw this warrant' : 'End this warrant'}
      submitLabel={pending ? 'Withdraw it' : 'End the warrant'}
      submit={(body) => api.post('/warrants/{id}/cancel', { path: { id }, body })}
      done={pending ? 'The warrant is withdrawn.' : 'The warrant is ended.'}
    >
      {pending
        ? 'It leaves its roster unsigned.'
        : 'The member loses the power that it backs, and keeps the role or office. Only a new roster can restore it.'}
    </ReasonDialog>
  );
}

export const WarrantStory = ({ id }: { id: string }) => (
  <StoryDialog query={useApi('/warrants/{id}/story', { path: { id } })} />
);

export const WARRANT_ACTIONS: GridProps['actions'] = {
  story: { label: 'Who decided', icon: IconHistory, dialog: ({ id }) => <WarrantStory id={String(id)} /> },
  decline: { label: 'Strike', icon: IconStrikethrough, dialog: ({ id }) => <StrikeWarrant id={String(id)} /> },
  cancel: {
    label: 'End',
    icon: IconCircleOff,
    dialog: ({ id, pending }) => <CancelWarrant id={String(id)} pending={pending === true} />,
  },
};
