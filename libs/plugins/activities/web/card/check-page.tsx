import { Avatar, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useLocation, useNavigate } from 'react-router-dom';
import { api, type ApiError, type Schemas, useApi } from '@chancery/api-client';
import { type CheckedLine, Scanner, type Verdict, verifyCard } from '@chancery/cards/web';
import {
  count,
  formatDay,
  Loaded,
  Loading,
  Notice,
  Page,
  Row,
  Rows,
  Section,
  StatusBadge,
  useDates,
  useKeptOffline,
} from '@chancery/ui';

type Trust = Schemas['CardTrust'];

const STALE_DAYS = 7;

/** The live answer decides. What the card claims beyond it is still listed, with the reason if that is known. */
function withLive(live: Schemas['LiveCard'], offline?: Verdict): Verdict {
  if (!live.in_good_standing) return { fault: `${live.sca_name}’s account is not in good standing.` };
  const held = live.authorizations.map(({ activity, expires_on }): CheckedLine => ({
    activity,
    status: 'Authorized',
    detail: expires_on ? `Through ${formatDay(expires_on)}.` : 'No end is set.',
  }));
  const gone = (offline && 'lines' in offline ? offline.lines : [])
    .filter(({ activity }) => !held.some((line) => line.activity === activity))
    .map((line): CheckedLine =>
      line.status === 'Authorized' ? { ...line, status: 'Revoked', detail: 'It is no longer in force.' } : line,
    );
  return { name: live.sca_name, lines: [...held, ...gone] };
}

function Result({ code, trust }: { code: string; trust: Trust }) {
  const offline = useQuery({
    queryKey: ['card offline', code, trust.as_of],
    queryFn: () => verifyCard(code, trust, new Date()),
    gcTime: 0,
  }).data;
  const live = useQuery<Schemas['LiveCard'], ApiError>({
    queryKey: ['card live', code],
    queryFn: () => api.post('/activities/card-check', { body: { code } }),
    retry: false,
    gcTime: 0,
  });
  const refused = live.error?.code === 'BAD_SIGNATURE' &&
    !(offline && 'fault' in offline) && { fault: live.error.message };
  const verdict = live.data ? withLive(live.data, offline) : refused || offline;
  if (!verdict) return <Loading />;
  const source = (
    <Text size="sm" c="dimmed">
      {live.data ? 'This is the live answer.' : 'Checked on this device, against its stored list.'}
    </Text>
  );
  if ('fault' in verdict)
    return (
      <Notice tone="bad" title="Do not accept this card">
        {verdict.fault}
      </Notice>
    );
  const good = verdict.lines.filter(({ status }) => status === 'Authorized').length;
  return (
    <Section title={verdict.name}>
      {live.data?.photo_url && (
        <Avatar src={live.data.photo_url} alt={`Photo of ${verdict.name}`} size={160} radius="md" mx="auto" />
      )}
      {!good && <Notice tone="bad" title="Not authorized" />}
      {good > 0 && (
        <Notice
          tone={good < verdict.lines.length ? 'waiting' : 'good'}
          title={good < verdict.lines.length ? 'Authorized for only some of these' : 'Authorized'}
        />
      )}
      <Rows>
        {verdict.lines.map(({ activity, status, detail }) => (
          <Row
            key={activity}
            title={activity}
            aside={<StatusBadge status={status} tone={status === 'Authorized' ? 'good' : 'bad'} />}
          >
            {detail}
          </Row>
        ))}
      </Rows>
      {source}
    </Section>
  );
}

/** For when the list could not be read anew, and so is what the verdict rests on. */
function ListAge({ trust }: { trust: Trust }) {
  const hours = Math.max(0, Math.floor((new Date().getTime() - Date.parse(trust.as_of)) / 3_600_000));
  const age = hours < 48 ? (hours ? count(hours, 'hour') : 'under an hour') : count(Math.floor(hours / 24), 'day');
  return (
    <Notice tone={hours < STALE_DAYS * 24 ? 'past' : 'waiting'}>
      The stored revocation list is {age} old, from {useDates().moment(trust.as_of)}. Open this page with signal to
      refresh it.
    </Notice>
  );
}

/** The code is the address's fragment, so that a phone's own camera can open this page with it. It never reaches a log. */
export default function CheckPage() {
  const code = useLocation().hash.slice(1);
  const navigate = useNavigate();
  const fresh = useApi('/activities/card-trust');
  const show = (scanned: string) => void navigate({ hash: scanned.slice(scanned.indexOf('#') + 1) }, { replace: true });
  return (
    <Page
      narrow
      title="Check a card"
      about="Scan the code on a fighter’s card. Once opened, this page also works offline."
    >
      <Loaded query={useKeptOffline('card trust', fresh)}>
        {(trust) => (
          <>
            <Scanner onStart={() => show('')} onCode={show} />
            {code && <Result code={code} trust={trust} />}
            {fresh.isError && <ListAge trust={trust} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
