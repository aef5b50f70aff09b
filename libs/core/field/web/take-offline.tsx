import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useCommand } from '@chancery/api-client';
import { Failure, LinkButton, Notice, Section, type SlotProps, useSession } from '@chancery/ui';
import { takePack } from './device/packs';
import { useDevice } from './device/storage';

/** Safari clears a site that has not been opened for a week, unless it is installed. An iPad calls itself a Mac. */
const inSafariTab = () =>
  /iPhone|iPad|Macintosh/.test(navigator.userAgent) &&
  navigator.maxTouchPoints > 1 &&
  !matchMedia('(display-mode: standalone)').matches;

function Readiness() {
  const { data } = useQuery({
    queryKey: ['field readiness'],
    queryFn: async () => ({
      opens: Boolean((await navigator.serviceWorker?.getRegistration())?.active),
      lasts: await navigator.storage?.persisted?.(),
    }),
    refetchInterval: (query) => !query.state.data?.opens && 1000,
  });
  if (!data) return null;
  if (!data.opens)
    return (
      <Notice tone="waiting" title="The names are here, but the app is not yet">
        {isSecureContext
          ? 'Stay where there is signal until this changes.'
          : 'A browser keeps the app only for a site that is served over HTTPS. Do not close this tab.'}
      </Notice>
    );
  return (
    <Notice tone="good" title="This device is ready">
      It works with no signal.
      {!data.lasts &&
        ' The browser has not promised to keep its data, so leave it some free space, and send your records soon.'}
    </Notice>
  );
}

export default function TakeOffline({ record: { id } }: SlotProps<'gathering.panels'>) {
  const me = useSession().me!;
  const kept = useDevice()?.desks.some((desk) => desk.id === id && desk.owner === me.id);
  const take = useCommand(async () => {
    // It may ask the user, which a browser allows only straight after a press.
    void navigator.storage?.persist?.();
    await takePack(id, me);
  });
  return (
    <div className="no-print">
      <Section title="In the field">
        {kept && !take.isPending ? (
          <Readiness />
        ) : (
          <Text>Work its gate or list table, or authorize there, with no signal. Do this before you leave.</Text>
        )}
        {inSafariTab() && (
          <Notice tone="waiting" title="On an iPhone or iPad, install the app first">
            Otherwise Safari may clear what you record. Press Share, then Add to Home Screen. Open Chancery from there,
            sign in, and come back to this page.
          </Notice>
        )}
        {take.error && <Failure error={take.error} />}
        <Group gap="xs">
          {kept && !take.isPending && (
            <LinkButton to={`/field/${id}`} variant="filled">
              Open it
            </LinkButton>
          )}
          <Button variant={kept ? 'default' : 'filled'} loading={take.isPending} onClick={() => take.mutate(undefined)}>
            {kept ? 'Bring it up to date' : 'Take this gathering offline'}
          </Button>
        </Group>
      </Section>
    </div>
  );
}
