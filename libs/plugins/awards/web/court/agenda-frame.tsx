import { type ReactNode } from 'react';
import { useParams } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { Loaded, Page } from '@chancery/ui';
import { type Agenda } from './court-words';
interface Props {
  title(agenda: Agenda): string;
  /** A page below the agenda leads back to it. */
  below?: boolean;
  about?: string;
  actions?: ReactNode;
  children(agenda: Agenda): ReactNode;
}

/** A page about the courts of the gathering that the address names. */
export function AgendaFrame({ title, below, about, actions, children }: Props) {
  const id = useParams().id!;
  return (
    <Loaded page query={useApi('/awards/courts/{id}', { path: { id } })}>
      {(agenda) => (
        <Page
          title={title(agenda)}
          about={about}
          words={[]}
          back={below ? { to: `/awards/court/${id}`, label: 'Agenda' } : { to: '/awards/court', label: 'Court' }}
          actions={actions}
        >
          {children(agenda)}
        </Page>
      )}
    </Loaded>
  );
}
