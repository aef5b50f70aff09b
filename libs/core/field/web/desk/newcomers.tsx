import { ApiError } from '@chancery/api-client';
import { CheckField, FormDialog, Notice, ProseField, TextField } from '@chancery/ui';
import type { Person } from '../device/storage';
import type { NewRecord, Working } from './use-desk';

/** Only what the server would take, since its refusal may come days later. */
const cleaned = (text: string) => [...text.replace(/[\p{Cc}\p{Surrogate}]/gu, ' ').trim()].slice(0, 120).join('');
const missing = (field: string, message: string) =>
  new ApiError(400, 'MISSING_PARAMETER', message, { fields: { [field]: message } });

interface Props {
  working: Working;
  signIn(records: NewRecord[]): Promise<void>;
}

/** An adult who has no record, with their children. With `adult`, only children, who come with that member. */
export function Newcomers({ working, signIn, adult }: Props & { adult?: Person }) {
  const isIn = (name: string) =>
    [...working.arrivals.values()].some((one) => one.name.toLowerCase() === name.trim().toLowerCase());
  async function submit(values: { name: string; is_member: boolean; children: string }) {
    const [name, children] = [cleaned(values.name), values.children.split('\n').map(cleaned).filter(Boolean)];
    if (adult ? !children.length : !name) throw missing(adult ? 'children' : 'name', 'Give a name.');
    const responsible = adult ? { adult_id: adult.id } : { adult_name: name };
    await signIn([
      ...(adult ? [] : [{ kind: 'sign_in' as const, label: name, name, is_member: values.is_member }]),
      ...children.map((child) => ({
        kind: 'sign_in' as const,
        label: child,
        name: child,
        is_minor: true,
        ...responsible,
      })),
    ]);
  }
  return (
    <FormDialog
      title={adult ? `Children with ${adult.name}` : 'Sign in a newcomer'}
      submitLabel="Sign in"
      initial={{ name: '', is_member: false, children: '' }}
      submit={submit}
    >
      {({ name }) => (
        <>
          {!adult && <TextField name="name" label="The adult’s name" required autoComplete="off" data-autofocus />}
          {isIn(name) && (
            <Notice tone="waiting">
              Someone of that name is signed in already. Go on only if this is another person.
            </Notice>
          )}
          {!adult && <CheckField name="is_member" label="They show a membership card" />}
          <ProseField
            name="children"
            label="Minors with them"
            description="One name on each line."
            data-autofocus={adult ? true : undefined}
          />
        </>
      )}
    </FormDialog>
  );
}

export function WithAnotherAdult({ minor, signIn }: Pick<Props, 'signIn'> & { minor: NewRecord }) {
  async function submit({ name }: { name: string }) {
    if (!cleaned(name)) throw missing('name', 'Give a name.');
    await signIn([{ ...minor, adult_name: cleaned(name) }]);
  }
  return (
    <FormDialog
      title={`Who is responsible for ${minor.label}?`}
      submitLabel="Sign in"
      initial={{ name: '' }}
      submit={submit}
    >
      <TextField
        name="name"
        label="The adult’s name"
        description="They sign in by themselves."
        required
        autoComplete="off"
        data-autofocus
      />
    </FormDialog>
  );
}
