import { IconPencil, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ConfirmDialog, DialogButton } from '@chancery/ui';

interface LineButtonsProps {
  name: string;
  /** The dialog that edits the line. */
  children: ReactNode;
  /** Without one, the line cannot be removed. */
  remove?: false | ((values: { later?: boolean }) => Promise<unknown>);
  /** It may hold a `LaterField`. */
  consequence: ReactNode;
}

/** Small enough to stay beside a line on a phone. */
export function LineButtons({ name, children, remove, consequence }: LineButtonsProps) {
  return (
    <span className="line-buttons no-print">
      <DialogButton label={<IconPencil size={18} />} aria-label={`Edit ${name}`} variant="subtle">
        {children}
      </DialogButton>
      {remove && (
        <DialogButton label={<IconTrash size={18} />} aria-label={`Remove ${name}`} variant="subtle">
          <ConfirmDialog title={`Remove ${name}?`} submitLabel="Remove" submit={remove}>
            {consequence}
          </ConfirmDialog>
        </DialogButton>
      )}
    </span>
  );
}
