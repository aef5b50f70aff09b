import { Button } from '@mantine/core';
import { api } from '@chancery/api-client';
import { forgetKept, useSession } from '@chancery/ui';

/** Stays in sight for as long as a super user sees the app as another member. */
export function ViewingBanner() {
  const { me } = useSession();
  if (!me?.viewer) return null;
  const stop = () => {
    forgetKept('own.');
    void api.delete('/auth/view-as').finally(() => location.assign(`/members/${me.public_id}`));
  };
  return (
    <aside className="viewing-banner" aria-label="Viewing as another member">
      <span>
        You see what <b>{me.sca_name}</b> sees, and can change nothing.
      </span>
      <Button variant="white" color="dark" size="xs" flex="none" onClick={stop}>
        Stop viewing
      </Button>
    </aside>
  );
}
