import { Button, FileButton, Group, Progress, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconCamera } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import type { ApiError } from '@chancery/api-client';
import { ConfirmDialog, count, DialogButton, Notice } from '@chancery/ui';
import { MOST_SHEETS, type Sheet, sheetOf } from './pages';
import { sendPages } from './send-pages';
import { SheetList } from './sheet-list';
import { useDraft } from './use-draft';

interface CaptureProps {
  gathering: string;
  type: string;
  /** Without it no page is added, but those that were kept can still be tried again or discarded. */
  open: boolean;
  /** Something has come already, so photographing is not the next thing to do. */
  satisfied: boolean;
  /** Further buttons, shown while there are no pages. */
  children: ReactNode;
}

function Picker({
  camera,
  add,
  ...button
}: {
  camera?: boolean;
  add(files: File[]): void;
  variant: string;
  disabled: boolean;
  children: string;
}) {
  const reset = useRef<() => void>(null);
  const take = (chosen: File | File[] | null) => {
    add([chosen ?? []].flat());
    reset.current?.();
  };
  const kind = camera ? { accept: 'image/*', capture: 'environment' as const } : { accept: 'image/*,application/pdf' };
  return (
    <FileButton resetRef={reset} onChange={take} multiple={!camera} {...kind}>
      {(props) => <Button {...props} {...button} leftSection={camera && <IconCamera size={20} aria-hidden />} />}
    </FileButton>
  );
}

/** Photographing, arranging and sending the sheets of one type. */
export function Capture({ gathering, type, open, satisfied, children }: CaptureProps) {
  const { draft, change, unkept } = useDraft(gathering, type);
  const queries = useQueryClient();
  const [percent, setPercent] = useState(0);
  const [faults, setFaults] = useState<string[]>([]);
  const send = useMutation<void, ApiError>({
    async mutationFn() {
      setPercent(0);
      const { repeated } = await sendPages(gathering, type, draft!, setPercent);
      await change([]);
      notifications.show({ message: repeated ? 'These pages had already arrived.' : 'The waivers are sent.' });
    },
    onSettled: () => void queries.invalidateQueries(),
  });
  const editing = useMutation({
    async mutationFn(next: () => Sheet[] | Promise<Sheet[]>) {
      send.reset();
      setFaults([]);
      await change(await next());
    },
    onError: () => setFaults(['This device could not change that page. Try again.']),
  });
  if (!draft) return null;

  const { sheets } = draft;
  const busy = send.isPending || editing.isPending;
  const add = (files: File[]) =>
    editing.mutate(async () => {
      const [all, refused] = [[...sheets], [] as string[]];
      for (const file of files) {
        const left = (why: string) => void refused.push(`“${file.name}” was not added. ${why}`);
        if (all.length === MOST_SHEETS) left(`Send these ${MOST_SHEETS} pages first.`);
        else
          await sheetOf(file).then(
            (sheet) => all.push(sheet),
            () => left('Take it again, or save it as JPEG or PDF.'),
          );
      }
      setFaults(refused);
      return all;
    });

  return (
    <Stack gap="sm" className="no-print">
      {sheets.length > 0 && <SheetList sheets={sheets} locked={busy} edit={editing.mutate} />}
      {faults.length > 0 && (
        <Notice tone="bad">
          {faults.map((fault, index) => (
            <div key={index}>{fault}</div>
          ))}
        </Notice>
      )}
      {send.error && <Notice tone="bad">{send.error.message}</Notice>}
      {send.isPending && <Progress value={percent} size="lg" aria-label="Sent so far" />}
      <Text size="sm" c="dimmed" role="status" className="waiver-progress">
        {send.isPending
          ? percent < 100
            ? `Sending: ${percent}%`
            : 'Making the PDF…'
          : editing.isPending
            ? 'Preparing the pages…'
            : sheets.length > 0 &&
              (unkept
                ? 'Not sent yet. This device cannot keep them, so stay on this page.'
                : 'Not sent yet. This device keeps them for you for 30 days.')}
      </Text>
      <Group gap="xs">
        {sheets.length > 0 && (
          <Button loading={send.isPending} disabled={editing.isPending} onClick={() => send.mutate()}>
            Send {count(sheets.length, 'page')}
          </Button>
        )}
        {open && (
          <>
            <Picker camera add={add} disabled={busy} variant={sheets.length || satisfied ? 'default' : 'filled'}>
              {sheets.length ? 'Next sheet' : 'Photograph a sheet'}
            </Picker>
            <Picker add={add} disabled={busy} variant="default">
              Choose files
            </Picker>
          </>
        )}
        {sheets.length > 0 ? (
          <DialogButton label="Discard" disabled={busy}>
            <ConfirmDialog
              title="Discard these pages?"
              submitLabel="Discard"
              submit={() => editing.mutateAsync(() => [])}
            >
              They are removed from this device.
            </ConfirmDialog>
          </DialogButton>
        ) : (
          children
        )}
      </Group>
    </Stack>
  );
}
