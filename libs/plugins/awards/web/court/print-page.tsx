import { Text } from '@mantine/core';
import { count, PrintButton, Section } from '@chancery/ui';
import { awardTitle } from '../award-title';
import { AgendaFrame } from './agenda-frame';
import { type Court, courtSpan, hourOf } from './court-words';
import './court.css';

function Script({ court }: { court: Court }) {
  return (
    <Section title={court.name}>
      <Text c="dimmed">{courtSpan(court)}</Text>
      <ol className="court-script">
        {court.items.map(({ id, title, starts_at, minutes, bestowal }) => {
          const left = bestowal?.status === 'open' ? bestowal.todos.filter(({ done }) => !done) : [];
          return (
            <li key={id}>
              <span className="agenda-time">{hourOf(starts_at)}</span>
              <div>
                <h3>
                  {title}
                  {bestowal?.pronunciation && <small> ({bestowal.pronunciation})</small>}
                </h3>
                <div>{bestowal ? awardTitle(bestowal) : count(minutes, 'minute')}</div>
                {bestowal?.herald_notes && <blockquote>{bestowal.herald_notes}</blockquote>}
                {left.length > 0 && (
                  <Text size="sm" c="dimmed">
                    Not ready: {left.map((todo) => todo.title).join(', ')}
                  </Text>
                )}
              </div>
              {bestowal && <span className="print-only">☐ Given</span>}
            </li>
          );
        })}
      </ol>
    </Section>
  );
}

/** It never holds the Crown's notes, whoever prints it. */
export default function PrintPage() {
  return (
    <AgendaFrame
      below
      title={({ name }) => `Court at ${name}`}
      about="The herald’s copy. Keep it from the populace until court."
      actions={<PrintButton />}
    >
      {({ courts }) =>
        courts.filter(({ items }) => items.length).map((court) => <Script key={court.id ?? ''} court={court} />)
      }
    </AgendaFrame>
  );
}
