import { Button, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import QRCode from 'qrcode';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  DialogButton,
  Empty,
  Facts,
  formatDay,
  Loaded,
  Notice,
  Page,
  Section,
  useDates,
  useKeptOffline,
  useSession,
} from '@chancery/ui';
import { RequestAuthorization } from '../request-dialogs';
import './card.css';

type Props = { card: Schemas['Card'] };

// Past this length, the lighter error correction keeps the modules large enough to print.
const LONG_CODE = 700;

function Code({ code }: { code: string }) {
  const { data: svg } = useQuery({
    queryKey: ['qr', code],
    queryFn: () => QRCode.toString(code, { type: 'svg', errorCorrectionLevel: code.length > LONG_CODE ? 'L' : 'M' }),
  });
  return svg ? (
    <img
      className="card-code"
      alt="The signed code for a marshal to scan"
      src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
    />
  ) : (
    <div aria-busy />
  );
}

function CardFace({ card }: Props) {
  const dates = useDates();
  const today = dates.firstDay(new Date().toISOString());
  const through = (day: string | null | undefined) => day && `${day < today ? 'Ended' : 'Through'} ${formatDay(day)}`;
  return (
    <Section>
      <Stack className="card" gap="sm">
        {!card.in_good_standing && (
          <Notice tone="bad" title="This account is not in good standing, and holds no authorizations." />
        )}
        {card.code && <Code code={card.code} />}
        {card.authorizations.length ? (
          <table className="card-lines">
            <thead>
              <tr>
                <th scope="col">Authorized for</th>
                <th scope="col">Last day</th>
              </tr>
            </thead>
            <tbody>
              {card.authorizations.map(({ activity, expires_on }) => (
                <tr key={activity}>
                  <th scope="row">{activity}</th>
                  <td>{expires_on ? formatDay(expires_on) : 'No end'}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <Empty title="No current authorizations">The signed code appears with the first one.</Empty>
        )}
        <Facts
          facts={{
            Membership:
              card.membership_expires_on &&
              `${card.membership_number ?? ''} · ${through(card.membership_expires_on)}${card.membership_verified ? '' : ' (not verified)'}`,
            'Background check': through(card.background_check_expires_on) ?? undefined,
            'May authorize': card.may_authorize.join(', ') || undefined,
          }}
        />
        <Text size="xs" c="dimmed">
          As of {dates.moment(card.issued_at)}.
        </Text>
      </Stack>
    </Section>
  );
}

function CardSheet({ card, memberId }: Props & { memberId?: string }) {
  const { site } = useSession();
  const actions = (
    <>
      {memberId && (
        <DialogButton label="Request an authorization">
          <RequestAuthorization memberId={memberId} />
        </DialogButton>
      )}
      <Button variant="default" onClick={() => print()}>
        Print
      </Button>
    </>
  );
  return (
    <Page
      narrow
      title={card.sca_name}
      about={[card.branch_name, site.kingdom_name].filter(Boolean).join(', ')}
      actions={actions}
    >
      <CardFace card={card} />
    </Page>
  );
}

function OwnCard({ id }: { id: string }) {
  const card = useKeptOffline('own.card', useApi('/activities/cards/{id}', { path: { id } }));
  return (
    <Loaded page query={card}>
      {(loaded) => <CardSheet card={loaded} memberId={id} />}
    </Loaded>
  );
}

/** Not kept in this browser, which may be an officer's. */
function OthersCard({ id }: { id: string }) {
  return (
    <Loaded page query={useApi('/activities/cards/{id}', { path: { id } })}>
      {(loaded) => <CardSheet card={loaded} />}
    </Loaded>
  );
}

export default function CardPage() {
  const own = useSession().me!.public_id;
  const { id = own } = useParams();
  return id === own ? <OwnCard id={id} /> : <OthersCard id={id} />;
}
