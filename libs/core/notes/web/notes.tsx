import { Text } from '@mantine/core';
import { api, useApi } from '@chancery/api-client';
import {
  CheckField,
  ConfirmDialog,
  DialogButton,
  FormDialog,
  Loaded,
  ProseField,
  Row,
  Rows,
  Section,
  StatusBadge,
  useDates,
} from '@chancery/ui';

interface NotesProps {
  /** The `type` of a `NOTE_SUBJECTS` contribution. */
  type: string;
  id: string;
  /** Tells the author who will read the note. */
  audience?: string;
}

/** The notes on one record. */
export function Notes({ audience, ...path }: NotesProps) {
  const query = useApi('/notes/{type}/{id}', { path });
  const dates = useDates();
  const add = query.data?.actions.includes('add') && (
    <DialogButton label="Add a note" size="xs">
      <FormDialog
        title="Add a note"
        submitLabel="Add note"
        initial={{ body: '', private: false }}
        submit={(body) => api.post('/notes/{type}/{id}', { path, body })}
      >
        <ProseField name="body" label="Note" description={audience} required data-autofocus />
        <CheckField name="private" label="Private" description="Only you, and those who may see private notes." />
      </FormDialog>
    </DialogButton>
  );
  if (query.data && !query.data.notes.length && !add) return null;
  return (
    <Section title="Notes" actions={add}>
      <Loaded query={query}>
        {({ notes }) =>
          notes.length === 0 ? (
            <Text c="dimmed">No notes yet.</Text>
          ) : (
            <Rows>
              {notes.map((note) => (
                <Row
                  key={note.id}
                  title={<span style={{ whiteSpace: 'pre-wrap', fontWeight: 400 }}>{note.body}</span>}
                  aside={
                    <>
                      {note.private && <StatusBadge status="private" />}
                      {note.actions.includes('delete') && (
                        <DialogButton label="Delete" size="xs">
                          <ConfirmDialog
                            title="Delete this note?"
                            submitLabel="Delete note"
                            submit={() =>
                              api.delete('/notes/{type}/{id}/{note_id}', { path: { ...path, note_id: note.id } })
                            }
                          >
                            Nobody will see it again.
                          </ConfirmDialog>
                        </DialogButton>
                      )}
                    </>
                  }
                >
                  {note.author_name}, {dates.moment(note.created)}
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Section>
  );
}
