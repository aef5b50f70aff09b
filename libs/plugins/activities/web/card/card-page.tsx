import { Group, Text } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  DialogButton,
  LinkButton,
  Loaded,
  Page,
  PrintButton,
  useKeptCopy,
  useKeptOffline,
  useSession,
  readKept,
} from '@chancery/ui';
import { RequestAuthorization } from '../request-authorization';
import { CardFace } from './card-face';
import { useKeptPhoto } from './kept-photo';

type Relative = Pick<Schemas['MemberName'], 'public_id' | 'sca_name'>;

/** The reader and their children, also without signal. */
function useFamily(): Relative[] {
  const me = useSession().me!;
  useKeptCopy('own.children', me.wards);
  return [me, ...(me.wards ?? readKept<Relative[]>('own.children') ?? [])];
}

function CardSheet({ card, id, family }: { card: Schemas['Card']; id: string; family?: Relative[] }) {
  return (
    <div className="card-page">
      <Page narrow title={family?.[0]?.public_id === id ? 'My card' : `${card.sca_name}’s card`} words={[]}>
        {family && family.length > 1 && (
          <Group gap="xs" role="group" aria-label="Whose card" className="no-print">
            {family.map(({ public_id, sca_name }) => (
              <LinkButton
                key={public_id}
                to={`/activities/card/${public_id}`}
                size="xs"
                variant={public_id === id ? 'filled' : 'default'}
                aria-current={public_id === id || undefined}
              >
                {sca_name}
              </LinkButton>
            ))}
          </Group>
        )}
        <CardFace card={card} />
        <Text className="print-only">Cut along the edge, and fold in the middle.</Text>
        <Group gap="xs" className="no-print">
          {family && (
            <DialogButton label="Request an authorization" task="request" variant="filled">
              <RequestAuthorization memberId={id} />
            </DialogButton>
          )}
          <PrintButton />
        </Group>
      </Page>
    </div>
  );
}

function KeptSheet({ card, id, family }: { card: Schemas['Card']; id: string; family: Relative[] }) {
  return <CardSheet card={{ ...card, photo_url: useKeptPhoto(id, card.photo_url) }} id={id} family={family} />;
}

function FamilyCard({ id, family }: { id: string; family: Relative[] }) {
  const name = id === family[0]!.public_id ? 'own.card' : `own.card ${id}`;
  return (
    <Loaded page query={useKeptOffline(name, useApi('/activities/cards/{id}', { path: { id } }))}>
      {(card) => <KeptSheet card={card} id={id} family={family} />}
    </Loaded>
  );
}

/** Not kept in this browser, which may be an officer's. */
function OthersCard({ id }: { id: string }) {
  return (
    <Loaded page query={useApi('/activities/cards/{id}', { path: { id } })}>
      {(card) => <CardSheet card={card} id={id} />}
    </Loaded>
  );
}

export default function CardPage() {
  const family = useFamily();
  const { id = family[0]!.public_id } = useParams();
  return family.some(({ public_id }) => public_id === id) ? (
    <FamilyCard key={id} id={id} family={family} />
  ) : (
    <OthersCard id={id} />
  );
}
