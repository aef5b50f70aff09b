import { Button, Group, Stack, Text } from '@mantine/core';
import { useEffect, useState } from 'react';
import { useParams } from 'react-router-dom';
import { useCommand } from '@chancery/api-client';
import {
  count,
  Empty,
  Failure,
  LinkButton,
  Loading,
  Page,
  Row,
  Rows,
  Section,
  StatusBadge,
  type Tab,
  TextLink,
  UrlTabs,
  useSession,
} from '@chancery/ui';
import { Authorize, authorizable } from './desk/authorize';
import { Gate } from './desk/gate';
import { Roll } from './desk/knowledge';
import { ListTable } from './desk/list-table';
import { ageWords } from './desk/list-verdict';
import { useDesk, type Working } from './desk/use-desk';
import { useTrouble } from './device/exchange';
import { dropPack, takePack } from './device/packs';
import { type Desk, type Device, storage, useDevice } from './device/storage';
import { waitingWords } from './device/watch';
import { UnsentRecords } from './unsent-records';
import './desk/desk.css';

const HOW = 'Open a gathering in the calendar while you have signal, and press “Take this gathering offline”.';

export function KeptGatherings() {
  const { me } = useSession();
  const device = useDevice();
  if (!device) return <Loading />;
  const desks = device.desks.filter(({ owner }) => owner === me?.id);
  return (
    <Page narrow title="In the field" about="The gatherings on this device work with no signal.">
      <Section>
        <Rows>
          {desks.map(({ id, name }) => (
            <Row
              key={id}
              title={name}
              aside={
                <LinkButton to={`/field/${id}`} variant="filled">
                  Open
                </LinkButton>
              }
            />
          ))}
        </Rows>
        {!desks.length && (
          <Empty title="No gathering is on this device">
            {HOW}{' '}
            <TextLink to="/calendar" underline="always">
              Go to the calendar
            </TextLink>
          </Empty>
        )}
      </Section>
      <UnsentRecords records={device.records} />
    </Page>
  );
}

function Upkeep({ working: { desk, roll, made, me, now } }: { working: Working }) {
  const refresh = useCommand(() => takePack(desk.id, me));
  return (
    <Stack>
      <UnsentRecords records={made} />
      <Section title="On this device">
        <Text>
          {count(roll.pack.members.length, 'name')}, fetched {ageWords(roll.pack.issued_at, now())}. They leave when you
          sign out, and a week after the gathering. Records that wait stay until they are sent.
        </Text>
        {refresh.error && <Failure error={refresh.error} />}
        <Group gap="xs">
          <Button variant="default" loading={refresh.isPending} onClick={() => refresh.mutate(undefined)}>
            Bring them up to date
          </Button>
          <Button variant="default" onClick={() => void dropPack(desk.id)}>
            Remove them now
          </Button>
          <LinkButton to={`/gatherings/${desk.id}`}>The gathering’s page</LinkButton>
        </Group>
      </Section>
    </Stack>
  );
}

function OpenDesk({ roll, desk, device }: { roll: Roll; desk: Desk; device: Device }) {
  const working = useDesk(roll, desk, device);
  const trouble = useTrouble();
  const waiting = device.records.filter(({ state }) => state === 'waiting');
  const jobs: [boolean, string, string, Tab['content']][] = [
    [roll.pack.works_gate, 'gate', 'Gate', <Gate key="gate" working={working} />],
    [authorizable(working).length > 0, 'authorize', 'Authorize', <Authorize key="authorize" working={working} />],
    [roll.pack.activities.length > 0, 'list', 'List', <ListTable key="list" working={working} />],
    [true, 'device', 'Device', <Upkeep key="device" working={working} />],
  ];
  const refused = working.made.filter(({ state }) => state === 'refused').length;
  const tabs = jobs
    .filter(([offered]) => offered)
    .map(([, key, label, content], order) => ({ key, label, content, order, badge: key === 'device' ? refused : 0 }));
  return (
    <div className="desk">
      <Page
        narrow
        title={desk.name}
        words={[]}
        about={
          <Group gap="xs" role="status" aria-label="Records" className="no-print">
            {waiting.length ? (
              <StatusBadge tone="waiting" status={waitingWords(waiting)} />
            ) : (
              <StatusBadge tone="good" status="Nothing waits to be sent" />
            )}
            {desk.cancelled && <StatusBadge tone="bad" status="The gathering is cancelled" />}
            {trouble && (
              <StatusBadge
                status={trouble.status ? 'Cannot send' : 'No signal'}
                tone={trouble.status ? 'bad' : 'past'}
              />
            )}
          </Group>
        }
      >
        <UrlTabs tabs={tabs} keeping={['activity']} />
      </Page>
    </div>
  );
}

export function FieldDesk() {
  const { id } = useParams();
  const me = useSession().me!;
  const device = useDevice();
  const trouble = useTrouble();
  const desk = device?.desks.find((one) => one.id === id && one.owner === me.id);
  const [roll, setRoll] = useState<Roll>();
  const packId = desk?.pack_id;
  useEffect(() => {
    if (packId) void storage().then(async (db) => db.get('packs', id!).then((pack) => pack && setRoll(new Roll(pack))));
  }, [id, packId]);

  if (device && !desk)
    return (
      <Page narrow title="This gathering is not on this device" about={HOW}>
        {Boolean(trouble?.status) && <Failure error={trouble!} />}
        <LinkButton to={`/gatherings/${id}`}>Open the gathering</LinkButton>
        <UnsentRecords records={device.records} />
      </Page>
    );
  return device && desk && roll?.pack.gathering.id === id ? (
    <OpenDesk roll={roll!} desk={desk} device={device} />
  ) : (
    <Loading />
  );
}
