import { ActionIcon, Text } from '@mantine/core';
import { IconArrowLeft, IconArrowRight, IconFileText, IconRotateClockwise, IconTrash } from '@tabler/icons-react';
import { useCallback } from 'react';
import { isPdf, type Sheet, turned } from './pages';

function Thumbnail({ file, label }: { file: Blob; label: string }) {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const url = (image.src = URL.createObjectURL(file));
      return () => URL.revokeObjectURL(url);
    },
    [file],
  );
  return <img ref={show} alt={label} loading="lazy" decoding="async" />;
}

interface SheetListProps {
  sheets: Sheet[];
  locked: boolean;
  edit(next: () => Sheet[] | Promise<Sheet[]>): void;
}

export function SheetList({ sheets, locked, edit }: SheetListProps) {
  return (
    <ol className="waiver-sheets" aria-label="Pages to send">
      {sheets.map((sheet, index) => {
        const page = `page ${index + 1}`;
        const others = sheets.toSpliced(index, 1);
        const buttons = [
          [`Move ${page} earlier`, IconArrowLeft, index > 0, () => others.toSpliced(index - 1, 0, sheet)],
          [`Move ${page} later`, IconArrowRight, index < others.length, () => others.toSpliced(index + 1, 0, sheet)],
          [`Rotate ${page}`, IconRotateClockwise, !isPdf(sheet), async () => sheets.with(index, await turned(sheet))],
          [`Remove ${page}`, IconTrash, true, () => others],
        ] as const;
        return (
          <li key={sheet.id}>
            <div className="waiver-sheet">
              {isPdf(sheet) ? (
                <IconFileText size={48} aria-hidden />
              ) : (
                <Thumbnail file={sheet.file} label={`The photograph of ${page}`} />
              )}
            </div>
            <Text size="xs" truncate>
              Page {index + 1}
              {isPdf(sheet) && `: ${sheet.name}`}
            </Text>
            <div className="waiver-sheet-buttons">
              {buttons.map(([label, Icon, possible, next], place) => (
                // Not `disabled`, which would drop the keyboard's focus.
                <ActionIcon
                  key={place}
                  variant="default"
                  size={44}
                  aria-label={label}
                  aria-disabled={locked || !possible}
                  data-disabled={!possible || undefined}
                  onClick={() => possible && !locked && edit(next)}
                >
                  <Icon size={20} />
                </ActionIcon>
              ))}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
