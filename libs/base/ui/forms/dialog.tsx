import { Button, type ButtonProps, Group, Modal, Text } from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import { createContext, type ReactNode, Suspense, use, useRef, useState } from 'react';
import { Notice } from '../status';
import { useUrlState } from '../url-state';
import { DayField, ProseField } from './fields';
import { Form, type FormProps } from './form';
import { FormScope, hasUnsaved } from './unsaved';

/** Holds the function that closes the dialog below it. */
export const DialogContext = createContext<() => void>(() => undefined);

interface DialogButtonProps extends ButtonProps {
  /** An icon needs an `aria-label` too. */
  label: ReactNode;
  'aria-label'?: string;
  /** A link to this page with `?do=` and this name opens the dialog. */
  task?: string;
}

/** A button whose children, a dialog, exist only while it is open. So each opening starts afresh. */
export function DialogButton({ label, children, task, ...button }: DialogButtonProps) {
  const [pressed, { open, close }] = useDisclosure();
  const [address, setAddress] = useUrlState<'do'>();
  const linked = task !== undefined && address.do === task;
  const opened = pressed || linked;
  const self = useRef<HTMLButtonElement>(null);
  const closeAndReturn = () => {
    close();
    if (linked) setAddress({ do: null });
    requestAnimationFrame(() => self.current?.focus());
  };
  return (
    <>
      <Button ref={self} variant="default" {...button} onClick={open}>
        {label}
      </Button>
      {opened && (
        <DialogContext value={closeAndReturn}>
          <Suspense>{children}</Suspense>
        </DialogContext>
      )}
    </>
  );
}

export function KeepOrDiscard({ keep, discard }: { keep(): void; discard(): void }) {
  return (
    <Notice tone="waiting" title="What you typed has not been saved">
      <Group gap="xs">
        <Button autoFocus data-autofocus onClick={keep}>
          Keep editing
        </Button>
        <Button variant="default" onClick={discard}>
          Discard it
        </Button>
      </Group>
    </Notice>
  );
}

interface DialogProps {
  title: string;
  wide?: boolean;
  /** It covers any other dialog, and has no button to close it. */
  insistent?: boolean;
  children: ReactNode;
}

export function Dialog({ title, wide, insistent, children }: DialogProps) {
  const close = use(DialogContext);
  const phone = useMediaQuery('(max-width: 36em)', undefined, { getInitialValueInEffect: false });
  const [scope] = useState({});
  const [asking, setAsking] = useState(false);
  return (
    <Modal.Root
      opened
      onClose={() => (hasUnsaved(scope) ? setAsking(true) : close())}
      size={wide ? 'xl' : 'md'}
      fullScreen={phone && wide}
      closeOnClickOutside={false}
      zIndex={insistent ? 250 : undefined}
      centered
    >
      <Modal.Overlay />
      <Modal.Content>
        <Modal.Header role="presentation">
          <Modal.Title fz="xl" fw={600} ff="heading" lh={1.25}>
            {title}
          </Modal.Title>
          {!insistent && <Modal.CloseButton aria-label="Close" />}
        </Modal.Header>
        <Modal.Body>
          {asking && (
            <div className="unsaved">
              <KeepOrDiscard keep={() => setAsking(false)} discard={close} />
            </div>
          )}
          <FormScope value={scope}>{children}</FormScope>
        </Modal.Body>
      </Modal.Content>
    </Modal.Root>
  );
}

export function FormDialog<V extends object, R>({
  title,
  wide,
  onDone,
  ...form
}: FormProps<V, R> & { title: string; wide?: boolean }) {
  const close = use(DialogContext);
  const finish = (result: R) => {
    close();
    onDone?.(result);
  };
  return (
    <Dialog title={title} wide={wide}>
      <Form {...form} onDone={finish} onCancel={close} />
    </Dialog>
  );
}

interface ConsequenceProps<V extends object, R> extends Pick<FormProps<V, R>, 'submitLabel' | 'done' | 'onDone'> {
  submit(values: V): Promise<R>;
  title: string;
  /** What will follow. */
  children: ReactNode;
}

export function ConfirmDialog<R>({ children, ...dialog }: ConsequenceProps<object, R> & { destructive?: boolean }) {
  return (
    <FormDialog destructive {...dialog} initial={{}}>
      <Text component="div">{children}</Text>
    </FormDialog>
  );
}

/** Ends or refuses something, with a reason. `dated` also asks for the last day. */
export function ReasonDialog<R>({
  children,
  dated,
  submit,
  ...dialog
}: ConsequenceProps<{ reason: string; expires_on?: string }, R> & { dated?: boolean }) {
  return (
    <FormDialog
      {...dialog}
      destructive
      initial={{ reason: '', expires_on: '' }}
      submit={({ reason, expires_on }) => submit({ reason, expires_on: expires_on || undefined })}
    >
      <Text component="div">{children}</Text>
      <ProseField name="reason" label="Reason" required data-autofocus />
      {dated && <DayField name="expires_on" label="Last day" description="Leave it empty to end it this instant." />}
    </FormDialog>
  );
}
