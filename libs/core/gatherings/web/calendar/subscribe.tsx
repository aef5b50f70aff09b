import { Button, Group, Stack, Text, TextInput, Title } from '@mantine/core';
import { api, useApi, useCommand } from '@chancery/api-client';
import { Dialog, Failure, useDates, useSession } from '@chancery/ui';
import { CopyText } from '../copy-text';

function Address({ url, label }: { url: string; label: string }) {
  return (
    <>
      <TextInput readOnly aria-label={label} value={url} onFocus={(event) => event.currentTarget.select()} />
      <Group gap="xs">
        <Button component="a" href={url.replace(/^https?/, 'webcal')}>
          Open in my calendar
        </Button>
        <CopyText text={url} label="Copy the address" />
      </Group>
    </>
  );
}

function OwnFeed() {
  const { start } = useDates();
  const created = useApi('/gathering-feed').data?.created;
  const make = useCommand(() => api.post('/gathering-feed'));
  const withdraw = useCommand(() => api.delete('/gathering-feed').then(make.reset));
  const error = make.error ?? withdraw.error;
  return (
    <>
      <Title order={3} mt="sm">
        Those that I am coming to
      </Title>
      <Text size="xs" c="dimmed">
        Whoever has this address sees where you will be. It is shown once.
        {created && !make.data && ` You made one on ${start(created)}, and a new one takes its place.`}
      </Text>
      {make.data && <Address url={make.data.url} label="The address of my own calendar" />}
      {error && <Failure error={error} />}
      <Group gap="xs">
        {!make.data && (
          <Button variant="default" loading={make.isPending} onClick={() => make.mutate(undefined)}>
            Make {created ? 'a new' : 'my'} address
          </Button>
        )}
        {created && (
          <Button variant="default" loading={withdraw.isPending} onClick={() => withdraw.mutate(undefined)}>
            Withdraw it
          </Button>
        )}
      </Group>
    </>
  );
}

export function Subscribe({ branchId, typeId }: { branchId?: string; typeId?: string }) {
  const branches = useApi('/branches/tree').data?.branches ?? [];
  // The feed's filter takes no branch that it is not given.
  const below = (id: string): string[] => [
    id,
    ...branches.filter(({ parent_id }) => parent_id === id).flatMap((child) => below(child.id)),
  ];
  const filters = [
    ...(branchId ? below(branchId) : []).map((id) => ['filter[branch_id][]', id]),
    ...(typeId ? [['filter[gathering_type_id][]', typeId]] : []),
  ];
  return (
    <Dialog title="Subscribe">
      <Stack gap="xs">
        <Title order={3}>The published gatherings{filters.length > 0 && ', as filtered'}</Title>
        <Text size="xs" c="dimmed">
          In Google Calendar, paste the address under Other calendars, From URL.
        </Text>
        <Address
          url={`${location.origin}/gatherings/feed${filters.length ? `?${new URLSearchParams(filters)}` : ''}`}
          label="The address of the kingdom’s calendar"
        />
        {useSession().me && <OwnFeed />}
      </Stack>
    </Dialog>
  );
}
