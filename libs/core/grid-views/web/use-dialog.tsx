import { type ReactNode, Suspense, useRef, useState } from 'react';
import { DialogContext } from '@chancery/ui';

export type OpenDialog = (dialog: ReactNode, opener: HTMLElement | null) => void;

/** The grid holds the dialog of a row or a selection, since the action may well take those out of the list. */
export function useDialog() {
  const [shown, show] = useState<{ dialog: ReactNode; opener: HTMLElement | null }>();
  const home = useRef<HTMLDivElement>(null);
  const open: OpenDialog = (dialog, opener) => show({ dialog, opener });
  const close = () => {
    show(undefined);
    requestAnimationFrame(() =>
      (shown?.opener?.isConnected ? shown.opener : home.current)?.focus({ preventScroll: true }),
    );
  };
  const dialog = shown && (
    <DialogContext value={close}>
      <Suspense>{shown.dialog}</Suspense>
    </DialogContext>
  );
  return { open, dialog, home };
}
