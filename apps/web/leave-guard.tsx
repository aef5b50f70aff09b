import { useEffect } from 'react';
import { type Location, useBlocker } from 'react-router-dom';
import { Dialog, DialogContext, hasUnsaved, KeepOrDiscard } from '@chancery/ui';

const viewOf = ({ pathname, search }: Location) => `${pathname} ${new URLSearchParams(search).get('tab')}`;

/** Asks before Back, a link or closing the tab takes away a form that holds unsaved text. */
export function LeaveGuard() {
  const blocker = useBlocker(
    ({ currentLocation: from, nextLocation: to, historyAction }) =>
      hasUnsaved() && (historyAction === 'POP' || viewOf(from) !== viewOf(to)),
  );
  useEffect(() => {
    const ask = (event: BeforeUnloadEvent) => void (hasUnsaved() && event.preventDefault());
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, []);
  if (blocker.state !== 'blocked') return null;
  return (
    <DialogContext value={blocker.reset}>
      <Dialog title="Leave this page?" insistent>
        <KeepOrDiscard keep={blocker.reset} discard={blocker.proceed} />
      </Dialog>
    </DialogContext>
  );
}
