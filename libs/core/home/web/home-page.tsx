import { Text } from '@mantine/core';
import { lazy, Suspense } from 'react';
import { type Schemas, useApi } from '@chancery/api-client';
import { Columns, Loaded, Page, Rows, Section, Slot, Tiles, useSession } from '@chancery/ui';
import { FrontDoor } from './front-door';
import { Inbox } from './inbox/inbox';
import { AttentionRow } from './inbox/attention-row';

const Checklist = lazy(() => import('./checklist'));

function Home({ me }: { me: Schemas['Me'] }) {
  const inbox = useApi('/inbox');
  const tiles = useApi('/tiles').data ?? [];
  const held = inbox.data?.lines.filter(({ kind }) => kind === 'hold') ?? [];
  // An officer comes for what waits, and a member for their card.
  const works = me.abilities.length > 0 || Boolean(inbox.data?.groups.length);
  const own = (
    <>
      <Slot name="home.lead" record={me} />
      <Tiles brief label="Things to do" tiles={tiles} />
    </>
  );
  const aside = (
    <>
      <Slot name="home.panels" record={me} />
      {held.length > 0 && (
        <Section title="What you hold">
          <Rows>
            {held.map((line, index) => (
              <AttentionRow key={index} line={line} />
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
  return (
    <Page title={`Greetings, ${me.sca_name}`}>
      <Columns aside={aside}>
        {me.is_super_user && (
          <Suspense>
            <Checklist />
          </Suspense>
        )}
        {!works && own}
        <Loaded query={inbox}>
          {(loaded) => <Inbox inbox={loaded} empty={works && <Text c="dimmed">Nothing needs you today.</Text>} />}
        </Loaded>
        {works && own}
      </Columns>
    </Page>
  );
}

export default function HomePage() {
  const { me } = useSession();
  return me ? <Home me={me} /> : <FrontDoor />;
}
