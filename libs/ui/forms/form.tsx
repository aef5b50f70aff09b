import { Button, Group, Stack } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import { createContext, type FormEvent, type ReactNode, use, useEffect, useState } from 'react';
import { useCommand } from '@chancery/api-client';
import { Failure } from '../states';

type Values = Record<string, unknown>;

const FormContext = createContext<{ form: UseFormReturnType<Values>; shown: Set<string> } | null>(null);

/** Connects an input to the surrounding form. A dotted name reaches into an object or a list. */
export function useField<T>(name: string): { value: T; onChange(value: T): void; error: ReactNode } {
  const { form, shown } = use(FormContext)!;
  useEffect(() => {
    shown.add(name);
    return () => void shown.delete(name);
  }, [name, shown]);
  const { value, error } = form.getInputProps(name);
  return { value, error, onChange: (next) => form.setFieldValue(name, next) };
}

export interface FormProps<V extends object, R> {
  initial: V;
  submit(values: V): Promise<R>;
  submitLabel: string;
  /** For an action that cannot be taken back. */
  destructive?: boolean;
  /** What to say once it has worked. */
  done?: string | ((result: R) => string);
  onDone?(result: R): void;
  onCancel?(): void;
  children?: ReactNode | ((values: V) => ReactNode);
}

/** The server validates. Its messages appear at their fields, and what was typed stays. */
export function Form<V extends object, R>({
  initial,
  submit,
  submitLabel,
  destructive,
  done,
  onDone,
  onCancel,
  children,
}: FormProps<V, R>) {
  const form = useForm<Values>({ initialValues: initial as Values });
  const [shown] = useState(() => new Set<string>());
  const command = useCommand(submit);
  const faults = Object.keys(command.error?.details?.fields ?? {});

  function send(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    // A dialog's form may sit inside another in React's tree.
    event.stopPropagation();
    const element = event.currentTarget;
    command.mutateAsync(form.values as V).then(
      (result) => {
        if (done) notifications.show({ message: typeof done === 'string' ? done : done(result) });
        onDone?.(result);
      },
      (error) => {
        form.setErrors(error.details?.fields ?? {});
        requestAnimationFrame(() => element.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus());
      },
    );
  }

  return (
    <FormContext value={{ form, shown }}>
      <form onSubmit={send} noValidate>
        <Stack>
          {typeof children === 'function' ? children(form.values as V) : children}
          {command.error && !(faults.length && faults.every((name) => shown.has(name))) && (
            <Failure error={command.error} />
          )}
          <Group justify="flex-end" gap="xs">
            {onCancel && (
              <Button variant="default" onClick={onCancel}>
                Cancel
              </Button>
            )}
            <Button type="submit" loading={command.isPending} color={destructive ? '#a3221b' : undefined}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </FormContext>
  );
}
