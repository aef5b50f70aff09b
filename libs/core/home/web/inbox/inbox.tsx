import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@chancery/api-client';
import { Count, DialogContext, Rows, Section } from '@chancery/ui';
import { AnswerDialog, type Answering } from './answer-dialog';
import { AttentionRow } from './attention-row';
import { InboxGroup } from './inbox-group';

const FIRST_WARNINGS = 4;

function Warnings({ lines }: { lines: Schemas['AttentionLine'][] }) {
  const [whole, setWhole] = useState(lines.length <= FIRST_WARNINGS + 1);
  if (!lines.length) return null;
  return (
    <Section title="Needs attention">
      <Rows>
        {(whole ? lines : lines.slice(0, FIRST_WARNINGS)).map((line, index) => (
          <AttentionRow key={index} line={line} />
        ))}
      </Rows>
      {!whole && (
        <Button variant="subtle" onClick={() => setWhole(true)}>
          Show {lines.length - FIRST_WARNINGS} more
        </Button>
      )}
    </Section>
  );
}

/** All that waits for the reader, from every domain and plugin, and then what will go wrong unless someone acts. */
export function Inbox({ inbox: { waiting, groups, lines }, empty }: { inbox: Schemas['Inbox']; empty: ReactNode }) {
  // The dialog keeps what was shown when it opened, and outlives the rows that it answers.
  const [answering, setAnswering] = useState<Answering>();
  const others = lines.filter(({ kind }) => kind === 'act');
  return (
    <>
      {(waiting > 0 || empty) && (
        <Section
          title={
            <>
              Waiting for you <Count of={waiting} />
            </>
          }
        >
          {!waiting && empty}
          {groups.map((group) => (
            <InboxGroup key={group.label} group={group} open={setAnswering} />
          ))}
          {others.length > 0 && (
            <div>
              {groups.length > 0 && <h3 className="eyebrow inbox-head">Also</h3>}
              <Rows>
                {others.map((line, index) => (
                  <AttentionRow key={index} line={line} />
                ))}
              </Rows>
            </div>
          )}
        </Section>
      )}
      {answering && (
        <DialogContext value={() => setAnswering(undefined)}>
          <AnswerDialog {...answering} />
        </DialogContext>
      )}
      <Warnings lines={lines.filter(({ kind }) => kind === 'warn')} />
    </>
  );
}
