import { Button, Group, Stack } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import { createContext, type FormEvent, type ReactNode, use, useEffect, useState } from 'react';
import { useCommand } from '@chancery/api-client';
import { Failure } from '../states';
import { byField, Clash, nested, same } from './changes';
import { Disputes, type FieldWording } from './disputes';
import { useUnsaved } from './unsaved';
import { useEdit } from './use-edit';

type Values = Record<string, unknown>;

const UNDECIDED = '[data-undecided] input';

const FormContext = createContext<{
  form: UseFormReturnType<Values>;
  shown: Set<string>;
  wordings: Map<string, FieldWording<unknown>>;
} | null>(null);

/** Connects an input to the surrounding form. A dotted name reaches into an object or a list. */
export function useField<T>(
  name: string,
  wording?: FieldWording<T>,
): { value: T; onChange(value: T): void; error: ReactNode } {
  const { form, shown, wordings } = use(FormContext)!;
  useEffect(() => {
    if (wording) wordings.set(name, wording);
  });
  useEffect(() => {
    shown.add(name);
    return () => void shown.delete(name);
  }, [name, shown]);
  const { value, error } = form.getInputProps(name);
  return { value, error, onChange: (next) => form.setFieldValue(name, next) };
}

export interface FormProps<V extends object, R> {
  initial: V;
  /** `start` is what the values were before the user changed them. */
  submit(values: V, start: V): Promise<R>;
  /** The form edits a stored record, so fields that the user has not touched follow `initial`. See `editing`. */
  edits?: boolean;
  submitLabel: string;
  /** For an action that cannot be taken back. */
  destructive?: boolean;
  /** Nothing in it is worth a question before leaving, as with signing in. */
  disposable?: boolean;
  /** For a long form: its buttons stay in sight, with this beside them. */
  bar?: ReactNode;
  /** It cannot be sent yet, as something that it sends is still being read. */
  waiting?: boolean;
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
  edits = false,
  submitLabel,
  destructive,
  disposable,
  bar,
  waiting,
  done,
  onDone,
  onCancel,
  children,
}: FormProps<V, R>) {
  const form = useForm<Values>({ initialValues: initial as Values });
  const [shown] = useState(() => new Set<string>());
  const [wordings] = useState(() => new Map<string, FieldWording<unknown>>());
  const edit = useEdit(form, initial, edits);
  const typed = Object.entries(byField(form.values)).some(
    ([name, value]) => value instanceof File || !same(value, edit.start[name]),
  );
  const [sent, setSent] = useState<Values>();
  const release = useUnsaved(typed && !disposable && sent !== form.values);
  const [insist, setInsist] = useState(false);
  const command = useCommand(([values, start]: [V, V]) => submit(values, start));
  const failure = command.error instanceof Clash ? null : command.error;
  const faults = Object.keys(failure?.details?.fields ?? {});

  function send(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    // A dialog's form may sit inside another in React's tree.
    event.stopPropagation();
    const element = event.currentTarget;
    const focus = (selector: string) =>
      requestAnimationFrame(() => element.querySelector<HTMLElement>(selector)?.focus());
    const undecided = edit.disputes.some(({ chosen }) => !chosen);
    setInsist(undecided);
    if (undecided) return void focus(UNDECIDED);
    const values = edit.disputes.length ? nested<V>({ ...byField(form.values), ...edit.settled }) : (form.values as V);
    command.mutateAsync([values, nested<V>(edit.start)]).then(
      (result) => {
        edit.saved();
        setSent(form.values);
        release();
        if (done) notifications.show({ message: typeof done === 'string' ? done : done(result) });
        onDone?.(result);
      },
      (error) => {
        form.setErrors(error.details?.fields ?? {});
        if (error instanceof Clash) edit.clashed(error);
        focus(error instanceof Clash ? UNDECIDED : '[aria-invalid="true"]');
      },
    );
  }

  return (
    <FormContext value={{ form, shown, wordings }}>
      <form onSubmit={send} noValidate>
        <Stack>
          {typeof children === 'function' ? children(form.values as V) : children}
          {edit.disputes.length > 0 && (
            <Disputes disputes={edit.disputes} choose={edit.choose} wordings={wordings} insist={insist} />
          )}
          {failure && !(faults.length && faults.every((name) => shown.has(name))) && <Failure error={failure} />}
          <Group justify="flex-end" gap="xs" className={bar ? 'sheet form-bar' : undefined}>
            {bar && <div role="status">{bar}</div>}
            {onCancel && (
              <Button
                variant="default"
                onClick={() => {
                  release();
                  onCancel();
                }}
              >
                Cancel
              </Button>
            )}
            <Button
              type="submit"
              loading={command.isPending}
              disabled={waiting}
              color={destructive ? '#a3221b' : undefined}
            >
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </FormContext>
  );
}
