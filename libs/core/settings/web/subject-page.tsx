import { Stack } from '@mantine/core';
import { useParams } from 'react-router';
import { api, type Schemas, useApi, withLatest } from '@chancery/api-client';
import { byField, Form, Loaded, nested, Page, reconcile, Section, useCan } from '@chancery/ui';
import { ArmsSection } from './arms-section';
import { SettingField } from './setting-field';
import { SettingList } from './setting-list';

type Subject = Schemas['SettingForm'];

const valuesOf = ({ fields }: Subject) =>
  nested<object>(Object.fromEntries(fields.map(({ name, value }) => [name, value])));

/** Lines of a list that were left empty are dropped. */
function tidy(value: unknown): unknown {
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'string' ? item.trim() : tidy(item))).filter((item) => item !== '');
  return value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, tidy(inner)]))
    : value;
}

function SubjectForm({ subject }: { subject: Subject }) {
  const fields = subject.fields.map((field) => <SettingField key={field.name} field={field} />);
  if (subject.fields.every(({ locked }) => locked)) return <Stack>{fields}</Stack>;
  const save = (mine: object, start: object) =>
    withLatest('/setting-forms/{key}', { key: subject.key }, (latest, { path }) => {
      const changes = Object.entries(byField(reconcile(start, mine, valuesOf(latest)).changes)).map(
        ([name, value]) => ({
          name,
          value: tidy(value) ?? '',
          was: latest.fields.find((field) => field.name === name)?.value,
        }),
      );
      return api.post('/setting-forms/{key}/changes', { path, body: { changes } });
    });
  return (
    <Form edits initial={valuesOf(subject)} submit={save} submitLabel="Save" done="The settings are saved.">
      {fields}
    </Form>
  );
}

export default function SubjectPage() {
  const query = useApi('/setting-forms/{key}', { path: { key: useParams().key! } });
  const mayEdit = useCan('settings.edit');
  return (
    <Page
      title={query.data?.label ?? 'Settings'}
      about={query.data?.about}
      back={{ to: '/settings', label: 'Settings' }}
      narrow
    >
      <Loaded query={query}>
        {(subject) => (
          <>
            {mayEdit && subject.fields.some(({ name }) => name === 'KMP.KingdomName') && <ArmsSection />}
            {subject.fields.length > 0 && (
              <Section>
                <SubjectForm key={subject.key} subject={subject} />
              </Section>
            )}
            {subject.lists.map((list) => (
              <SettingList key={list.prefix} list={list} mayEdit={mayEdit} />
            ))}
          </>
        )}
      </Loaded>
    </Page>
  );
}
