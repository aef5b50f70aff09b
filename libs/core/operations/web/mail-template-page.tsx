import { Code, SimpleGrid, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useParams } from 'react-router-dom';
import { api, type ApiError, type Schemas, useApi } from '@chancery/api-client';
import {
  ConfirmDialog,
  DialogButton,
  editingWith,
  Form,
  Loaded,
  Notice,
  Page,
  ProseField,
  Section,
  TextField,
} from '@chancery/ui';
import { titleOf } from './mail-templates-page';
import { MailView } from './mail-view';

type Path = { key: string };

function Preview({ path, wording }: { path: Path; wording: Schemas['MailWordingInput'] }) {
  const [subject] = useDebouncedValue(wording.subject, 400);
  const [body] = useDebouncedValue(wording.body, 400);
  const query = useQuery<Schemas['MailMessage'], ApiError>({
    queryKey: ['mail preview', path, subject, body],
    queryFn: () => api.post('/mail-templates/{key}/preview', { path, body: { subject, body } }),
    placeholderData: keepPreviousData,
  });
  return (
    <Section title="Preview">
      <Loaded query={query}>{(mail) => <MailView mail={mail} />}</Loaded>
    </Section>
  );
}

function Editor({ path, template }: { path: Path; template: Schemas['MailTemplateDetail'] }) {
  return (
    <Form
      {...editingWith(
        '/mail-templates/{key}',
        path,
        template,
        ({ subject, body }) => ({ subject, body }),
        (request, body) => api.put('/mail-templates/{key}', { ...request, body }),
      )}
      submitLabel="Save"
      done="The wording is saved."
    >
      {(wording) => (
        <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
          <Section title="Wording">
            <TextField name="subject" label="Subject" required />
            <ProseField
              name="body"
              label="Body"
              required
              minRows={8}
              description="Markdown, with variables such as {{ recipient }}. It makes both the formatted and the plain mail."
              styles={{ input: { fontFamily: 'monospace' } }}
            />
            <Text size="sm" fw={500}>
              Variables, with the preview’s examples
            </Text>
            <Code block style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
              {Object.entries(template.variables)
                .map(([name, example]) => `${name}: ${JSON.stringify(example, null, 2)}`)
                .join('\n')}
            </Code>
          </Section>
          <Preview path={path} wording={wording} />
        </SimpleGrid>
      )}
    </Form>
  );
}

export default function MailTemplatePage() {
  const path = { key: useParams().key! };
  const query = useApi('/mail-templates/{key}', { path });
  return (
    <Loaded query={query} page>
      {(template) => (
        <Page
          title={titleOf(template.key)}
          about={template.description}
          back={{ to: '/mail-templates', label: 'Mail templates' }}
          actions={
            <>
              <DialogButton label="Send me a test">
                <ConfirmDialog
                  title="Send a test mail?"
                  submitLabel="Send"
                  destructive={false}
                  done="The mail is on its way."
                  submit={() => api.post('/mail-templates/{key}/test', { path })}
                >
                  The saved wording goes to your own address, with example values.
                </ConfirmDialog>
              </DialogButton>
              {template.edited && (
                <DialogButton label="Reset">
                  <ConfirmDialog
                    title="Go back to the built-in wording?"
                    submitLabel="Reset"
                    submit={() => api.post('/mail-templates/{key}/reset', { path })}
                  >
                    The kingdom’s own subject and body are discarded.
                  </ConfirmDialog>
                </DialogButton>
              )}
            </>
          }
        >
          {template.carries_token && (
            <Notice>This mail carries a secret link, so only a super user may reword it.</Notice>
          )}
          <Editor key={template.key} path={path} template={template} />
        </Page>
      )}
    </Loaded>
  );
}
