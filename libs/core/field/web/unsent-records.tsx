import { Button, Text } from '@mantine/core';
import { ConfirmDialog, DialogButton, Row, Rows, Section, useDates, useSession } from '@chancery/ui';
import { useTrouble } from './device/exchange';
import { type Made, write } from './device/storage';
import { waitingWords } from './device/watch';

const forget = (records: Made[]) =>
  write((tx) => Promise.all(records.map(({ record }) => tx.objectStore('records').delete(record.key))));

/** What has not reached the kingdom. Someone else's records are counted, and not shown. */
export function UnsentRecords({ records }: { records: Made[] }) {
  const { me } = useSession();
  const { moment } = useDates();
  const trouble = useTrouble();
  const own = (wanted: Made['state']) => records.filter(({ state, owner }) => state === wanted && owner === me?.id);
  const [waiting, refused] = [own('waiting'), own('refused')];
  const others = records.filter(({ state, owner }) => state === 'waiting' && owner !== me?.id);
  const where = ({ gathering, record }: Made) => `${gathering.name}, ${moment(record.at)}`;
  return (
    <>
      {refused.length > 0 && (
        <Section title="These did not go through">
          <Rows>
            {refused.map((made) => (
              <Row
                key={made.record.key}
                title={made.label}
                urgent="bad"
                aside={
                  <Button variant="default" onClick={() => void forget([made])}>
                    Dismiss
                  </Button>
                }
              >
                {made.reasons?.map(({ message }) => message).join(' ')} ({where(made)})
              </Row>
            ))}
          </Rows>
        </Section>
      )}
      {waiting.length > 0 && (
        <Section
          title={waitingWords(waiting)}
          actions={
            trouble?.status === 404 && (
              <DialogButton label="Discard them">
                <ConfirmDialog title="Discard these records?" submitLabel="Discard" submit={() => forget(waiting)}>
                  The kingdom does not know their pack, as after a restore. Print this page first: they will be gone for
                  good.
                </ConfirmDialog>
              </DialogButton>
            )
          }
        >
          <Text>
            {trouble?.status ? trouble.message : 'They go by themselves when there is signal and this app is open.'}
          </Text>
          <Rows ledger>
            {waiting.map((made) => (
              <Row key={made.record.key} title={made.label}>
                {where(made)}
              </Row>
            ))}
          </Rows>
        </Section>
      )}
      {[...new Set(others.map(({ owner_name }) => owner_name))].map((name) => (
        <Section key={name} title={waitingWords(others.filter(({ owner_name }) => owner_name === name))}>
          <Text>They go when {name} signs in on this device, and under no other name.</Text>
        </Section>
      ))}
    </>
  );
}
