import { Text } from '@mantine/core';
import { api, type Schemas } from '@chancery/api-client';
import {
  ChoiceField,
  ConfirmDialog,
  DialogButton,
  editingWith,
  FormDialog,
  Row,
  Rows,
  Section,
  TextField,
} from '@chancery/ui';
import { addSetting } from './setting-dialogs';

type List = Schemas['SettingList'];
type Values = Record<string, string>;

/** A value as its fields: the text itself, or a choice for each part. A select cannot hold an empty word. */
function split({ parts }: List, text: string): Values {
  const words = text
    .toLowerCase()
    .split('|')
    .map((word) => word.trim());
  const chosen = parts.map(
    ({ choices }) =>
      choices.findLast(({ value }) => words.some((word) => value && word.startsWith(value))) ?? choices[0]!,
  );
  return parts.length ? Object.fromEntries(chosen.map(({ label }, index) => [`part${index}`, label])) : { value: text };
}

function join({ parts }: List, values: Values): string {
  const words = parts.map(({ choices }, index) => choices.find(({ label }) => label === values[`part${index}`])!.value);
  return parts.length ? words.filter(Boolean).join('|') : values.value!;
}

function ValueFields({ list: { parts, description } }: { list: List }) {
  if (!parts.length) return <TextField name="value" label="Value" description={description} required />;
  return parts.map(({ label, choices }, index) => (
    <ChoiceField key={label} name={`part${index}`} label={label} choices={choices.map((choice) => choice.label)} />
  ));
}

function Entry({ list, entry, mayEdit }: { list: List; entry: List['entries'][number]; mayEdit: boolean }) {
  const path = { name: entry.name };
  const title = entry.name.slice(list.prefix.length).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const values = split(list, entry.text);
  const edit = editingWith(
    '/settings/{name}',
    path,
    entry,
    ({ text }) => split(list, text),
    (request, whole) => api.put('/settings/{name}', { ...request, body: { value: join(list, whole) } }),
  );
  const buttons = (
    <>
      <DialogButton label="Edit" aria-label={`Edit ${title}`}>
        <FormDialog title={title} {...edit} submitLabel="Save" done={`${title} is saved.`}>
          <ValueFields list={list} />
        </FormDialog>
      </DialogButton>
      {!entry.required && (
        <DialogButton label="Remove" aria-label={`Remove ${title}`}>
          <ConfirmDialog
            title={`Remove ${title}?`}
            submitLabel="Remove"
            submit={() => api.delete('/settings/{name}', { path })}
          >
            It is no longer shown. Adding it again under the same name brings it back.
          </ConfirmDialog>
        </DialogButton>
      )}
    </>
  );
  return (
    <Row title={title} aside={mayEdit && buttons}>
      <span style={{ overflowWrap: 'anywhere' }}>
        {list.parts.map(({ label }, index) => `${label}: ${values[`part${index}`]}.`).join(' ') || entry.text}
      </span>
    </Row>
  );
}

/** Settings that the kingdom names itself under a prefix, such as its members' extra fields. */
export function SettingList({ list, mayEdit }: { list: List; mayEdit: boolean }) {
  const add = (
    <DialogButton label={`Add ${list.noun}`}>
      <FormDialog
        title={`Add ${list.noun}`}
        initial={{ name: '', ...split(list, '') }}
        submitLabel="Add"
        submit={({ name, ...values }) => addSetting(name, { value: join(list, values) }, list.prefix)}
        done="It is added."
      >
        <TextField name="name" label="Name" required data-autofocus />
        <ValueFields list={list} />
      </FormDialog>
    </DialogButton>
  );
  return (
    <Section title={list.label} actions={mayEdit && add}>
      {list.entries.length ? (
        <Rows>
          {list.entries.map((entry) => (
            <Entry key={entry.name} list={list} entry={entry} mayEdit={mayEdit} />
          ))}
        </Rows>
      ) : (
        <Text c="dimmed">There are none yet.</Text>
      )}
    </Section>
  );
}
