import { useEffect, useState } from 'react';
import { useSession, useUnsaved } from '@chancery/ui';
import { type Draft, keepDraft, readDraft } from './drafts';
import { newKey, type Sheet } from './pages';

const draftOf = (sheets: Sheet[]): Draft => ({ key: newKey(), sheets, changed: Date.now() });

/** The reader's unsent pages for one gathering and type. `draft` is missing until the device's store has been read. */
export function useDraft(gathering: string, type: string) {
  const { me } = useSession();
  // Someone who is seeing the app as a member does is not that member.
  const owner = me?.viewer ? undefined : me?.id;
  const [draft, setDraft] = useState<Draft>();
  const [unkept, setUnkept] = useState(false);
  useUnsaved(unkept && Boolean(draft?.sheets.length));

  useEffect(() => {
    if (owner === undefined) return undefined;
    let wanted = true;
    void readDraft([owner, gathering, type])
      .catch(() => undefined)
      .then((kept) => wanted && setDraft(kept ?? draftOf([])));
    return () => {
      wanted = false;
      setDraft(undefined);
    };
  }, [owner, gathering, type]);

  async function change(sheets: Sheet[]): Promise<void> {
    const next = draftOf(sheets);
    // Storage can be full or forbidden. The pages then last as long as this page does.
    setUnkept(
      await keepDraft([owner!, gathering, type], next).then(
        () => false,
        () => true,
      ),
    );
    setDraft(next);
  }
  return { draft, change, unkept };
}
