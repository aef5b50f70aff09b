import { Button, type ButtonProps, Modal, Text } from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import { createContext, type ReactNode, Suspense, use, useRef } from 'react';
import { DayField, ProseField } from './fields';
import { Form, type FormProps } from './form';

/** Holds the function that closes the dialog below it. */
export const DialogContext = createContext<() => void>(() => undefined);

/** A button whose children, a dialog, exist only while it is open. So each opening starts afresh. */
export function DialogButton({ label, children, ...button }: ButtonProps & { label: string; 'aria-label'?: string }) {
  const [opened, { open, close }] = useDisclosure();
  const self = useRef<HTMLButtonElement>(null);
  const closeAndReturn = () => {
    close();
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

export function Dialog({ title, wide, children }: { title: string; wide?: boolean; children: ReactNode }) {
  const close = use(DialogContext);
  const phone = useMediaQuery('(max-width: 36em)', undefined, { getInitialValueInEffect: false });
  return (
    <Modal.Root
      opened
      onClose={close}
      size={wide ? 'xl' : 'md'}
      fullScreen={phone && wide}
      closeOnClickOutside={false}
      centered
    >
      <Modal.Overlay />
      <Modal.Content>
        <Modal.Header role="presentation">
          <Modal.Title fz="xl" fw={600} ff="heading" lh={1.25}>
            {title}
          </Modal.Title>
          <Modal.CloseButton aria-label="Close" />
        </Modal.Header>
        <Modal.Body>{children}</Modal.Body>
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
